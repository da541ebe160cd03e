import { attach, child, childrenBy, detach, isList, itemsOf, newWord, pull, wordsOf, type Word } from '../tree.js';
import { looksBack } from './clauses.js';
import {
  addMarker,
  comesBefore,
  doubt,
  formOf,
  inCondition,
  isCondition,
  isNegated,
  isTime,
  wordingOf,
  type Context,
  type Rewrite,
} from './context.js';

const UPPER_BOUND = /^(?:at|no|a|up)$/;

export const bindOnly: Rewrite = {
  example: '"a may only rise when b" becomes "a may rise only when b"',
  apply(word, _context, parent) {
    const only = child(word, 'advmod', 'only');
    if (!only) return;
    const focus = word.children
      .filter((each) => (isCondition(each) || isTime(each)) && (each.at > only.at || only.at === 0))
      .sort((a, b) => a.at - b.at)[0];
    const complement = child(word, 'xcomp');
    const limitsValues =
      complement !== undefined &&
      itemsOf(complement).every((each) => ['NUMBER', 'FIXED', 'VALUES'].includes(each.category));
    const justBeforeFocus =
      focus !== undefined &&
      wordsOf(word).every((each) => wordsOf(focus).includes(each) || each.at <= only.at || each.at > focus.at);
    if (focus && limitsValues && !justBeforeFocus && word.term === 'be') {
      addMarker(word, 'limit', 'only');
      return doubt(word, 'only-scope');
    }
    // A condition beyond this clause could be what "only" limits.
    if (!focus && parent && isList(parent)) return;
    if (focus) focus.relation = focus.relation.replace('_', '_only_');
    if (focus || word.term === 'be') {
      detach(word, only);
      word.via ??= 'limited';
      if (!focus) addMarker(word, 'limit', 'only');
    }
  },
};

/** "may" forbids, and does not permit, beside "not", "only", "neither", "no" or an upper bound. */
function isRestrictive(word: Word, context: Context): boolean {
  const own = word.children
    .filter((each) => !isCondition(each))
    .flatMap((each) => (isTime(each) ? [each, ...childrenBy(each, 'nummod')] : wordsOf(each)));
  const bounds = own.filter(
    (each) =>
      each.category === 'CMP' &&
      each.term === '<=' &&
      each.relation === 'nummod' &&
      UPPER_BOUND.test(formOf(each, context)),
  );
  const complement = child(word, 'xcomp');
  if (complement?.term === '<=' && /^(?:at|no)$/.test(formOf(complement, context))) bounds.push(complement);
  for (const bound of bounds) bound.pinned = true;
  const only = own.find((each) => each.term === 'only' && each.relation === 'amod');
  if (only && child(word, 'nsubj') && wordsOf(child(word, 'nsubj')!).includes(only)) only.term = 'at-most';
  return (
    bounds.length > 0 ||
    word.children.some((each) => /^(?:neg|limit)$|_only_/.test(each.relation)) ||
    own.some(
      (each) =>
        each.term === 'nor' || each.term === 'no' || each.term === 'no-two' || each.term === 'not-all' || each === only,
    ) ||
    child(word, 'neg_conj') !== undefined ||
    own.some((each) => each.relation === 'neg_conj')
  );
}

const NEGATIVE_SUBJECT = /^(?:nor|neither|no|no-two|not-all|only)$/;
const NEED = /\b(?:needs?|has|have|required|guaranteed|obliged)\b/;

/** "is not required to", "neither has to" and "is not forbidden to" lift a duty. */
function liftsDuty(clause: Word, modal: Word, context: Context): boolean {
  if (!/^(?:required|must-not)$/.test(modal.term)) return false;
  const [negation, subject] = [child(clause, 'neg'), child(clause, 'nsubj')];
  if (negation && !negation.added && comesBefore(negation, modal)) return true;
  const canLift = modal.term === 'must-not' || NEED.test(wordingOf(modal, context));
  return canLift && subject !== undefined && wordsOf(subject).some((each) => NEGATIVE_SUBJECT.test(each.term));
}

/** "only needs to be known when v" asks for it when v, and forbids nothing. */
function readOnlyNeeds(clause: Word, modal: Word, context: Context): void {
  const limited = clause.children.find((each) => each.relation.includes('_only_'));
  if (!limited || modal.term !== 'required' || !NEED.test(wordingOf(modal, context))) return;
  const isPlain = context.tokens[modal.at - 1]?.form === 'only' || child(clause, 'xcomp')?.category === 'STATE';
  if (isPlain && limited.relation === 'advcl_only_if') limited.relation = 'advcl_if';
  else doubt(clause, 'only-needs');
}

