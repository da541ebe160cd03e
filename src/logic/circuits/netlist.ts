import { isFixed, type Declaration, type Scope } from '../../sva/scope.js';
import type { StateRegister } from '../../sva/suite.js';
import { Unsupported } from '../../sva/unsupported.js';
import { wordOf } from './arithmetic.js';
import { Circuit, gateOf, LOW } from './circuit.js';
import { Expressions } from './expression.js';
import { FourState, known, railsOf, type Vector } from './four-state.js';

/** Which rail of which name an input gate is. Even rails are values, and odd ones say "unknown". */
export interface Source {
  declaration: Declaration;
  rail: number;
}

/** One circuit for many expressions, with an input for each rail of each name that they read. */
export class Netlist {
  readonly circuit = new Circuit();
  readonly inputs = new Map<Declaration, Vector>();
  readonly sources = new Map<number, Source>();
  readonly wires = new Map<Declaration, Vector>();
  /** Some wire has arithmetic that is too hard for a solver. */
  hard = false;
  private readonly logic = new FourState(this.circuit);

  constructor(
    readonly scope: Scope,
    /** Parameters that are inputs too, and not their default values. */
    private readonly varying: ReadonlySet<string> = new Set(),
    /** Whether a wire is an input too, and not its definition. */
    private readonly isGiven: (wire: Declaration) => boolean = () => false,
  ) {}

  expressions(locals: readonly Declaration[] = []): Expressions {
    const get = (name: string): Declaration | undefined =>
      locals.find((each) => each.name === name) ?? this.scope.get(name);
    return new Expressions(this.logic, { get }, (name) => this.read(get(name) ?? undeclared(name)));
  }

  read(declaration: Declaration): Vector {
    const { name, value, width } = declaration;
    if (isFixed(declaration) && !this.varying.has(name)) {
      if (value === undefined) throw new Unsupported(`${name} has no value`);
      return wordOf(value, width).map(known);
    }
    if (declaration.definition && !this.isGiven(declaration)) return this.wire(declaration);
    let vector = this.inputs.get(declaration);
    if (!vector) {
      vector = Array.from({ length: width }, () => ({ value: this.circuit.input(), unknown: this.circuit.input() }));
      railsOf(vector).forEach((wire, rail) => this.sources.set(gateOf(wire), { declaration, rail }));
      this.inputs.set(declaration, vector);
    }
    return vector;
  }

  private wire(declaration: Declaration): Vector {
    if (!this.wires.has(declaration)) {
      const expressions = this.expressions();
      this.wires.set(declaration, expressions.assigned(declaration.definition!, declaration.width));
      this.hard ||= expressions.hard;
    }
    return this.wires.get(declaration)!;
  }

  /** What a register holds at the start. */
  startOf({ name, initial }: StateRegister): Vector {
    return this.expressions().assigned(initial, (this.scope.get(name) ?? undeclared(name)).width);
  }

  /** What a register takes at a clock edge. */
  nextOf(register: StateRegister): Vector {
    const expressions = this.expressions();
    const start = this.startOf(register);
    const inReset = register.reset ? expressions.holds(register.reset) : LOW;
    return expressions
      .assigned(register.next, start.length)
      .map((bit, at) => this.logic.pick(inReset, start[at]!, bit));
  }
}

function undeclared(name: string): never {
  throw new Unsupported(`${name} is not declared`);
}
