import type { BinaryOp, Node, NodeOf } from '../../sva/ast.js';
import { binary, literal } from '../../sva/build.js';
import { integerOf } from '../../sva/constants.js';
import { readLiteral } from '../../sva/literal.js';
import { isComparison } from '../../sva/operators.js';
import { printSva } from '../../sva/print.js';
import { spellArrow, spellInside } from '../../sva/rewrites.js';
import { isFixed, type Declaration, type Scope } from '../../sva/scope.js';
import { numberOf } from '../../sva/shapes.js';
import { isSigned, LEFT_TYPED, TYPE_KEEPING } from '../../sva/signs.js';
import { plainNumber } from '../../sva/simplify/step.js';
import { Unsupported } from '../../sva/unsupported.js';
import { namesIn } from '../../sva/walk.js';
import { constantOf } from '../../sva/widths.js';
import { isPort } from '../declarations.js';
import { widthExpressionOf } from '../monitor/sizes.js';
import type { VhdlNames } from './names.js';

const LOGICAL: Readonly<Record<string, string>> = {
  '&': 'and',
  '&&': 'and',
  '|': 'or',
  '||': 'or',
  '^': 'xor',
  '~^': 'xnor',
  '~&': 'nand',
  '~|': 'nor',
};
const RELATIONS: Readonly<Record<string, string>> = {
  '==': '=',
  '!=': '/=',
  '===': '=',
  '!==': '/=',
  '<': '<',
  '<=': '<=',
  '>': '>',
  '>=': '>=',
};
const LARGEST_INTEGER = 2n ** 31n - 1n;

export const isScalar = ({ width, widthExpression, lsb }: Declaration): boolean =>
  width === 1 && !widthExpression && lsb === 0;
export const isInteger = (each: Declaration): boolean =>
  isFixed(each) && each.value !== undefined && each.value <= LARGEST_INTEGER && each.value >= -LARGEST_INTEGER;

/** Prints Verilog's expressions in VHDL-2008, with every width and sign spelt out. A vector is `unsigned`. */
export class VhdlPrinter {
  constructor(
    readonly scope: Scope,
    readonly names: VhdlNames,
    /** The monitor's own functions, and the job of each. */
    private readonly jobs: ReadonlyMap<string, 'count' | 'known'> = new Map(),
    /** Vectors of one bit, which are no `std_logic`. */
    private readonly narrow: ReadonlySet<string> = new Set(),
  ) {}

  /** A constant expression as an `integer`. */
  integer(node: Node): string {
    const value = namesIn(node).length === 0 ? constantOf(node, this.scope) : undefined;
    if (value !== undefined) return value < 0n ? `(${value})` : String(value);
    const own = node.kind === 'name' ? this.scope.get(node.name) : undefined;
    if (own && isInteger(own)) return this.names.of(own.name);
    if (node.kind === 'unary' && node.op === '-') return `(-${this.integer(node.operand)})`;
    if (node.kind === 'binary' && /^(?:[-+*/%]|\*\*)$/.test(node.op))
      return `(${this.integer(node.left)} ${node.op === '%' ? 'rem' : node.op} ${this.integer(node.right)})`;
    if (node.kind === 'binary' && /^(?:<<|>>)$/.test(node.op))
      return `(${this.integer(node.left)} ${node.op === '<<' ? '*' : '/'} 2 ** ${this.integer(node.right)})`;
    if (node.kind === 'call' && node.name === '$clog2') return `sv_log2(${this.integer(node.args[0]!)})`;
    if (node.kind === 'call' && node.name === '$bits') return this.integer(this.width(node.args[0]!));
    const chosen = (test: Node, a: string, b: string): string => `sv_choose(${this.condition(test)}, ${a}, ${b})`;
    if (node.kind === 'conditional') return chosen(node.test, this.integer(node.then), this.integer(node.otherwise));
    if (this.isTest(node)) return chosen(node, '1', '0');
    throw new Unsupported(`VHDL has no integer for ${printSva(node)}`);
  }

  /** A constant expression as a `boolean`. */
  condition(node: Node): string {
    if (node.kind === 'inside') return this.condition(spellInside(node));
    if (node.kind === 'unary' && node.op === '!') return `(not ${this.condition(node.operand)})`;
    const plain = node.kind === 'binary' ? spellArrow(node) : undefined;
    if (plain?.op === '&&' || plain?.op === '||')
      return `(${this.condition(plain.left)} ${LOGICAL[plain.op]} ${this.condition(plain.right)})`;
    const relation = plain && RELATIONS[plain.op.replace(/\?$/, '')];
    return relation
      ? `(${this.integer(plain.left)} ${relation} ${this.integer(plain.right)})`
      : `(${this.integer(node)} /= 0)`;
  }

