import type { Check } from '../../sva/suite.js';
import { requireEasy, Timeline } from '../bounded/timeline.js';
import { Unrolling, type Context } from '../bounded/unrolling.js';
import type { CompiledCheck } from '../../logic/compile.js';
import { invert, type Wire } from '../../logic/circuits/circuit.js';
import { Simulator } from '../../logic/circuits/simulator.js';
import { Unsupported } from '../../sva/unsupported.js';
import { namesIn } from '../../sva/walk.js';
import { readsLargeState } from '../bounded/state-size.js';

/** What one signal must do in a waveform. The samples that are absent do not matter. */
interface Course {
  id: number;
  samples: Map<number, boolean>;
}

/** A waveform, with a course for each signal by its position. */
export interface Stimulus {
  last: number;
  courses: (Course | undefined)[];
}

/** Makes equal courses one object, by their text. */
export type Courses = Map<string, Course>;

interface Input {
  gate: number;
  position: number;
  sample: number;
  /** The lanes to try where no course fixes it. */
  filler: number;
}

const SPARE_CYCLES = 2;
const RAILS_PER_CYCLE = 2 ** 18;

/** Scatters a number's bits. */
function scatter(seed: number): number {
  const mixed = Math.imul(seed + 1, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
}

/** One attempt with room for its whole course. `triggered` is high if it is triggered and no reset comes. */
export function oneAttempt(
  unrolling: Unrolling,
  compiled: CompiledCheck,
): { last: number; shown: Timeline; triggered: Wire } {
  const last = compiled.lookBack + compiled.lookAhead + SPARE_CYCLES;
  const shown = Timeline.from(compiled.lookBack, unrolling, compiled);
  const triggered = unrolling.circuit.and(
    shown.ever('triggered', last - SPARE_CYCLES),
    unrolling.enabled(compiled, last),
  );
  return { last, shown, triggered };
}

/** What a check does by itself, with a quick way to try it on the waveforms that were found for others. */
export class Study {
  /** A waveform on which it is triggered and nothing fails. */
  passing?: Stimulus;
  /** A waveform whose last cycle it flags. */
  failing?: Stimulus;
  canTrigger = false;
  /** It is triggered in every cycle. */
  unconditional = false;
  private readonly unrolling: Unrolling;
  private readonly compiled: CompiledCheck;
  private readonly every: Timeline;
  private readonly simulator: Simulator;
  private readonly trials = new Map<Wire, { gates: Int32Array; inputs: Input[] }>();
  private readonly answers = new Map<string, boolean>();

  /** `names` gives the signals their positions. */
  constructor(
    check: Check,
    private readonly names: string[],
    context: Context,
  ) {
    if (readsLargeState(namesIn(check.body), context))
      throw new Unsupported('it reads more state than can be searched');
    this.unrolling = new Unrolling([check], context);
    this.compiled = this.unrolling.compile(check);
    this.every = new Timeline(this.unrolling, this.compiled);
    this.simulator = new Simulator(this.unrolling.circuit);
  }

  /** How many cycles an attempt spans, with those that it looks back on. */
  get depth(): number {
    return this.compiled.lookBack + this.compiled.lookAhead;
  }

  async search(known: Courses): Promise<this> {
    const { unrolling, compiled } = this;
    const { circuit, solver } = unrolling;
    const { machine } = compiled;
    requireEasy([compiled]);
    const { last, shown, triggered } = oneAttempt(unrolling, compiled);
    this.unconditional = machine.moves(machine.start, (_, locals) => locals).every(({ next }) => next.triggered);
    this.passing = await this.find(circuit.and(triggered, invert(this.every.ever('failed', last))), last, known);
    const isCover = compiled.check.directive === 'cover';
    const goal = isCover ? circuit.and(triggered, shown.ever('passed', last)) : triggered;
    this.canTrigger = Boolean((isCover ? undefined : this.passing) ?? (await solver.solve(goal)));
    for (let cycle = compiled.lookBack; cycle <= last && !this.failing; cycle++) {
      const { failed, open } = shown.at(cycle);
      const flagged = cycle === last ? circuit.or(failed, open) : failed;
      this.failing = await this.find(circuit.and(flagged, unrolling.enabled(compiled, cycle)), cycle, known);
    }
    return this;
  }

  /** Whether it fails in any cycle, or flags the `last`, in every one of a few ways to fill in the waveform. */
  rejects(stimulus: Stimulus, where: 'anywhere' | 'last'): boolean {
    const { last, courses } = stimulus;
    const key = `${where} ${last} ${courses.map((course) => course?.id).join()}`;
    if (!this.answers.has(key)) {
      const { failed, open } = this.every.at(last);
      const wire = where === 'last' ? this.unrolling.circuit.or(failed, open) : this.every.ever('failed', last);
      this.answers.set(key, this.simulate(wire, stimulus) === -1);
    }
    return this.answers.get(key)!;
  }

  private async find(goal: Wire, last: number, known: Courses): Promise<Stimulus | undefined> {
    const model = await this.unrolling.solver.solve(goal);
    if (!model) return undefined;
    const inputs = this.inputsOf(this.unrolling.circuit.cone([goal]));
    const courses = this.names.map((_, at) => {
      const samples = inputs
        .filter(({ position }) => position === at)
        .map(({ gate, sample }) => [sample, model.has(gate)] as const);
      const text = samples.join();
      if (!known.has(text)) known.set(text, { id: known.size, samples: new Map(samples) });
      return known.get(text);
    });
    return { last, courses };
  }

  private inputsOf(gates: Int32Array): Input[] {
    return [...gates].flatMap((gate) => {
      const source = this.unrolling.samples.get(gate);
      if (!source) return [];
      const [position, sample] = [
        this.names.indexOf(source.declaration.name),
        source.cycle * RAILS_PER_CYCLE + source.rail,
      ];
      // In the lowest lanes a signal is all zeros or all ones throughout, as rules of stability need.
      const filler = (scatter(gate) & ~0xffff) | (scatter(position) >>> 17);
      return { gate, position, sample, filler: source.rail % 2 === 0 ? filler : 0 };
    });
  }

  private simulate(wire: Wire, { courses }: Stimulus): number {
    const { simulator, trials } = this;
    if (!trials.has(wire)) {
      const gates = this.unrolling.circuit.cone([wire]);
      trials.set(wire, { gates, inputs: this.inputsOf(gates) });
      simulator.grow();
    }
    const { gates, inputs } = trials.get(wire)!;
    for (const { gate, position, sample, filler } of inputs) {
      const fixed = courses[position]?.samples.get(sample);
      simulator.words[gate] = fixed === undefined ? filler : -Number(fixed);
    }
    simulator.run(gates);
    return simulator.read(wire);
  }
}
