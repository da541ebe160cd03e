import type { Node, NodeOf } from '../ast.js';
import { allOf, anyOf, literal, temporal } from '../build.js';
import { isExpression } from '../tiers.js';
import { countOf, isImplication, mayBeEmpty, numberOf, type Implication } from '../shapes.js';
import { printSva } from '../print.js';
import { constantOf } from '../widths.js';
import type { Step, Steps } from './step.js';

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
  if (mayBeEmpty(left)) return undefined;
  if (isExpression(left) && isImplication(right) && isExpression(right.left))
    return temporal(right.op, allOf(left, right.left), right.right);
  if (right.kind === 'delay' && !right.left && countOf(right.range) === 0 && !mayBeEmpty(right.right))
    return temporal(op, left, right.right);
  const next = nextCycle(right);
  return next && temporal('|=>', left, next);
}

function folded(node: Node): Node {
  const value = node.kind === 'literal' ? undefined : constantOf(node, { get: () => undefined });
  if (value !== undefined && value >= 0n) return literal(value);
  if (node.kind !== 'binary' || (node.op !== '+' && node.op !== '-')) return node;
  const left = folded(node.left);
  if (numberOf(node.right) === 0) return left;
  const cancels =
    left.kind === 'binary' && left.op === '-' && node.op === '+' && printSva(left.right) === printSva(node.right);
  return cancels ? left.left : { ...node, left };
}

const foldCycles: Step = (node) => {
  if (node.kind !== 'delay' && node.kind !== 'repeat') return undefined;
  const { min, max } = node.range;
  if (min.kind === 'literal' && (!max || max === '$' || max.kind === 'literal')) return undefined;
  return { ...node, range: { min: folded(min), ...(max && { max: max === '$' ? max : folded(max) }) } };
};

/** Longer delays stay: `$past(a, 2) |-> b` would forget a reset between the two. */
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
    default:
      return undefined;
  }
}

export const SEQUENCE_STEPS: Steps = {
  delay: [foldCycles, simpler],
  repeat: [foldCycles, simpler],
  wrap: [simpler],
  if: [simpler],
  temporal: [simpler],
};
