import { railsOfLocals, type CompiledCheck } from '../logic/compile.js';
import { gateOf, type Circuit, type Wire } from '../logic/circuits/circuit.js';
import { LANES, type Simulator } from '../logic/circuits/simulator.js';
import type { Attempt } from '../logic/temporal/machine.js';
import { mayStop } from '../logic/temporal/properties.js';
import { FAILS, HOLDS, type Locals } from '../logic/temporal/terms.js';

interface State {
  attempt: Attempt;
  /** The moves that it has made so far, as a decision tree. */
  root: Fork;
  /** The last cycle that an attempt reached it in. */
  reached: number;
}

/** Tests a wire, or ends in `next`; with neither, nothing has come this way yet. */
class Fork {
  wire: Wire = -1;
  low: Fork | undefined = undefined;
  high: Fork | undefined = undefined;
  next: State | undefined = undefined;
}

/** Local variables make new terms without end, so the machine is cleared out at this size. */
const MAX_TERMS = 20_000;

/** All the attempts of one check on a real waveform. Attempts in the same state are one. */
export class Attempts {
  /** The lanes of the last pass in which some attempt did so. */
  failed = 0;
  triggered = 0;
  passed = 0;
  private readonly states = new Map<Attempt, State>();
  private start: State;
  private live: State[] = [];
  private spare: State[] = [];
  private liveCount = 0;
  private cycle = 0;
  /** For each wire that reads a local variable, the gates on the way. */
  private readonly localCones = new Map<Wire[] | Wire, Int32Array>();

  constructor(
    private readonly compiled: CompiledCheck,
    circuit: Circuit,
    private readonly simulator: Simulator,
  ) {
    this.start = this.stateOf(compiled.machine.start);
    if (compiled.localRails.length === 0) return;
    for (const wires of [...compiled.conditions, ...compiled.assignments]) {
      const tainted = new Set(compiled.localRails.map(gateOf));
      const reads = (gate: number): boolean =>
        [2 * gate, circuit.left[gate]!, circuit.right[gate]!].some((wire) => tainted.has(gateOf(wire)));
      const gates = circuit.cone([wires].flat()).filter((gate) => reads(gate) && tainted.add(gate));
      if (gates.length > 0) this.localCones.set(wires, gates);
    }
  }

  /** What the attempts in flight would leave undone if the waveform ended here. */
  get unfinished(): { strong: boolean; triggered: boolean } {
    const attempts = this.live.slice(0, this.liveCount).map(({ attempt }) => attempt);
    return {
      strong: attempts.some(({ term }) => !mayStop(term)),
      triggered: attempts.some(({ triggered }) => triggered),
    };
  }

  cancel(): void {
    this.liveCount = 0;
  }

  /** Runs the simulator's lanes. Attempts end just before a `cancelled` lane, and none runs in one that is `off`. */
  run(lanes: number, cancelled: number, off: number): void {
    this.failed = this.triggered = this.passed = 0;
    const running = ~off & (-1 >>> (LANES - lanes));
    const lasting = this.startAll(this.start.root, running);
    for (let lane = 0; lane < lanes && (this.liveCount > 0 || lasting >>> lane !== 0); lane++) {
      if (((cancelled | off) >>> lane) & 1) this.liveCount = 0;
      if (((this.liveCount > 0 ? running : lasting) >>> lane) & 1) this.step(lane);
    }
    if (this.compiled.machine.size <= MAX_TERMS) return;
    this.compiled.machine.forget();
    this.states.clear();
    this.start = this.stateOf(this.start.attempt);
    this.live = this.live.slice(0, this.liveCount).map(({ attempt }) => this.stateOf(attempt));
    this.spare = [];
  }

  /** Most attempts are known to hold in their first cycle, so those are judged in all lanes at once. Gives the others. */
  private startAll({ wire, low, high, next }: Fork, lanes: number): number {
    if (lanes === 0) return 0;
    if (wire >= 0) {
      const holds = this.simulator.read(wire);
      return this.startAll(high!, lanes & holds) | this.startAll(low!, lanes & ~holds);
    }
    if (next?.attempt.term !== HOLDS) return lanes;
    if (next.attempt.triggered) {
      this.triggered |= lanes;
      this.passed |= lanes;
    }
    return 0;
  }

  private step(lane: number): void {
    const { live, spare, liveCount } = this;
    const cycle = ++this.cycle;
    let count = 0;
    for (let index = 0; index <= liveCount; index++) {
      const state = index < liveCount ? live[index]! : this.start;
      let fork = state.root;
      while (fork.wire >= 0) fork = (this.simulator.read(fork.wire) >>> lane) & 1 ? fork.high! : fork.low!;
      const next = fork.next ?? this.learn(state, lane);
      const { term, triggered } = next.attempt;
      if (triggered && !state.attempt.triggered) this.triggered |= 1 << lane;
      if (term === FAILS) this.failed |= 1 << lane;
      else if (term === HOLDS) this.passed |= Number(triggered) << lane;
      else if (next.reached !== cycle) (spare[count++] = next).reached = cycle;
    }
    this.live = spare;
    this.spare = live;
    this.liveCount = count;
  }

  /** Asks the machine for a move, and remembers it unless local variables had a part in it. */
  private learn(state: State, lane: number): State {
    const { compiled, simulator } = this;
    let general = true;
    const read = (wires: Wire[] | Wire, locals: Locals): number[] => {
      const gates = this.localCones.get(wires);
      general &&= !gates && !Array.isArray(wires);
      if (gates) {
        railsOfLocals(compiled, locals).forEach(
          (rail, index) => (simulator.words[gateOf(compiled.localRails[index]!)] = -rail),
        );
        simulator.run(gates);
      }
      return (Array.isArray(wires) ? wires : [wires]).map((wire) => (simulator.read(wire) >>> lane) & 1);
    };
    const move = compiled.machine.move(state.attempt, {
      holds: (condition, locals) => read(compiled.conditions[condition]!, locals)[0] === 1,
      assign: (assignment, locals) => read(compiled.assignments[assignment]!, locals).join(),
    });
    const next = this.stateOf(move.next);
    if (!general) return next;
    let fork = state.root;
    for (const { condition, holds } of move.answers) {
      if (fork.wire < 0) [fork.wire, fork.low, fork.high] = [compiled.conditions[condition]!, new Fork(), new Fork()];
      fork = holds ? fork.high! : fork.low!;
    }
    return (fork.next = next);
  }

  private stateOf(attempt: Attempt): State {
    if (!this.states.has(attempt)) this.states.set(attempt, { attempt, root: new Fork(), reached: 0 });
    return this.states.get(attempt)!;
  }
}
