import { become, child, childrenBy, isList, itemsOf, pull, wordsOf, type Word } from '../tree.js';
import { isOfReset, nameOf, ofObligation } from './clauses.js';
import {
  addMarker,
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
import { isActiveLevel, levelValue, polarityOf } from './levels.js';

const LASTING_MARKS = /^(?:while|whilst|as|so|for|during|throughout)$/;

/** "is held inactive when c" forces the level. An active level may be a handshake's, and an edge gives it no end. */
function isForced(clause: Word, conditions: Word[], context: Context): boolean {
  const isLevel = conditions.flatMap((each) => wordsOf(each)).every((each) => each.term !== 'become');
  if (!isLevel || !clause.category.startsWith('DRIVE') || !/^(?:held|holds?)$/.test(formOf(clause, context)))
    return false;
  sideLevels(clause, context);
  const held = child(clause, 'xcomp');
  const isRestValue = held?.slot === 'inactive' || /^(?:NUMBER|FIXED)$/.test(held?.category ?? '');
  return isRestValue && conditions.every((each) => each.via !== 'once');
}

export const readHolding: Rewrite = {
  example: '"while r stays low" is "while r is low"; "if p is low, f stays low" may or may not force f low',
  apply(word, context) {
    if (isCondition(word) && LASTING_MARKS.test(word.via ?? '')) {
      for (const item of itemsOf(word)) if (item.term === 'remain' && !item.children.some(isTime)) item.term = 'be';
    }
    const conditions = word.children.filter((each) => each.relation === 'advcl_if' || each.relation === 'advcl_unless');
    // A state machine that "stays in IDLE while ..." need not be there.
    const keepsState =
      word.term === 'remain' && mentionOf(child(word, 'xcomp') ?? word, context.tokens)?.type === 'constant';
    const isLasting = conditions.every((each) => LASTING_MARKS.test(each.via ?? ''));
    if (conditions.length === 0 || (isLasting && !keepsState) || !isUntimed(word)) return;
    const named = childrenBy(word, 'advcl_if')
      .flatMap((each) => wordsOf(each))
      .map((each) => (each.term === 'reset' ? each.term : mentionOf(each, context.tokens)?.value));
    for (const item of itemsOf(word).filter((each) => each.term === 'remain' && isUntimed(each))) {
      const subject = child(item, 'nsubj');
      if (isForced(item, conditions, context)) continue;
      if (subject && !named.includes('reset') && !named.includes(mentionOf(subject, context.tokens)?.value ?? ''))
        doubt(item, 'holding');
    }
  },
};

export function isRetracted(clause: Word, context: Context): boolean {
  const level = child(clause, 'xcomp');
  return (
    clause.term === 'be' &&
    !child(clause, 'advmod', 'together') &&
    level?.category === 'LEVEL' &&
    !level.added &&
    /^(?:de|negated|withdrawn|retracted|lowered|cleared|dropped|released|removed)/.test(formOf(level, context))
  );
}

export const readRetraction: Rewrite = {
  example: '"v must not be deasserted while r is low" forbids the change, as a handshake does',
  apply(word, context) {
    const [condition, subject] = [child(word, 'advcl_if'), child(word, 'nsubj')];
    if (!condition || !subject || !isNegated(word) || !isUntimed(word) || inCondition(word, context.root)) return;
    const awaited = itemsOf(condition).some((each) => {
      const [name, level] = [child(each, 'nsubj'), child(each, 'xcomp')];
      return (
        name &&
        level &&
        each.term === 'be' &&
        isActiveLevel(level, polarityOf(name, context), context.tokens) === isNegated(each)
      );
    });
    if (!awaited || child(word, 'obl_from')) return;
    if (isRetracted(word, context)) [word.term, child(word, 'xcomp')!.pinned] = ['become', true];
    // An active-low signal that falls is no request being withdrawn.
    if (word.term === 'become' && child(word, 'xcomp', 'low') && polarityOf(subject, context) !== 'high')
      doubt(word, 'update');
  },
};

/** A wait is told from any other condition by which signals are active, so there a level keeps to its side. */
function sideLevels(clause: Word, context: Context): void {
  const [subject, level] = [child(clause, 'nsubj'), child(clause, 'xcomp')];
  const compared = level?.category === 'CMP' && /^[=!]=$/.test(level.term) ? child(level, 'obj') : undefined;
  const isBit = subject && !itemsOf(subject).some((each) => mentionOf(each, context.tokens)?.vector);
  // "v = 1" is "v is 1"; a pattern then spells out the sign.
  if (level && compared && isBit && isActiveLevel(compared, 'high', context.tokens) !== undefined) {
    if (level.term === '!=' && !pull(clause, 'neg')) addMarker(clause, 'neg', 'not');
    become(level, compared);
  }
  if (!subject || !level || level.pinned || level.children.length > 0 || child(subject, 'nummod')) return;
  if (itemsOf(subject).some((each) => mentionOf(each, context.tokens)?.vector)) return;
  const polarity = polarityOf(subject, context);
  const active = polarity && isActiveLevel(level, polarity, context.tokens);
  if (active === undefined) return;
  if (level.category === 'NUMBER')
    Object.assign(level, { category: 'LEVEL', term: levelValue(level, polarity, context.tokens) ? 'high' : 'low' });
  level.slot = active ? 'active' : 'inactive';
}

export const sideHeldLevels: Rewrite = {
  example: '"stable while v is high and r is low" is a wait; "stable while v is high and w is high" is not',
  apply(word, context) {
    if (!word.children.some(isCondition) || inCondition(word, context.root)) return;
    const clauses = itemsOf(word);
    const conditions = childrenBy(word, 'advcl_if').flatMap(itemsOf);
    const holds = clauses.filter(
      (each) =>
        isUntimed(each) &&
        (each.term === 'remain' || (each.term === 'become' && isNegated(each) && !child(each, 'obl_from'))),
    );
    const stable = clauses.some(
      (each) => child(each, 'xcomp') && itemsOf(child(each, 'xcomp')!).some((state) => state.term === 'stable'),
    );
    if ((stable && (conditions.length > 1 || child(word, 'advcl_until'))) || holds.length > 0)
      conditions.forEach((each) => sideLevels(each, context));
    const lastsUntil = child(word, 'advcl_until') && word.term === 'be' && !isNegated(word);
    if (lastsUntil && word.children.filter(isCondition).length === 1) sideLevels(word, context);
    if (child(word, 'advcl_until', 'handshake')) [...conditions, word].forEach((each) => sideLevels(each, context));
    if (conditions.length > 0) holds.forEach((each) => sideLevels(each, context));
  },
};

export const readEndings: Rewrite = {
  example: '"until a goes high" ends when a is high',
  apply(word) {
    const reaches = (each: Word): boolean =>
      each.term === 'become' && each.category === 'LINK' && !child(each, 'obl_from');
    if (/^advcl_(?:until|through)$/.test(word.relation))
      for (const item of itemsOf(word)) if (reaches(item) && !isOfReset(item)) item.term = 'be';
  },
};

export const readLatching = ofObligation(
  '"once a goes high, it stays high" holds the level for ever',
  (clause, context) => {
    const condition = child(clause, 'advcl_if');
    if (condition?.via !== 'once' || clause.term !== 'remain' || !isUntimed(clause) || isList(clause)) return;
    const reached = condition.term === 'become' && condition.children.length === 2 && child(condition, 'xcomp');
    if (reached && !reached.added && nameOf(condition, context) === nameOf(clause, context)) condition.term = 'be';
  },
);
