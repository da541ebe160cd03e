import type { Node } from '../ast.js';
import { readLiteral } from '../literal.js';
import type { Names } from '../widths.js';

/** What matters of a node: all its bits with their width and sign; whether it is true, false or unknown; or only whether it is true. */
export type Use = 'value' | 'truth' | 'holds';

/** Gives a simpler node that means the same in this use, or nothing. */
export type Step = (node: Node, names: Names, use: Use) => Node | undefined;

/** For each kind of node, the steps that may apply to it, in the order in which they are tried. */
export type Steps = Partial<Record<Node['kind'], readonly Step[]>>;

/** The value of a literal that means the same at any width. */
export function plainNumber(node: Node | undefined): bigint | undefined {
  const number = node?.kind === 'literal' ? readLiteral(node.text) : undefined;
  if (!number || number.unknown || (number.fill && number.bits)) return undefined;
  return number.size && number.bits >> BigInt(number.size - Number(number.signed)) ? undefined : number.bits;
}
