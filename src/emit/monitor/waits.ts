import type { Node, NodeOf, Range } from '../../sva/ast.js';
import { binary, delay, literal, repeat } from '../../sva/build.js';
import { isExpression, tierOf } from '../../sva/tiers.js';
import { Unsupported } from '../../sva/unsupported.js';

/** A wait of `min` to `max` cycles for `target`, through which `hold` must last. */
export interface Wait {
  range: Range & { max: Node };
  target: Node;
  hold?: Node;
}

const isBounded = (range?: Range): range is Wait['range'] => range?.max !== undefined && range.max !== '$';

export function giveUp(): never {
  throw new Unsupported('its attempts branch');
}

export function waitOf(node: Node): Wait | undefined {
  if (node.kind === 'temporal' && node.op === 'throughout') {
    const wait = waitOf(node.right);
    return wait && !wait.hold ? { ...wait, hold: node.left, target: binary('&&', node.left, wait.target) } : undefined;
  }
  if (node.kind !== 'delay' || !isExpression(node.right)) return undefined;
  const { left, range, right: target } = node;
  if (!left) return isBounded(range) ? { range, target } : undefined;
  const adjoining = !range.max && range.min.kind === 'literal' && range.min.text === '1';
  const holding = adjoining && left.kind === 'repeat' && left.mode === '*' && isExpression(left.operand);
  return holding && isBounded(left.range) ? { range: left.range, target, hold: left.operand } : undefined;
}

/** The sequence that flags the same cycles as a bounded `nexttime`, `eventually` or `always`. */
export function sequenceOf({ op, range, operand }: NodeOf<'prefix'>): Node {
  if (op.endsWith('nexttime') && tierOf(operand) !== 'property') return delay(range ?? { min: literal(1) }, operand);
  if (!isBounded(range) || !isExpression(operand)) giveUp();
  if (op.endsWith('eventually')) return delay(range, operand);
  return delay(
    { min: range.min },
    repeat(operand, { min: binary('+', binary('-', range.max, range.min), literal(1)) }),
  );
}
