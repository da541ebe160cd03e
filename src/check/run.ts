import { diagnostic, type Diagnostic } from '../model/diagnostic.js';
import { printEvent } from '../sva/print.js';
import type { Check, StateRegister, Suite, SuiteRule } from '../sva/suite.js';
import { requireDeclared } from '../logic/compile.js';
import { HIGH } from '../logic/circuits/circuit.js';
import { Netlist } from '../logic/circuits/netlist.js';
import { reasonOf, Unsupported } from '../logic/unsupported.js';
import type { Binding } from './binding.js';
import { Domain } from './domain.js';
import { namesNeeded } from './needs.js';
import { Register } from './register.js';
import { Tally, type RuleResult } from './tally.js';
import type { Tracks } from './tracks.js';

/** A whole suite, running on the signals of one waveform. */
export class Run {
  private readonly tallies: Tally[];
  private readonly domains = new Map<string, Domain>();
  private readonly registers = new Map<StateRegister, Register>();
  /** Both of the above, in the order in which they sample. */
  private readonly clocked: (Domain | Register)[];
  /** The rules that each fault of the binding stops. */
  private readonly stopped = new Map<Diagnostic, Set<string>>();

  constructor(
    private readonly suite: Suite,
    private readonly binding: Binding,
    private readonly tracks: Tracks,
    maxFailures: number,
  ) {
    for (const { name, kind, width } of binding.scope.values()) if (kind === 'state') tracks.add(name, width);
    this.tallies = suite.rules.map((rule) => this.addRule(rule, new Tally(rule.id, maxFailures)));
    for (const domain of this.domains.values()) domain.start();
    this.clocked = [...this.domains.values(), ...this.registers.values()];
  }

  /** Call once for each time, when all its changes are in. */
  settle(time: number): void {
    for (const part of this.clocked) part.settle(time);
    this.tracks.commit();
  }

  interrupt(): void {
    for (const part of this.clocked) part.interrupt();
  }

  finish(): { cycles: number; rules: RuleResult[]; diagnostics: Diagnostic[] } {
    const diagnostics: Diagnostic[] = [...this.stopped].map(([fault, rules]) => ({ ...fault, rules: [...rules] }));
    for (const [event, domain] of this.domains) {
      domain.finish();
      if (domain.cycles === 0)
        diagnostics.push(diagnostic('warning', 'idle-clock', `${event} never happens in the waveform`));
    }
    const cycles = Math.max(0, ...[...this.domains.values()].map((domain) => domain.cycles));
    return { cycles, rules: this.tallies.map((tally) => tally.result()), diagnostics };
  }

  private addRule(rule: SuiteRule, tally: Tally): Tally {
    if (rule.status !== 'translated') tally.unevaluated = `it is ${rule.status}${rule.reason && `: ${rule.reason}`}`;
    else if (rule.helpers.length > 0)
      tally.unevaluated = 'its template has helper code, which only a simulator can run';
    else if (rule.checks.length === 0) tally.unevaluated = 'it has no assertion';
    for (const check of tally.unevaluated ? [] : rule.checks) {
      try {
        this.addCheck(rule.id, check, tally);
      } catch (error) {
        tally.unevaluated ??= reasonOf(error);
      }
    }
    return tally;
  }

  private addCheck(id: string, check: Check, tally: Tally): void {
    const { binding, tracks } = this;
    if (check.directive === 'restrict') throw new Unsupported('a restriction is only for formal tools');
    requireDeclared(check, binding.scope);
    const names = namesNeeded(check, this.suite.registers);
    const faults = names.flatMap((name) => binding.faults.get(name) ?? []);
    for (const fault of faults) this.stopped.set(fault, (this.stopped.get(fault) ?? new Set<string>()).add(id));
    if (faults.length > 0) throw new Unsupported(faults.map(({ message }) => message).join('; '));
    if (!check.clock) return this.elaborate(check, tally);

    const event = printEvent(check.clock);
    if (!this.domains.has(event)) this.domains.set(event, new Domain(check.clock, binding.scope, tracks));
    const registers = this.suite.registers.filter(({ name }) => names.includes(name));
    for (const each of registers)
      if (!this.registers.has(each)) this.registers.set(each, new Register(each, binding.scope, tracks));
    const locals = check.locals.map((local) => binding.resized(local));
    this.domains.get(event)!.add(
      { ...check, locals },
      tally,
      registers.map((each) => this.registers.get(each)!),
    );
  }

  private elaborate({ body }: Check, tally: Tally): void {
    const holds = new Netlist(this.binding.scope).expressions().holds(body);
    if (holds > HIGH) throw new Unsupported('it reads signals and has no clock');
    tally.enter(this, 0);
    tally.trigger(1);
    if (holds !== HIGH) tally.fail(1, [0]);
  }
}
