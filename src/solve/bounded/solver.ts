import type MiniSat from 'logic-solver/minisat_wrapper.js';
import { AND, gateOf, INPUT, LOW, type Circuit, type Wire } from '../../logic/circuits/circuit.js';
import { Simulator } from '../../logic/circuits/simulator.js';
import { Unsupported } from '../../sva/unsupported.js';

/** The input gates that are high. */
type Model = ReadonlySet<number>;

/** The first five inputs take all their combinations across the lanes of one word. */
const LANE_PATTERNS = [0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000];
const MAX_ENUMERATED_INPUTS = 10;
/** MiniSat's heap has a fixed size. */
const MAX_SOLVED_GATES = 150_000;
/** Starting MiniSat takes longer than most searches, so one serves until old clauses slow it down. */
const MAX_STALE_VARIABLES = 3000;

let shared: { sat: MiniSat; variables: number; owner?: Circuit; encoded: Map<number, number> } | undefined;

/** MiniSat reports a full heap by printing and then throwing a string. */
function quietly<Result>(work: () => Result): Result {
  const { log } = console;
  console.log = () => undefined;
  try {
    return work();
  } catch (error) {
    shared = undefined;
    throw error instanceof Error ? error : new Unsupported('the SAT solver ran out of memory');
  } finally {
    console.log = log;
  }
}

function search(Sat: typeof MiniSat, circuit: Circuit, goal: Wire, gates: Int32Array): Model | undefined {
  const reused = shared?.owner === circuit ? gates.filter((gate) => shared!.encoded.has(gate)).length : 0;
  if (!shared || shared.variables - reused > MAX_STALE_VARIABLES + reused)
    shared = { sat: new Sat(), variables: 0, encoded: new Map() };
  if (shared.owner !== circuit) shared = { ...shared, owner: circuit, encoded: new Map() };
  const { sat, encoded } = shared;
  const term = (wire: Wire): number => encoded.get(gateOf(wire))! * (wire & 1 ? -1 : 1);
  for (const gate of gates) {
    if (encoded.has(gate)) continue;
    const out = ++shared.variables;
    encoded.set(gate, out);
    if (circuit.kind[gate] === INPUT) continue;
    const [a, b] = [term(circuit.left[gate]!), term(circuit.right[gate]!)];
    // prettier-ignore
    const clauses = circuit.kind[gate] === AND
      ? [[-out, a], [-out, b], [out, -a, -b]]
      : [[-out, a, b], [-out, -a, -b], [out, -a, b], [out, a, -b]];
    for (const clause of clauses) sat.addClause(clause);
  }
  const assumed = ++shared.variables;
  sat.ensureVar(assumed);
  sat.addClause([-assumed, term(goal)]);
  if (!sat.solveAssuming(assumed)) return undefined;
  const solution = sat.getSolution();
  return new Set(gates.filter((gate) => circuit.kind[gate] === INPUT && solution[encoded.get(gate)!]));
}

/** Finds inputs that drive a wire high, in a circuit without memory. */
export class Solver {
  private readonly simulator: Simulator;

  constructor(private readonly circuit: Circuit) {
    this.simulator = new Simulator(circuit);
  }

  async solve(goal: Wire): Promise<Model | undefined> {
    if (goal === LOW) return undefined;
    const gates = this.circuit.cone([goal]);
    const inputs = gates.filter((gate) => this.circuit.kind[gate] === INPUT);
    if (inputs.length <= MAX_ENUMERATED_INPUTS) return this.enumerate(goal, gates, inputs);
    if (gates.length > MAX_SOLVED_GATES) throw new Unsupported('it is too large for the SAT solver');
    const { default: Sat } = await import('logic-solver/minisat_wrapper.js');
    return quietly(() => search(Sat, this.circuit, goal, gates));
  }

  /** Adds to a goal that can be met each wish that still fits, the earlier first. The solver's whims play no part. */
  async prefer(goal: Wire, wishes: Wire[]): Promise<Wire> {
    const all = this.circuit.and(goal, this.circuit.all(wishes));
    if (all === goal || (await this.solve(all))) return all;
    if (wishes.length === 1) return goal;
    const half = wishes.length >> 1;
    return this.prefer(await this.prefer(goal, wishes.slice(0, half)), wishes.slice(half));
  }

  /** The value of each wire, as 0 or 1. */
  evaluate(model: Model, wires: Wire[]): number[] {
    const { simulator } = this;
    const gates = this.circuit.cone(wires);
    simulator.grow();
    for (const gate of gates) simulator.words[gate] = Number(model.has(gate));
    simulator.run(gates);
    return wires.map((wire) => simulator.read(wire) & 1);
  }

  private enumerate(goal: Wire, gates: Int32Array, inputs: Int32Array): Model | undefined {
    const { simulator } = this;
    simulator.grow();
    const { words } = simulator;
    for (let round = 0; round < 2 ** (inputs.length - LANE_PATTERNS.length); round++) {
      inputs.forEach(
        (gate, index) => (words[gate] = LANE_PATTERNS[index] ?? -((round >> (index - LANE_PATTERNS.length)) & 1)),
      );
      simulator.run(gates);
      const lanes = simulator.read(goal);
      if (lanes) return new Set(inputs.filter((gate) => words[gate]! & lanes & -lanes));
    }
    return undefined;
  }
}
