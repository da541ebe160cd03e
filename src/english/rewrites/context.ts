import type { Mention, Token } from '../tokens.js';
import { attach, child, extentOf, newWord, wordsOf, type Word } from '../tree.js';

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

const NAME_CATEGORIES = ['NAME', 'FIXED', 'NUMBER', 'CONDITION', 'RESET', 'IT', 'ITS'];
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

/** The ways in which a sentence can have two readings, which the graph then records. */
export const DOUBTS = {
  grouping: 'these words can be grouped in more than one way',
  'time-scope': 'the time may apply to the last clause or to all of them',
  'time-origin': 'the time may count from the condition or from the clause before it',
  'condition-scope': 'the condition may apply to the last clause or to all of them',
  'negation-scope': '"not" may apply to the first verb or to all of them',
  'only-scope': '"only" may limit the values or the condition',
  pronoun: 'the pronoun has no single thing to stand for',
  holding: '"stays" may demand the level in every such cycle, or only keep it once it is there',
  window: 'it may mean all of those cycles, or only one of them',
  'only-needs': 'it may forbid the other cases, or only leave them free',
  denial: 'it may state the opposite, or only that nothing is promised',
  reach: 'it may forbid that value alone, or every value beyond it too',
  quantifier: 'it may speak of all of them, or only of some',
  with: '"with" may give a condition, or a second thing that must hold',
  while: '"while" may give a condition, or mean "and"',
  sometime: 'it may mean "in every cycle" or "at some time"',
  'level-verb': 'of an active-low signal, it may give the logic level or the meaning',
  symbol: "the symbol may be Verilog's operator, or stand for what it does in prose",
  'how-many-bits': 'it does not say how many bits',
  'one-hot': 'it may mean exactly one of these signals, or at most one',
  'how-many': 'it does not say how many cycles',
  polarity: 'an active-low name by itself may mean "is asserted" or "is high"',
  constant: 'the word may be the declared constant, or plain English',
  'each-bit': 'it may mean that each bit is 1, or that together they have the value 1',
  penalty: '"otherwise" may mean "if the condition is false" or "if the rule is broken"',
  update: 'it may mean that cycle or the next',
  'which-cycles': 'it may hold the value into the next cycle, or only for as long as the condition lasts',
  fragment: 'it may demand the event, or name a fault',
  gap: 'the counts may be the ends of a range, or the only two',
  'not-always': 'it may mean "never" or "not every time"',
  together: 'it may mean that they always hold, or that neither holds without the other',
  driver: 'it may say only who drives the signal, and not when',
  onward: 'it may mean "in that cycle" or "from then on"',
  hold: '"hold" may mean "be high" or "keep its value"',
  'operand-time': 'the other value may be that of the earlier cycle or of the later one',
  assertion: 'it may mean the edge, or every cycle in which the signal is at that level',
  always: '"always" may mean "in that cycle" or "from then on"',
} as const;

export function doubt(word: Word, kind: keyof typeof DOUBTS): void {
  addMarker(word, 'doubt', kind);
}

/** Whether the word lies inside a subordinate clause. */
export function inCondition(word: Word, root: Word): boolean {
  return wordsOf(root).some((each) => isCondition(each) && wordsOf(each).includes(word));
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
