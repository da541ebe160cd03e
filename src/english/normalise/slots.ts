import { unknownTerm } from '../parse/lexemes.js';
import type { SlotType } from '../parse/tokens.js';
import { become, child, childrenBy, extentOf, isList, itemsOf, pull, wordsOf, type Word } from '../tree.js';
import { looksBack } from './clauses.js';
import {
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
import { isActiveLevel, levelValue, polarityOf } from './levels.js';

export const fixResetLevels: Rewrite = {
  example: '"rst_n is low", "rst is high" and "in reset" all become "reset is asserted"',
  apply(word, context) {
    const subject = child(word, 'nsubj');
    if (subject?.term !== 'reset') return;
    const active = mentionOf(subject, context.tokens)?.active;
    for (const level of [child(word, 'xcomp'), child(word, 'obl_from')]) {
      // The bare word "reset" has no polarity to read "high" by.
      const asserted =
        level && (active || /asserted$/.test(level.term)) ? isActiveLevel(level, active, context.tokens) : undefined;
      if (!level || asserted === undefined) continue;
      const flipped = level.relation === 'xcomp' && word.term === 'be' && isCondition(word) && isNegated(word);
      Object.assign(level, { category: 'LEVEL', term: asserted ? 'asserted' : 'deasserted', pinned: true });
      if (flipped && pull(word, 'neg')) level.term = asserted ? 'deasserted' : 'asserted';
      if (level.relation === 'obl_from') pull(word, 'obl_from');
    }
    if (word.relation === 'advcl_after' && child(word, 'xcomp', 'deasserted')) word.term = 'become';
  },
};

export const dropSettledTense: Rewrite = {
  example: '"two cycles after a was high" becomes "two cycles after a is high"',
  apply(word, { root }) {
    const settled = /^advcl_(?:after|until|through|before)$/.test(word.relation) || word.via === 'once';
    const ofThePast =
      wordsOf(child(word, 'nsubj') ?? word).some((each) => each.term === 'previous' || each.term === 'earlier') &&
      child(word, 'nsubj') !== undefined;
    if (
      settled ||
      ofThePast ||
      word.children.some(
        (each) => isTime(each) && (looksBack(each) || child(each, 'advcl_before') || inCondition(word, root)),
      )
    )
      itemsOf(word).forEach((item) => pull(item, 'tense'));
  },
};

function bitCarrier(subject: Word): Word | undefined {
  return subject.term === 'bit' && child(subject, 'nummod')
    ? (child(subject, 'nmod_of') ?? child(subject, 'nmod'))
    : undefined;
}

function fixBitLevel(level: Word | undefined, carrier: Word | undefined, context: Context): void {
  const value = level && levelValue(level, carrier && polarityOf(carrier, context), context.tokens);
  if (level && value !== undefined)
    Object.assign(level, {
      category: 'LEVEL',
      term: value ? 'high' : 'low',
      shown: (level.via === 'verb' ? ['clears', 'sets'] : ['low', 'high'])[Number(value)],
      pinned: true,
    });
}

const isAmount = (word: Word): boolean => word.category !== 'NUMBER' || child(word, 'amod') !== undefined;

/** Where a word's value changes what the sentence means, and not just a value in the assertion, it is no slot. */
export const pinWords: Rewrite = {
  example: 'in "all bits of a are high" and "for at least 3 cycles", "high" and "at least" may not vary',
  apply(word, context, parent) {
    const [subject, complement, count] = [child(word, 'nsubj'), child(word, 'xcomp'), child(word, 'nummod')];
    const pin = (each: Word | undefined): void => void (each && (each.pinned = true));
    if (subject && bitCarrier(subject)) fixBitLevel(complement, bitCarrier(subject), context);
    const ofAnyBit =
      subject?.term === 'bit' && /^(?:unknown|changed)$/.test(complement?.term ?? '')
        ? child(subject, 'nummod')
        : undefined;
    if (ofAnyBit) wordsOf(ofAnyBit).forEach(pin);
    if (word.term === 'bit')
      childrenBy(word, 'amod').forEach((level) => fixBitLevel(level, child(word, 'nmod_of'), context));
    if (word.category === 'NUMBER' && child(word, 'det')) fixBitLevel(word, undefined, context);
    if (word.category === 'CMP') {
      const operand = child(word, 'obj');
      const ofItsPast =
        operand &&
        wordsOf(operand).some((each) => each.term === 'previous' || each.term === 'earlier') &&
        wordsOf(operand).some((each) => each.category === 'PLUS');
      if (
        count ||
        ofItsPast ||
        parent?.term === 'cycle' ||
        parent?.relation === 'nummod' ||
        (operand && (isList(operand) || ['LEVEL', 'UNKNOWN', 'VALUES'].includes(operand.category)))
      )
        pin(word);
    }
    // Beside && and ||, a slot in a sign's place would be read as a word, which binds differently.
    if (/[&|]/.test(word.term))
      for (const item of childrenBy(word, 'conj'))
        if (child(item, 'xcomp')?.category === 'CMP') pin(child(item, 'xcomp'));
    if (word.term === 'cycle' && count) {
      const backward =
        child(word, 'amod', 'previous') ??
        child(word, 'amod', 'last') ??
        (isAmount(count) ? child(word, 'advcl_before') : undefined);
      const isOne = (each: Word): boolean => mentionOf(each, context.tokens)?.value === '1';
      for (const number of wordsOf(count))
        if (number.category === 'NUMBER' && (backward || (word.relation.endsWith('_for') && isOne(number))))
          pin(number);
    }
    // "When v rises, it stays high until" is the hold of a level only if the two agree.
    const onset =
      word.term === 'remain' && child(word, 'advcl_until')
        ? word.children.find((each) => isCondition(each) && each.term === 'become')
        : undefined;
    if (
      onset &&
      subject &&
      child(onset, 'xcomp')?.added &&
      mentionOf(child(onset, 'nsubj')!, context.tokens)?.value === mentionOf(subject, context.tokens)?.value
    )
      fixBitLevel(complement, subject, context);
    if (word.term === 'pulse' && count?.category === 'NUMBER' && mentionOf(count, context.tokens)?.value === '1')
      pin(count);
    // "must not be deasserted" may speak of the level or of the change.
    const limited =
      child(word, 'advcl_only_if') ??
      (isNegated(word)
        ? (child(word, 'advcl_unless') ?? child(word, 'advcl_until') ?? child(word, 'advcl_before'))
        : undefined);
    if (isRetracted(word, context) && (limited || (isNegated(word) && child(word, 'advcl_if') && isUntimed(word))))
      pin(complement);
  },
};

export const gatherValues: Rewrite = {
  example: '"1, 3 or 7" becomes one word, so that lists of any length share a cluster',
  apply(word, _context, parent) {
    const items = childrenBy(word, 'conj');
    const isChoice =
      word.term === 'or' && (word.relation === 'xcomp' || (word.relation === 'obj' && parent?.category === 'CMP'));
    if (
      !isChoice ||
      items.length === 0 ||
      !items.every((item) => ['NUMBER', 'FIXED'].includes(item.category) && item.children.length === 0)
    )
      return;
    const { at, end } = extentOf({ ...items[0]!, children: items });
    become(word, {
      ...word,
      at,
      end,
      added: false,
      category: 'VALUES',
      term: 'values',
      children: word.children.filter((each) => each.relation !== 'conj' && each.relation !== 'group'),
    });
  },
};

function slotTypeOf(word: Word, context: Context, parent: Word | undefined): SlotType | undefined {
  if (word.category === 'LEVEL') return 'level';
  if (word.category === 'VALUES') return 'values';
  if (word.category === 'CMP' || word.category === 'ORMORE') return 'comparison';
  const type = mentionOf(word, context.tokens)?.type;
  if (word.category !== 'NUMBER' && word.category !== 'FIXED')
    return type === 'reset' ? undefined : type === 'clock' ? 'signal' : type;
  if (parent && child(parent, 'nsubj')?.category === 'MACHINE') return 'constant';
  if (word.relation === 'nummod' || parent?.relation === 'nummod') return 'number';
  return word.category === 'FIXED' && word.relation === 'nsubj' && parent?.term === 'be' ? 'parameter' : 'value';
}

export const markSlots: Rewrite = {
  example: 'a signal, a level, a value or a comparison may vary within a cluster; no other word may',
  apply(word, context, parent) {
    const mention = mentionOf(word, context.tokens);
    // With a signal called `valid`, "d must be valid" is still not a comparison.
    if (
      ((word.category === 'NAME' && mention?.plain) ||
        (word.term === 'reset' && formOf(word, context) === 'reset' && parent?.category === 'BE')) &&
      word.children.length === 0 &&
      (word.relation === 'xcomp' || (parent?.relation === 'xcomp' && word.relation === 'conj'))
    ) {
      Object.assign(word, { category: '?ADJ', term: unknownTerm(mention?.value ?? word.term) });
    }
    if (word.pinned && word.category === 'NUMBER' && !word.added) word.term = mention?.value ?? word.term;
    if (!word.pinned && !word.added) word.slot ??= slotTypeOf(word, context, parent);
  },
};
