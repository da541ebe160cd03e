import type { ClockEvent } from '../sva/ast.js';
import { printSva } from '../sva/print.js';
import type { Scope } from '../sva/scope.js';
import type { Check } from '../sva/suite.js';
import { namesIn } from '../sva/walk.js';
import { compileCheck, type CompiledCheck } from '../logic/compile.js';
import { Netlist } from '../logic/circuits/netlist.js';
import { LANES } from '../logic/circuits/simulator.js';
import { isEndless, lookBackOf } from '../logic/temporal/depth.js';
import { reasonOf } from '../logic/unsupported.js';
import { digitsOf, type Waveform } from '../waveform/picture.js';
import { Attempts } from './attempts.js';
import { Clock, Probe } from './clock.js';
import { Engine } from './engine.js';
import type { Register } from './register.js';
import type { Tally } from './tally.js';
import type { Tracks } from './tracks.js';

/** `disable iff` also acts between clock edges. `lanes` are the cycles just before which it was true. */
interface ResetWatch {
  text: string;
  probe: Probe;
  lanes: number;
}

interface Member {
  compiled: CompiledCheck;
  tally: Tally;
  registers: Register[];
  watch?: ResetWatch;
  attempts?: Attempts;
  /** Lanes in which it would read what the waveform lacks. */
  skipped: number;
  /** The first cycle whose history is whole. */
  sightedFrom: number;
  everPassed: boolean;
}

/** A failure's waveform shows the attempt and this many cycles before it, as far as they are still at hand. */
const LEAD_IN = 2;

/** The checks on one clock. It gathers a word's worth of cycles, and then works them all out at once. */
export class Domain {
  cycles = 0;
  private readonly clock: Clock;
  private readonly netlist: Netlist;
  private readonly watches: ResetWatch[] = [];
  private members: Member[] = [];
  private engine!: Engine;
  private lane = 0;
  private readonly times = new Float64Array(LANES);
  /** The simulator's words of the pass before, if that one led straight to this. */
  private earlier?: Int32Array;
  private interrupted = false;

  constructor(
    event: ClockEvent,
    private readonly scope: Scope,
    private readonly tracks: Tracks,
  ) {
    this.clock = new Clock(event, scope, tracks);
    this.netlist = new Netlist(scope);
  }

  add(check: Check, tally: Tally, registers: Register[]): void {
    const compiled = compileCheck(check, this.netlist);
    this.members.push({
      compiled,
      tally,
      registers,
      watch: this.watchOf(check),
      skipped: 0,
      sightedFrom: 0,
      everPassed: false,
    });
  }

  /** Call after the last `add`. */
  start(): void {
    const outputs = this.members.flatMap(({ compiled }) => [
      ...compiled.conditions,
      ...compiled.assignments.flat(),
      compiled.disabled,
    ]);
    this.engine = new Engine(this.netlist, outputs, this.tracks, 'before');
    for (const member of this.members)
      member.attempts = new Attempts(member.compiled, this.netlist.circuit, this.engine);
  }

  /** Call once for each time, when all its changes are in. */
  settle(time: number): void {
    if (this.clock.ticks()) {
      if (this.interrupted) this.skipUnsighted();
      this.engine.load(this.lane);
      this.times[this.lane++] = time;
      this.cycles++;
      if (this.lane === LANES) this.flush();
    }
    for (const watch of this.watches) watch.lanes |= watch.probe.level() << this.lane;
  }

  /** Dumping stops: what happens next is not known. */
  interrupt(): void {
    this.finish();
    for (const member of this.members) {
      member.attempts!.cancel();
      member.sightedFrom = this.cycles + member.compiled.lookBack;
    }
    this.clock.forget();
    this.earlier = undefined;
    this.interrupted = true;
  }

  /** The waveform ends, for good or for a while. */
  finish(): void {
    const { lane } = this;
    const inReset = new Set(this.watches.filter(({ lanes }) => (lanes >>> lane) & 1));
    this.flush();
    for (const { attempts, tally, compiled, watch, everPassed } of this.members) {
      const { strong, triggered } = attempts!.unfinished;
      if (compiled.check.directive === 'cover' || (watch && inReset.has(watch))) continue;
      if (strong) tally.open = 'the waveform ends while it waits for something that must happen';
      else if (triggered && !everPassed && !isEndless(compiled.check.body))
        tally.open ??= 'the waveform ends before any attempt is decided';
    }
  }

  private watchOf({ disable }: Check): ResetWatch | undefined {
    if (!disable || lookBackOf(disable, this.scope) > 0) return undefined;
    const text = printSva(disable);
    if (!this.watches.some((watch) => watch.text === text))
      this.watches.push({ text, probe: new Probe(disable, 'truth', this.scope, this.tracks, 'now'), lanes: 0 });
    return this.watches.find((watch) => watch.text === text);
  }

  private skipUnsighted(): void {
    for (const member of this.members) {
      if (member.registers.some(({ lost }) => lost)) member.sightedFrom = this.cycles + 1 + member.compiled.lookBack;
      if (this.cycles < member.sightedFrom) member.skipped |= 1 << this.lane;
    }
  }

  private flush(): void {
    if (this.lane === 0) return;
    const first = this.cycles - this.lane;
    this.engine.advance(this.lane);
    this.members = this.members.filter((member) => this.runMember(member, first));
    for (const watch of this.watches) watch.lanes = 0;
    (this.earlier ??= new Int32Array(this.engine.words.length)).set(this.engine.words);
    this.engine.rewind();
    this.lane = 0;
  }

  /** False if the check has turned out to be beyond running. */
  private runMember(member: Member, first: number): boolean {
    const { tally, compiled } = member;
    const attempts = member.attempts!;
    try {
      attempts.run(this.lane, member.watch?.lanes ?? 0, member.skipped);
    } catch (error) {
      tally.unevaluated = reasonOf(error);
      return false;
    }
    member.skipped = 0;
    member.everPassed ||= attempts.passed !== 0;
    const isCover = compiled.check.directive === 'cover';
    tally.enter(this, first);
    tally.trigger(isCover ? attempts.passed : attempts.triggered);
    if (attempts.failed && !isCover)
      tally.fail(attempts.failed, this.times, (lane) => this.picture(compiled, first, lane));
    return true;
  }

  private picture({ check, lookBack, lookAhead }: CompiledCheck, first: number, last: number): Waveform {
    const reach = isEndless(check.body) ? Math.max(lookAhead, LANES / 4) : lookAhead;
    const from = Math.max(last - Math.min(lookBack + reach + LEAD_IN, LANES), this.earlier ? -LANES : 0);
    const lanes = Array.from({ length: last - from + 1 }, (_, index) => from + index);
    const signals = namesIn(check.body).flatMap((name) => {
      const gates = [...(this.engine.ports.get(name)?.gates ?? [])];
      const valueIn = (lane: number): string =>
        digitsOf(gates.map((gate) => ((lane < 0 ? this.earlier! : this.engine.words)[gate]! >>> lane) & 1));
      return gates.length > 0 ? [{ name, width: gates.length / 2, values: lanes.map(valueIn) }] : [];
    });
    return {
      firstCycle: first + from,
      cycles: lanes.length,
      signals,
      marks: [{ cycle: first + last, kind: 'failure' }],
    };
  }
}
