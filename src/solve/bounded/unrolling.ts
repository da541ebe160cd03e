import { isFixed, type Declaration, type Scope } from '../../sva/scope.js';
import type { Check, StateRegister } from '../../sva/suite.js';
import { compileCheck, type CompiledCheck } from '../../logic/compile.js';
import {
  AND,
  Circuit,
  gateOf,
  HIGH,
  INPUT,
  invert,
  LOW,
  PAST_UNKNOWN,
  XOR,
  type Wire,
} from '../../logic/circuits/circuit.js';
import { railsOf } from '../../logic/circuits/four-state.js';
import { Netlist, type Source } from '../../logic/circuits/netlist.js';
import { fourStateNames, switchingParameters } from './freedom.js';
import { Solver } from './solver.js';
import { withDefinitions, reach } from '../../sva/dependencies.js';

export interface Context {
  scope: Scope;
  registers?: StateRegister[];
}

const MAX_GATES = 1_500_000;

/**
 * All waveforms at once: a circuit without memory that has a copy of the checks' gates for each cycle.
 * What came before cycle 0 is free, and so is what the registers hold then.
 */
export class Unrolling {
  readonly circuit = new Circuit(MAX_GATES);
  readonly solver = new Solver(this.circuit);
  readonly netlist: Netlist;
  /** What each input gate stands for. */
  readonly samples = new Map<number, Source & { cycle: number }>();
  private readonly fourState: ReadonlySet<string>;
  private readonly frames = new Map<number, Map<number, Wire>>();
  private readonly nextRails = new Map<string, Wire[]>();

  constructor(
    checks: Check[],
    readonly context: Context,
  ) {
    const bodies = checks.flatMap(({ body }) => withDefinitions(body, context.scope));
    this.netlist = new Netlist(context.scope, switchingParameters(bodies, context.scope));
    this.fourState = reach(fourStateNames(bodies), context.scope);
  }

  compile(check: Check): CompiledCheck {
    return compileCheck(check, this.netlist);
  }

  /** A wire of the netlist in one cycle. */
  at(wire: Wire, cycle: number): Wire {
    if (wire <= HIGH) return wire;
    const waiting: [gate: number, cycle: number][] = [[gateOf(wire), cycle]];
    // A stack in place of recursion, since a chain of gates can be very long.
    const operand = (each: Wire, when: number): Wire => {
      const copy = each <= HIGH ? LOW : this.frame(when).get(gateOf(each));
      if (copy === undefined) waiting.push([gateOf(each), when]);
      return (copy ?? LOW) ^ (each & 1);
    };
    while (waiting.length > 0) {
      const { length } = waiting;
      const [gate, when] = waiting.at(-1)!;
      const copy = this.frame(when).get(gate) ?? this.copy(gate, when, operand);
      if (waiting.length > length) continue;
      this.frame(when).set(gate, copy);
      waiting.pop();
    }
    return operand(wire, cycle);
  }

  /** Like `at`, for wires that read local variables. `bound` gives the copy of each of their input gates. */
  withLocals(wires: Wire[], cycle: number, bound: Map<number, Wire>): Wire[] {
    const source = this.netlist.circuit;
    const copyOf = (wire: Wire): Wire =>
      bound.has(gateOf(wire)) ? bound.get(gateOf(wire))! ^ (wire & 1) : this.at(wire, cycle);
    for (const gate of source.cone(wires)) {
      const [kind, left, right] = [source.kind[gate], source.left[gate]!, source.right[gate]!];
      if (bound.has(gateOf(left)) || bound.has(gateOf(right)))
        bound.set(gate, this.circuit[kind === AND ? 'and' : 'xor'](copyOf(left), copyOf(right)));
    }
    return wires.map(copyOf);
  }

  /** High when the check is not disabled in any cycle up to `last`. */
  enabled({ disabled }: CompiledCheck, last: number): Wire {
    return invert(this.circuit.any(Array.from({ length: last + 1 }, (_, cycle) => this.at(disabled, cycle))));
  }

  railsAt(declaration: Declaration, cycle: number): Wire[] {
    return railsOf(this.netlist.read(declaration)).map((wire) => this.at(wire, cycle));
  }

  private frame(cycle: number): Map<number, Wire> {
    let frame = this.frames.get(cycle);
    if (!frame) this.frames.set(cycle, (frame = new Map()));
    return frame;
  }

  private copy(gate: number, cycle: number, operand: (wire: Wire, cycle: number) => Wire): Wire {
    const { circuit } = this;
    const source = this.netlist.circuit;
    const [kind, left, right] = [source.kind[gate], source.left[gate]!, source.right[gate]!];
    if (kind === AND) return circuit.and(operand(left, cycle), operand(right, cycle));
    if (kind === XOR) return circuit.xor(operand(left, cycle), operand(right, cycle));
    if (kind === INPUT) {
      const input = this.netlist.sources.get(gate)!;
      if (isFixed(input.declaration) && cycle !== 0) return operand(2 * gate, 0);
      const next = cycle > 0 ? this.nextOf(input.declaration) : undefined;
      return next ? operand(next[input.rail]!, cycle - 1) : this.input(input, cycle);
    }
    if (right === HIGH) return operand(left, cycle - 1);
    if (cycle <= 0) return kind === PAST_UNKNOWN ? LOW : circuit.input();
    return circuit.choose(operand(right, cycle - 1), operand(left, cycle - 1), operand(2 * gate, cycle - 1));
  }

  private input(source: Source, cycle: number): Wire {
    if (!this.isFree(source)) return LOW;
    const wire = this.circuit.input();
    this.samples.set(gateOf(wire), { ...source, cycle });
    return wire;
  }

  private isFree({ declaration, rail }: Source): boolean {
    if (rail % 2 === 1) return !isFixed(declaration) && this.fourState.has(declaration.name);
    // An `int` parameter keeps its top two bits low, so that it is never negative and a sum never wraps.
    return !isFixed(declaration) || !declaration.signed || rail < 2 * (declaration.width - 2);
  }

  private nextOf({ name, kind }: Declaration): Wire[] | undefined {
    const register =
      kind === 'state' && !this.nextRails.has(name) && this.context.registers?.find((each) => each.name === name);
    if (register) this.nextRails.set(name, railsOf(this.netlist.nextOf(register)));
    return this.nextRails.get(name);
  }
}