  /** A `std_ulogic` that says whether the value is other than zero. */
  truth(node: Node): string {
    return numberOf(this.width(node)) === 1 ? this.bit(node) : `(or ${this.alone(node)})`;
  }

  /** What assigning the expression to something of this width gives. Without a width, that is a `std_ulogic`. */
  assigned(node: Node, width?: Node): string {
    const own = this.width(node);
    if (!width) return numberOf(own) === 1 ? this.bit(node) : `sv_low(${this.alone(node)})`;
    if (plainNumber(node) === 0n) return `to_unsigned(0, ${this.integer(width)})`;
    const wide = this.wider(own, width);
    const value = this.sized(node, wide, isSigned(node, this.scope));
    return printSva(wide) === printSva(width) ? value : `resize(${value}, ${this.integer(width)})`;
  }

  private width(node: Node): Node {
    return widthExpressionOf(node, this.scope);
  }

  private wider(a: Node, b: Node): Node {
    const [x, y] = [numberOf(a), numberOf(b)];
    if (x !== undefined && y !== undefined) return x > y ? a : b;
    return printSva(a) === printSva(b) ? b : { kind: 'conditional', test: binary('>', a, b), then: a, otherwise: b };
  }

  private isTest(node: Node): boolean {
    if (node.kind === 'binary') return isComparison(node.op) || /^(?:&&|\|\||<?->)$/.test(node.op);
    return node.kind === 'inside' || (node.kind === 'unary' && !TYPE_KEEPING.includes(node.op));
  }

  private isScalarName(node: Node): boolean {
    const own = node.kind === 'name' ? this.scope.get(node.name)! : undefined;
    return own !== undefined && !isFixed(own) && isScalar(own) && !this.narrow.has(own.name);
  }

  private alone(node: Node): string {
    return this.sized(node, this.width(node), isSigned(node, this.scope));
  }

  /** Of an expression that is one bit wide. */
  private bit(node: Node): string {
    if (node.kind === 'name' && this.isScalarName(node)) return this.names.of(node.name);
    if (node.kind === 'literal') return `std_logic'('${this.digits(node.text, 1)}')`;
    if (node.kind === 'inside') return this.bit(spellInside(node));
    if (node.kind === 'unary' && (node.op === '!' || node.op === '~')) return `(not ${this.truth(node.operand)})`;
    if (node.kind === 'unary' && this.isTest(node)) return `(${LOGICAL[node.op]} ${this.alone(node.operand)})`;
    const plain = node.kind === 'binary' ? spellArrow(node) : undefined;
    if (plain && isComparison(plain.op)) return this.compare(plain);
    if (plain && LOGICAL[plain.op])
      return `(${this.truth(plain.left)} ${LOGICAL[plain.op]} ${this.truth(plain.right)})`;
    const own =
      node.kind === 'bit' && node.target.kind === 'name' && !this.isScalarName(node.target)
        ? this.scope.get(node.target.name)!
        : undefined;
    const at = node.kind === 'bit' ? numberOf(node.index) : undefined;
    if (own && !isFixed(own) && at !== undefined && at >= own.lsb && at < own.lsb + own.width)
      return `${this.names.of(own.name)}(${at})`;
    return `sv_low(${this.alone(node)})`;
  }

  private compare({ op, left, right }: NodeOf<'binary'>): string {
    const width = this.wider(this.width(left), this.width(right));
    const signed = isSigned(left, this.scope) && isSigned(right, this.scope);
    const negated = (text: string): string => (op.startsWith('!') ? `(not ${text})` : text);
    if (/^[=!]==$/.test(op) && numberOf(width) === 1 && plainNumber(right) !== undefined)
      return negated(`sv_high(${plainNumber(right) ? this.bit(left) : `not ${this.bit(left)}`})`);
    const [a, b] = [this.sized(left, width, signed), this.sized(right, width, signed)];
    if (op.length === 3) return negated(`${op.endsWith('?') ? 'sv_matches' : 'sv_same'}(${a}, ${b})`);
    // `?=` gives X even where two known bits differ.
    if (op === '==' || op === '!=') return negated(`sv_equal(${a}, ${b})`);
    return signed ? `(signed(${a}) ?${RELATIONS[op]} signed(${b}))` : `(${a} ?${RELATIONS[op]} ${b})`;
  }

  private digits(text: string, width: number): string {
    const { bits, unknown, written, fill } = readLiteral(text)!;
    const digit = (at: number): string =>
      '01ZX'[Number((bits >> BigInt(at)) & 1n) + 2 * Number((unknown >> BigInt(at)) & 1n)]!;
    const extension = fill || /[XZ]/.test(digit(written - 1)) ? digit(written - 1) : '0';
    return Array.from({ length: width }, (_, at) => (at < written ? digit(at) : extension))
      .reverse()
      .join('');
  }

