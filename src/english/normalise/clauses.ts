import { child, type Word } from '../tree.js';
import { inCondition, mentionOf, type Context, type Rewrite } from './context.js';

export const nameOf = (clause: Word, { tokens }: Context): string | undefined =>
  mentionOf(child(clause, 'nsubj') ?? clause, tokens)?.value;
export const isOfReset = (clause: Word): boolean => child(clause, 'nsubj', 'reset') !== undefined;

/** A rewrite of the clauses that say what must hold. */
export function ofObligation(example: string, apply: (clause: Word, context: Context) => void): Rewrite {
  return { example, apply: (word, context) => (inCondition(word, context.root) ? undefined : apply(word, context)) };
}

export const looksBack = (time: Word): boolean =>
  Boolean(child(time, 'amod', 'previous') ?? child(time, 'amod', 'last') ?? child(time, 'advmod', 'earlier'));
