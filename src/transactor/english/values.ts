import { child, childrenBy, type Word } from '../../english/tree.js';
import { nearest } from '../../model/text.js';
import { bitLength, readLiteral } from '../../sva/literal.js';
import type { Line, Queue, Value } from '../description.js';
import { nameOf, phraseOf, refuse, textOf, type Phrase, type Sentence } from './sentence.js';

const LARGEST_COUNT = 1_000_000;

export const allOnes = (width: number): bigint => (1n << BigInt(width)) - 1n;
export const bitsWide = (width: number): string => `${width} bit${width === 1 ? '' : 's'} wide`;

/** The head of a list and the members that hang on it by `relation`. */
export const listOf = (head: Word, relation: string): Word[] => [head, ...childrenBy(head, relation)];

/** The word alone, without the list that hangs on it. */
export const ownPhrase = (sentence: Sentence, word: Word, ...without: string[]): Phrase =>
  phraseOf(sentence, { ...word, children: word.children.filter(({ relation }) => !without.includes(relation)) });

export function countOf(sentence: Sentence, word: Word | undefined): number {
  if (!word || word.category === 'DET') return 1;
  const literal = readLiteral(word.term);
  const count = literal && !literal.unknown && !literal.fill ? Number(literal.bits) : 0;
  if (count < 1 || count > LARGEST_COUNT)
    refuse({ sentence, at: word.at, end: word.end }, 'bad-step', `A count is from 1 to ${LARGEST_COUNT}.`);
  return count;
}

export function refuseUndeclared(phrase: Phrase, name: string, lines: ReadonlyMap<string, Line>): never {
  const near = nearest(name, lines.keys());
  const hint = near ? `Did you mean ${near}?` : `Declare it, as in "${name} is an output signal, 1 bit wide."`;
  return refuse(phrase, 'undeclared-line', `The signal ${name} is not declared.`, hint);
}

export function lineOf(sentence: Sentence, word: Word, lines: ReadonlyMap<string, Line>): Line {
  const name = nameOf(sentence, word);
  return lines.get(name) ?? refuseUndeclared({ sentence, at: word.at, end: word.end }, name, lines);
}

/** `term` is a number, or a level of the lexicon. A value that is passed down has no line yet. */
export function constantOf(term: string, phrase: Phrase, line?: Line): Value {
  const literal = readLiteral(term);
  if (term === 'z' || (literal && /^\d*'[bh]?z+$/i.test(term))) return { kind: 'released', phrase };
  if (literal && !literal.unknown && !literal.fill)
    return { kind: 'constant', bits: literal.bits, size: literal.size, phrase };
  if (!line || !/^(?:ones|asserted|deasserted)$/.test(term))
    refuse(phrase, 'bad-step', `"${textOf(phrase)}" is no value here.`, 'Give a number, or Z.');
  if (term === 'ones') return { kind: 'constant', bits: allOnes(line.width), phrase };
  if (!line.active && /_[nb]$|[A-Z]n$|^n[A-Z]/.test(line.name.replace(/_[NB]$/, '_n')))
    refuse(
      phrase,
      'unclear-step',
      `${line.name} is named like an active-low signal, and is not declared as one.`,
      `Say "${line.name} is active low", or give the level.`,
    );
  return { kind: 'constant', bits: (term === 'asserted') === (line.active === 'low') ? 0n : 1n, phrase };
}

export function checkFits(value: Value, width: number, holder: string): void {
  const needs =
    value.kind === 'constant'
      ? Math.max(width, value.size ?? 0, bitLength(value.bits))
      : value.kind === 'parity'
        ? 1
        : value.kind === 'queue'
          ? (value.width ?? width)
          : width;
  if (needs !== width)
    refuse(
      value.phrase,
      'step-width',
      `"${textOf(value.phrase)}" is ${bitsWide(needs)}, and ${holder} is ${bitsWide(width)}.`,
    );
}

/** "High" and "asserted" could each be three values of a vector. */
export function levelOf(term: string, phrase: Phrase, line?: Line): Value {
  if (line && line.width > 1 && /^(?:1|asserted|deasserted)$/.test(term))
    refuse(
      phrase,
      'unclear-step',
      `${line.name} is a vector, so it has no one level.`,
      'Give a number, or "all ones".',
    );
  return constantOf(term, phrase, line);
}

export function amountOf(sentence: Sentence, amount: Word | undefined): number | undefined {
  if (!amount || (amount.term === 'whole' && !child(amount, 'count'))) return undefined;
  if (amount.term === 'whole') refuse(phraseOf(sentence, amount), 'bad-step', 'Give this amount in bits.');
  return Number(amount.term) * countOf(sentence, child(amount, 'count'));
}

export function valueOf(sentence: Sentence, word: Word, line?: Line): Value {
  const phrase = ownPhrase(sentence, word, 'nsubj', 'next', 'fixed', 'punct');
  switch (word.category) {
    case 'GIVEN':
      return { kind: 'queue', queue: 'value', phrase };
    case 'QUEUE':
      if (word.term === 'Rx')
        refuse(phrase, 'bad-step', 'Rx holds what is read, and gives no values.', 'Use Tx or Ad.');
      return { kind: 'queue', queue: word.term as Queue, width: amountOf(sentence, child(word, 'amount')), phrase };
    case 'PARITY':
      return { kind: 'parity', queue: child(word, 'queue')!.term as Queue, inverted: word.term === 'odd', phrase };
    case 'INVERSE': {
      const value = valueOf(sentence, child(word, 'value')!, line);
      if (value.kind === 'released') refuse(phrase, 'bad-step', 'Z has no inverse.');
      return { ...value, inverted: !value.inverted };
    }
    default:
      return (word.category === 'LEVEL' ? levelOf : constantOf)(word.term, phrase, line);
  }
}
