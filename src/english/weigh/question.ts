import type { DoubtKind } from '../doubts.js';
import { hasSubject, inCondition, type Context } from '../normalise/context.js';
import { child, type Word } from '../tree.js';

export type RaiseDoubt = (word: Word, kind: DoubtKind) => void;

/** Asked of every word of a graph. It changes nothing, and answers by raising a doubt. */
export interface Question {
  /** A wording that it doubts. */
  example: string;
  ask(doubt: RaiseDoubt, word: Word, context: Context, parent: Word | undefined): void;
}

/** A question about a clause that has a subject, a copula and a complement. */
export function aboutCopula(
  example: string,
  ask: (doubt: RaiseDoubt, clause: Word, subject: Word, complement: Word, context: Context) => void,
): Question {
  return {
    example,
    ask(doubt, word, context) {
      const complement = child(word, 'xcomp');
      if (complement && hasSubject(word)) ask(doubt, word, child(word, 'nsubj')!, complement, context);
    },
  };
}

/** A question about the clauses that say what must hold. */
export function aboutObligation(
  example: string,
  ask: (doubt: RaiseDoubt, clause: Word, context: Context) => void,
): Question {
  return {
    example,
    ask: (doubt, word, context) => (inCondition(word, context.root) ? undefined : ask(doubt, word, context)),
  };
}
