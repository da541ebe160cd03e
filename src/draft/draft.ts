import type { Graph } from '../english/analyse.js';
import { child } from '../english/tree.js';
import { obstacle } from '../english/weigh/obstacles.js';
import { Refusal } from '../english/weigh/refusal.js';
import type { Node } from '../sva/ast.js';
import { mergeProperties } from '../template/merge.js';
import { fact } from './facts.js';
import { NO_FRAME } from './frame.js';
import { obligations } from './obligations.js';
import { notUnderstood, Reader } from './reader.js';
import { value } from './values.js';

export interface Draft {
  properties: Node[];
  /** The readings that were chosen. */
  notes: string[];
}

/** A group's signals are filled in one at a time, which is right only where each must hold alone. */
function checkGroups({ root, slots }: Graph): void {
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

/** The template that a graph means, composed from its parts, or the reason why there is none. */
export function draftOf(graph: Graph, slotNames: readonly string[], describesFailures: boolean): Draft | Refusal {
  const blocked = obstacle(graph);
  if (blocked) return blocked;
  const reader = new Reader(graph, slotNames, describesFailures, {
    value,
    condition: (each, word) => fact(each, word, 'condition'),
  });
  try {
    checkGroups(graph);
    const properties = mergeProperties(obligations(reader, graph.root, NO_FRAME));
    const leftOver = [reader.leftOver(), reader.unfilled(properties)].find((words) => words.length > 0) ?? [];
    return leftOver.length > 0 ? notUnderstood(...leftOver) : { properties, notes: [...reader.notes] };
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}
