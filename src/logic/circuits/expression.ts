import type { BinaryOp, Node, NodeOf, UnaryOp } from '../../sva/ast.js';
import { binary, literal } from '../../sva/build.js';
import { MAX_WIDTH, readLiteral } from '../../sva/literal.js';
import { isComparison } from '../../sva/operators.js';
import { printSva } from '../../sva/print.js';
import type { Names } from '../../sva/widths.js';
import { integerOf, sizeOf } from '../../sva/constants.js';
import { Unsupported } from '../../sva/unsupported.js';
import { add, divide, less, multiply, power, subtract, wordOf, type Word } from './arithmetic.js';
import { HIGH, invert, LOW, type Wire } from './circuit.js';
import { known, resize, valuesOf, X, ZERO, type Bit, type FourState, type Vector } from './four-state.js';
import { callFunction } from './functions.js';
import { spellArrow, spellInside } from '../../sva/rewrites.js';
import { isSigned, isTwoStateCast, LEFT_TYPED, TYPE_KEEPING } from '../../sva/signs.js';
import { plainNumber } from '../../sva/simplify/step.js';

/** With more varying bits than this in both operands, a product or a quotient can keep a SAT solver busy for ever. */
const EASY_BITS = 12;

function literalBits(text: string, width: number, signed: boolean): Vector {
  const { bits, unknown, written, size, fill } = readLiteral(text)!;
  const unknowns = wordOf(unknown, written);
  const digits = wordOf(bits, written).map((value, index) => ({ value, unknown: unknowns[index]! }));
  return resize(resize(digits, size ?? width, fill || unknowns.at(-1) === HIGH), width, signed);
}

/** Turns expressions into gates, by Verilog's rules of width and sign (IEEE 1800, 11.6 and 11.8). */
export class Expressions {
  /** Some expression had arithmetic that is too hard for a solver. */
  hard = false;

  constructor(
    readonly logic: FourState,
    readonly names: Names,
    private readonly read: (name: string) => Vector,
  ) {}

  /** High when the expression is true, and so low when it is unknown. */
  holds(node: Node): Wire {
    return this.logic.isOne(this.truth(node));
  }

  /** The value that assigning the expression to `width` bits gives. */
  assigned(node: Node, width: number): Vector {
    return this.sized(node, Math.max(width, sizeOf(node, this.names)), isSigned(node, this.names)).slice(0, width);
  }

  /** The expression at its own width. */
  alone(node: Node): Vector {
    return this.assigned(node, sizeOf(node, this.names));
  }

  private truth(node: Node): Bit {
    return this.logic.any(this.alone(node));
  }

  private sized(node: Node, width: number, signed: boolean): Vector {
    if (width > MAX_WIDTH) throw new Unsupported(`it has a value of more than ${MAX_WIDTH} bits`);
    return resize(this.compute(node, width, signed), width, signed);
  }

  /** An operator that takes its width from the context gives `width` bits, and any other its own. */
  private compute(node: Node, width: number, signed: boolean): Vector {
    const operand = (each: Node): Vector => this.sized(each, width, signed);
    switch (node.kind) {
      case 'name':
        return this.read(node.name);
      case 'literal':
        return literalBits(node.text, width, signed);
      case 'unary':
        if (!TYPE_KEEPING.includes(node.op)) return [this.reduce(node.op, this.alone(node.operand))];
        if (node.op === '-') return operand(binary('-', literal(0), node.operand));
        return operand(node.operand).map((bit) => (node.op === '~' ? this.logic.not(bit) : bit));
      case 'binary': {
        const { op, left, right } = spellArrow(node);
        if (op === '&&' || op === '||')
          return [this.reduce(op === '&&' ? '&' : '|', [this.truth(left), this.truth(right)])];
        if (isComparison(op)) return [this.compare(op, left, right)];
        if (op === '**') return this.raise(operand(left), right, signed);
        if (LEFT_TYPED.includes(op)) return this.shift(op, operand(left), this.alone(right), signed);
        return this.combine(op, operand(left), operand(right), signed);
      }
      case 'conditional':
        return this.logic.choose(this.truth(node.test), operand(node.then), operand(node.otherwise));
      case 'bit':
        return this.select(node.target, node.index, 0, 1);
      case 'slice':
        return this.slice(node);
      case 'concat': {
        const parts = node.parts.toReversed().flatMap((part) => this.alone(part));
        return Array.from({ length: sizeOf(node, this.names) }, (_, index) => parts[index % parts.length]!);
      }
      case 'inside':
        return this.alone(spellInside(node));
      case 'cast': {
        const value = this.assigned(node.operand, sizeOf(node, this.names));
        return isTwoStateCast(node) ? value.map((bit) => known(this.logic.isOne(bit))) : value;
      }
      case 'call':
        return callFunction(node, this);
      default:
        throw new Unsupported(`${printSva(node)} is not a value`);
    }
  }

