import type { Graph } from '../english/analyse.js';
import { isOpenCategory, lemmaOf } from '../english/lexemes.js';
import { VAGUE_TIMES } from '../english/lexicon.js';
import { FOOTNOTE } from '../english/tokens.js';
import { DOUBTS } from '../english/rewrites/context.js';
import { child, wordsOf, type Word } from '../english/tree.js';
import type { Node } from '../sva/ast.js';
import { mergeProperties } from '../template/merge.js';
import { NO_FRAME } from './frame.js';
import { obligations } from './obligations.js';
import { notUnderstood, Reader, Refusal } from './reader.js';
import { fact } from './facts.js';
import { value } from './values.js';

export interface Draft {
  properties: Node[];
  /** The readings that were chosen. */
  notes: string[];
}

function topmost(word: Word, matches: (word: Word) => boolean): Word[] {
  return matches(word) ? [word] : word.children.flatMap((each) => topmost(each, matches));
}

/** What rules out a draft before its meaning is looked at. */
function obstacle({ root }: Graph): Refusal | undefined {
  const words = wordsOf(root);
  const unknown = words.filter((word) => isOpenCategory(word.category));
  const marks = unknown.filter((word) => lemmaOf(word.term) === FOOTNOTE);
  if (marks.length > 0)
    return new Refusal(
      'limiting-remark',
      '%s marks a footnote, which may limit the rule',
      marks,
      'Read the footnote, then reword the rule without its mark.',
    );
  const vague = unknown.filter((word) => VAGUE_TIMES.has(lemmaOf(word.term)));
  if (vague.length > 0)
    return new Refusal('vague-time', '%s is not a number of clock cycles', vague, 'Give the time in cycles.');
  if (unknown.length > 0)
    return new Refusal(
      'unknown-words',
      '%s: not understood',
      unknown,
      'Define the phrase in the glossary, or reword the rule in terms of signals.',
    );
  const loose = topmost(root, (word) => word.relation === 'dep');
  if (loose.length > 0)
    return new Refusal(
      'unknown-words',
      '%s could not be joined to the rest of the sentence',
      loose,
      'Reword the rule as one plain sentence.',
    );
  if (words.some((word) => child(word, 'mood', 'may')))
    return new Refusal(
      'permission',
      'it permits something, so there is nothing to assert',
      [],
      'Waive it, or write a cover.',
    );
  const mixed = words.find((word) => word.term === 'mixed');
  if (mixed)
    return new Refusal(
      'unclear-grouping',
      '%s',
      [mixed],
      'Group the words with a comma, brackets, "both" or "either".',
    );
  const doubted = words.findLast((word) => child(word, 'doubt'));
  if (!doubted) return undefined;
  const kind = child(doubted, 'doubt')!.term as keyof typeof DOUBTS;
  return new Refusal(
    kind === 'grouping' ? 'unclear-grouping' : 'two-readings',
    `%s: ${DOUBTS[kind]}`,
    [doubted],
    'Reword the rule to say which.',
  );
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
