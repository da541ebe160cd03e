import { child, childrenBy, isList, itemsOf, membersOf, wordsOf, type Word } from '../tree.js';
import {
  comesBefore,
  doubt,
  formOf,
  inCondition,
  isCondition,
  isNegated,
  mentionOf,
  type Context,
  type Rewrite,
} from './context.js';

const conditionsOf = (clause: Word): Word[] => clause.children.filter(isCondition);

function subjectsOf(clause: Word, { tokens }: Context): (string | undefined)[] {
  return itemsOf(clause)
    .flatMap((item) => wordsOf(child(item, 'nsubj') ?? item))
    .flatMap((word) => (word.category === 'NAME' ? [mentionOf(word, tokens)?.value] : []));
}

/** Two branches of one choice look alike. What follows a broken rule does not look like the rule. */
function mayBePenalty(choice: Word, context: Context): boolean {
  const [rule, other] = membersOf(choice) as [Word, Word];
  const own = subjectsOf(rule, context);
  if (conditionsOf(other).length > 0 || isList(other) || subjectsOf(other, context).some((name) => own.includes(name)))
    return false;
  if (conditionsOf(rule).length + conditionsOf(choice).length === 0) return false;
  const modalOf = (clause: Word): string | undefined => {
    const modal = child(itemsOf(clause)[0]!, 'aux') ?? child(clause, 'aux');
    return modal && formOf(modal, context);
  };
  const isLevel = (clause: Word): boolean => child(clause, 'xcomp')?.category === 'LEVEL' && !isNegated(clause);
  return (
    formOf(choice, context) === 'or' ||
    modalOf(rule) !== modalOf(other) ||
    conditionsOf(rule).some((each) => !comesBefore(each, rule)) ||
    (isLevel(other) && !itemsOf(rule).every(isLevel))
  );
}

export const checkBranches: Rewrite = {
  example: 'in "a must be low if c; otherwise err is high", "otherwise" may mean "if the rule is broken"',
  apply(word, context) {
    if (!isList(word) || child(word, 'nsubj') || inCondition(word, context.root)) return;
    const [first, ...rest] = membersOf(word);
    if (word.term === 'otherwise' && mayBePenalty(word, context)) doubt(word, 'penalty');
    // After two nested conditions, a further branch may lie inside the outer one.
    const isBranch = (each: Word): boolean =>
      word.term === 'otherwise' ||
      child(each, 'advmod', 'otherwise') !== undefined ||
      conditionsOf(each).some((one) => !comesBefore(one, each));
    const isNested = (each: Word): boolean => conditionsOf(each).length > 1;
    const addsOn = (each: Word): boolean =>
      conditionsOf(each).some((one) =>
        childrenBy(one, 'advmod').some((adverb) => /^(?:also|too|still)$/.test(formOf(adverb, context))),
      );
    if (
      (isNested(first!) && rest.some(isBranch)) ||
      (word.term === 'otherwise' && rest.some(isNested)) ||
      rest.some(addsOn)
    )
      doubt(word, 'condition-scope');
  },
};

export const checkSharedNegation: Rewrite = {
  example: '"a must never be high and b low" may forbid the pair',
  apply(word, context) {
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

export const checkStrayBoth: Rewrite = {
  example: 'in "(a equals b) and c must not both be true", "both" reaches back beyond c',
  apply(word, context) {
    const saysBothOfOne = (clause: Word): boolean =>
      childrenBy(clause, 'advmod').some((each) => formOf(each, context) === 'both') &&
      wordsOf(child(clause, 'nsubj') ?? clause).every((each) => !isList(each) || each.term.startsWith('op-')) &&
      child(clause, 'nsubj')?.term !== 'bit';
    const isStray = (clause: Word): boolean => isNegated(clause) && saysBothOfOne(clause);
    if (!child(word, 'nsubj') && membersOf(word).slice(1).some(isStray)) doubt(word, 'grouping');
  },
};

export const checkBracketedClauses: Rewrite = {
  example: 'in "(a equals b) and (c equals d) must be false", the first brackets may be a subject too',
  apply(word) {
    const isBracketedFact = (each: Word | undefined): boolean => each?.enclosed === true && !child(each, 'aux');
    const isAffirmed = (each: Word): boolean =>
      each.term === 'be' && !isNegated(each) && /^(?:high|true)$/.test(child(each, 'xcomp')?.term ?? '');
    const members = child(word, 'nsubj') ? [] : membersOf(word);
    const mayShare = (each: Word, index: number): boolean =>
      !each.enclosed && !isAffirmed(each) && isBracketedFact(members[index]) && isBracketedFact(child(each, 'nsubj'));
    if (members.slice(1).some(mayShare)) doubt(word, 'grouping');
  },
};

export const checkWhile: Rewrite = {
  example: 'in "either A, or B while C" and "if A, then B while C", "while" may be "and"',
  apply(word, { root }) {
    const conditions = childrenBy(word, 'advcl_if');
    const trailing = conditions.filter((each) => /^whil/.test(each.via ?? '') && !comesBefore(each, word));
    if (trailing.length === 0 || inCondition(word, root)) return;
    const isChoice = word.term === 'or' && isList(word) && word.via !== 'shared';
    const isPlainDemand = (each: Word): boolean =>
      each.term === 'be' &&
      !isNegated(each) &&
      !/^(?:stable|changed|known|unknown)$/.test(child(each, 'xcomp')?.term ?? '');
    const isLasting = (each: Word): boolean => wordsOf(each).some(({ term }) => term === 'remain');
    const followsCondition = conditions.some((each) => comesBefore(each, word)) && !trailing.some(isLasting);
    if (isChoice || (followsCondition && itemsOf(word).every(isPlainDemand))) doubt(word, 'while');
  },
};
