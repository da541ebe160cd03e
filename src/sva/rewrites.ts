import type { Node, NodeOf } from './ast.js';
import { binary, unary } from './build.js';

/** `inside` as the comparisons that it stands for. */
export function spellInside({ operand, items }: NodeOf<'inside'>): Node {
  return items
    .map(({ low, high }) =>
      high ? binary('&&', binary('>=', operand, low), binary('<=', operand, high)) : binary('==?', operand, low),
    )
    .reduce((left, right) => binary('||', left, right));
}

/** `->` and `<->` by the older operators; any other node as it is. */
export function spellArrow(node: NodeOf<'binary'>): NodeOf<'binary'> {
  if (node.op === '->') return { ...node, op: '||', left: unary('!', node.left) };
  return node.op === '<->' ? { ...node, op: '==', left: unary('!', node.left), right: unary('!', node.right) } : node;
}
