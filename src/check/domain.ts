import { printSva } from '../sva/print.js';
import type { Scope } from '../sva/scope.js';
import type { Check } from '../sva/suite.js';
import { compileCheck, type CompiledCheck } from '../logic/compile.js';
import type { Netlist } from '../logic/circuits/netlist.js';
import { LANES } from '../logic/circuits/simulator.js';
import { isEndless, lookBackOf } from '../logic/temporal/depth.js';
import { reasonOf } from '../sva/unsupported.js';
import { digitsOf, type Waveform } from '../waveform/picture.js';
import { Attempts } from './attempts.js';
import { Probe, type Clock } from './clock.js';
import { Engine } from './engine.js';
import type { RegisterBank } from './registers.js';
import type { SampledWords } from './sampled-words.js';
import { valuesIn } from './shown.js';
import type { Tally } from './tally.js';
import type { Tracks } from './tracks.js';
import { type Wire, gateOf } from '../logic/circuits/circuit.js';
import { railsOf } from '../logic/circuits/four-state.js';
import { cyclesOfPast } from '../logic/temporal/past.js';
import { unknownTests, shownValues } from './evidence.js';

/** `disable iff` reads values as they are, not as sampled, and acts between clock edges too (IEEE 1800, 16.12). */
interface ResetWatch {
  text: string;
  probe: Probe;
  /** The cycles just before which it was true, and those at whose edge it was. */
  lanes: number;
  atEdge: number;
}

interface Member {
  compiled: CompiledCheck;
  tally: Tally;
  registers: RegisterBank[];
  watch?: ResetWatch;
  attempts?: Attempts;
  /** Lanes in which it would read what the waveform lacks. */
  skipped: number;
  /** The first cycle whose history is whole. */
  sightedFrom: number;
  /** How many cycles before its first an attempt reads. */
  past: number;
  everTriggered: boolean;
  everPassed: boolean;
  /** The end of the waveform, or of a part of it, cut an attempt off. */
  cutOff?: boolean;
  /** For each value that it wants known, by its text, a wire that is high while it is not. */
  mustBeKnown: Map<string, Wire>;
}

/** A failure's waveform shows the attempt and this many cycles before it, as far as they are still at hand. */
const LEAD_IN = 2;

export const LOST_STATE =
  'the waveform misses part of the run, and no reset after that settles the state that it reads';

/** The checks on one clock. It gathers a word's worth of cycles, and then works them all out at once. */
export class Domain {
  cycles = 0;
  private readonly netlist: Netlist;
  private readonly watches: ResetWatch[] = [];
  private members: Member[] = [];
  private engine!: Engine;
  private feed!: () => void;
  private lane = 0;
  private readonly times = new Float64Array(LANES);
  /** The simulator's words of the pass before, if that one led straight to this. */
  private earlier?: Int32Array;
  /** Before this cycle, some check may lack its history. */
  private unsightedUntil = Infinity;

  constructor(
    private readonly clock: Clock,
    private readonly scope: Scope,
    private readonly tracks: Tracks,
    private readonly words: SampledWords,
  ) {
    this.netlist = words.netlist();
  }

  add(check: Check, tally: Tally, registers: RegisterBank[]): void {
    const compiled = compileCheck(check, this.netlist);
    const past = cyclesOfPast(check.body, this.scope);
    this.members.push({
      compiled,
      tally,
      registers,
      watch: this.watchOf(check),
      skipped: 0,
      sightedFrom: check.fromSentence ? past : 0,
      past,
      everTriggered: false,
      everPassed: false,
      mustBeKnown: unknownTests(check, this.netlist),
    });
  }

  /** Call after the last `add`. */
  start(): void {
    const outputs = this.members.flatMap(({ compiled, mustBeKnown }) => [
      ...mustBeKnown.values(),
      ...[...shownValues(compiled.check, this.netlist).values()].flatMap(railsOf),
      ...compiled.conditions,
      ...compiled.assignments.flat(),
      compiled.disabled,
    ]);
    this.feed = this.words.feeder(this.netlist);
    this.engine = new Engine(this.netlist, outputs, this.tracks, 'before');
    for (const member of this.members)
      member.attempts = new Attempts(member.compiled, this.netlist.circuit, this.engine);
  }

  /** Call once for each time, when all its changes are in. */
  settle(time: number): void {
    if (this.clock.ticks) {
      if (this.cycles < this.unsightedUntil) this.skipUnsighted();
      for (const watch of this.watches) watch.atEdge |= watch.probe.level() << this.lane;
      this.feed();
      this.engine.load(this.lane);
      this.times[this.lane++] = time;
      this.cycles++;
      if (this.lane === LANES) this.flush();
    } else for (const watch of this.watches) watch.lanes |= watch.probe.level() << this.lane;
  }

  /** Dumping stops: what happens next is not known. */
  interrupt(): void {
    this.finish();
    for (const member of this.members) {
      member.attempts!.cancel();
      member.sightedFrom = this.cycles + member.past;
    }
    this.earlier = undefined;
    this.unsightedUntil = Infinity;
  }

