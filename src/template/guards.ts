import type { Filler } from '../english/analyse.js';
import type { Node } from '../sva/ast.js';
import { allOf, operandsOf, temporal } from '../sva/build.js';
import { HISTORY_FUNCTIONS } from '../sva/operators.js';
import { printSva } from '../sva/print.js';
import { isExpression } from '../sva/tiers.js';
import { nodesOf } from '../sva/walk.js';
import { misfit, treeOf } from './mappings.js';

const calls = (node: Node, names: readonly string[]): boolean =>
  nodesOf(node).some((each) => each.kind === 'call' && names.includes(each.name));

/** A property limited to the cycles in which its words mean something, as a request's length does at its response. */
export function guarded(property: Node, all: readonly Filler[]): Node {
  if (!all.some(({ when, meaningfulWhen }) => when !== undefined || meaningfulWhen)) return property;
  const needed = all.flatMap(({ when }) => when ?? []);
  const isImplication = property.kind === 'temporal' && property.op === '|->';
  const [causes, effect] = isImplication ? [operandsOf('&&', property.left), property.right] : [[], property];
  const isMomentary = [...causes, effect].every(isExpression) && !calls(property, HISTORY_FUNCTIONS);
  if (needed.length > 0 && !isMomentary)
    throw misfit(
      'two-readings',
      'it spans cycles, and what it says of a transaction is known in one only',
      'Name the signals.',
    );
  const isFieldRule = isMomentary && !calls(property, ['$isunknown', '$bits']);
  const guards = [...needed, ...(isFieldRule ? all.flatMap(({ meaningfulWhen }) => meaningfulWhen ?? []) : [])];
  if (guards.length === 0) return property;
  const parts = new Map(
    [...guards.flatMap((text) => operandsOf('&&', treeOf(text))), ...causes].map((each) => [printSva(each), each]),
  );
  return temporal('|->', allOf(...parts.values()), effect);
}
