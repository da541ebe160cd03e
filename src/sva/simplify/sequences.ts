import type { Node, NodeOf } from '../ast.js';
import { allOf, anyOf, call, temporal, unary } from '../build.js';
import { isExpression } from '../tiers.js';
import { countOf, isImplication, mayBeEmpty, numberOf, type Implication } from '../shapes.js';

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

/**
 * Prefers the forms that Verilator 5.006 knows, wherever that is exact, unknown values included.
 * Longer delays stay: `$past(a, 2) |-> b` would forget a reset between the two.
 */
export function plainestForm(node: Node): Node {
  const next = simpler(node);
  return next ? plainestForm(next) : node;
}
