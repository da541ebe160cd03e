import type { Node } from '../sva/ast.js';
import { binary, call, literal, name } from '../sva/build.js';
import { printSva } from '../sva/print.js';
import { Fault, validate, type Environment } from '../sva/validate.js';
import { namesIn, nodesOf, rewrite } from '../sva/walk.js';
import { constantOf, widthOf } from '../sva/widths.js';

const MOST_LANES = 256;
/** What `${index}` is filled with until it has a value. */
export const ANY_INDEX = name('i');

const refuse = (message: string, hint?: string): Fault => new Fault('does-not-fit', message, literal(0), hint);
const indexesOf = (node: Node): Node[] =>
  node.kind === 'bit' ? [node.index] : node.kind === 'slice' ? [node.left, node.right] : [];

/** The letters that stand in a select for any lane, as in `grant[i]`. */
function variablesIn(select: Node, names: Environment): string[] {
  return indexesOf(select)
    .flatMap(namesIn)
    .filter((each) => /^[ijk]$/.test(each) && !names.get(each));
}

export function atLane(node: Node, lane: number, names: Environment): Node {
  return rewrite(node, (each) => {
    const variables = variablesIn(each, names);
    if (variables.length === 0) return each;
    const fixed = (index: Node): Node => {
      const known = rewrite(index, (part) =>
        part.kind === 'name' && variables.includes(part.name) ? literal(lane) : part,
      );
      const value = namesIn(known).length === 0 ? constantOf(known, names) : undefined;
      return value !== undefined && value >= 0n ? literal(value) : known;
    };
    return each.kind === 'bit'
      ? { ...each, index: fixed(each.index) }
      : each.kind === 'slice'
        ? { ...each, left: fixed(each.left), right: fixed(each.right) }
        : each;
  });
}

function fits(select: Node, lane: number, names: Environment): boolean {
  const chosen = atLane(select, lane, names);
  if (indexesOf(chosen).some((index) => (constantOf(index, names) ?? 0n) < 0n)) return false;
  try {
    return (validate(chosen, names), true);
  } catch (error) {
    if (error instanceof Fault && error.code === 'does-not-fit') return false;
    throw error;
  }
}

/**
 * The lanes that some selects range over, or undefined if none has a variable. They are written out one by one, so
 * `widths` are conditions on any parameters that could add a lane.
 */
export function lanesOf(trees: readonly Node[], names: Environment): { lanes: number[]; widths: Node[] } | undefined {
  if (trees.length === 0) return undefined;
  const selects = trees.flatMap((tree) => nodesOf(tree)).filter((node) => variablesIn(node, names).length > 0);
  if (selects.length === 0) return undefined;
  if (new Set(selects.flatMap((each) => variablesIn(each, names))).size > 1) throw refuse('it has more than one index');
  const vectors = [...new Set(selects.flatMap(namesIn))].flatMap((each) => names.get(each) ?? []);
  const guessed = vectors.find((each) => each.widthGuessed);
  if (guessed) throw refuse(`the lanes of ${guessed.name} are not known`, 'Give its width in signals.csv.');
  const ranges = selects.map((select) => {
    const found: number[] = [];
    for (let lane = 0; lane <= MOST_LANES && (found.length === 0 || found.at(-1) === lane - 1); lane++)
      if (fits(select, lane, names)) found.push(lane);
    return found;
  });
  const lanes = ranges[0]!.filter((lane) => ranges.every((range) => range.includes(lane)));
  const isOffset = (select: Node): boolean => select.kind === 'bit' && select.index.kind === 'binary';
  const sizes = new Set(ranges.filter((_, at) => !isOffset(selects[at]!)).map((range) => range.length));
  if (sizes.size > 1 || lanes.length === 0)
    throw refuse(`${[...new Set(selects.map(printSva))].join(' and ')} differ in their lanes`);
  if (lanes.length > MOST_LANES) throw refuse(`it has more than ${MOST_LANES} lanes`);
  const varying = vectors.filter((each) => each.widthExpression).map((each) => name(each.name));
  return { lanes, widths: varying.map((each) => binary('==', call('$bits', each), literal(widthOf(each, names)!))) };
}
