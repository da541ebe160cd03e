import type { Node, NodeOf } from './ast.js';
import { readLiteral } from './literal.js';
import { isComparison, isLogical } from './operators.js';
import { isTypeName } from './walk.js';
import type { Names } from './widths.js';

const SIGNED_RESULTS = ['$signed', '$countones', '$countbits', '$bits', '$clog2'];
const FOUR_STATE_TYPES = ['signed', 'unsigned', 'logic', 'integer'];
const UNSIGNED_TYPES = ['unsigned', 'bit', 'logic'];

/** The operators whose right operand has no say in the result's width or sign. */
export const LEFT_TYPED = ['<<', '>>', '<<<', '>>>', '**'];
/** The unary operators that keep their operand's width and sign. */
export const TYPE_KEEPING = ['~', '-', '+'];

/** Whether a cast turns X and Z into 0. */
export function isTwoStateCast({ type }: NodeOf<'cast'>): boolean {
  return isTypeName(type) && !FOUR_STATE_TYPES.includes(type.name);
}

/** Whether an expression is signed by itself (IEEE 1800, 11.8.1). */
export function isSigned(node: Node, names: Names): boolean {
  const of = (each: Node): boolean => isSigned(each, names);
  switch (node.kind) {
    case 'name':
      return names.get(node.name)?.signed ?? false;
    case 'literal':
      return readLiteral(node.text)?.signed ?? false;
    case 'unary':
      return TYPE_KEEPING.includes(node.op) && of(node.operand);
    case 'binary':
      if (isComparison(node.op) || isLogical(node.op)) return false;
      return of(node.left) && (LEFT_TYPED.includes(node.op) || of(node.right));
    case 'conditional':
      return of(node.then) && of(node.otherwise);
    case 'cast':
      return isTypeName(node.type) ? !UNSIGNED_TYPES.includes(node.type.name) : of(node.operand);
    case 'call':
      return node.name === '$past' || node.name === '$sampled' ? of(node.args[0]!) : SIGNED_RESULTS.includes(node.name);
    default:
      return false;
  }
}
