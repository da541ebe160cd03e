import {
  attach,
  become,
  child,
  childrenBy,
  copyOf,
  detach,
  isList,
  membersOf,
  newWord,
  pull,
  raise,
  type Word,
} from '../tree.js';
import {
  addMarker,
  clause,
  doubt,
  inCondition,
  isClausal,
  isCondition,
  isNegated,
  isTime,
  levelWord,
  mentionOf,
  type Rewrite,
} from './context.js';

const fixedNumber = (near: Word, value: string): Word => ({ ...newWord(near, 'NUMBER', value), pinned: true });

/** Turns `word` into "A and B", which keeps its times and conditions. */
function conjoin(word: Word, clauses: Word[]): void {
  const kept = word.children.filter((each) => isTime(each) || isCondition(each));
  become(word, { ...newWord(word, 'CC', 'and'), via: word.via, children: kept });
  for (const each of clauses) attach(word, 'conj', each);
}

export const pairRespectively: Rewrite = {
  example: '"a and b are 1 and 2 respectively" becomes "a is 1 and b is 2"',
  apply(word) {
    const [subject, complement] = [child(word, 'nsubj'), child(word, 'xcomp')];
    if (!child(word, 'advmod', 'respectively') || subject?.term !== 'and' || complement?.term !== 'and') return;
    const [subjects, values] = [membersOf(subject), membersOf(complement)];
    if (subjects.length !== values.length || isNegated(word) || child(subject, 'nummod')) return;
    pull(word, 'advmod', 'respectively');
    const shared = word.children.filter(
      (each) => each !== subject && each !== complement && !isTime(each) && !isCondition(each),
    );
    const pairs = subjects.map((each, index) => {
      const pair = { ...word, via: undefined, children: shared.map(copyOf) };
      attach(pair, 'nsubj', each);
      attach(pair, 'xcomp', values[index]!);
      return pair;
    });
    conjoin(word, pairs);
  },
};

export const spellOutOrBoth: Rewrite = {
  example: '"a or b, or both" and "one of a and b, or both" become "a or b"',
  apply(word, { tokens }) {
    const amount = child(word, 'nummod');
    if (!child(word, 'or_both') || membersOf(word).length !== 2) return;
    const isOne = amount?.term === 'either' || (amount && mentionOf(amount, tokens)?.value === '1');
    if (amount ? !isOne : word.term !== 'or') return;
    word.term = 'or';
    detach(word, amount);
    pull(word, 'or_both');
  },
};

export const spellOutWaits: Rewrite = {
  example: '"while v is waiting for r" becomes "while v is asserted and r is deasserted"',
  apply(word, { root }) {
    if (word.category !== 'WAITS' || !inCondition(word, root)) return;
    const [waiting, awaited] = [pull(word, 'nsubj')!, pull(word, 'obj')!];
    conjoin(word, [
      clause(waiting, 'be', waiting, levelWord(waiting, 'asserted')),
      clause(awaited, 'be', awaited, levelWord(awaited, 'deasserted')),
    ]);
  },
};

export const spellOutLengths: Rewrite = {
  example: '"p is 2 cycles long" becomes "p is asserted for exactly 2 cycles"',
  apply(word) {
    const length = child(word, 'extent');
    if (!length || !child(word, 'nsubj')) return;
    length.relation = 'obl_for';
    const count = child(length, 'nummod')!;
    if (count.children.length === 0) attach(count, 'amod', newWord(count, 'MARKER', 'exactly'));
    Object.assign(word, { category: 'BE', term: 'be' });
    attach(word, 'xcomp', levelWord(word, 'asserted'));
  },
};

const BITS_IN: Readonly<Record<string, string>> = { byte: '8', nibble: '4' };

export const spellOutBits: Rewrite = {
  example: '"the top byte of a" is its top 8 bits, and "bits 0 and 2 of a" are "bit 0 of a and bit 2 of a"',
  apply(word) {
    if (word.category === 'UNIT') {
      attach(word, 'compound', fixedNumber(word, BITS_IN[word.term]!));
      Object.assign(word, { category: 'BIT', term: 'bit' });
    }
    const indices = word.category === 'BIT' ? child(word, 'appos') : undefined;
    if (!indices || !isList(indices)) return;
    detach(word, indices);
    const bit = raise(word, 'CC', indices.term, 'conj', (each) => !isClausal(each));
    detach(word, bit);
    for (const index of membersOf(indices)) attach(attach(word, 'conj', copyOf(bit)), 'appos', index);
  },
};

export const spellOutCounts: Rewrite = {
  example: '"2 or 3 cycles" is "2 to 3 cycles", and "the cycle after next" is "2 cycles later"',
  apply(word, { tokens }) {
    if (word.category === 'AFTERNEXT') {
      Object.assign(word, { category: 'CYCLE', term: 'cycle' });
      attach(word, 'nummod', fixedNumber(word, '2'));
      attach(word, 'advmod', newWord(word, 'LATER', 'later'));
    }
    if (word.category !== '"or"' || word.relation !== 'nummod') return;
    const [low, high] = [child(word, 'nmod')!, child(word, 'obj')!].map((each) => {
      each.pinned = true;
      return Number(mentionOf(each, tokens)?.value);
    });
    if (high !== low! + 1) doubt(word, 'gap');
  },
};

export const spellOutSpans: Rewrite = {
  example: '"in that cycle and the next 2" is "for 2 + 1 cycles"',
  apply(word, _context, clause) {
    if (!pull(word, 'span')) return;
    const count = child(word, 'nummod') ?? attach(word, 'nummod', fixedNumber(word, '1'));
    raise(count, 'PLUS', '+', 'nsubj', () => true);
    attach(count, 'obj', fixedNumber(word, '1'));
    attach(Object.assign(word, { category: 'CYCLE', term: 'cycle' }), 'case', newWord(word, 'EVERY', 'for'));
    if (clause && isNegated(clause)) doubt(clause, 'window');
  },
};

export const spellOutLatencies: Rewrite = {
  example: '"the latency from a to b is 2 cycles" becomes "a is followed by b 2 cycles later"',
  apply(word) {
    if (word.category !== 'LATENCY') return;
    const time = child(word, 'obl')!;
    if (pull(word, 'amod')) attach(time, 'case', newWord(time, 'WITHIN', 'within'));
    else attach(time, 'advmod', newWord(time, 'LATER', 'later'));
    word.category = 'FOLLOW';
  },
};

export const spellOutCountedLines: Rewrite = {
  example: '"at most one grant" becomes "at most one bit of grant", where grant must then be a vector',
  apply(word, { tokens }) {
    const isCounted = word.category === 'NAME' && word.relation === 'nsubj' && child(word, 'nummod');
    if (!isCounted || mentionOf(word, tokens)?.type !== 'signal') return;
    addMarker(
      raise(word, 'BIT', 'bit', 'nmod_of', (each) => each.relation !== 'nummod'),
      'amod',
      'vector',
    );
  },
};

export const repeatForTime: Rewrite = {
  example: '"a is low during reset and in the cycle after it" says "a is low" twice',
  apply(word) {
    const [time, first] = [child(word, 'also'), child(word, 'conj')];
    if (!time || !first || word.term !== 'and' || !child(time, 'advcl') || isList(first)) return;
    if (childrenBy(first, 'advcl').length !== 1 || child(first, 'obl')) return;
    const again = copyOf(first);
    pull(again, 'advcl');
    attach(again, 'obl', detach(word, time)!);
    attach(word, 'conj', again);
  },
};