  private sized(node: Node, width: Node, signed: boolean): string {
    const operand = (each: Node): string => this.sized(each, width, signed);
    const size = this.integer(width);
    const number = plainNumber(node);
    if (number !== undefined && number <= LARGEST_INTEGER) return `to_unsigned(${number}, ${size})`;
    if (node.kind === 'literal' && readLiteral(node.text)!.fill)
      return `sv_repeat(unsigned'("${this.digits(node.text, 1)}"), ${size})`;
    if (node.kind === 'conditional')
      return `sv_pick(${this.truth(node.test)}, ${operand(node.then)}, ${operand(node.otherwise)})`;
    if (node.kind === 'unary' && !this.isTest(node))
      return node.op === '+' ? operand(node.operand) : `(${node.op === '~' ? 'not' : '0 -'} ${operand(node.operand)})`;
    if (node.kind === 'binary' && !this.isTest(node))
      return this.operate(
        node.op,
        operand(node.left),
        LEFT_TYPED.includes(node.op) ? this.alone(node.right) : operand(node.right),
        node.right,
        size,
        signed,
      );
    const own = this.selfDetermined(node);
    if (printSva(this.width(node)) === printSva(width)) return own;
    return signed ? `unsigned(resize(signed(${own}), ${size}))` : `resize(${own}, ${size})`;
  }

  private operate(op: BinaryOp, a: string, b: string, right: Node, size: string, signed: boolean): string {
    if (op === '*') return `resize(${a} * ${b}, ${size})`;
    if (op === '/' || op === '%') return `sv_divide(${a}, ${b}, ${op === '%'}, ${signed})`;
    if (op !== '**')
      return LEFT_TYPED.includes(op)
        ? `sv_shift(${a}, ${b}, ${op.startsWith('<')}, ${op === '>>>' && signed})`
        : `(${a} ${LOGICAL[op] ?? op} ${b})`;
    if (isSigned(right, this.scope) && (constantOf(right, this.scope) ?? -1n) < 0n)
      throw new Unsupported('it raises to a power that may be negative');
    return `sv_power(${a}, ${b})`;
  }

  private selfDetermined(node: Node): string {
    const { scope } = this;
    if (this.isTest(node) || this.isScalarName(node)) return `sv_bits(${this.bit(node)})`;
    switch (node.kind) {
      case 'name': {
        const own = scope.get(node.name)!;
        const [name, size] = [this.names.of(own.name), this.integer(this.width(node))];
        if (!isFixed(own)) return isPort(own) ? `unsigned(${name})` : name;
        if (!isInteger(own))
          return `unsigned'("${BigInt.asUintN(own.width, own.value ?? 0n)
            .toString(2)
            .padStart(own.width, '0')}")`;
        return own.signed ? `unsigned(to_signed(${name}, ${size}))` : `to_unsigned(${name}, ${size})`;
      }
      case 'literal':
        return `unsigned'("${this.digits(node.text, integerOf(this.width(node), scope))}")`;
      case 'bit':
        return this.select(node.target, node.index, literal(0), literal(1));
      case 'slice': {
        const count = this.width(node);
        return this.select(
          node.target,
          node.mode === ':' ? node.right : node.left,
          node.mode === '-:' ? binary('-', count, literal(1)) : literal(0),
          count,
        );
      }
      case 'concat': {
        const parts =
          node.parts.length > 1
            ? `unsigned'(${node.parts.map((part) => this.alone(part)).join(' & ')})`
            : this.alone(node.parts[0]!);
        return node.count ? `sv_repeat(${parts}, ${this.integer(node.count)})` : parts;
      }
      case 'cast':
        return this.assigned(node.operand, this.width(node));
      case 'call':
        if (node.name === '$signed' || node.name === '$unsigned') return this.alone(node.args[0]!);
        return `unsigned(to_signed(${this.integer(node)}, 32))`;
      default:
        throw new Unsupported(`VHDL has no form for ${printSva(node)}`);
    }
  }

  /** A call of one of the monitor's own functions, which is always a wire's whole value. */
  job(node: Node): string | undefined {
    const job = node.kind === 'call' ? this.jobs.get(node.name) : undefined;
    return job && node.kind === 'call'
      ? `sv_${job}(${node.args.map((each) => this.alone(each)).join(', ')})`
      : undefined;
  }

  private select(target: Node, index: Node, below: Node, count: Node): string {
    const lsb = target.kind === 'name' ? this.scope.get(target.name)!.lsb : 0;
    const offset = this.integer(lsb === 0 ? below : binary('+', below, literal(lsb)));
    return `sv_select(${this.alone(target)}, ${this.alone(index)}, ${isSigned(index, this.scope)}, ${offset}, ${this.integer(count)})`;
  }
}
