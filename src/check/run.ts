import { diagnostic, type Diagnostic } from '../model/diagnostic.js';
import { printEvent } from '../sva/print.js';
import type { Check, StateRegister, Suite, SuiteRule } from '../sva/suite.js';
import { requireDeclared } from '../logic/compile.js';
import { HIGH } from '../logic/circuits/circuit.js';
import { Netlist } from '../logic/circuits/netlist.js';
import { reasonOf, Unsupported } from '../sva/unsupported.js';
import type { Binding } from './binding.js';
import { Domain, LOST_STATE } from './domain.js';
import { namesNeeded } from './needs.js';
import { RegisterBank } from './registers.js';
import { closingValues } from './shown.js';
import { Tally, type Failure, type RuleResult } from './tally.js';
import type { Tracks } from './tracks.js';
import { lookBackOf } from '../logic/temporal/depth.js';
import type { ClockEvent, Node } from '../sva/ast.js';
import { Clock, Probe } from './clock.js';
import { reach, registerParts } from '../sva/dependencies.js';
import { namesIn } from '../sva/walk.js';
import { type Watch, Watcher } from './watch.js';
import { SampledWords } from './sampled-words.js';

export interface RunOptions {
  /** How many failures to list for each rule. All are counted. */
  maxFailures?: number;
  watches?: Watch[];
  /** Hears of each listed failure, within 32 cycles of it. */
  onFailure?(id: string, cycle: number, instance: string): void;
}

const DEFAULT_MAX_FAILURES = 100;

/** A check of the end of the run. */
interface Final {
  holds: Probe;
  off?: Probe;
  evidence(): Partial<Failure>;
  domain: Domain;
  banks: RegisterBank[];
  tally: Tally;
}

/** A whole suite, running on the signals of one waveform. */
export class Run {
  private readonly tallies: Tally[];
  private readonly domains = new Map<string, Domain>();
  private readonly banks = new Map<string, RegisterBank>();
  private readonly clocks = new Map<string, Clock>();
  private readonly clocked: (Clock | Watcher | Domain | RegisterBank)[];
  private readonly finals: Final[] = [];
  private time = 0;
  private readonly words: SampledWords;
  /** The rules that each fault of the binding stops. */
  private readonly stopped = new Map<Diagnostic, Set<string>>();

  constructor(
    private readonly suite: Suite,
    private readonly binding: Binding,
    private readonly tracks: Tracks,
    { maxFailures = DEFAULT_MAX_FAILURES, watches = [], onFailure }: RunOptions,
    instance: string,
  ) {
    this.words = new SampledWords(binding.scope, tracks);
    this.tallies = suite.rules.map((rule) =>
      this.addRule(
        rule,
        new Tally(rule.id, maxFailures, onFailure && ((cycle) => onFailure(rule.id, cycle, instance))),
      ),
    );
    for (const domain of this.domains.values()) domain.start();
    const canRead = (node: Node): boolean => {
      const names = reach(namesIn(node), binding.scope, registerParts(suite.registers));
      if ([...names].some((name) => binding.faults.has(name))) return false;
      return (this.banksOf(suite.registers.filter(({ name }) => names.has(name))), true);
    };
    const watchers = watches
      .filter(({ clock }) => canRead(clock.signal))
      .map(
        (watch) => new Watcher(watch, this.clockOf(watch.clock), binding.scope, tracks, this.words, canRead, instance),
      );
    this.clocked = [...this.clocks.values(), ...watchers, ...this.domains.values(), ...this.banks.values()];
  }

  /** Call once for each time, when all its changes are in. */
  settle(time: number): void {
    for (const part of this.clocked) part.settle(time);
    this.tracks.commit();
    this.time = time;
  }

  interrupt(): void {
    for (const parts of [this.clocks, this.domains, this.banks]) for (const part of parts.values()) part.interrupt();
  }

