import type { Node } from '../../sva/ast.js';
import { readLiteral } from '../../sva/literal.js';
import { isComparison, isLogical } from '../../sva/operators.js';
import { isFixed, type Scope } from '../../sva/scope.js';
import { isExpression } from '../../sva/tiers.js';
import { childrenOf, namesIn, nodesOf } from '../../sva/walk.js';

const isUnknownLiteral = (node: Node): boolean => node.kind === 'literal' && Boolean(readLiteral(node.text)?.unknown);

function seesUnknown(node: Node): boolean {
  if (node.kind === 'call')
    return node.name === '$isunknown' || (node.name === '$countbits' && node.args.some(isUnknownLiteral));
  return (
    node.kind === 'binary' && isComparison(node.op) && !node.op.endsWith('?') && nodesOf(node).some(isUnknownLiteral)
  );
}

/** The signals that a search may make X or Z: those of which a property asks it. */
export function fourStateNames(bodies: Node[]): Set<string> {
  return new Set(bodies.flatMap((body) => nodesOf(body).filter(seesUnknown).flatMap(namesIn)));
}

/** The parts of `node` that are used as true or false. */
function testsIn(node: Node): Node[] {
  if (node.kind === 'unary' && node.op === '!') return [node.operand];
  if (node.kind === 'binary') return isLogical(node.op) ? [node.left, node.right] : [];
  if (node.kind === 'if' || node.kind === 'conditional') return [node.test];
  return node.kind === 'temporal' ? childrenOf(node).filter(isExpression) : [];
}

/** The parameters that switch a property on or off, as in `ID_WIDTH == 0 |-> ...`. A search tries their other values. */
export function switchingParameters(bodies: Node[], scope: Scope): Set<string> {
  const tests = bodies.flatMap((body) => [body, ...nodesOf(body).flatMap(testsIn)]).map(namesIn);
  const constant = tests.filter((names) => names.every((name) => scope.has(name) && isFixed(scope.get(name)!)));
  return new Set(constant.flat().filter((name) => scope.get(name)!.kind === 'parameter'));
}
