import type { Node } from '../sva/ast.js';
import { literal } from '../sva/build.js';
import { readLiteral } from '../sva/literal.js';
import { isFixed, type Scope } from '../sva/scope.js';
import { namesIn, nodesOf, rewrite } from '../sva/walk.js';
import { isImplication, TRUE } from '../sva/shapes.js';

export const isUnknownLiteral = (node: Node): boolean =>
  node.kind === 'literal' && Boolean(readLiteral(node.text)?.unknown);

/** The value of a test for X or Z where every signal is 0 or 1. */
function twoStateValue(node: Node): Node | undefined {
  if (node.kind === 'call') {
    const counted = node.name === '$countbits' && node.args.slice(1).every(isUnknownLiteral);
    return node.name === '$isunknown' ? literal("1'b0") : counted ? literal(0) : undefined;
  }
  if (node.kind !== 'binary' || (node.op !== '===' && node.op !== '!==')) return undefined;
  if (!isUnknownLiteral(node.left) && !isUnknownLiteral(node.right)) return undefined;
  return node.op === '===' ? literal("1'b0") : TRUE;
}

export function testsUnknowns(body: Node): boolean {
  return nodesOf(body).some(twoStateValue);
}

/** What a two-state tool can still judge of a property; undefined if it only looks for X and Z. */
export function withoutUnknowns(body: Node, scope: Scope): Node | undefined {
  const rest = rewrite(body, (node) => twoStateValue(node) ?? node);
  const varies = (name: string): boolean => !scope.has(name) || !isFixed(scope.get(name)!);
  const [before, after] = [body, rest].map((node) => (isImplication(node) ? node.right : node));
  return testsUnknowns(before!) && !namesIn(after!).some(varies) ? undefined : rest;
}
