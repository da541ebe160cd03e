import { Unsupported } from '../../sva/unsupported.js';

/** A gate's output: twice the gate's number, plus one if inverted. */
export type Wire = number;

export const LOW: Wire = 0;
export const HIGH: Wire = 1;
export const invert = (wire: Wire): Wire => wire ^ 1;
export const gateOf = (wire: Wire): number => wire >> 1;

export const INPUT = 0;
export const AND = 1;
export const XOR = 2;
/** What `left` was in the last cycle in which `right` was high. It starts high, as both rails of an X are. */
export const PAST_VALUE = 3;
export const PAST_UNKNOWN = 4;

const MAX_GATES = 4_000_000;

/** Two-state gates, each built once and folded where an operand is constant. Operands precede their users. */
export class Circuit {
  readonly kind: number[] = [INPUT];
  readonly left: Wire[] = [LOW];
  readonly right: Wire[] = [LOW];
  private readonly built = new Map<number, Wire>();

  constructor(private readonly limit = MAX_GATES) {}

  input(): Wire {
    return this.add(INPUT, LOW, LOW);
  }

  and(a: Wire, b: Wire): Wire {
    if (a > b) return this.and(b, a);
    if (a === LOW || a === invert(b)) return LOW;
    return a === HIGH || a === b ? b : this.gate(AND, a, b);
  }

  or(a: Wire, b: Wire): Wire {
    return invert(this.and(invert(a), invert(b)));
  }

  xor(a: Wire, b: Wire): Wire {
    if (a > b) return this.xor(b, a);
    if (a <= HIGH || gateOf(a) === gateOf(b)) return a ^ b;
    return this.gate(XOR, a & ~1, b & ~1) ^ ((a ^ b) & 1);
  }

  choose(test: Wire, then: Wire, otherwise: Wire): Wire {
    return then === otherwise ? then : this.or(this.and(test, then), this.and(invert(test), otherwise));
  }

  all(wires: readonly Wire[]): Wire {
    return wires.reduce((a, b) => this.and(a, b), HIGH);
  }

  any(wires: readonly Wire[]): Wire {
    return wires.reduce((a, b) => this.or(a, b), LOW);
  }

  gate(kind: number, left: Wire, right: Wire): Wire {
    const key = (left * 2 * MAX_GATES + right) * 8 + kind;
    let wire = this.built.get(key);
    if (wire === undefined) this.built.set(key, (wire = this.add(kind, left, right)));
    return wire;
  }

  /** The gates that `roots` depend on, operands first. The search stops at gates that are `known`. */
  cone(roots: readonly Wire[], known?: { has(gate: number): boolean }): Int32Array {
    const found = new Set<number>();
    const waiting = roots.map(gateOf);
    for (let gate; (gate = waiting.pop()) !== undefined;) {
      if (gate === 0 || found.has(gate) || known?.has(gate)) continue;
      found.add(gate);
      waiting.push(gateOf(this.left[gate]!), gateOf(this.right[gate]!));
    }
    return Int32Array.from(found).sort();
  }

  private add(kind: number, left: Wire, right: Wire): Wire {
    if (this.kind.length >= this.limit) throw new Unsupported('it is too large to work out');
    this.left.push(left);
    this.right.push(right);
    return 2 * (this.kind.push(kind) - 1);
  }
}