export const takeModals: Rewrite = {
  example: '"a should be high" becomes "a is high", with the strength "should"',
  apply(word, context) {
    const modals = childrenBy(word, 'aux');
    for (const modal of modals) {
      readOnlyNeeds(word, modal, context);
      if (
        liftsDuty(word, modal, context) ||
        modal.term === 'might' ||
        (modal.term === 'may' && !isRestrictive(word, context))
      ) {
        addMarker(word, 'mood', 'may');
        context.strength = 'may';
      } else if (modal.term === 'should' && context.strength === 'must') context.strength = 'should';
      else if (modal.term === 'must-not') attach(word, 'neg', newWord(modal, 'NEG', 'not'));
      // "a or b may be high, but not both" lets both be low.
      for (const each of modal.term === 'may' ? wordsOf(word) : [])
        if (each.relation === 'neg_conj') each.term = 'at-most';
      if (inCondition(word, context.root)) addMarker(word, 'mood', 'must');
      detach(word, modal);
    }
    pull(word, 'limit');
  },
};

export const dropFillers: Rewrite = {
  example: '"a and b are both always high" becomes "a and b are high"',
  apply(word, context) {
    if (word.children.length === 0) return;
    const negation = child(word, 'neg');
    word.children = word.children.filter((each) => each.relation !== 'advmod' || each.term !== 'always');
    // "eventually ... at some point" says it twice.
    for (const each of childrenBy(word, 'advmod')
      .filter(({ term }) => term === 'eventually')
      .slice(1))
      detach(word, each);
    // "both not" denies it of each; "not both" denies the pair.
    const floating = childrenBy(word, 'advmod').find((each) => each.category === 'FLOAT' && each.term === 'together');
    if (negation && !negation.added && floating && floating.at < negation.at) detach(word, floating);
    const subject = child(word, 'nsubj');
    const many = subject !== undefined && (isList(subject) || child(subject, 'nummod') !== undefined);
    const sameCycle = word.children.find(
      (each) => each.relation === 'obl_in' && each.children.length === 1 && child(each, 'amod', 'same'),
    );
    if (many && isNegated(word) && detach(word, sameCycle)) addMarker(word, 'advmod', 'together');
    const together = childrenBy(word, 'advmod').filter((each) => each.term === 'together');
    const unconditional =
      word === context.root && !word.children.some((each) => isCondition(each) || (isTime(each) && each !== sameCycle));
    if (
      subject?.term === 'and' &&
      !child(subject, 'nummod') &&
      unconditional &&
      !isNegated(word) &&
      (sameCycle ?? together.find((each) => each.category === 'ADV')) &&
      child(word, 'xcomp')?.category === 'LEVEL'
    )
      doubt(word, 'together');
    if (negation && formOf(negation, context) === 'never' && child(word, 'advcl_if')?.via === 'once')
      doubt(word, 'onward');
    // "a and b may be high only if c" limits each of them, unless they are taken together.
    if (
      subject?.term === 'and' &&
      word.children.some((each) => each.relation.includes('_only_')) &&
      together.length === 0 &&
      !sameCycle
    )
      subject.term = 'or';
    if (!isNegated(word) && word.children.some(isTime)) pull(word, 'advmod', 'again');
    // "must already be high" may ask for the cycle before.
    if (word.children.some((each) => isTime(each) && looksBack(each))) pull(word, 'advmod', 'already');
    for (const each of together.slice(isNegated(word) && many ? 1 : 0)) detach(word, each);
    // "both" and "either" have done their grouping; they matter further only under "not".
    for (const list of word.children.filter((each) => isList(each) || each.category === 'VALUES')) {
      if (list.term === 'nor' && !pull(list, 'preconj', 'neither'))
        list.term = isNegated(word) && list !== subject ? 'or' : 'mixed';
      else if (list !== subject || !isNegated(word) || child(word, 'advmod', 'together')) pull(list, 'preconj');
    }
    if (word.relation === 'root' && isList(word) && word.term !== 'nor') pull(word, 'preconj');
  },
};

export const unifyStability: Rewrite = {
  example: '"d must not change", "d remains stable" and "d is held steady" all become "d is stable"',
  apply(word) {
    const [complement, subject] = [child(word, 'xcomp'), child(word, 'nsubj')];
    if (!complement || !subject) return;
    // No change of a or b is the stability of both.
    const ofAny = subject.term === 'or' && child(word, 'advmod', 'together') && isNegated(word);
    if (complement.term === 'changed' && ofAny && pull(word, 'advmod', 'together')) subject.term = 'and';
    const eachAlone =
      !child(word, 'advmod', 'together') &&
      !child(subject, 'nummod') &&
      !child(subject, 'preconj') &&
      subject.term !== 'or';
    if (complement.term === 'changed' && eachAlone && pull(word, 'neg')) complement.term = 'stable';
    if (complement.term === 'changed' && subject.term === 'nor' && !isNegated(word))
      [subject.term, complement.term] = ['and', 'stable'];
    if (complement.term === 'stable' && word.term === 'remain') word.term = 'be';
    if (
      complement.term === 'known' &&
      !isList(subject) &&
      !isNegated(word) &&
      !child(subject, 'nummod') &&
      !word.children.some(isTime)
    ) {
      Object.assign(complement, { category: 'UNKNOWN', term: 'unknown' });
      addMarker(word, 'neg', 'not');
    }
  },
};
