import { printEvent } from '../../sva/print.js';
import { isFixed } from '../../sva/scope.js';
import type { Check, SuiteRule } from '../../sva/suite.js';
import { namesIn } from '../../sva/walk.js';
import { requireEasy, Timeline } from '../bounded/timeline.js';
import { Unrolling, type Context } from '../bounded/unrolling.js';
import { declarationsBehind, type CompiledCheck } from '../compile.js';
import { INPUT, invert, type Wire } from '../logic/circuit.js';
import { Simulator } from '../logic/simulator.js';

/** One waveform, as a word of equal lanes for each sample that matters to the check that it was found for. */
export interface Stimulus {
  last: number;
  words: Map<number, number>;
}

/** Numbers each rail of each signal in each cycle, alike for all checks. */
export type SampleNumbers = Map<string, number>;

const SPARE_CYCLES = 2;

/** Scatters a number's bits, to give a sample that nobody has fixed a different value in each lane. */
function scatter(seed: number): number {
  const mixed = Math.imul(seed + 1, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
}

/** What one check does by itself, with a quick way to try it on the waveforms that were found for others. */
export class Profile {
  /** The signals that it reads. */
  readonly names: string[];
  readonly clock: string;
  /** A waveform on which it is triggered and nothing fails. */
  passing?: Stimulus;
  /** A waveform whose last cycle it flags. */
  failing?: Stimulus;
  canTrigger = false;
  /** It is triggered in every cycle. */
  readonly unconditional: boolean;
  private readonly unrolling: Unrolling;
  private readonly compiled: CompiledCheck;
  private readonly every: Timeline;
  private readonly simulator: Simulator;
  private readonly trials = new Map<Wire, { gates: Int32Array; inputs: ReturnType<Profile['inputsOf']> }>();
  private readonly everFailed: Wire[] = [];

  constructor(
    readonly rule: SuiteRule,
    readonly check: Check,
    context: Context,
    private readonly numbers: SampleNumbers,
  ) {
    this.unrolling = new Unrolling([check], context);
    this.compiled = this.unrolling.compile(check);
    requireEasy([this.compiled]);
    this.every = new Timeline(this.unrolling, this.compiled);
    this.simulator = new Simulator(this.unrolling.circuit);
    const { machine } = this.compiled;
    this.unconditional = machine.moves(machine.start, (_, locals) => locals).every(({ next }) => next.triggered);
    this.clock = check.clock ? printEvent(check.clock) : '';
    const read = declarationsBehind(namesIn(check.body), context.scope, context.registers ?? []);
    this.names = read.flatMap((each) => (isFixed(each) ? [] : each.name)).sort();
  }

  async study(): Promise<void> {
    const { unrolling, compiled } = this;
    const { circuit, solver } = unrolling;
    const { last, shown, triggered } = oneAttempt(unrolling, compiled);
    this.passing = await this.find(circuit.and(triggered, invert(this.every.ever('failed', last))), last);
    this.canTrigger = Boolean(this.passing ?? (await solver.solve(triggered)));
    for (let cycle = compiled.lookBack; cycle <= last && !this.failing; cycle++) {
      const flagged = circuit.or(shown.at(cycle).failed, shown.at(cycle)[cycle === last ? 'open' : 'failed']);
      this.failing = await this.find(circuit.and(flagged, unrolling.enabled(compiled, cycle)), cycle);
    }
  }

  /** Whether some way of filling in the rest of the waveform keeps this check from failing. */
  allows(stimulus: Stimulus): boolean {
    return (
      this.simulate((this.everFailed[stimulus.last] ??= this.every.ever('failed', stimulus.last)), stimulus) !== -1
    );
  }

  /** Whether it flags the waveform's last cycle, however the rest is filled in. */
  flags(stimulus: Stimulus): boolean {
    const { failed, open } = this.every.at(stimulus.last);
    return this.simulate(this.unrolling.circuit.or(failed, open), stimulus) === -1;
  }

  private async find(goal: Wire, last: number): Promise<Stimulus | undefined> {
    const model = await this.unrolling.solver.solve(goal);
    if (!model) return undefined;
    const inputs = this.inputsOf(this.unrolling.circuit.cone([goal]));
    return { last, words: new Map(inputs.map(({ gate, sample }) => [sample, model.has(gate) ? -1 : 0])) };
  }

  private inputsOf(gates: Int32Array): { gate: number; sample: number; filler: number }[] {
    const { circuit, samples } = this.unrolling;
    const number = (key: string): number => this.numbers.get(key) ?? this.numbers.set(key, this.numbers.size).size - 1;
    return [...gates]
      .filter((gate) => circuit.kind[gate] === INPUT && samples.has(gate))
      .map((gate) => {
        const { declaration, rail, cycle } = samples.get(gate)!;
        const sample = number(`${declaration.name} ${rail} ${cycle}`);
        // In the lowest lanes a signal is all zeros or all ones throughout, as rules of stability need.
        const filler = (scatter(sample) & ~0xffff) | (scatter(number(declaration.name)) >>> 17);
        return { gate, sample, filler: rail % 2 === 0 ? filler : 0 };
      });
  }

  private simulate(wire: Wire, { words }: Stimulus): number {
    const { simulator, trials } = this;
    if (!trials.has(wire)) {
      const gates = this.unrolling.circuit.cone([wire]);
      trials.set(wire, { gates, inputs: this.inputsOf(gates) });
      simulator.grow();
    }
    const { gates, inputs } = trials.get(wire)!;
    for (const { gate, sample, filler } of inputs) simulator.words[gate] = words.get(sample) ?? filler;
    simulator.run(gates);
    return simulator.read(wire);
  }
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
