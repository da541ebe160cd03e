import { isOfReset, nameOf } from '../normalise/clauses.js';
import {
  comesBefore,
  formOf,
  isCondition,
  isNegated,
  isTime,
  isUntimed,
  mentionOf,
  type Context,
} from '../normalise/context.js';
import { isRetracted } from '../normalise/holding.js';
import { levelValue } from '../normalise/levels.js';
import { child, childrenBy, extentOf, isList, itemsOf, membersOf, wordsOf, type Word } from '../tree.js';
import { aboutObligation, type Question } from './question.js';

const isStable = (clause: Word): boolean => !isNegated(clause) && child(clause, 'xcomp', 'stable') !== undefined;
const isEdge = (clause: Word): boolean => wordsOf(clause).some((each) => /^(?:become|changed|leave)$/.test(each.term));

/** The simple clauses that a clause's conditions all ask for. */
function premisesOf(clause: Word): Word[] {
  const split = (word: Word): Word[] => (word.term === 'and' ? membersOf(word).flatMap(split) : [word]);
  return clause.children.filter((each) => /^advcl_(?:if|after)$/.test(each.relation)).flatMap(split);
}

function fixesValue(clause: Word): boolean {
  const complement = child(clause, 'xcomp');
  return (
    /^(?:be|become)$/.test(clause.term) &&
    !isNegated(clause) &&
    (/^(?:LEVEL|NUMBER|FIXED)$/.test(complement?.category ?? '') || complement?.term === '==')
  );
}

export const checkUpdates = aboutObligation(
  '"if count equals limit, count is set to 0" and "count is reset to 0" leave out when',
  (doubt, clause, context) => {
    if (!isUntimed(clause)) return;
    const name = (each: Word): string | undefined => nameOf(each, context);
    const given = premisesOf(clause)
      .filter((each) => isUntimed(each) && each.term === 'be' && fixesValue(each))
      .flatMap((each) => itemsOf(child(each, 'nsubj') ?? each).map(name));
    const overwrites = (item: Word): boolean =>
      isUntimed(item) &&
      !child(item, 'advmod') &&
      !(item === clause && item.term === 'become' && /^(?:FIXED|NUMBER)$/.test(child(item, 'xcomp')?.category ?? '')) &&
      fixesValue(item) &&
      name(item) !== undefined &&
      given.includes(name(item));
    const isInitial =
      clause === context.root &&
      !clause.children.some(isCondition) &&
      /^(?:reset|initiali[sz]ed)$/.test(formOf(clause, context)) &&
      clause.category === 'DRIVEN';
    if (isInitial || (clause.term !== 'or' && itemsOf(clause).some(overwrites))) doubt(clause, 'update');
  },
);

export const checkOnset = aboutObligation(
  '"once a rises, b is stable" and "after reset, if a, b" may speak of one cycle or of all that follow',
  (doubt, clause, context) => {
    const [condition, after] = [child(clause, 'advcl_if'), child(clause, 'advcl_after')];
    const isBound = (each: Word): boolean =>
      /^(?:[<>]=?|!=|between|range|to|aligned|multiple)$/.test(child(each, 'xcomp')?.term ?? '');
    const isInvariant = !clause.children.some(isTime) && itemsOf(clause).some(isBound);
    if (after && isOfReset(after) && (condition || isInvariant) && !child(clause, 'xcomp', 'unknown'))
      doubt(clause, 'onward');
    if (!condition || !isUntimed(clause) || isList(clause)) return;
    const holdsItself =
      nameOf(condition, context) === nameOf(clause, context) && /^(?:remain|become|leave)$/.test(clause.term);
    if (condition.via === 'once' && !holdsItself && (isEdge(condition) || (isStable(clause) && !isList(condition))))
      doubt(clause, 'onward');
    // "Out of reset, count is 0" is how a reset value is given.
    if (
      isOfReset(condition) &&
      condition.via === 'while' &&
      context.tokens[condition.at]?.form === 'out' &&
      fixesValue(clause)
    )
      doubt(clause, 'onward');
  },
);

function valueOf(clause: Word, { tokens }: Context): boolean | undefined {
  const level = child(clause, 'xcomp');
  const value = level && levelValue(level, mentionOf(child(clause, 'nsubj')!, tokens)?.active, tokens);
  return value === undefined ? undefined : value !== isNegated(clause);
}

