import type { Node, Range } from '../../sva/ast.js';
import { HISTORY_FUNCTIONS } from '../../sva/operators.js';
import type { Declaration } from '../../sva/scope.js';
import { childrenOf, nodesOf } from '../../sva/walk.js';
import type { Names } from '../../sva/widths.js';
import { boundsOf, integerOf } from '../../sva/constants.js';

/** The cycles that stand in for a wait without end. */
const ENDLESS = 2;
const SEQUENTIAL_OPS = ['|->', '|=>', '#-#', '#=#'];

const wireDepths = new WeakMap<Declaration, number>();

/** How many cycles back any of its expressions reads. */
export function lookBackOf(node: Node, names: Names): number {
  const wire = node.kind === 'name' ? names.get(node.name) : undefined;
  if (wire?.definition)
    return wireDepths.get(wire) ?? wireDepths.set(wire, lookBackOf(wire.definition, names)).get(wire)!;
  if (node.kind === 'name') return 0;
  const inner = Math.max(0, ...childrenOf(node).map((child) => lookBackOf(child, names)));
  if (node.kind !== 'call' || !HISTORY_FUNCTIONS.includes(node.name)) return inner;
  return inner + (node.args[1] ? integerOf(node.args[1], names) : 1);
}

/** How many cycles after its first an attempt can last, with every endless wait cut short. */
export function lookAheadOf(node: Node, names: Names): number {
  const parts = childrenOf(node).map((child) => lookAheadOf(child, names));
  const [longest, sum] = [Math.max(0, ...parts), parts.reduce((a, b) => a + b, 0)];
  const most = (range: Range): number => {
    const [min, max] = boundsOf(range, names);
    return max === Infinity ? min + ENDLESS : max;
  };
  switch (node.kind) {
    case 'delay':
      return sum + most(node.range);
    case 'repeat':
      return Math.max(0, most(node.range) * (longest + 1) - 1) + (node.mode === '*' ? 0 : ENDLESS);
    case 'prefix':
      return (
        longest + (node.range ? most(node.range) : node.op === 'not' ? 0 : node.op.endsWith('nexttime') ? 1 : ENDLESS)
      );
    case 'temporal':
      if (SEQUENTIAL_OPS.includes(node.op)) return sum + Number(node.op.includes('='));
      return longest + (node.op.includes('until') ? ENDLESS : 0);
    default:
      return longest;
  }
}

/** Whether an attempt may go on for ever without being at fault. */
export function isEndless(node: Node): boolean {
  return nodesOf(node).some((each) => {
    if (each.kind === 'temporal') return each.op.includes('until');
    if (each.kind === 'prefix' && !each.range) return each.op === 'always';
    return (each.kind === 'repeat' && each.mode !== '*') || ('range' in each && each.range?.max === '$');
  });
}
