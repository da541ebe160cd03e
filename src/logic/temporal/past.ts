import { flatMap } from '../../model/collections.js';
import type { Node } from '../../sva/ast.js';
import { binary, literal } from '../../sva/build.js';
import { HISTORY_FUNCTIONS } from '../../sva/operators.js';
import { printSva } from '../../sva/print.js';
import { numberOf } from '../../sva/shapes.js';
import { childrenOf, findNode } from '../../sva/walk.js';
import { constantOf, type Names } from '../../sva/widths.js';
import { lookBackOf } from './depth.js';

/** A number of cycles: a count, with parameters added to it or taken from it. */
interface Cycles {
  count: number;
  terms: [op: '+' | '-', node: Node][];
}

const NONE: Cycles = { count: 0, terms: [] };

const isHistory = (node: Node): boolean => node.kind === 'call' && HISTORY_FUNCTIONS.includes(node.name);

function shifted({ count, terms }: Cycles, op: '+' | '-', amount: Node | number): Cycles {
  const number = typeof amount === 'number' ? amount : numberOf(amount);
  if (number !== undefined) return { count: count + (op === '+' ? number : -number), terms };
  const opposite = terms.findIndex(([sign, node]) => sign !== op && printSva(node) === printSva(amount as Node));
  return { count, terms: opposite < 0 ? [...terms, [op, amount as Node]] : terms.toSpliced(opposite, 1) };
}

/** `before`, less the fewest cycles from the first of a sequence to its last. */
function atEndOf(node: Node, before: Cycles): Cycles {
  if (node.kind === 'delay')
    return atEndOf(node.right, shifted(node.left ? atEndOf(node.left, before) : before, '-', node.range.min));
  if (node.kind === 'repeat') return shifted(shifted(before, '-', node.range.min), '+', 1);
  return node.kind === 'match' || node.kind === 'wrap' ? atEndOf(node.operand, before) : before;
}

/** For each place that reads a signal, how many cycles before the attempt's first it may do so. */
function reaches(node: Node, before: Cycles, names: Names): Cycles[] {
  const within = (child: Node | undefined, from: Cycles): Cycles[] => (child ? reaches(child, from, names) : []);
  if (node.kind === 'call' && isHistory(node)) {
    const earlier = shifted(before, '+', node.args[1] ?? 1);
    return [earlier, ...within(node.args[0], earlier)];
  }
  if (node.kind === 'name') {
    const depth = lookBackOf(node, names);
    return depth > 0 ? [shifted(before, '+', depth)] : [];
  }
  if (node.kind === 'delay') {
    const joint = node.left ? atEndOf(node.left, before) : before;
    return [...within(node.left, before), ...within(node.right, shifted(joint, '-', node.range.min))];
  }
  if (node.kind === 'temporal' && /^[|#]/.test(node.op)) {
    const start = shifted(atEndOf(node.left, before), '-', Number(node.op.includes('=')));
    return [...within(node.left, before), ...within(node.right, start)];
  }
  if (node.kind === 'prefix')
    return within(node.operand, shifted(before, '-', node.range?.min ?? Number(node.op.endsWith('nexttime'))));
  return flatMap(childrenOf(node), (child) => within(child, before));
}

/** Constant expressions, the greatest of which is how many cycles must have been before an attempt can start. */
export function pastNeeded(body: Node, names: Names): Node[] {
  if (!findNode(body, (node) => (node.kind === 'name' ? lookBackOf(node, names) > 0 : isHistory(node)))) return [];
  const all = reaches(body, NONE, names);
  const most = Math.max(0, ...all.filter(({ terms }) => terms.length === 0).map(({ count }) => count));
  const varying = all
    .filter(({ terms }) => terms.some(([op]) => op === '+'))
    .map(({ count, terms }) => {
      const sum = terms.reduce<Node>((left, [op, node]) => binary(op, left, node), literal(Math.max(count, 0)));
      return count < 0 ? binary('-', sum, literal(-count)) : sum;
    });
  return [...(most > 0 ? [literal(most)] : []), ...new Map(varying.map((each) => [printSva(each), each])).values()];
}

export function cyclesOfPast(body: Node, names: Names): number {
  return Math.max(0, ...pastNeeded(body, names).map((each) => Number(constantOf(each, names) ?? 0)));
}
