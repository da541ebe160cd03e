import { shiftRight, type Word } from './arithmetic.js';
import { HIGH, invert, LOW, type Circuit, type Wire } from './circuit.js';

/** One bit on two rails. With `unknown` high it is X if `value` is high, and Z if it is low. */
export interface Bit {
  value: Wire;
  unknown: Wire;
}

/** Lowest bit first. */
export type Vector = Bit[];

export const known = (value: Wire): Bit => ({ value, unknown: LOW });
export const ZERO = known(LOW);
export const X: Bit = { value: HIGH, unknown: HIGH };
export const valuesOf = (vector: Vector): Word => vector.map((bit) => bit.value);
export const railsOf = (vector: Vector): Wire[] => vector.flatMap((bit) => [bit.value, bit.unknown]);

export function resize(vector: Vector, width: number, signed: boolean): Vector {
  return Array.from({ length: width }, (_, index) => vector[index] ?? (signed ? vector.at(-1)! : ZERO));
}

/** The four-state operators of IEEE 1800, clause 11.4, as two-state gates. */
export class FourState {
  constructor(readonly circuit: Circuit) {}

  isOne(bit: Bit): Wire {
    return this.circuit.and(bit.value, invert(bit.unknown));
  }

  isZero(bit: Bit): Wire {
    return this.circuit.and(invert(bit.value), invert(bit.unknown));
  }

  anyUnknown(vector: Vector): Wire {
    return this.circuit.any(vector.map((bit) => bit.unknown));
  }

  /** `word`, or all X where `unknown` is high. */
  unless(unknown: Wire, word: Word): Vector {
    return word.map((value) => ({ value: this.circuit.or(value, unknown), unknown }));
  }

  not(bit: Bit): Bit {
    return this.unless(bit.unknown, [invert(bit.value)])[0]!;
  }

  all(bits: Vector): Bit {
    const value = this.circuit.all(bits.map((bit) => invert(this.isZero(bit))));
    return { value, unknown: this.circuit.and(value, this.anyUnknown(bits)) };
  }

  /** Also a vector's truth value. */
  any(bits: Vector): Bit {
    const one = this.circuit.any(bits.map((bit) => this.isOne(bit)));
    const unknown = this.circuit.and(invert(one), this.anyUnknown(bits));
    return { value: this.circuit.or(one, unknown), unknown };
  }

  parity(bits: Vector): Bit {
    return this.unless(this.anyUnknown(bits), [valuesOf(bits).reduce((a, b) => this.circuit.xor(a, b))])[0]!;
  }

  equal(a: Vector, b: Vector): Bit {
    return this.not(this.any(a.map((bit, index) => this.parity([bit, b[index]!]))));
  }

  identical(a: Vector, b: Vector): Wire {
    const others = railsOf(b);
    return this.circuit.all(railsOf(a).map((rail, index) => invert(this.circuit.xor(rail, others[index]!))));
  }

  /** An X or Z in `pattern` matches anything. */
  matches(a: Vector, pattern: Vector): Bit {
    const masked = (vector: Vector): Vector =>
      vector.map((bit, index) => this.pick(pattern[index]!.unknown, ZERO, bit));
    return this.equal(masked(a), masked(pattern));
  }

  /** An unknown test keeps the bits on which both sides agree. */
  choose(test: Bit, then: Vector, otherwise: Vector): Vector {
    return then.map((a, index) => {
      const b = otherwise[index]!;
      const agree = this.isZero(this.parity([a, b]));
      return this.pick(test.unknown, this.pick(agree, a, X), this.pick(test.value, a, b));
    });
  }

  shiftRight(vector: Vector, amount: Vector, fill: Bit): Vector {
    const rail = (name: keyof Bit): Word => {
      const word = vector.map((bit) => bit[name]);
      return shiftRight(this.circuit, word, valuesOf(amount), fill[name]);
    };
    const [lost, unknown] = [this.anyUnknown(amount), rail('unknown')];
    return rail('value').map((value, index) => this.pick(lost, X, { value, unknown: unknown[index]! }));
  }

  pick(test: Wire, then: Bit, otherwise: Bit): Bit {
    return {
      value: this.circuit.choose(test, then.value, otherwise.value),
      unknown: this.circuit.choose(test, then.unknown, otherwise.unknown),
    };
  }
}
