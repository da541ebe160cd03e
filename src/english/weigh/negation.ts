import {
  comesBefore,
  formOf,
  inCondition,
  isCondition,
  isNegated,
  isTime,
  wordingOf,
  type Context,
} from '../normalise/context.js';
import { isDuration } from '../normalise/durations.js';
import { child, childrenBy, isList, membersOf, wordsOf, type Word } from '../tree.js';
import { type Question, aboutCopula } from './question.js';

export const checkSharedNegation: Question = {
  example: '"a must never be high and b low" may forbid the pair',
  ask(doubt, word, context) {
    if (word.term !== 'and' || !isList(word) || child(word, 'nsubj') || inCondition(word, context.root)) return;
    const [first, ...rest] = membersOf(word);
    const isVerbless = (each: Word): boolean =>
      each.added === true &&
      !child(each, 'aux') &&
      !isList(each) &&
      child(each, 'nsubj')?.at !== child(first!, 'nsubj')?.at;
    const pairsUp = (each: Word): boolean =>
      isNegated(each) && child(each, 'advmod', 'together')?.category === 'ADV' && !isList(child(each, 'nsubj') ?? each);
    if (isNegated(first!) && rest.some((each) => isVerbless(each) || pairsUp(each))) doubt(word, 'negation-scope');
  },
};

export const checkStrayBoth: Question = {
  example: 'in "(a equals b) and c must not both be true", "both" reaches back beyond c',
  ask(doubt, word, context) {
    const saysBothOfOne = (clause: Word): boolean =>
      childrenBy(clause, 'advmod').some((each) => formOf(each, context) === 'both') &&
      wordsOf(child(clause, 'nsubj') ?? clause).every((each) => !isList(each) || each.term.startsWith('op-')) &&
      child(clause, 'nsubj')?.term !== 'bit';
    const isStray = (clause: Word): boolean => isNegated(clause) && saysBothOfOne(clause);
    if (!child(word, 'nsubj') && membersOf(word).slice(1).some(isStray)) doubt(word, 'grouping');
  },
};

const isDenied = (clause: Word): boolean => isNegated(clause) || childrenBy(clause, 'aux').some(isNegated);

export const checkWindows: Question = {
  example: '"not high in any of 3 cycles" is clear; "not high in each of them" and "high in any of them" are not',
  ask(doubt, word, context, clause) {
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

/** "not ever" is "never". Any other such adverb, as in "not entirely" or "not necessarily", weakens the negation. */
const SAFE_UNDER_NEGATION = /^(?:ever|also|too|as well|likewise|currently|presently|now|actually|at (?:any|a) .*)$/;
const OVER_ALL_TIME = /^(?:always|never|continuously|at all times|all the time|at no .*)$/;

function weakensNegation(word: Word, context: Context): boolean {
  const every = isTime(word) ? child(word, 'amod', 'every') : undefined;
  if (every) return !wordingOf(every, context).startsWith('any');
  if (word.relation !== 'advmod') return false;
  if (word.term === 'always') return !SAFE_UNDER_NEGATION.test(wordingOf(word, context));
  // "must not stay high for ever" is clear until it has a condition, from which "for ever" may count.
  const isLiveness =
    !wordsOf(context.root).some(isCondition) && !/^(?:permanently|from)/.test(wordingOf(word, context));
  const isOnward = wordsOf(context.root).some(isCondition) && wordingOf(word, context).startsWith('from');
  return word.term === 'eventually' || (word.term === 'forever' && !isLiveness && !isOnward);
}

export const checkFrequency: Question = {
  example: '"is not always high", "is not high in every cycle" and "if a is never high" each have two readings',
  ask(doubt, word, context) {
    const negation = child(word, 'neg');
    const follows = (each: Word): boolean => negation !== undefined && !negation.added && each.at > negation.at;
    if (word.children.some((each) => follows(each) && weakensNegation(each, context))) doubt(word, 'not-always');
    const isTimeless = (each: Word): boolean =>
      /^(?:neg|advmod)$/.test(each.relation) && !each.added && OVER_ALL_TIME.test(wordingOf(each, context));
    if (word.children.some(isTimeless) && !word.children.some(isTime) && inCondition(word, context.root))
      doubt(word, 'how-many');
  },
};

export const checkSeveral = aboutCopula(
  '"neither a nor b is high within 2 cycles" may deny it of every cycle; of three, "not together" may allow two',
  (doubt, clause, subject, _, context) => {
    if (inCondition(clause, context.root)) return;
    const deniesAll = subject.term === 'nor' || /^no(?:-two)?$/.test(child(subject, 'nummod')?.term ?? '');
    const isBounded = (time: Word): boolean => isDuration(time) && child(time, 'nummod')?.children.length !== 0;
    if (deniesAll && clause.children.some((each) => each.relation === 'obl_within' || isBounded(each)))
      doubt(clause, 'window');
    const together = childrenBy(clause, 'advmod').filter(({ term }) => term === 'together');
    const isOfMany = subject.term === 'and' && membersOf(subject).length > 2 && !child(subject, 'nummod');
    const saysAll = together.some((each) => formOf(each, context) === 'all');
    if (isOfMany && isNegated(clause) && together.length > 0 && !saysAll) doubt(clause, 'quantifier');
  },
);
