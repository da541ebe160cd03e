import { flatMap } from '../model/collections.js';
import type { BinaryOp, Node, Range, TemporalOp, UnaryOp } from './ast.js';
import { readLiteral } from './literal.js';

export const name = (text: string): Node => ({ kind: 'name', name: text });
export const literal = (text: string | number | bigint): Node => ({ kind: 'literal', text: String(text) });
export const unary = (op: UnaryOp, operand: Node): Node => ({ kind: 'unary', op, operand });
export const binary = (op: BinaryOp, left: Node, right: Node): Node => ({ kind: 'binary', op, left, right });
export const call = (callee: string, ...args: Node[]): Node => ({ kind: 'call', name: callee, args });
export const temporal = (op: TemporalOp, left: Node, right: Node): Node => ({ kind: 'temporal', op, left, right });
export const delay = (range: Range, right: Node, left?: Node): Node => ({
  kind: 'delay',
  ...(left && { left }),
  range,
  right,
});
export const repeat = (operand: Node, range: Range): Node => ({ kind: 'repeat', mode: '*', operand, range });

// prettier-ignore
const OPPOSITE: Partial<Record<BinaryOp, BinaryOp>> = {
  '==': '!=', '!=': '==', '===': '!==', '!==': '===', '==?': '!=?', '!=?': '==?', '<': '>=', '>=': '<', '>': '<=', '<=': '>',
};

/** The opposite of a truth value, without stacking negations. */
export function not(condition: Node): Node {
  if (condition.kind === 'unary' && condition.op === '!') return condition.operand;
  const opposite = condition.kind === 'binary' && OPPOSITE[condition.op];
  return opposite ? { ...condition, op: opposite } : unary('!', condition);
}

/** The operands of a chain of one operator, however it is bracketed. */
export function operandsOf(op: BinaryOp, node: Node): Node[] {
  if (node.kind !== 'binary' || node.op !== op) return [node];
  const operands = operandsOf(op, node.left);
  for (const operand of operandsOf(op, node.right)) operands.push(operand);
  return operands;
}

/** Joins one or more operands by an associative operator. */
export function chain(op: BinaryOp, operands: Node[]): Node {
  return flatMap(operands, (operand) => operandsOf(op, operand)).reduce((left, right) => binary(op, left, right));
}

export const allOf = (...conditions: Node[]): Node => chain('&&', conditions);
export const anyOf = (...conditions: Node[]): Node => chain('||', conditions);

/** A number without a size has only 32 bits for sure, so a larger one is given its size. */
export function sizedIfWide(node: Node): Node {
  const number = node.kind === 'literal' ? readLiteral(node.text) : undefined;
  if (node.kind !== 'literal' || !number || number.size || number.written <= 32) return node;
  const text = node.text.startsWith("'") ? `${number.written}${node.text}` : `${number.written + 1}'sd${node.text}`;
  return { ...node, text };
}