  private reduce(op: UnaryOp, bits: Vector): Bit {
    const { logic } = this;
    const result = op.endsWith('&') ? logic.all(bits) : op.endsWith('^') ? logic.parity(bits) : logic.any(bits);
    return op === '!' || op.startsWith('~') ? logic.not(result) : result;
  }

  private compare(op: BinaryOp, left: Node, right: Node): Bit {
    const { logic, names } = this;
    const width = Math.max(sizeOf(left, names), sizeOf(right, names));
    const signed = isSigned(left, names) && isSigned(right, names);
    const [a, b] = [this.sized(left, width, signed), this.sized(right, width, signed)];
    if (/^[<>]/.test(op)) {
      const [low, high] = op === '<' || op === '>=' ? [a, b] : [b, a];
      const below = less(logic.circuit, valuesOf(low), valuesOf(high), signed);
      return logic.unless(logic.anyUnknown([...a, ...b]), [op.endsWith('=') ? invert(below) : below])[0]!;
    }
    const same = op.endsWith('?')
      ? logic.matches(a, b)
      : op.length === 3
        ? known(logic.identical(a, b))
        : logic.equal(a, b);
    return op.startsWith('!') ? logic.not(same) : same;
  }

  private combine(op: BinaryOp, a: Vector, b: Vector, signed: boolean): Vector {
    if (/[&|^]/.test(op)) return a.map((bit, index) => this.reduce(op as UnaryOp, [bit, b[index]!]));
    const { logic } = this;
    const [x, y, unknown] = [valuesOf(a), valuesOf(b), logic.anyUnknown([...a, ...b])];
    if (op === '+' || op === '-') return logic.unless(unknown, (op === '+' ? add : subtract)(logic.circuit, x, y));
    this.weigh(x, y);
    if (op === '*') return logic.unless(unknown, multiply(logic.circuit, x, y));
    const [quotient, remainder] = divide(logic.circuit, x, y, signed);
    return logic.unless(logic.circuit.or(unknown, invert(logic.circuit.any(y))), op === '/' ? quotient : remainder);
  }

  private raise(base: Vector, exponentNode: Node, signed: boolean): Vector {
    const { logic } = this;
    const { circuit } = logic;
    const exponent = this.alone(exponentNode);
    const [x, y] = [valuesOf(base), valuesOf(exponent)];
    this.weigh(x);
    // A negative power is X of 0, and 0 of all else but 1 and -1, of which only its being odd or even matters.
    const negative = isSigned(exponentNode, this.names) ? y.at(-1)! : LOW;
    const unit = circuit.or(logic.identical(base, wordOf(1n, x.length).map(known)), signed ? circuit.all(x) : LOW);
    const kept = circuit.or(invert(negative), unit);
    const unknown = circuit.or(logic.anyUnknown([...base, ...exponent]), circuit.and(negative, invert(circuit.any(x))));
    const result = power(circuit, x, y).map((bit) => circuit.and(bit, kept));
    return logic.unless(unknown, result);
  }

  private weigh(...operands: Word[]): void {
    this.hard ||= operands.every((word) => new Set(word.filter((wire) => wire > HIGH)).size > EASY_BITS);
  }

  private shift(op: BinaryOp, value: Vector, amount: Vector, signed: boolean): Vector {
    if (op.startsWith('<')) return this.logic.shiftRight(value.toReversed(), amount, ZERO).reverse();
    return this.logic.shiftRight(value, amount, op === '>>>' && signed ? value.at(-1)! : ZERO);
  }

  private slice(node: NodeOf<'slice'>): Vector {
    const count = sizeOf(node, this.names);
    if (node.mode !== ':') return this.select(node.target, node.left, node.mode === '-:' ? count - 1 : 0, count);
    if (integerOf(node.left, this.names) < integerOf(node.right, this.names))
      throw new Unsupported(`${printSva(node)} selects its bits backwards`);
    return this.select(node.target, node.right, 0, count);
  }

  /** `count` bits, from `below` under `index` upwards. Bits outside the target are X. */
  private select(target: Node, index: Node, below: number, count: number): Vector {
    const { logic, names } = this;
    const lsb = target.kind === 'name' ? (names.get(target.name)?.lsb ?? 0) : 0;
    const fixed = Number(plainNumber(index));
    if (!Number.isNaN(fixed)) {
      const whole = target.kind === 'name' ? this.read(target.name) : this.alone(target);
      return Array.from({ length: count }, (_, at) => whole[fixed - lsb - below + at] ?? X);
    }
    const own = this.alone(index);
    const wide = resize(own, Math.max(own.length, 32) + 2, isSigned(index, names));
    const offset = add(logic.circuit, valuesOf(wide), wordOf(BigInt(count - lsb - below), wide.length));
    const padded = [...Array<Bit>(count).fill(X), ...this.alone(target)];
    return logic.shiftRight(padded, logic.unless(logic.anyUnknown(own), offset), X).slice(0, count);
  }
}
