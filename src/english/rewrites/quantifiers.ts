import { child, childrenBy, extentOf, type Word } from '../tree.js';
import {
  comesBefore,
  doubt,
  formOf,
  inCondition,
  isNegated,
  isTime,
  wordingOf,
  type Context,
  type Rewrite,
} from './context.js';

const isDenied = (clause: Word): boolean => isNegated(clause) || childrenBy(clause, 'aux').some(isNegated);

export const checkWindows: Rewrite = {
  example: '"not high in any of 3 cycles" is clear; "not high in each of them" and "high in any of them" are not',
  apply(word, context, clause) {
    const preposition = word.relation === 'obl' ? child(word, 'case') : undefined;
    if (!preposition || !clause || !/^(?:WITHIN|EVERY)$/.test(preposition.category)) return;
    const wording = wordingOf(preposition, context);
    const unclear = isDenied(clause)
      ? /\b(?:some|sometime|one|once|each|all)\b/.test(wording)
      : /\bany\b/.test(wording) && !inCondition(clause, context.root);
    // "Within 3 cycles, a must not be high" may give it that long to go low.
    const isDeadline =
      preposition.category === 'WITHIN' &&
      isDenied(clause) &&
      comesBefore(word, child(clause, 'nsubj') ?? clause) &&
      !/\bany\b/.test(wording);
    if (unclear || isDeadline) doubt(clause, 'window');
  },
};

export const checkDeterminers: Rewrite = {
  example: '"every rising edge" and "any X" can be checked; "some rising edge" and "all X" say something else',
  apply(word, context) {
    const isAllUnknown =
      child(word, 'xcomp')?.category === 'UNKNOWN' &&
      child(word, 'nsubj')?.category === 'NAME' &&
      child(word, 'advmod', 'together')?.category === 'FLOAT';
    if (isAllUnknown) doubt(word, 'quantifier');
    const determiner = child(word, 'det');
    const form = determiner && formOf(determiner, context);
    if (form === 'some' ? word.category !== 'UNKNOWN' : form === 'all' && word.category === 'UNKNOWN')
      doubt(word, 'quantifier');
  },
};

/** "not ever" is "never". Any other such adverb, as in "not entirely" or "not necessarily", weakens the negation. */
const SAFE_UNDER_NEGATION = /^(?:ever|also|too|as well|likewise|currently|presently|now|actually|at (?:any|a) .*)$/;
const OVER_ALL_TIME = /^(?:always|never|continuously|at all times|all the time|at no .*)$/;

function weakensNegation(word: Word, context: Context): boolean {
  const every = isTime(word) ? child(word, 'amod', 'every') : undefined;
  if (every) return !wordingOf(every, context).startsWith('any');
  if (word.relation !== 'advmod') return false;
  if (word.term === 'always') return !SAFE_UNDER_NEGATION.test(wordingOf(word, context));
  return word.term === 'eventually' || (word.term === 'forever' && !wordingOf(word, context).startsWith('from'));
}

export const checkFrequency: Rewrite = {
  example: '"is not always high", "is not high in every cycle" and "if a is never high" each have two readings',
  apply(word, context) {
    const negation = child(word, 'neg');
    const follows = (each: Word): boolean => negation !== undefined && !negation.added && each.at > negation.at;
    if (word.children.some((each) => follows(each) && weakensNegation(each, context))) doubt(word, 'not-always');
    const isTimeless = (each: Word): boolean =>
      /^(?:neg|advmod)$/.test(each.relation) && !each.added && OVER_ALL_TIME.test(wordingOf(each, context));
    if (word.children.some(isTimeless) && !word.children.some(isTime) && inCondition(word, context.root))
      doubt(word, 'how-many');
  },
};

export const checkCounts: Rewrite = {
  example: 'in "a is at least one cycle after b", "one" is not the value of a',
  apply(word, { tokens }) {
    if (word.relation !== 'obl' || word.category !== 'CYCLE') return;
    const isBare = word.children.every((each) => !/^(?:case|nummod|amod)$/.test(each.relation) && each.term !== 'the');
    const before = tokens[extentOf(word).at - 1]?.mention?.type;
    if (isBare && (before === 'value' || before === 'parameter')) doubt(word, 'how-many');
  },
};
