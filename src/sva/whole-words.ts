import type { BinaryOp, Node, NodeOf, UnaryOp } from './ast.js';
import { bitLength, readLiteral } from './literal.js';
import { isComparison } from './operators.js';
import type { Names } from './widths.js';
import { spellArrow, spellInside } from './rewrites.js';
import { isSigned, LEFT_TYPED, TYPE_KEEPING } from './signs.js';
import { sizeOf } from './constants.js';
import { literal } from './build.js';

/** Unsigned. It is null where some bit is X or Z, or the shortcut cannot tell: the gates must. */
export type WholeWord = bigint | null;
export type Reading = () => WholeWord;

const truth = (holds: boolean): bigint => (holds ? 1n : 0n);
const maskOf = (width: number): bigint => (1n << BigInt(width)) - 1n;
const countOnes = (value: bigint): number => value.toString(2).replaceAll('0', '').length;
const unsure: Reading = () => null;

// prettier-ignore
const OPERATIONS: Partial<Record<BinaryOp, (a: bigint, b: bigint) => bigint | undefined>> = {
  '+': (a, b) => a + b, '-': (a, b) => a - b, '*': (a, b) => a * b,
  '/': (a, b) => (b ? a / b : undefined), '%': (a, b) => (b ? a % b : undefined),
  '&': (a, b) => a & b, '|': (a, b) => a | b, '^': (a, b) => a ^ b, '~^': (a, b) => ~(a ^ b),
  '==': (a, b) => truth(a === b), '===': (a, b) => truth(a === b), '==?': (a, b) => truth(a === b),
  '!=': (a, b) => truth(a !== b), '!==': (a, b) => truth(a !== b), '!=?': (a, b) => truth(a !== b),
  '<': (a, b) => truth(a < b), '<=': (a, b) => truth(a <= b), '>': (a, b) => truth(a > b), '>=': (a, b) => truth(a >= b),
};

const FUNCTIONS: Readonly<Record<string, (value: bigint) => bigint>> = {
  $signed: (value) => value,
  $unsigned: (value) => value,
  $sampled: (value) => value,
  $isunknown: () => 0n,
  $clog2: (value) => BigInt(value <= 1n ? 0 : bitLength(value - 1n)),
  $countones: (value) => BigInt(countOnes(value)),
  $onehot: (value) => truth(countOnes(value) === 1),
  $onehot0: (value) => truth(countOnes(value) <= 1),
};

const constants = new WeakSet<Reading>();

/** A reading that never changes, so that whatever is made of such readings is worked out once. */
export function constant(value: WholeWord): Reading {
  const reading = (): WholeWord => value;
  constants.add(reading);
  return reading;
}

const folded = (reading: Reading, ...operands: Reading[]): Reading =>
  operands.every((each) => constants.has(each)) ? constant(reading()) : reading;

function mapped(operand: Reading, change: (value: bigint) => WholeWord): Reading {
  return folded(() => {
    const value = operand();
    return value === null ? null : change(value);
  }, operand);
}

function joined(left: Reading, right: Reading, join: (a: bigint, b: bigint) => WholeWord): Reading {
  const fixed = constants.has(right) ? right() : null;
  if (fixed !== null)
    return folded(() => {
      const a = left();
      return a === null ? null : join(a, fixed);
    }, left);
  return () => {
    const a = left();
    if (a === null) return null;
    const b = right();
    return b === null ? null : join(a, b);
  };
}

/**
 * The value of an expression whose operands are known, with one operation for a whole word. It serves constants, and
 * registers, which cannot share a pass over the gates among 32 cycles since each value depends on the last.
 */
export class WholeWords {
  constructor(
    private readonly names: Names,
    private readonly read: (name: string) => Reading,
  ) {}

  assigned(node: Node, width: number): Reading {
    const own = sizeOf(node, this.names);
    const value = this.sized(node, Math.max(width, own), isSigned(node, this.names));
    const mask = maskOf(width);
    return own > width ? mapped(value, (each) => each & mask) : value;
  }

  private alone(node: Node): Reading {
    return this.assigned(node, sizeOf(node, this.names));
  }

  private sized(node: Node, width: number, signed: boolean): Reading {
    const operand = (each: Node): Reading => this.sized(each, width, signed);
    const mask = maskOf(width);
    if (node.kind === 'conditional') {
      const [test, then, otherwise] = [this.alone(node.test), operand(node.then), operand(node.otherwise)];
      return folded(
        () => {
          const value = test();
          return value === null ? null : value ? then() : otherwise();
        },
        test,
        then,
        otherwise,
      );
    }
    if (node.kind === 'unary' && TYPE_KEEPING.includes(node.op))
      return mapped(
        operand(node.operand),
        node.op === '~' ? (value) => mask ^ value : (value) => (node.op === '-' ? -value : value) & mask,
      );
    if (node.kind === 'binary' && LEFT_TYPED.includes(node.op)) {
      const [limit, leftward] = [BigInt(width), node.op.startsWith('<')];
      if (node.op === '**' || (node.op === '>>>' && signed)) {
        const most =
          node.op === '**'
            ? maskOf(Math.min(12, sizeOf(node.right, this.names) - Number(isSigned(node.right, this.names))))
            : limit;
        return joined(operand(node.left), this.alone(node.right), (a, b) =>
          b > most ? null : (node.op === '**' ? a ** b : BigInt.asIntN(width, a) >> b) & mask,
        );
      }
      return joined(operand(node.left), this.alone(node.right), (a, b) =>
        b >= limit ? 0n : leftward ? (a << b) & mask : a >> b,
      );
    }
    if (node.kind === 'binary' && OPERATIONS[node.op] && !isComparison(node.op))
      return this.operate(node, width, signed);
    const number = node.kind === 'literal' ? readLiteral(node.text)! : undefined;
    if (number?.fill && !number.unknown) return constant(number.bits * mask);
    const [own, value] = [sizeOf(node, this.names), this.selfDetermined(node)];
    return signed && own < width && !(number && !number.size)
      ? mapped(value, (each) => BigInt.asIntN(own, each) & mask)
      : value;
  }

