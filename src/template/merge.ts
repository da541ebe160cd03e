import type { Node, NodeOf } from '../sva/ast.js';
import { allOf, delay, literal, temporal } from '../sva/build.js';
import { printSva } from '../sva/print.js';
import { isExpression, tierOf } from '../sva/tiers.js';

const isImplication = (node: Node): node is NodeOf<'temporal'> =>
  node.kind === 'temporal' && (node.op === '|->' || node.op === '|=>');

/** Two demands of one trigger are one attempt, which fails once. */
function oneAttempt(a: Node, b: Node): Node | undefined {
  if (!isImplication(a) || !isImplication(b) || printSva(a.left) !== printSva(b.left)) return undefined;
  if (a.op === b.op && !(isExpression(a.right) && b.right.kind === 'delay' && !b.right.left))
    return temporal(a.op, a.left, temporal('and', a.right, b.right));
  const [first, second] = [a, b].map(({ op, right }): Node => {
    if (op === '|->') return right;
    return tierOf(right) === 'property'
      ? { kind: 'prefix', op: 'nexttime', operand: right }
      : delay({ min: literal(1) }, right);
  }) as [Node, Node];
  const follows = isExpression(first) && second.kind === 'delay' && !second.left;
  return temporal('|->', a.left, follows ? { ...second, left: first } : temporal('and', first, second));
}

function merged(a: Node, b: Node): Node | undefined {
  if (isExpression(a) && isExpression(b)) return allOf(a, b);
  if (!isImplication(a) || !isImplication(b) || a.op !== b.op) return undefined;
  return isExpression(a.right) && isExpression(b.right) && printSva(a.left) === printSva(b.left)
    ? temporal(a.op, a.left, allOf(a.right, b.right))
    : undefined;
}

function joinAll(properties: Node[], join: (a: Node, b: Node) => Node | undefined): Node[] {
  const result: Node[] = [];
  for (const property of properties) {
    const at = result.findIndex((earlier) => join(earlier, property));
    if (at < 0) result.push(property);
    else result[at] = join(result[at]!, property)!;
  }
  return result;
}

/** Joins the properties that have the same trigger. */
export function mergeProperties(properties: Node[]): Node[] {
  return properties.length < 2 ? properties : joinAll(joinAll(properties, merged), oneAttempt);
}