export const checkUntil = aboutObligation(
  '"after a, a is low until b" cannot start in the cycle of a; in "a stays until b, and d stays" the end may be shared',
  (doubt, clause, context) => {
    const hasEnd = (each: Word): boolean => child(each, 'advcl_until') !== undefined;
    const items = membersOf(clause);
    if (
      items.some(hasEnd) &&
      items.some(
        (each) => isUntimed(each) && !each.children.some(isCondition) && (isStable(each) || each.term === 'remain'),
      )
    )
      doubt(clause, 'time-scope');
    if (!hasEnd(clause) || !child(clause, 'nsubj')) return;
    const held = valueOf(clause, context);
    const isOpposite = (each: Word): boolean =>
      child(each, 'nsubj') !== undefined &&
      nameOf(each, context) === nameOf(clause, context) &&
      held !== undefined &&
      valueOf(each, context) === !held;
    if (premisesOf(clause).some(isOpposite) && !clause.children.some(isTime)) doubt(clause, 'update');
    const [condition] = childrenBy(clause, 'advcl_if');
    const isBackground = condition && (condition.via === 'while' || isOfReset(condition)) && !isEdge(condition);
    if (
      isBackground &&
      clause.term === 'remain' &&
      premisesOf(clause).every((each) => nameOf(each, context) !== nameOf(clause, context))
    )
      doubt(clause, 'holding');
  },
);

export const checkOwnWidth = aboutObligation(
  'in "after a rises, it stays high for only one cycle", that cycle may be the one of the rise',
  (doubt, clause, context) => {
    const time = child(clause, 'obl_for') ?? child(clause, 'obl_only_for');
    const [event, count] = [
      child(clause, 'advcl_after') ?? (time && child(time, 'advcl_after')),
      time && child(time, 'nummod'),
    ];
    if (!time || !event || !count || nameOf(event, context) !== nameOf(clause, context) || isNegated(clause)) return;
    const isCapped =
      time.relation === 'obl_only_for' || child(count, 'amod') !== undefined || count.term.startsWith('<');
    const value = child(clause, 'nsubj') && child(event, 'nsubj') && valueOf(clause, context);
    if (isCapped && value !== undefined && value === valueOf(event, context)) doubt(clause, 'time-origin');
  },
);

export const checkStability = aboutObligation(
  '"if en is low, q does not change" may speak of the next cycle, or of the cycles for which en stays low',
  (doubt, clause, context) => {
    if (!isStable(clause) || !isUntimed(clause)) return;
    const premises = premisesOf(clause);
    const sides = premises.map((each) => {
      const side =
        child(each, 'xcomp')?.slot ??
        (each.category === 'NAME' ? 'active' : each.term === '!' || each.term === 'not' ? 'inactive' : undefined);
      return isNegated(each) && side ? { active: 'inactive', inactive: 'active' }[side as string] : side;
    });
    const isWait =
      (sides.includes('active') && sides.includes('inactive')) ||
      premises.some((each) => wordsOf(each).some((word) => word.category === 'CONDITION'));
    const ofSignals = premises.some((each) =>
      wordsOf(each).some((word) => word.category === 'NAME' && mentionOf(word, context.tokens)?.type !== 'reset'),
    );
    const condition = child(clause, 'advcl_if');
    const lead = condition && context.tokens.slice(0, extentOf(condition).at).slice(-4);
    const namesCycle =
      lead?.some(({ form }) => /^(?:that|where|which)$/.test(form)) && lead.some(({ form }) => form === 'cycle');
    if (
      (condition?.via === 'if' || namesCycle) &&
      ofSignals &&
      !isWait &&
      !premises.some((each) => isEdge(each) || !isUntimed(each))
    )
      doubt(clause, 'which-cycles');
    const isTrailingWhile = (each: Word): boolean => each.via === 'while' && !comesBefore(each, clause);
    if (premises.some(isTrailingWhile) && premises.some((each) => isEdge(each) && comesBefore(each, clause)))
      doubt(clause, 'onward');
  },
);

export const checkAnchors: Question = {
  example: '"after a is released" and "the first cycle after a" may be edges',
  ask(doubt, word, context, parent) {
    if (word.relation !== 'advcl_after' || word.term !== 'be' || isOfReset(word) || isEdge(word) || !parent) return;
    const isFirst = child(parent, 'amod', 'first') !== undefined && child(word, 'xcomp')?.added !== true;
    if (isFirst || (!isNegated(word) && isRetracted(word, context))) doubt(word, 'assertion');
  },
};

export const checkSetUp: Question = {
  example: '"d is stable on the rising edge of the clock" may speak of set-up and hold times',
  ask(doubt, word, { root }) {
    const isAtEdge = word.relation === 'fixed' && /^(?:edge|posedge)$/.test(word.term);
    if (isAtEdge && wordsOf(root).some((each) => /^(?:stable|changed?)$/.test(each.term))) doubt(root, 'set-up');
  },
};

export const checkStretches: Question = {
  example: '"during a write burst" may mean its request, or all the time until its response',
  ask(doubt, word, { tokens }) {
    const lasts =
      /^(?:during|throughout|while|whilst|as|outside)$/.test(word.via ?? '') ||
      /^advcl_(?:until|through|after|before)$/.test(word.relation);
    if (isCondition(word) && lasts && itemsOf(word).some((each) => mentionOf(each, tokens)?.phrase?.instant))
      doubt(word, 'stretch');
    // "When its request is accepted" is a cycle in which the later channel has nothing to judge.
    if (word.category === 'EARLIER' && word.relation === 'advcl_if' && /^(?!for$)./.test(word.via ?? ''))
      doubt(word, 'stretch');
  },
};
