import type { Node } from '../sva/ast.js';
import { HISTORY_FUNCTIONS } from '../sva/operators.js';
import { isImplication } from '../sva/shapes.js';
import type { Check } from '../sva/suite.js';
import { isExpression } from '../sva/tiers.js';
import { nodesOf } from '../sva/walk.js';

function isPlainExpression(node: Node): boolean {
  const lacking = (each: Node): boolean =>
    each.kind === 'call'
      ? each.name === '$countbits' ||
        each.name.endsWith('_gclk') ||
        (HISTORY_FUNCTIONS.includes(each.name) && each.args.length > 2)
      : (each.kind === 'bit' || each.kind === 'slice') && each.target.kind !== 'name';
  return isExpression(node) && !nodesOf(node).some(lacking);
}

export function verilatorRuns({ body, clock, locals, directive }: Check): boolean {
  if (clock?.iff || locals.length > 0) return false;
  if (!isImplication(body)) return isPlainExpression(body);
  return directive !== 'cover' && isPlainExpression(body.left) && isPlainExpression(body.right);
}