  private operate({ op, left, right }: NodeOf<'binary'>, width: number, signed: boolean): Reading {
    const [operation, mask] = [OPERATIONS[op]!, maskOf(width)];
    const [first, second] = [this.sized(left, width, signed), this.sized(right, width, signed)];
    const staysInRange = isComparison(op) || ['&', '|', '^'].includes(op);
    if (staysInRange && !signed) return joined(first, second, operation as (a: bigint, b: bigint) => bigint);
    return joined(first, second, (a, b) => {
      const result = signed ? operation(BigInt.asIntN(width, a), BigInt.asIntN(width, b)) : operation(a, b);
      return result === undefined ? null : result & mask;
    });
  }

  private selfDetermined(node: Node): Reading {
    const { names } = this;
    switch (node.kind) {
      case 'name':
        return this.read(node.name);
      case 'literal': {
        const { bits, unknown } = readLiteral(node.text)!;
        return constant(unknown ? null : bits & maskOf(sizeOf(node, names)));
      }
      case 'unary':
        return this.reduce(node.op, node.operand);
      case 'binary': {
        const plain = spellArrow(node);
        if (plain.op === '&&' || plain.op === '||') return this.logical(plain);
        const width = Math.max(sizeOf(plain.left, names), sizeOf(plain.right, names));
        return this.operate(plain, width, isSigned(plain.left, names) && isSigned(plain.right, names));
      }
      case 'inside':
        return this.alone(spellInside(node));
      case 'bit':
        return this.select(node.target, node.index, 0, 1);
      case 'slice': {
        const count = sizeOf(node, names);
        return this.select(
          node.target,
          node.mode === ':' ? node.right : node.left,
          node.mode === '-:' ? count - 1 : 0,
          count,
        );
      }
      case 'concat': {
        const once = node.parts.reduce((sum, part) => sum + sizeOf(part, names), 0);
        const copies = maskOf(sizeOf(node, names)) / maskOf(once);
        const parts = node.parts.slice(1).reduce((high, part) => {
          const shift = BigInt(sizeOf(part, names));
          return joined(high, this.alone(part), (a, b) => (a ? (a << shift) | b : b));
        }, this.alone(node.parts[0]!));
        return node.count ? mapped(parts, (value) => value * copies) : parts;
      }
      case 'cast':
        return this.assigned(node.operand, sizeOf(node, names));
      case 'call':
        if (node.name === '$bits') return this.alone(literal(sizeOf(node.args[0]!, names)));
        return Object.hasOwn(FUNCTIONS, node.name) ? mapped(this.alone(node.args[0]!), FUNCTIONS[node.name]!) : unsure;
      default:
        return unsure;
    }
  }

  private logical({ op, left, right }: NodeOf<'binary'>): Reading {
    const [first, second, decisive] = [this.alone(left), this.alone(right), op === '||'];
    return () => {
      const a = first();
      if (a !== null && Boolean(a) === decisive) return truth(decisive);
      const b = second();
      if (b !== null && Boolean(b) === decisive) return truth(decisive);
      return a === null || b === null ? null : truth(!decisive);
    };
  }

  private reduce(op: UnaryOp, operand: Node): Reading {
    const [ones, inverted] = [maskOf(sizeOf(operand, this.names)), op === '!' || op.startsWith('~')];
    const [all, parity] = [op.endsWith('&'), op.endsWith('^')];
    return mapped(this.alone(operand), (value) =>
      truth((all ? value === ones : parity ? countOnes(value) % 2 === 1 : Boolean(value)) !== inverted),
    );
  }

  private select(target: Node, index: Node, below: number, count: number): Reading {
    const { names } = this;
    const first = BigInt(below + (target.kind === 'name' ? (names.get(target.name)?.lsb ?? 0) : 0));
    const [last, mask] = [first + BigInt(sizeOf(target, names) - count), maskOf(count)];
    const positive = maskOf(sizeOf(index, names) - Number(isSigned(index, names)));
    const shift = mapped(this.alone(index), (at) => (at < first || at > last || at > positive ? null : at - first));
    return joined(this.alone(target), shift, (value, by) => (value === 0n ? value : (value >> by) & mask));
  }
}
