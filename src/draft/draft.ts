import type { Graph } from '../english/analyse.js';
import { child, type Word } from '../english/tree.js';
import { obstacle } from '../english/weigh/obstacles.js';
import { Refusal } from '../english/weigh/refusal.js';
import type { Node } from '../sva/ast.js';
import { allOf, literal, temporal } from '../sva/build.js';
import { asCondition, isExpression } from '../sva/tiers.js';
import { mergeProperties } from '../template/merge.js';
import { fact } from './facts.js';
import { NO_FRAME } from './frame.js';
import { readsHistory } from './holding.js';
import { obligations } from './obligations.js';
import { notUnderstood, Reader } from './reader.js';
import { value } from './values.js';

type Shaped = Pick<Graph, 'root' | 'slots'>;

export interface Draft {
  properties: Node[];
  /** The readings that were chosen. */
  notes: string[];
  /** The properties hold at the end of the run, and need not before. */
  atEnd?: boolean;
}

/** A group's signals are filled in one at a time, which is right only where each must hold alone. */
function checkGroups({ root, slots }: Shaped): void {
  const owners = (root.term === 'and' ? [root, ...root.children] : [root]).filter(
    (word) => !word.children.some((each) => /iff|only/.test(each.relation)),
  );
  for (const { type, words } of slots) {
    if (
      type === 'group' &&
      (words.length > 1 || !owners.some((owner) => child(owner, 'nsubj') === words[0] && !child(owner, 'advmod')))
    )
      notUnderstood(...words);
  }
}

function atTheEnd(property: Node, root: Word): Node {
  const condition = asCondition(property);
  return condition && !readsHistory(condition) ? condition : notUnderstood(child(root, 'end')!);
}

function given(premises: Node[], property: Node): Node {
  if (premises.length === 0) return property;
  const isPlain = property.kind === 'temporal' && property.op === '|->' && isExpression(property.left);
  return isPlain
    ? { ...property, left: allOf(property.left, ...premises) }
    : temporal('|->', allOf(...premises), property);
}

/** "Even during reset" takes away the `disable iff`. */
const undisabled = (operand: Node): Node => ({ kind: 'disable', condition: literal("1'b0"), operand });

/** The template that a graph means, composed from its parts, or the reason why there is none. */
export function draftOf(
  graph: Shaped,
  slotNames: readonly string[],
  describesFailures: boolean,
  choose?: (count: number) => number,
): Draft | Refusal {
  const blocked = obstacle(graph.root);
  if (blocked) return blocked;
  const nested = { value, condition: (each: Reader, word: Word) => fact(each, word, 'condition') };
  const reader = new Reader(graph, slotNames, describesFailures, nested, choose);
  try {
    checkGroups(graph);
    const stated = mergeProperties(obligations(reader, graph.root, NO_FRAME));
    const atEnd = reader.take(graph.root, 'end') !== undefined;
    const merged = stated.map((each) => (atEnd ? atTheEnd(each, graph.root) : given(reader.premises, each)));
    const properties = reader.take(graph.root, 'reset') ? merged.map(undisabled) : merged;
    const leftOver = [reader.leftOver(), reader.unfilled(properties)].find((words) => words.length > 0) ?? [];
    return leftOver.length > 0
      ? notUnderstood(...leftOver)
      : { properties, notes: [...reader.notes], atEnd: atEnd || undefined };
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}
