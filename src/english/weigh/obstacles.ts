import { DOUBTS } from '../doubts.js';
import { isOpenCategory, lemmaOf } from '../parse/lexemes.js';
import { VAGUE_TIMES } from '../parse/lexicon/index.js';
import { FOOTNOTE } from '../parse/tokens.js';
import { child, wordsOf, type Word } from '../tree.js';
import { Refusal } from './refusal.js';

function topmost(word: Word, matches: (word: Word) => boolean): Word[] {
  return matches(word) ? [word] : word.children.flatMap((each) => topmost(each, matches));
}

/** What rules out a draft before its meaning is looked at. */
export function obstacle(root: Word): Refusal | undefined {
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
