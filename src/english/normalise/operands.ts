import { attach, child, childrenBy, itemsOf, newWord, wordsOf, type Word } from '../tree.js';
import { looksBack } from './clauses.js';
import { addMarker, doubt, formOf, isTime, mentionOf, ofCopula, wordingOf, type Rewrite } from './context.js';
import { levelValue } from './levels.js';

export const preferConstants = ofCopula(
  'with a constant called OFF, "state is OFF" compares with it; "valid is HIGH" is a level all the same',
  (clause, subject, complement, { tokens }) => {
    const widths = itemsOf(subject).map((each) => mentionOf(each, tokens)?.vector);
    const isShadowing = (word: Word): boolean =>
      /^(?:LEVEL|STATE|UNKNOWN|BITS)$/.test(word.category) &&
      !word.added &&
      tokens[word.at]?.mention?.type === 'constant' &&
      word.end === word.at + 1;
    for (const word of [...itemsOf(complement), ...childrenBy(clause, 'obl_from')].filter(isShadowing)) {
      if (widths.every(Boolean)) Object.assign(word, { category: 'FIXED', term: 'constant' });
      else if (!/^(?:high|low)$/.test(tokens[word.at]!.form)) doubt(clause, 'constant');
    }
  },
);

export const readAllBits = ofCopula(
  '"the top 2 bits of a are both 1" is "all ones"; without "both" it may be the value 1',
  (clause, subject, complement, context) => {
    const isSlice = subject.category === 'NAME' && mentionOf(subject, context.tokens)?.type === 'signal';
    const isBits =
      /BIT$/.test(subject.category) && !child(subject, 'nummod') && wordingOf(subject, context).endsWith('s');
    if (!(isSlice || isBits) || child(complement, 'det') || !levelValue(complement, 'high', context.tokens)) return;
    const isEach = childrenBy(clause, 'advmod').some((each) => each.category === 'FLOAT');
    const isSelection = isSlice || subject.children.some((each) => /^(?:compound|appos)$/.test(each.relation));
    if (!isSelection || complement.term === 'asserted') return;
    if (isEach)
      attach(Object.assign(complement, { pinned: true, shown: 'high' }), 'det', newWord(complement, 'QUANT', 'all'));
    else if (isBits && /^(?:1|one)$/.test(formOf(complement, context))) doubt(clause, 'each-bit');
  },
);

export const readUpdates = ofCopula(
  'in "a equals a + 1 in the next cycle", the second a is the current one',
  (clause, subject, complement, { tokens }) => {
    const sum = complement.category === 'CMP' ? child(complement, 'obj') : complement;
    const name = subject.category === 'NAME' && subject.children.length === 0 && mentionOf(subject, tokens)?.value;
    if (!name || sum?.category !== 'PLUS') return;
    const isSubject = (each: Word): boolean => each.children.length === 0 && mentionOf(each, tokens)?.value === name;
    const terms = (word: Word): Word[] => (word.category === 'PLUS' ? word.children.flatMap(terms) : [word]);
    const own = terms(sum).find(isSubject);
    const times = clause.children.filter(isTime);
    if (!own || times.some(looksBack)) return;
    if (times.length === 0 || (complement !== sum && complement.term !== '==')) return doubt(clause, 'operand-time');
    complement.pinned ||= complement !== sum;
    attach(own, 'amod', newWord(own, 'WHICH', 'current'));
  },
);

export const markSums: Rewrite = {
  example: '"a plus b" is the true sum, where "a + b" is Verilog and may wrap',
  apply(word, context) {
    const isArithmetic = /^[-+*]$/.test(word.term) && /^(?:PLUS|TIMES|OPERATION)$/.test(word.category);
    const ofSignals = isArithmetic && wordsOf(word).some((each) => each.category === 'NAME');
    if (ofSignals && !word.added && !/^[a-z]/.test(formOf(word, context))) addMarker(word, 'notation', 'verilog');
  },
};
