import { attach, become, child, isList, itemsOf, newWord, pull, raise, wordsOf, type Word } from '../tree.js';
import { looksBack } from './clauses.js';
import { addMarker, doubt, formOf, inCondition, isNegated, isTime, mentionOf, ofCopula, wordingOf } from './context.js';
import { levelValue } from './levels.js';

export const unpackLimits = ofCopula(
  '"the maximum value of a is 4" becomes "a is at most 4", and "the legal values are 1 and 2" "a is 1 or 2"',
  (clause, subject, complement) => {
    if (pull(complement, 'among') && complement.term === 'and') complement.term = 'or';
    // To say what the limit is not says nothing of the signal.
    if (isNegated(clause)) return;
    if (/^(?:maximum|minimum)$/.test(subject.term) && clause.term === 'be') {
      raise(complement, 'CMP', subject.term === 'maximum' ? '<=' : '>=', 'obj', () => true);
      become(subject, child(subject, 'nmod')!);
    }
    if (pull(subject, 'expl') && complement.term === 'and') complement.term = 'or';
  },
);

export const liftQuantifiers = ofCopula(
  '"a has no X bits" becomes "a is not X", and "the bits of a are all high" "all bits of a are high"',
  (clause, subject, complement) => {
    if (/^(?:UNKNOWN|CMP)$/.test(complement.category) && pull(complement, 'det', 'no')) addMarker(clause, 'neg', 'not');
    if (complement.category === 'BITS' && !child(complement, 'det') && subject.term === 'bit')
      complement.category = 'LEVEL';
    if (complement.term === 'contiguous' && subject.category === 'BITS' && subject.term === 'high')
      return child(subject, 'nmod_of') && become(subject, child(subject, 'nmod_of')!);
    const isBare = subject.term === 'bit' && subject.children.every((each) => each.relation.startsWith('nmod'));
    if (isBare && (!isNegated(clause) || child(clause, 'advmod', 'together')))
      attach(subject, 'nummod', newWord(subject, 'QUANT', 'all'));
  },
);

export const readOnsets = ofCopula(
  '"in the first cycle in which a is high" is "when a becomes high"',
  (clause, subject) => {
    const isPlain = clause.children.every((each) => /^(?:nsubj|xcomp|onset)$/.test(each.relation)) && !isList(subject);
    if (clause.term === 'be' && isPlain && pull(clause, 'onset')) clause.term = 'become';
  },
);

export const readChanges = ofCopula(
  'of a single bit, "goes to 1" is "goes high"; "never goes above 4" is "is never above 4"',
  (clause, subject, complement, context) => {
    const { tokens, root } = context;
    if (clause.term !== 'become') return;
    const isBit = itemsOf(subject).every((each) => mentionOf(each, tokens)?.vector === false);
    for (const word of isBit ? [complement, child(clause, 'obl_from')] : []) {
      const value = word?.category === 'NUMBER' ? levelValue(word, 'high', tokens) : undefined;
      if (word && value !== undefined) Object.assign(word, { category: 'LEVEL', term: value ? 'high' : 'low' });
    }
    const comesBack = /return|revert|back|wrap|roll/.test(wordingOf(clause, context));
    const unconditional = clause === root && clause.children.every((each) => !/^(?:advcl|obl)/.test(each.relation));
    if (
      isNegated(clause) &&
      !child(clause, 'obl_from') &&
      (complement.category === 'CMP' || (unconditional && !comesBack && complement.category !== 'LEVEL'))
    )
      clause.term = 'be';
  },
);

export const placeSubjectTimes = ofCopula(
  'in "a in the previous cycle is less than b" the time is a\'s alone; "the next a" is "a in the next cycle"',
  (clause, subject, complement) => {
    if (subject.category === 'NAME' && pull(subject, 'amod', 'next')) {
      attach(
        attach(clause, 'obl_in', newWord({ at: subject.end, end: subject.end }, 'CYCLE', 'cycle')),
        'amod',
        newWord(subject, 'WHICH', 'next'),
      );
    }
    const time = clause.children.find((each) => isTime(each) && each.at >= subject.end && each.at <= clause.at);
    const others = wordsOf(complement).filter((each) => each.category === 'NAME');
    if (!time || others.length === 0) return;
    const isPlaced = (name: Word): boolean =>
      name.children.length > 0 ||
      wordsOf(complement).some((each) => each.term === 'previous' && each.children.includes(name));
    if (looksBack(time)) subject.children.push(...clause.children.splice(clause.children.indexOf(time), 1));
    else if (!others.every(isPlaced)) doubt(clause, 'operand-time');
  },
);

export const readSameness = ofCopula(
  '"unchanged 2 cycles later" may compare with the cycle before, or with the condition\'s',
  (clause, _, complement, context) => {
    const time = child(clause, 'obl_in');
    const count = time && !looksBack(time) ? child(time, 'nummod') : undefined;
    if (!count || !/^(?:stable|changed)$/.test(complement.term) || child(clause, 'advmod', 'since')) return;
    const isOneCycle = count.term === 'a' || levelValue(count, 'high', context.tokens);
    const isOfThatCycle = /^(?:stable|changes?|toggles?)$/.test(
      formOf(complement.added ? clause : complement, context),
    );
    if (isOfThatCycle) return;
    if (isOneCycle) count.pinned = true;
    else doubt(clause, 'operand-time');
  },
);

export const readSince = ofCopula(
  '"unchanged from the previous cycle" is "stable in that same cycle"',
  (clause, _, complement) => {
    if (!/^(?:stable|changed|alike|unlike)$/.test(complement.term)) return;
    const since = pull(clause, 'advmod', 'since');
    if (!since) return;
    complement.term = /^(?:stable|alike)$/.test(complement.term) ? 'stable' : 'changed';
    pull(clause, 'tense');
    if (!clause.children.some(isTime))
      attach(attach(clause, 'obl_in', newWord(since, 'CYCLE', 'cycle')), 'amod', newWord(since, 'WHICH', 'same'));
  },
);

export const readOneOf = ofCopula(
  'a condition that "one of a or b is high" holds when both are, too',
  (clause, subject, _, { root, tokens }) => {
    const amount = child(subject, 'nummod');
    const isBareOne =
      amount?.children.length === 0 && tokens[amount.at]?.form === 'one' && amount.category === 'NUMBER';
    if (
      isBareOne &&
      subject.term === 'or' &&
      !child(subject, 'neg_conj') &&
      !child(clause, 'neg_conj') &&
      !isNegated(clause) &&
      inCondition(clause, root)
    )
      pull(subject, 'nummod');
  },
);
