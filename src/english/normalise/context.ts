import type { Mention, Token } from '../parse/tokens.js';
import { contains, attach, child, extentOf, newWord, type Word } from '../tree.js';
import { type DoubtKind } from '../doubts.js';

/** How binding a rule is. `may` is a permission, which no assertion can check. */
export type Strength = 'must' | 'should' | 'may';

export interface Context {
  root: Word;
  tokens: Token[];
  strength: Strength;
}

/** One step of normalising. It is applied to every word, children before parents. */
export interface Rewrite {
  /** What it does, as a before and an after. */
  example: string;
  apply(word: Word, context: Context, parent: Word | undefined): void;
}

const NAME_CATEGORIES = ['NAME', 'FIXED', 'NUMBER', 'CONDITION', 'EARLIER', 'RESET', 'IT', 'ITS'];
const OPERATOR_CATEGORIES = ['TIMES', 'PLUS', 'SHIFT', 'BITWISE', 'OPERATION'];

export function mentionOf(word: Word, tokens: Token[]): Mention | undefined {
  const mention = word.added || word.end - word.at > 1 ? undefined : tokens[word.refers ?? word.at]?.mention;
  return mention?.placeholder || NAME_CATEGORIES.includes(word.category) ? mention : undefined;
}

export const formOf = (word: Word, { tokens }: Context): string => (word.added ? word.term : tokens[word.at]!.form);
const isOperator = (word: Word): boolean => OPERATOR_CATEGORIES.includes(word.category);
export const wordingOf = (word: Word, { tokens }: Context): string =>
  tokens
    .slice(word.at, word.end)
    .map(({ form }) => form)
    .join(' ');
export const isCondition = (word: Word): boolean => word.relation.startsWith('advcl');
export const isTime = (word: Word): boolean => word.relation.startsWith('obl') && word.term === 'cycle';
export const isNegated = (word: Word): boolean => child(word, 'neg') !== undefined;
export const hasSubject = (word: Word): boolean => child(word, 'nsubj') !== undefined && !isOperator(word);
export const comesBefore = (word: Word, other: Word): boolean => extentOf(word).at < other.at;

/** Whether a child belongs to the clause as a whole, and not to the word that happens to head it. */
export function isClausal(word: Word): boolean {
  return /^(?:nsubj|neg|aux|advmod|advcl|obl|expl|preconj|dep|mark|doubt|mood|tense)/.test(word.relation);
}

/** A word that stands for a level, with a fixed value. */
export function levelWord(near: Word, term: string): Word {
  return { ...newWord(near, 'LEVEL', term), pinned: true };
}

export function clause(near: Word, verb: string, subject: Word, complement: Word): Word {
  const head = newWord(near, 'BE', verb);
  attach(head, 'nsubj', subject);
  attach(head, 'xcomp', complement);
  return head;
}

export function addMarker(word: Word, relation: string, term: string): void {
  if (!child(word, relation, term)) attach(word, relation, newWord(word, 'MARKER', term));
}

/** Records that a rewrite had to choose where the wording does not, since the result no longer shows it. */
export function doubt(word: Word, kind: DoubtKind): void {
  addMarker(word, 'doubt', kind);
}

/** Whether the word lies inside a subordinate clause. */
export function inCondition(word: Word, root: Word): boolean {
  if (isCondition(root)) return contains(root, word);
  for (const each of root.children) if (inCondition(word, each)) return true;
  return false;
}

export const isUntimed = (word: Word): boolean =>
  !word.children.some(
    (part) =>
      isTime(part) || /until|through|after|before/.test(part.relation) || /^(?:forever|eventually)$/.test(part.term),
  );

/** Rewrites of a clause that has been brought to a subject, a copula and a complement. */
export function ofCopula(
  example: string,
  apply: (clause: Word, subject: Word, complement: Word, context: Context) => void,
): Rewrite {
  return {
    example,
    apply(word, context) {
      const complement = child(word, 'xcomp');
      if (complement && hasSubject(word)) apply(word, child(word, 'nsubj')!, complement, context);
    },
  };
}
