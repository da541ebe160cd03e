import type { Node } from '../sva/ast.js';
import { not, operandsOf } from '../sva/build.js';
import { printSva } from '../sva/print.js';

/** What is true in the cycle of a trigger, as text. */
function knownFrom(trigger: Node): string[] {
  return operandsOf('&&', trigger).map((part) => {
    const edge = part.kind === 'call' && /^\$(?:rose|fell)$/.test(part.name) ? part : undefined;
    return printSva(!edge ? part : edge.name === '$rose' ? edge.args[0]! : not(edge.args[0]!));
  });
}

/** Whether a window counts the cycle of its trigger, which alone then keeps or breaks it. Nobody means that. */
export function isSettledByTrigger(property: Node): boolean {
  if (property.kind !== 'temporal' || property.op !== '|->') return false;
  const { left, right } = property;
  if (right.kind !== 'repeat' && right.kind !== 'delay') return false;
  const known = knownFrom(left);
  if (right.kind === 'repeat')
    return operandsOf('&&', right.operand).some((part) => known.includes(printSva(not(part))));
  const startsAtOnce = !right.left && printSva(right.range.min) === '0';
  return startsAtOnce && operandsOf('&&', right.right).every((part) => known.includes(printSva(part)));
}
