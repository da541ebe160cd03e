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
  /** A hash table of the gates that have operands, at most half full. A `Map` would allocate a number for each key. */
  private built = new Int32Array(64);
  /** All 0 between searches. */
  private seen = new Uint8Array(0);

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
    if (2 * this.kind.length > this.built.length) this.rehash();
    const place = this.placeOf(kind, left, right);
    return 2 * (this.built[place] ||= gateOf(this.add(kind, left, right)));
  }

  /** The gates that `roots` depend on, operands first. The search stops at gates that are `known`. */
  cone(roots: readonly Wire[], known?: { has(gate: number): boolean }): Int32Array {
    if (this.seen.length < this.kind.length) this.seen = new Uint8Array(2 * this.kind.length);
    const { seen } = this;
    const found: number[] = [];
    const waiting = roots.map(gateOf);
    for (let gate; (gate = waiting.pop()) !== undefined;) {
      if (gate === 0 || seen[gate] || known?.has(gate)) continue;
      seen[gate] = 1;
      found.push(gate);
      waiting.push(gateOf(this.left[gate]!), gateOf(this.right[gate]!));
    }
    for (const gate of found) seen[gate] = 0;
    return new Int32Array(found).sort();
  }

  /** Where in `built` such a gate is, or would go. */
  private placeOf(kind: number, left: Wire, right: Wire): number {
    const { built } = this;
    const hash = Math.imul(Math.imul(left, 0x85ebca6b) + right + kind, 0x9e3779b1);
    for (let place = hash >>> Math.clz32(built.length - 1); ; place = (place + 1) & (built.length - 1)) {
      const gate = built[place]!;
      if (gate === 0 || (this.left[gate] === left && this.right[gate] === right && this.kind[gate] === kind))
        return place;
    }
  }

  private rehash(): void {
    const { kind, left, right } = this;
    this.built = new Int32Array(2 ** Math.ceil(Math.log2(3 * kind.length)));
    for (let gate = 1; gate < kind.length; gate++)
      if (kind[gate] !== INPUT) this.built[this.placeOf(kind[gate]!, left[gate]!, right[gate]!)] = gate;
  }

  private add(kind: number, left: Wire, right: Wire): Wire {
    if (this.kind.length >= this.limit) throw new Unsupported('it is too large to work out');
    this.left.push(left);
    this.right.push(right);
    return 2 * (this.kind.push(kind) - 1);
  }
}
