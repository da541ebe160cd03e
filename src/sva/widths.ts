import type { BinaryOp, Node } from './ast.js';
import { bitLength, readLiteral } from './literal.js';
import { CAST_TYPES, isComparison, isLogical } from './operators.js';
import type { Declaration } from './scope.js';
import { isTypeName } from './walk.js';

/** All that sizing needs of a scope. */
export interface Names {
  get(name: string): Declaration | undefined;
}

const MAX_SHIFT = 4096n;
const truth = (holds: boolean): bigint => (holds ? 1n : 0n);
const inShiftRange = (amount: bigint): boolean => amount >= 0n && amount <= MAX_SHIFT;

const ARITHMETIC: Partial<Record<BinaryOp, (a: bigint, b: bigint) => bigint | undefined>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (b === 0n ? undefined : a / b),
  '%': (a, b) => (b === 0n ? undefined : a % b),
  '**': (a, b) => (inShiftRange(b * BigInt(bitLength(a))) ? a ** b : undefined),
  '<<': (a, b) => (inShiftRange(b) ? a << b : undefined),
  '>>': (a, b) => (inShiftRange(b) ? a >> b : undefined),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '&&': (a, b) => truth(a !== 0n && b !== 0n),
  '||': (a, b) => truth(a !== 0n || b !== 0n),
  '==': (a, b) => truth(a === b),
  '!=': (a, b) => truth(a !== b),
  '<': (a, b) => truth(a < b),
  '<=': (a, b) => truth(a <= b),
  '>': (a, b) => truth(a > b),
  '>=': (a, b) => truth(a >= b),
};

/** The integer that a size, an index or a cycle count stands for; undefined if it is not constant. */
export function constantOf(node: Node, names: Names): bigint | undefined {
  switch (node.kind) {
    case 'literal': {
      const number = readLiteral(node.text);
      return !number || number.unknown || (number.fill && number.bits) ? undefined : number.bits;
    }
    case 'name':
      return names.get(node.name)?.value;
    case 'unary': {
      const value = constantOf(node.operand, names);
      if (value === undefined) return undefined;
      return node.op === '-' ? -value : node.op === '!' ? truth(value === 0n) : node.op === '+' ? value : undefined;
    }
    case 'binary': {
      const [left, right] = [constantOf(node.left, names), constantOf(node.right, names)];
      return left === undefined || right === undefined ? undefined : ARITHMETIC[node.op]?.(left, right);
    }
    case 'conditional': {
      const test = constantOf(node.test, names);
      return test === undefined ? undefined : constantOf(test ? node.then : node.otherwise, names);
    }
    case 'inside': {
      const value = constantOf(node.operand, names);
      const ranges = node.items.map(({ low, high = low }) => [constantOf(low, names), constantOf(high, names)]);
      if (value === undefined || ranges.flat().includes(undefined)) return undefined;
      return truth(ranges.some(([low, high]) => value >= low! && value <= high!));
    }
    case 'call': {
      const [argument] = node.args;
      const width = argument && node.name === '$bits' ? widthOf(argument, names) : undefined;
      if (width !== undefined) return BigInt(width);
      const value = argument && node.name === '$clog2' ? constantOf(argument, names) : undefined;
      return value === undefined ? undefined : BigInt(value <= 1n ? 0 : bitLength(value - 1n));
    }
    default:
      return undefined;
  }
}

const KEEP_WIDTH = ['$past', '$sampled', '$signed', '$unsigned'];
const INTEGER_RESULTS = ['$countones', '$countbits', '$bits', '$clog2'];

/** The self-determined width of an expression (IEEE 1800, table 11-21); undefined if it cannot be known. */
export function widthOf(node: Node, names: Names): number | undefined {
  const count = (each: Node): number => Number(constantOf(each, names) ?? NaN);
  const of = (each: Node): number => widthOf(each, names) ?? NaN;
  const width = ((): number => {
    switch (node.kind) {
      case 'name':
        return names.get(node.name)?.width ?? NaN;
      case 'literal': {
        const number = readLiteral(node.text);
        return !number ? NaN : number.fill ? 1 : (number.size ?? Math.max(32, number.written + Number(number.signed)));
      }
      case 'unary':
        return ['~', '-', '+'].includes(node.op) ? of(node.operand) : 1;
      case 'binary':
        if (isComparison(node.op) || isLogical(node.op)) return 1;
        return /<<|>>|\*\*/.test(node.op) ? of(node.left) : Math.max(of(node.left), of(node.right));
      case 'conditional':
        return Math.max(of(node.then), of(node.otherwise));
      case 'bit':
      case 'inside':
        return 1;
      case 'slice':
        return node.mode === ':' ? Math.abs(count(node.left) - count(node.right)) + 1 : count(node.right);
      case 'concat':
        return (node.count ? count(node.count) : 1) * node.parts.reduce((sum, part) => sum + of(part), 0);
      case 'cast':
        return isTypeName(node.type) ? (CAST_TYPES[node.type.name] ?? of(node.operand)) : count(node.type);
      case 'call':
        if (KEEP_WIDTH.includes(node.name) && node.args[0]) return of(node.args[0]);
        return INTEGER_RESULTS.includes(node.name) ? 32 : /^\$(?!.*time)/.test(node.name) ? 1 : NaN;
      default:
        return NaN;
    }
  })();
  return Number.isNaN(width) ? undefined : width;
}
