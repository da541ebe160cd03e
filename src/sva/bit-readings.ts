import type { Node } from './ast.js';
import { isLogical } from './operators.js';
import type { Scope } from './scope.js';
import type { Check } from './suite.js';
import { isExpression } from './tiers.js';
import { childrenOf } from './walk.js';

function readAsTruth(node: Node, tested: boolean): string[] {
  if (node.kind === 'name') return tested ? [node.name] : [];
  const call = node.kind === 'call' ? node.name : '';
  const tests =
    !isExpression(node) || (node.kind === 'binary' && isLogical(node.op)) || (node.kind === 'unary' && node.op === '!');
  return childrenOf(node).flatMap((child) =>
    readAsTruth(child, tests || /^\$(?:rose|fell)$/.test(call) || (call === '$past' && tested)),
  );
}

/** The signals of no stated width that a sentence's check takes for one bit, as "is high" does. */
export function bitReadings({ body, fromSentence }: Check, scope: Scope): string[] {
  const guessed = (name: string): boolean => scope.get(name)?.widthGuessed === true && scope.get(name)!.width === 1;
  return fromSentence ? [...new Set(readAsTruth(body, true))].filter(guessed) : [];
}
