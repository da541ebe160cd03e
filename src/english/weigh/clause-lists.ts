import {
  comesBefore,
  formOf,
  inCondition,
  isCondition,
  isNegated,
  mentionOf,
  type Context,
} from '../normalise/context.js';
import { child, childrenBy, isList, itemsOf, membersOf, wordsOf, type Word } from '../tree.js';
import type { Question } from './question.js';

const conditionsOf = (clause: Word): Word[] => clause.children.filter(isCondition);

function subjectsOf(clause: Word, { tokens }: Context): (string | undefined)[] {
  return itemsOf(clause)
    .flatMap((item) => wordsOf(child(item, 'nsubj') ?? item))
    .flatMap((word) => (word.category === 'NAME' ? [mentionOf(word, tokens)?.value] : []));
}

/** Two branches of one choice look alike. What follows a broken rule does not look like the rule. */
function mayBePenalty(choice: Word, context: Context): boolean {
  const [rule, other] = membersOf(choice) as [Word, Word];
  if (child(other, 'xcomp', 'forbidden')) return true;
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

export const checkBranches: Question = {
  example: 'in "a must be low if c; otherwise err is high", "otherwise" may mean "if the rule is broken"',
  ask(doubt, word, context) {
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

export const checkBracketedClauses: Question = {
  example: 'in "(a equals b) and (c equals d) must be false", the first brackets may be a subject too',
  ask(doubt, word) {
    const isBracketedFact = (each: Word | undefined): boolean => each?.enclosed === true && !child(each, 'aux');
    const isAffirmed = (each: Word): boolean =>
      each.term === 'be' && !isNegated(each) && /^(?:high|true)$/.test(child(each, 'xcomp')?.term ?? '');
    const members = child(word, 'nsubj') ? [] : membersOf(word);
    const mayShare = (each: Word, index: number): boolean =>
      !each.enclosed && !isAffirmed(each) && isBracketedFact(members[index]) && isBracketedFact(child(each, 'nsubj'));
    if (members.slice(1).some(mayShare)) doubt(word, 'grouping');
  },
};

export const checkWhile: Question = {
  example: 'in "either A, or B while C" and "if A, then B while C", "while" may be "and"',
  ask(doubt, word, { root }) {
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

export const checkTrailingLists: Question = {
  example: 'in "a is high until b is high, and c is low", the last clause may be a second demand',
  ask(doubt, word, { root }, parent) {
    // "if a while b or c".
    if (word.via === 'while' && word.term === 'or' && parent && inCondition(parent, root)) doubt(word, 'grouping');
    if (!parent || !isCondition(word) || !word.loose || (comesBefore(word, parent) && parent.term !== 'cycle')) return;
    const items = membersOf(word);
    const endsSentence = wordsOf(root).every((each) => each.added || wordsOf(word).includes(each) || each.at < word.at);
    const isPair = items.length === 2 && !items.some((item) => isList(child(item, 'nsubj') ?? item));
    // A stray comma in "when a is high, and b is low" is common, but not before a second verb.
    const sharesSubject = child(items[0]!, 'nsubj')?.at === child(items.at(-1)!, 'nsubj')?.at;
    if (endsSentence && isPair && (word.relation !== 'advcl_if' || sharesSubject)) doubt(word, 'grouping');
  },
};
