import type { Node } from '../sva/ast.js';
import { allOf, temporal } from '../sva/build.js';
import { printSva } from '../sva/print.js';
import { isExpression } from '../sva/tiers.js';

function merged(a: Node, b: Node): Node | undefined {
  if (isExpression(a) && isExpression(b)) return allOf(a, b);
  if (a.kind !== 'temporal' || b.kind !== 'temporal' || a.op !== b.op || (a.op !== '|->' && a.op !== '|=>'))
    return undefined;
  return isExpression(a.right) && isExpression(b.right) && printSva(a.left) === printSva(b.left)
    ? temporal(a.op, a.left, allOf(a.right, b.right))
    : undefined;
}

/** Joins properties that demand something of the same cycle under the same trigger. */
export function mergeProperties(properties: Node[]): Node[] {
  const result: Node[] = [];
  for (const property of properties) {
    const at = result.findIndex((earlier) => merged(earlier, property));
    if (at < 0) result.push(property);
    else result[at] = merged(result[at]!, property)!;
  }
  return result;
}
