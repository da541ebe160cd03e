import { attach, become, child, copyOf, detach, membersOf, newWord, pull, raise, wordsOf, type Word } from '../tree.js';
import { addMarker, inCondition, isTime, isUntimed, levelWord, type Rewrite } from './context.js';

function cycle(near: Word, which: string): Word {
  const time = newWord(near, 'CYCLE', 'cycle');
  attach(time, 'amod', { ...newWord(near, 'WHICH', which), via: which });
  return time;
}

export const spellOutAftermath: Rewrite = {
  example: '"during and after reset" says it of each cycle of the reset, and of the cycle after each',
  apply(word) {
    const during = word.children.find((each) => child(each, 'onward'));
    if (during?.category !== 'RESET' || during.relation !== 'advcl_if') return;
    pull(during, 'onward');
    const [first, again] = [{ ...word }, copyOf(word)];
    attach(again, 'obl_in', cycle(during, 'next'));
    become(word, newWord(during, 'CC', 'and'));
    for (const each of [first, again]) attach(word, 'conj', each);
  },
};

export const spellOutSometime: Rewrite = {
  example: '"some time later" is "eventually, from the next cycle on"',
  apply(word) {
    const later = pull(word, 'advmod', 'afterwards');
    if (!later) return;
    addMarker(word, 'advmod', 'eventually');
    attach(word, 'obl_in', cycle(later, 'next'));
  },
};

export const markNextOccurrence: Rewrite = {
  example: '"on the next v" waits for v, and is no condition about this cycle',
  apply(word) {
    if (word.relation === 'advcl_if' && word.category === 'NAME' && pull(word, 'amod', 'next'))
      word.relation = 'advcl_next';
  },
};

const isStretch = (word: Word): boolean =>
  word.relation === 'obl_for' || /^advcl_(?:until|through)$/.test(word.relation);

export const shareStretch: Rewrite = {
  example: '"a is high for 3 cycles, and during this time b is low" says both for 3 cycles',
  apply(word) {
    const [first, second, more] = word.term === 'and' ? membersOf(word) : [];
    if (!first || !second || more || !child(second, 'advmod', 'meanwhile') || !isUntimed(second)) return;
    const stretch = first.children.find(isStretch);
    const isPlain = (each: Word): boolean => !child(each, 'xcomp', 'stable') && each.term !== 'become';
    const isBounded =
      stretch && wordsOf(stretch).some((each) => each.relation === 'nummod' && each.children.length > 0);
    if (!stretch || isBounded || !isPlain(first) || !isPlain(second)) return;
    pull(second, 'advmod', 'meanwhile');
    for (const each of first.children.filter((part) => isTime(part) || part === stretch))
      word.children.push(detach(first, each)!);
    for (const each of [first, second]) if (each.term === 'remain') each.term = 'be';
  },
};

export const spellOutAnswers: Rewrite = {
  example: '"req is granted within 3 cycles" becomes "req is followed by its partner within 3 cycles"',
  apply(word, { root }) {
    const subject = child(word, 'nsubj');
    const isDue = word.children.some(
      (each) => isTime(each) || each.term === 'eventually' || child(each, 'advmod', 'eventually'),
    );
    if (word.category !== 'ANSWERED' || subject?.category !== 'NAME' || !isDue || inCondition(word, root)) return;
    word.category = 'FOLLOW';
    attach(attach(word, 'agent', newWord(word, 'PARTNER', 'partner')), 'nmod_of', { ...subject, children: [] });
  },
};

export const spellOutRepeats: Rewrite = {
  example: '"no back-to-back a" becomes "a is not asserted for 2 consecutive cycles"',
  apply(word) {
    const run = word.category === 'NAME' ? pull(word, 'amod', 'consecutive') : undefined;
    if (!run) return;
    raise(word, 'BE', 'be', 'nsubj', () => false);
    attach(word, 'xcomp', levelWord(run, 'asserted'));
    const time = attach(word, 'obl_for', cycle(run, 'consecutive'));
    attach(time, 'nummod', { ...newWord(run, 'NUMBER', '2'), pinned: true });
  },
};
