import type { Node } from '../../sva/ast.js';
import { allOf, binary, call, literal } from '../../sva/build.js';
import { countOf, TRUE } from '../../sva/shapes.js';
import { isExpression } from '../../sva/tiers.js';
import { Unsupported } from '../../sva/unsupported.js';

const LONGEST = 64;

/** What a sequence of fixed length tests in each of its cycles. */
function cyclesOf(node: Node): Node[][] {
  if (node.kind === 'clocked') return cyclesOf(node.operand);
  if (isExpression(node)) return [[node]];
  const count =
    node.kind === 'delay' || (node.kind === 'repeat' && node.mode === '*') ? countOf(node.range) : undefined;
  if (count !== undefined && count <= LONGEST && node.kind === 'repeat' && count > 0)
    return Array<Node[][]>(count).fill(cyclesOf(node.operand)).flat();
  if (count === undefined || count > LONGEST || node.kind !== 'delay')
    throw new Unsupported('it asks when a sequence of varying length ends');
  const [left, [first, ...rest]] = [node.left ? cyclesOf(node.left) : [[]], cyclesOf(node.right)];
  if (count === 0) return [...left.slice(0, -1), [...left.at(-1)!, ...first!], ...rest];
  return [...left, ...Array<Node[]>(count - 1).fill([]), first!, ...rest];
}

/** One bit, never X, that is 1 in the last cycle of a match. */
export function endOfSequence(sequence: Node): Node {
  const tests = cyclesOf(sequence)
    .reverse()
    .flatMap((each, back) => each.map((test) => (back === 0 ? test : call('$past', test, literal(back)))));
  return binary('===', allOf(TRUE, ...tests), TRUE);
}
