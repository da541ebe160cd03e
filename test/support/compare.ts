import { compareChecks } from '../../src/solve/equivalence.js';

function checkOf(node, locals) {
  if (node.kind === 'clocked') return { clock: node.event, ...checkOf(node.operand, locals) };
  if (node.kind === 'disable') return { ...checkOf(node.operand, locals), disable: node.condition };
  return { directive: 'assert', body: node, locals };
}

/** Compares two lists of properties, each of which may have its own clock and `disable iff`. */
export function compareProperties(a, b, context, { bound } = {}) {
  const sides = [a, b].map((side) => side.map((node) => checkOf(node, context.locals ?? [])));
  return compareChecks(sides, context, bound);
}
