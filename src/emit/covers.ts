import type { Node, NodeOf } from '../sva/ast.js';
import { allOf, delay, literal, not, repeat, temporal } from '../sva/build.js';
import { isExpression } from '../sva/tiers.js';
import { exactly, isImplication, isSequence } from '../sva/shapes.js';

const ANY_TIME = { min: literal(0), max: '$' } as const;

/** `left`, then `right` starting `gap` cycles after its end. */
function follow(left: Node, gap: 0 | 1, right: Node): Node {
  if (gap === 0 && isExpression(left) && isExpression(right)) return allOf(left, right);
  if (gap === 0 && right.kind === 'delay' && !right.left) return delay(right.range, right.right, left);
  return delay(exactly(gap), right, left);
}

/** The sequence after which a property has something to check; undefined if it always has. */
export function triggerOf(body: Node): Node | undefined {
  if (body.kind === 'if' && !body.otherwise) return triggerOf(temporal('|->', body.test, body.then));
  if (body.kind === 'temporal' && body.op === 'implies') return witnessOf(body.left);
  if (!isImplication(body)) return undefined;
  const inner = triggerOf(body.right);
  return inner ? follow(body.left, body.op === '|=>' ? 1 : 0, inner) : body.left;
}

function witnessOfInfix({ op, left, right }: NodeOf<'temporal'>): Node | undefined {
  const [first, second] = [witnessOf(left), witnessOf(right)];
  if (op === 'or' && !(first && second)) return first ?? second;
  if (!first || !second) return undefined;
  if (op === '|->' || op === '#-#') return follow(first, 0, second);
  if (op === '|=>' || op === '#=#') return follow(first, 1, second);
  if (!op.includes('until')) return temporal(op === 'or' ? 'or' : 'and', first, second);
  if (!isExpression(first)) return undefined;
  return follow(repeat(first, ANY_TIME), 1, op.endsWith('with') ? follow(first, 0, second) : second);
}

function witnessOfPrefix({ op, range, operand }: NodeOf<'prefix'>): Node | undefined {
  if (op === 'not') return isExpression(operand) ? not(operand) : undefined;
  const inner = witnessOf(operand);
  if (!inner) return undefined;
  if (op.endsWith('nexttime')) return delay(range ?? exactly(1), inner);
  if (op.endsWith('eventually')) return delay(range ?? ANY_TIME, inner);
  return undefined;
}

/** A sequence that matches where a property is triggered and then kept; undefined if no sequence says that. */
export function witnessOf(body: Node): Node | undefined {
  if (isSequence(body)) return body;
  switch (body.kind) {
    case 'wrap':
    case 'abort':
      return witnessOf(body.operand);
    case 'temporal':
      return witnessOfInfix(body);
    case 'prefix':
      return witnessOfPrefix(body);
    case 'if': {
      const then = temporal('|->', body.test, body.then);
      return witnessOf(body.otherwise ? temporal('or', then, temporal('|->', not(body.test), body.otherwise)) : then);
    }
    default:
      return undefined;
  }
}
