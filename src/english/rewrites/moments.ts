import { child, childrenBy, extentOf, isList, itemsOf, membersOf, wordsOf, type Word } from '../tree.js';
import {
  comesBefore,
  doubt,
  formOf,
  inCondition,
  isCondition,
  isNegated,
  isTime,
  isUntimed,
  mentionOf,
  type Context,
  type Rewrite,
} from './context.js';
import { isRetracted } from './holding.js';
import { levelValue } from './levels.js';

const nameOf = (clause: Word, { tokens }: Context): string | undefined =>
  mentionOf(child(clause, 'nsubj') ?? clause, tokens)?.value;
const isStable = (clause: Word): boolean => !isNegated(clause) && child(clause, 'xcomp', 'stable') !== undefined;
const isEdge = (clause: Word): boolean => wordsOf(clause).some((each) => /^(?:become|changed|leave)$/.test(each.term));
const isOfReset = (clause: Word): boolean => child(clause, 'nsubj', 'reset') !== undefined;

/** The simple clauses that a clause's conditions all ask for. */
function premisesOf(clause: Word): Word[] {
  const split = (word: Word): Word[] => (word.term === 'and' ? membersOf(word).flatMap(split) : [word]);
  return clause.children.filter((each) => /^advcl_(?:if|after)$/.test(each.relation)).flatMap(split);
}

/** A rewrite of the clauses that say what must hold. */
function ofObligation(example: string, apply: (clause: Word, context: Context) => void): Rewrite {
  return { example, apply: (word, context) => (inCondition(word, context.root) ? undefined : apply(word, context)) };
}

function fixesValue(clause: Word): boolean {
  const complement = child(clause, 'xcomp');
  return (
    /^(?:be|become)$/.test(clause.term) &&
    !isNegated(clause) &&
    (/^(?:LEVEL|NUMBER|FIXED)$/.test(complement?.category ?? '') || complement?.term === '==')
  );
}

export const checkUpdates = ofObligation(
  '"if count equals limit, count is set to 0" and "count is reset to 0" leave out when',
  (clause, context) => {
    if (!isUntimed(clause)) return;
    const name = (each: Word): string | undefined => nameOf(each, context);
    const given = premisesOf(clause)
      .filter((each) => isUntimed(each) && each.term === 'be' && fixesValue(each))
      .flatMap((each) => itemsOf(child(each, 'nsubj') ?? each).map(name));
    const overwrites = (item: Word): boolean =>
      isUntimed(item) &&
      !child(item, 'advmod') &&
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

export const checkOnset = ofObligation(
  '"once a rises, b is stable" and "after reset, if a, b" may speak of one cycle or of all that follow',
  (clause, context) => {
    const [condition, after] = [child(clause, 'advcl_if'), child(clause, 'advcl_after')];
    const isBound = (each: Word): boolean =>
      /^(?:[<>]=?|!=|between|range|to|aligned|multiple)$/.test(child(each, 'xcomp')?.term ?? '');
    const isInvariant = !clause.children.some(isTime) && itemsOf(clause).some(isBound);
    if (after && isOfReset(after) && (condition || isInvariant)) doubt(clause, 'onward');
    if (!condition || !isUntimed(clause) || isList(clause)) return;
    const holdsItself =
      nameOf(condition, context) === nameOf(clause, context) && /^(?:remain|become|leave)$/.test(clause.term);
    const reached = condition.term === 'become' && condition.children.length === 2 && child(condition, 'xcomp');
    // "Once it goes high, it stays high" holds the level for ever.
    if (condition.via === 'once' && holdsItself && clause.term === 'remain' && reached && !reached.added)
      condition.term = 'be';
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

export const checkUntil = ofObligation(
  '"after a, a is low until b" cannot start in the cycle of a; in "a stays until b, and d stays" the end may be shared',
  (clause, context) => {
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

export const checkOwnWidth = ofObligation(
  'in "after a rises, it stays high for only one cycle", that cycle may be the one of the rise',
  (clause, context) => {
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

export const checkTrailingLists: Rewrite = {
  example: 'in "a is high until b is high, and c is low", the last clause may be a second demand',
  apply(word, { root }, parent) {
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

export const checkStability = ofObligation(
  '"if en is low, q does not change" may speak of the next cycle, or of the cycles for which en stays low',
  (clause, context) => {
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

export const checkAnchors: Rewrite = {
  example: '"until a goes high" ends when a is high; "after a is released" and "the first cycle after a" may be edges',
  apply(word, context, parent) {
    const reaches = (each: Word): boolean =>
      each.term === 'become' && each.category === 'LINK' && !child(each, 'obl_from');
    if (/^advcl_(?:until|through)$/.test(word.relation))
      for (const item of itemsOf(word)) if (reaches(item) && !isOfReset(item)) item.term = 'be';
    if (word.relation !== 'advcl_after' || word.term !== 'be' || isOfReset(word) || isEdge(word) || !parent) return;
    const isFirst = child(parent, 'amod', 'first') !== undefined && child(word, 'xcomp')?.added !== true;
    if (isFirst || (!isNegated(word) && isRetracted(word, context))) doubt(word, 'assertion');
  },
};
