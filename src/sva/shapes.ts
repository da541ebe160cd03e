import type { Node, NodeOf, Range } from './ast.js';
import { literal } from './build.js';
import { readLiteral } from './literal.js';
import { tierOf } from './tiers.js';

export const TRUE = literal("1'b1");
export const exactly = (cycles: number): Range => ({ min: literal(cycles) });

export type Implication = NodeOf<'temporal'> & { op: '|->' | '|=>' };

export function isImplication(node: Node): node is Implication {
  return node.kind === 'temporal' && (node.op === '|->' || node.op === '|=>');
}

export function isSequence(node: Node): boolean {
  return tierOf(node) !== 'property';
}

/** The value of a plain number. A parameter has none, since an instance may change it. */
export function numberOf(node: Node | '$' | undefined): number | undefined {
  const number = typeof node === 'object' && node.kind === 'literal' ? readLiteral(node.text) : undefined;
  return number && !number.unknown && !number.fill ? Number(number.bits) : undefined;
}

/** The one count that a range allows, if it is a plain number. */
export function countOf({ min, max }: Range): number | undefined {
  return max === undefined || numberOf(max) === numberOf(min) ? numberOf(min) : undefined;
}

/** False only where every match of a sequence surely takes a cycle. */
export function mayBeEmpty(node: Node): boolean {
  switch (node.kind) {
    case 'repeat':
      return !numberOf(node.range.min) || mayBeEmpty(node.operand);
    case 'delay':
      return mayBeEmpty(node.right) && node.left !== undefined && mayBeEmpty(node.left);
    case 'temporal':
      return mayBeEmpty(node.left) || mayBeEmpty(node.right);
    case 'wrap':
    case 'match':
    case 'clocked':
      return mayBeEmpty(node.operand);
    default:
      return false;
  }
}