  /** The waveform ends, for good or for a while. */
  finish(): void {
    const inReset = new Set(this.watches.filter(({ lanes }) => (lanes >>> this.lane) & 1));
    this.flush();
    for (const member of this.members) {
      const { attempts, tally, compiled, watch } = member;
      const { strong, triggered } =
        watch && inReset.has(watch) ? { strong: false, triggered: false } : attempts!.unfinished;
      if (compiled.check.directive === 'cover') continue;
      if (strong) tally.open = 'the waveform ends while it waits for something that must happen';
      // An attempt that may go on for ever has done all that it can.
      member.everPassed ||= triggered && isEndless(compiled.check.body);
      member.cutOff ||= triggered;
    }
  }

  /** Call once, at the end. */
  conclude(): void {
    this.finish();
    for (const { tally, everTriggered, everPassed, cutOff, registers, sightedFrom, compiled } of this.members) {
      if (!everTriggered && sightedFrom >= this.cycles && registers.some(({ lost }) => lost))
        tally.unevaluated ??= LOST_STATE;
      if (everTriggered && !everPassed && compiled.check.directive !== 'cover')
        tally.open ??= cutOff
          ? 'the waveform ends before any attempt is decided'
          : 'a reset cancelled every attempt before it was decided';
    }
  }

  private watchOf({ disable }: Check): ResetWatch | undefined {
    if (!disable || lookBackOf(disable, this.scope) > 0) return undefined;
    const text = printSva(disable);
    if (!this.watches.some((watch) => watch.text === text))
      this.watches.push({
        text,
        probe: new Probe(disable, 'truth', this.scope, this.tracks, 'now'),
        lanes: 0,
        atEdge: 0,
      });
    return this.watches.find((watch) => watch.text === text);
  }

  private skipUnsighted(): void {
    this.unsightedUntil = 0;
    for (const member of this.members) {
      if (member.registers.some(({ lost }) => lost)) member.sightedFrom = this.cycles + 1 + member.past;
      if (this.cycles < member.sightedFrom) member.skipped |= 1 << this.lane;
      this.unsightedUntil = Math.max(this.unsightedUntil, member.sightedFrom + 1);
    }
  }

  private flush(): void {
    if (this.lane === 0) return;
    const first = this.cycles - this.lane;
    this.engine.advance(this.lane);
    this.members = this.members.filter((member) => this.runMember(member, first));
    for (const watch of this.watches) watch.lanes = watch.atEdge = 0;
    (this.earlier ??= new Int32Array(this.engine.words.length)).set(this.engine.words);
    this.engine.rewind();
    this.lane = 0;
  }

  /** False if the check has turned out to be beyond running. */
  private runMember(member: Member, first: number): boolean {
    const { tally, compiled } = member;
    const attempts = member.attempts!;
    try {
      // A sentence holds outside reset, so it is not judged on values that were sampled inside one either.
      const sampled = compiled.check.fromSentence || !member.watch ? this.engine.read(compiled.disabled) : 0;
      const disabled = (member.watch?.atEdge ?? 0) | sampled;
      attempts.run(this.lane, member.watch?.lanes ?? 0, member.skipped | disabled);
    } catch (error) {
      tally.unevaluated = reasonOf(error);
      return false;
    }
    member.skipped = 0;
    member.everPassed ||= attempts.passed !== 0;
    member.everTriggered ||= attempts.triggered !== 0;
    const isCover = compiled.check.directive === 'cover';
    tally.enter(this, first);
    tally.trigger(isCover ? attempts.passed : attempts.triggered);
    if (attempts.failed && !isCover)
      tally.fail(attempts.failed, this.times, (lane, drawn) => {
        const unknown = [...member.mustBeKnown]
          .filter(([, wire]) => (this.engine.read(wire) >>> lane) & 1)
          .map(([text]) => text);
        return {
          ...(unknown.length > 0 && { unknown }),
          ...(compiled.check.shows && {
            values: valuesIn(shownValues(compiled.check, this.netlist), this.engine, lane),
          }),
          ...(drawn && { waveform: this.picture(compiled, first, lane) }),
        };
      });
    return true;
  }

  private picture({ check, lookBack, lookAhead }: CompiledCheck, first: number, last: number): Waveform {
    const reach = isEndless(check.body) ? Math.max(lookAhead, LANES / 4) : lookAhead;
    const from = Math.max(last - Math.min(lookBack + reach + LEAD_IN, LANES), this.earlier ? -LANES : 0);
    const lanes = Array.from({ length: last - from + 1 }, (_, index) => from + index);
    const signals = [...shownValues(check, this.netlist)].map(([name, vector]) => {
      const level = (wire: Wire, lane: number): number =>
        (((lane < 0 ? this.earlier! : this.engine.words)[gateOf(wire)]! >>> lane) ^ wire) & 1;
      const valueIn = (lane: number): string => digitsOf(railsOf(vector).map((wire) => level(wire, lane)));
      return { name, width: vector.length, values: lanes.map(valueIn) };
    });
    return {
      firstCycle: first + from,
      cycles: lanes.length,
      signals,
      marks: [{ cycle: first + last, kind: 'failure' }],
    };
  }
}
