import type { Node, NodeOf, Range } from '../sva/ast.js';
import { allOf, binary, delay, literal, not, repeat, temporal } from '../sva/build.js';
import { isExpression } from '../sva/tiers.js';
import { mapChildren, nodesOf, rewrite } from '../sva/walk.js';
import { exactly, isImplication, isSequence, mayBeEmpty, numberOf, TRUE, type Implication } from '../sva/shapes.js';

const ZERO = literal(0);

function oneLater(bound: Node): Node {
  const number = numberOf(bound);
  return number === undefined ? binary('+', bound, literal(1)) : literal(number + 1);
}

function overlap({ left, right }: Implication): Node {
  if (!isSequence(right) || mayBeEmpty(left) || mayBeEmpty(right))
    return temporal('|->', delay(exactly(1), TRUE, left), right);
  if (right.kind !== 'delay' || right.left) return temporal('|->', left, delay(exactly(1), right));
  const { min, max } = right.range;
  const range = { min: oneLater(min), ...(max && { max: max === '$' ? max : oneLater(max) }) };
  return temporal('|->', left, delay(range, right.right));
}

/** The same property with `|-> ##1` for `|=>`, except where the clock changes: there the two differ. */
export function overlapping(body: Node): Node {
  if (nodesOf(body).some((node) => node.kind === 'clocked')) return body;
  return rewrite(body, (node) => (isImplication(node) && node.op === '|=>' ? overlap(node) : node));
}

function isEndless(node: Node): boolean {
  if (node.kind === 'repeat' && node.mode !== '*') return true;
  return (node.kind === 'delay' || node.kind === 'repeat') && node.range.max === '$';
}

function hasEndlessStep(node: Node): boolean {
  return nodesOf(node).some(isEndless);
}

/** Rebuilds `node` with `change` applied to each part that must hold, and not to triggers or negated parts. */
function mapObligations(node: Node, change: (obligation: Node) => Node): Node {
  const inside = (child: Node): Node => mapObligations(child, change);
  if (isExpression(node) || (node.kind === 'prefix' && node.op === 'not')) return node;
  if (isSequence(node) || node.kind === 'wrap') return change(node);
  if (node.kind === 'temporal' && node.op === 'iff') return node;
  if (node.kind === 'temporal' && ['|->', '|=>', 'implies', '#-#', '#=#'].includes(node.op))
    return { ...node, right: inside(node.right) };
  return change(mapChildren(node, inside));
}

/** Every wait without an end must now end, so that a formal tool can refute it. */
export function strengthen(body: Node): Node {
  return mapObligations(body, (node) => {
    if (node.kind === 'temporal' && (node.op === 'until' || node.op === 'until_with'))
      return { ...node, op: node.op === 'until' ? 's_until' : 's_until_with' };
    const sequence = node.kind === 'wrap' && node.op === 'weak' ? node.operand : node;
    return isSequence(sequence) && hasEndlessStep(sequence) ? { kind: 'wrap', op: 'strong', operand: sequence } : node;
  });
}

function boundRange(range: Range | undefined, limit: Node): Range {
  if (range && range.max !== '$') return range;
  const min = range?.min ?? ZERO;
  return { min, max: (numberOf(min) ?? Infinity) <= 1 ? limit : binary('+', min, limit) };
}

function boundStep(node: Node, limit: Node): Node {
  if (!isEndless(node) || (node.kind !== 'delay' && node.kind !== 'repeat')) return node;
  const range = boundRange(node.range, limit);
  if (node.kind === 'delay' || node.mode === '*') return { ...node, range };
  const waiting = repeat(not(node.operand), boundRange(undefined, limit));
  const arrival = delay(exactly(1), node.operand, waiting);
  const arrivals = numberOf(range.min) === 1 && !range.max ? arrival : repeat(arrival, range);
  return node.mode === '->' ? arrivals : delay(exactly(1), waiting, arrivals);
}

function boundUntil(node: NodeOf<'temporal'>, limit: Node): Node {
  const { op, left, right } = node;
  const range = boundRange(undefined, limit);
  if (isExpression(left) && isExpression(right))
    return delay(exactly(1), op.endsWith('with') ? allOf(left, right) : right, repeat(left, range));
  const strong = temporal(op.endsWith('with') ? 's_until_with' : 's_until', left, right);
  return temporal('and', strong, { kind: 'prefix', op: 'eventually', range, operand: right });
}

/** "Eventually" becomes "within `limit` cycles". */
export function boundEventually(body: Node, limit: Node): Node {
  return mapObligations(body, (node) => {
    if (node.kind === 'wrap' && node.op === 'strong' && hasEndlessStep(node))
      return rewrite(node.operand, (step) => boundStep(step, limit));
    if (node.kind === 'temporal' && node.op.startsWith('s_until')) return boundUntil(node, limit);
    if (node.kind !== 'prefix' || node.op !== 's_eventually' || (node.range && node.range.max !== '$')) return node;
    const range = boundRange(node.range, limit);
    return isSequence(node.operand) ? delay(range, node.operand) : { ...node, op: 'eventually', range };
  });
}

/** Bounds what is left after `boundEventually`: the waits of a trigger, and `always`. */
export function boundRest(body: Node, limit: Node): Node {
  return rewrite(body, (node) =>
    node.kind === 'prefix' && node.op === 'always'
      ? { ...node, range: boundRange(node.range, limit) }
      : boundStep(node, limit),
  );
}

/** Whether something must happen in the end, however late. */
export function isLiveness(body: Node): boolean {
  return nodesOf(body).some(
    (node) =>
      (node.kind === 'prefix' && node.op === 's_eventually') ||
      (node.kind === 'temporal' && node.op.startsWith('s_until')) ||
      (node.kind === 'wrap' && node.op === 'strong' && hasEndlessStep(node)),
  );
}
