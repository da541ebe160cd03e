import type { Node } from '../ast.js';
import { isLogical } from '../operators.js';
import { printSva } from '../print.js';
import { isExpression } from '../tiers.js';
import { findNode, mapChildren } from '../walk.js';
import type { Names } from '../widths.js';
import { EXPRESSION_STEPS } from './expressions.js';
import { SEQUENCE_STEPS } from './sequences.js';
import type { Use } from './step.js';

const STEPS = new Map(Object.entries({ ...EXPRESSION_STEPS, ...SEQUENCE_STEPS }));

function useOf(child: Node, parent: Node, use: Use): Use {
  if (parent.kind === 'binary' && isLogical(parent.op))
    return use === 'holds' && !parent.op.includes('-') ? use : 'truth';
  if (parent.kind === 'unary') return parent.op === '!' ? 'truth' : 'value';
  // Trees share nodes, so the test may be a branch too.
  if (parent.kind === 'conditional') return child === parent.then || child === parent.otherwise ? 'value' : 'truth';
  if (parent.kind === 'if' && child === parent.test) return 'truth';
  if (parent.kind === 'temporal') return 'holds';
  if (isExpression(parent) || parent.kind === 'case') return 'value';
  // A wait such as `b[->1]` goes on only while `b` is 0.
  if (parent.kind === 'repeat' && child === parent.operand) return parent.mode === '*' ? 'holds' : 'truth';
  const operands: unknown[] = Object.values(parent);
  return operands.includes(child) ? 'holds' : 'value';
}

function simplified(node: Node, names: Names, use: Use): Node {
  if (node.kind === 'name') return node;
  const inner = mapChildren(node, (child) => simplified(child, names, useOf(child, node, use)));
  for (const step of STEPS.get(inner.kind) ?? []) {
    const next = step(inner, names, use);
    if (next && next !== inner && printSva(next) !== printSva(inner)) return simplified(next, names, use);
  }
  return inner;
}

/** The same property, written more plainly and in the forms that Verilator knows. It is exact, X and Z included. */
export function simplify(property: Node, names: Names): Node {
  // A name that is not declared may stand for a sequence, and the steps would take it for a signal.
  const isOpaque = (node: Node): boolean =>
    node.kind === 'name' ? !names.get(node.name) : node.kind === 'call' && !node.name.startsWith('$');
  return findNode(property, isOpaque) ? property : simplified(property, names, 'holds');
}