  /** The waveform is `whole` if it goes on to the end of the run. */
  finish(whole: boolean): { cycles: number; rules: RuleResult[]; diagnostics: Diagnostic[] } {
    const diagnostics: Diagnostic[] = [...this.stopped].map(([fault, rules]) => ({ ...fault, rules: [...rules] }));
    for (const [event, domain] of this.domains) {
      domain.conclude();
      if (domain.cycles === 0)
        diagnostics.push(diagnostic('warning', 'idle-clock', `${event} never happens in the waveform`));
    }
    for (const final of this.finals) this.judgeEnd(final, whole);
    const cycles = Math.max(0, ...[...this.domains.values()].map((domain) => domain.cycles));
    return { cycles, rules: this.tallies.map((tally) => tally.result()), diagnostics };
  }

  private addRule(rule: SuiteRule, tally: Tally): Tally {
    if (rule.status !== 'translated') tally.unevaluated = `it is ${rule.status}${rule.reason && `: ${rule.reason}`}`;
    else if (rule.helpers.length > 0)
      tally.unevaluated = `only a simulator can run its helper code: ${rule.helperFault}`;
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
    const names = namesNeeded(check, this.suite);
    const faults = [...names.map((name) => binding.faults.get(name)), binding.misreading(check)].filter(
      (each) => each !== undefined,
    );
    for (const fault of faults) this.stopped.set(fault, (this.stopped.get(fault) ?? new Set<string>()).add(id));
    if (faults.length > 0) throw new Unsupported(faults.map(({ message }) => message).join('; '));
    if (!check.clock) return this.elaborate(check, tally);

    const event = printEvent(check.clock);
    if (!this.domains.has(event))
      this.domains.set(event, new Domain(this.clockOf(check.clock), binding.scope, tracks, this.words));
    const domain = this.domains.get(event)!;
    const banks = this.banksOf(this.suite.registers.filter(({ name }) => names.includes(name)));
    if (!check.atEnd)
      return domain.add({ ...check, locals: check.locals.map((local) => binding.resized(local)) }, tally, banks);
    if (lookBackOf(check.body, binding.scope) > 0) throw new Unsupported('it looks back from the end of the run');
    const probe = (node: Node): Probe => new Probe(node, 'truth', binding.scope, tracks, 'now');
    const [holds, off] = [probe(check.body), check.disable && probe(check.disable)];
    this.finals.push({ holds, off, evidence: closingValues(check, binding.scope, tracks), domain, banks, tally });
  }

  private clockOf(event: ClockEvent): Clock {
    const key = printEvent(event);
    if (!this.clocks.has(key)) this.clocks.set(key, new Clock(event, this.binding.scope, this.tracks));
    return this.clocks.get(key)!;
  }

  private banksOf(registers: StateRegister[]): RegisterBank[] {
    const {
      tracks,
      banks,
      binding: { scope },
    } = this;
    for (const { name } of registers) if (!tracks.byName.has(name)) tracks.add(name, scope.get(name)!.width);
    const used = registers.map((register) => {
      const key = RegisterBank.keyOf(register);
      if (!banks.has(key))
        banks.set(key, new RegisterBank(register, this.clockOf(register.clock), scope, tracks, this.words));
      banks.get(key)!.add(register);
      return banks.get(key)!;
    });
    return [...new Set(used)];
  }

  /** A failure belongs to the last cycle. */
  private judgeEnd({ holds, off, evidence, domain, banks, tally }: Final, whole: boolean): void {
    if (banks.some(({ lost }) => lost)) tally.unevaluated ??= LOST_STATE;
    else if (!whole) tally.open = 'the waveform stops before the run does';
    else if (domain.cycles > 0 && !off?.level()) {
      tally.enter(this, domain.cycles - 1);
      // A rule that has other checks is not triggered merely by the end of the run.
      const alone = this.suite.rules[this.tallies.indexOf(tally)]!.checks.every(({ atEnd }) => atEnd);
      const fails = !holds.level();
      if (alone || fails) tally.trigger(1);
      if (fails) tally.fail(1, [this.time], evidence);
    }
  }

  private elaborate({ body }: Check, tally: Tally): void {
    const holds = new Netlist(this.binding.scope).expressions().holds(body);
    if (holds > HIGH) throw new Unsupported('it reads signals and has no clock');
    tally.enter(this, 0);
    tally.trigger(1);
    if (holds !== HIGH) tally.fail(1, [0]);
  }
}
