import type { Node, NodeOf } from '../sva/ast.js';
import { allOf, anyOf, call, temporal, unary } from '../sva/build.js';
import { HISTORY_FUNCTIONS } from '../sva/operators.js';
import type { Check } from '../sva/suite.js';
import { isExpression } from '../sva/tiers.js';
import { nodesOf, rewrite } from '../sva/walk.js';
import { countOf, isImplication, mayBeEmpty, numberOf, type Implication } from './shapes.js';

function joinExpressions({ op, left, right }: NodeOf<'temporal'>): Node | undefined {
  if (!isExpression(left) || !isExpression(right)) return undefined;
  if (op === 'or') return anyOf(left, right);
  if (op === 'implies') return temporal('|->', left, right);
  return ['and', 'intersect', 'within', 'throughout'].includes(op) ? allOf(left, right) : undefined;
}

/** What `node` says of the next cycle, if it says nothing of this one. */
function nextCycle(node: Node): Node | undefined {
  if (node.kind === 'prefix' && node.op === 'nexttime' && (!node.range || countOf(node.range) === 1))
    return node.operand;
  const late = node.kind === 'delay' && !node.left && countOf(node.range) === 1;
  return late && !mayBeEmpty(node.right) ? node.right : undefined;
}

function flatten({ op, left, right }: Implication): Node | undefined {
  if (op === '|=>') return undefined;
  if (left.kind === 'delay' && left.left && countOf(left.range) === 1 && numberOf(left.right) === 1)
    return temporal('|=>', left.left, right);
  if (!isExpression(left)) return undefined;
  if (isImplication(right) && isExpression(right.left)) return temporal(right.op, allOf(left, right.left), right.right);
  const next = nextCycle(right);
  return next && temporal('|=>', left, next);
}

/** `$past(d)[0]` as `$past(d[0])`. */
function selectFirst(node: NodeOf<'bit' | 'slice'>): Node | undefined {
  const { target } = node;
  const indices = node.kind === 'bit' ? [node.index] : [node.left, node.right];
  if (target.kind !== 'call' || target.name !== '$past' || target.args[0]?.kind !== 'name') return undefined;
  if (indices.some((index) => numberOf(index) === undefined)) return undefined;
  return call('$past', { ...node, target: target.args[0] }, ...target.args.slice(1));
}

function countOnes({ name, args: [operand, bit, more] }: NodeOf<'call'>): Node | undefined {
  if (name !== '$countbits' || !operand || bit?.kind !== 'literal' || more) return undefined;
  const level = /^(?:1?'b?)?([01])$/.exec(bit.text)?.[1];
  return level === undefined ? undefined : call('$countones', level === '1' ? operand : unary('~', operand));
}

function simpler(node: Node): Node | undefined {
  switch (node.kind) {
    case 'delay':
      if (countOf(node.range) !== 0 || !isExpression(node.right)) return undefined;
      return !node.left ? node.right : isExpression(node.left) ? allOf(node.left, node.right) : undefined;
    case 'repeat':
      return node.mode === '*' && countOf(node.range) === 1 ? node.operand : undefined;
    case 'wrap':
      return node.op !== 'strong' && isExpression(node.operand) ? node.operand : undefined;
    case 'if':
      return node.otherwise ? undefined : temporal('|->', node.test, node.then);
    case 'temporal':
      return isImplication(node) ? flatten(node) : joinExpressions(node);
    case 'bit':
    case 'slice':
      return selectFirst(node);
    case 'call':
      return countOnes(node);
    default:
      return undefined;
  }
}

function settle(node: Node): Node {
  const next = simpler(node);
  return next ? settle(next) : node;
}

/**
 * The same property, in the forms that Verilator 5.006 knows wherever that is exact, unknown values included.
 * Longer delays stay: `$past(a, 2) |-> b` would forget a reset between the two.
 */
export function simplify(body: Node): Node {
  return rewrite(body, settle);
}

function isPlainExpression(node: Node): boolean {
  const lacking = (each: Node): boolean =>
    each.kind === 'call'
      ? each.name === '$countbits' ||
        each.name.endsWith('_gclk') ||
        (HISTORY_FUNCTIONS.includes(each.name) && each.args.length > 2)
      : (each.kind === 'bit' || each.kind === 'slice') && each.target.kind === 'call';
  return isExpression(node) && !nodesOf(node).some(lacking);
}

export function verilatorRuns({ body, clock, locals, directive }: Check): boolean {
  if (clock?.iff || locals.length > 0) return false;
  if (!isImplication(body)) return isPlainExpression(body);
  return directive !== 'cover' && isPlainExpression(body.left) && isPlainExpression(body.right);
}
