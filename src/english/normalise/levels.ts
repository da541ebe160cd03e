import type { Polarity } from '../../model/model.js';
import type { Token } from '../parse/tokens.js';
import { itemsOf, type Word } from '../tree.js';
import { mentionOf, type Context } from './context.js';

/** The logic value that a level word, a 0 or a 1 stands for on a signal of this polarity. */
export function levelValue(word: Word, active: Polarity | undefined, tokens: Token[]): boolean | undefined {
  if (word.category === 'NUMBER')
    return /^(?:1'[bdh])?([01])$/.exec(mentionOf(word, tokens)?.value ?? '')?.[1]?.includes('1');
  if (word.category !== 'LEVEL' && word.category !== 'BITS') return undefined;
  if (word.term === 'asserted' || word.term === 'deasserted') return (word.term === 'asserted') === (active !== 'low');
  return word.term === 'high' || word.term === 'true'
    ? true
    : word.term === 'low' || word.term === 'false'
      ? false
      : undefined;
}

/** Whether that value is the signal's active one. */
export function isActiveLevel(word: Word, active: Polarity | undefined, tokens: Token[]): boolean | undefined {
  const declared = mentionOf(word, tokens)?.type;
  if (declared === 'active' || declared === 'inactive') return declared === 'active';
  const value = levelValue(word, active, tokens);
  return value === undefined ? undefined : value === (active !== 'low');
}

/** The polarity that the signals of a subject share. */
export const polarityOf = (subject: Word, { tokens }: Context): 'high' | 'low' | undefined => {
  const polarities = new Set(itemsOf(subject).map((each) => mentionOf(each, tokens)?.active ?? 'high'));
  return polarities.size === 1 ? [...polarities][0] : undefined;
};
