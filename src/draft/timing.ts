import { child, type Word } from '../english/tree.js';
import type { Node, Range } from '../sva/ast.js';
import { allOf, anyOf, binary, call, literal } from '../sva/build.js';
import { notUnderstood, twoReadings, vagueTime, type Reader } from './reader.js';

/** How many cycles: exactly `n`, `n` to `upTo`, or as `bound` compares with `n`. */
export interface Count {
  n: Node;
  upTo?: Node;
  bound?: string;
}

interface Phrase {
  word: Word;
  count?: Count;
  /** "next", "previous", "later" and the like. */
  marks: Set<string>;
  /** The event that it counts from, or back from. */
  after?: Word;
  before?: Word;
}

/** When an obligation falls due, counted from its trigger. */
export interface Start {
  word: Word;
  range: Range;
  anchor?: Word;
  /** "the second cycle after" and not "two cycles after", which differ after a reset. */
  ordinal?: boolean;
  /** "after that": from the step before. */
  relative?: boolean;
  /** It holds in every cycle of the range, and not just in one. */
  throughout?: boolean;
}

export interface Duration {
  word: Word;
  count: Count;
  anchor?: Word;
  /** It begins in the cycle after its trigger. */
  deferred: boolean;
  consecutive: boolean;
}

const ORDINALS: Readonly<Record<string, number>> = {
  first: 1,
  next: 1,
  second: 2,
  third: 3,
  fourth: 4,
  fifth: 5,
  sixth: 6,
  seventh: 7,
  eighth: 8,
  ninth: 9,
  tenth: 10,
};
/** A look back is written out cycle by cycle. */
const LONGEST_LOOK_BACK = 32;

function countOf(reader: Reader, word: Word): Count {
  const operand = (relation: string): Node => reader.nested.value(reader, reader.need(word, relation));
  if (word.category === 'CMP') return { n: operand('obj'), bound: word.term };
  if (child(word, 'nmod')) return { n: operand('nmod'), upTo: operand('obj') };
  const manner = reader.take(word, 'amod')?.term;
  return {
    n: reader.nested.value(reader, word),
    bound: manner && (manner === 'only' || manner === 'just' ? 'only' : '=='),
  };
}

function phraseOf(reader: Reader, word: Word): Phrase {
  if (word.term !== 'cycle') vagueTime(word);
  const count = reader.take(word, 'nummod');
  const marks = new Set([...reader.takeAll(word, 'amod'), ...reader.takeAll(word, 'advmod')].map((each) => each.term));
  return {
    word,
    count: count && countOf(reader, count),
    marks,
    after: reader.take(word, 'advcl_after'),
    before: reader.take(word, 'advcl_before'),
  };
}

function only({ word, marks }: Phrase, ...allowed: string[]): void {
  if (![...marks].every((mark) => allowed.includes(mark))) notUnderstood(word);
}

export function looksBack(time: Word): boolean {
  const marked = time.children.some(
    (each) => /^(?:previous|last|earlier)$/.test(each.term) && /mod$/.test(each.relation) && each.relation !== 'nummod',
  );
  return (marked && !child(time, 'advcl_of')) || child(time, 'advcl_before') !== undefined;
}

export function isOne(node: Node): boolean {
  return node.kind === 'literal' && node.text === '1';
}

function lookBack(phrase: Phrase, truth: Node): Node {
  const { word, count } = phrase;
  only(phrase, 'previous', 'last', 'earlier', 'consecutive');
  if (!count || (count.bound === '>=' && isOne(count.n)))
    return word.relation === 'obl_within' && phrase.before ? vagueTime(word) : call('$past', truth);
  const spansCycles = !word.relation.endsWith('_in') || phrase.marks.has('previous') || phrase.marks.has('last');
  if (count.upTo || (count.bound ?? '==') !== '==') vagueTime(word);
  if (!spansCycles) return call('$past', truth, count.n);
  // "the last 3 cycles" may or may not count this one.
  if (phrase.marks.has('last'))
    twoReadings(word, 'up to this cycle', 'up to the one before', 'Say "the previous N cycles".');
  const cycles = count.n.kind === 'literal' ? Number(count.n.text) : NaN;
  if (!(cycles >= 1 && cycles <= LONGEST_LOOK_BACK)) notUnderstood(word);
  const each = Array.from({ length: cycles }, (_, index) => call('$past', truth, literal(index + 1)));
  return word.relation === 'obl_for'
    ? allOf(...each)
    : word.relation === 'obl_within'
      ? anyOf(...each)
      : twoReadings(word, 'in each of them', 'in any one');
}

/** `truth` at the earlier time that `word` carries, and the event that this time counts back from. */
export function readLookBack(reader: Reader, word: Word, truth: Node): { truth: Node; before?: Word } {
  const time = reader.take(word, 'obl_in') ?? reader.take(word, 'obl_for') ?? reader.need(word, 'obl_within');
  const phrase = phraseOf(reader, time);
  if (phrase.after) notUnderstood(time);
  if (looksBack(time)) return { truth: lookBack(phrase, truth), before: phrase.before };
  if (phrase.count || phrase.marks.size !== 1) notUnderstood(time);
  only(phrase, 'same', 'every');
  return { truth };
}

export function pastOf(reader: Reader, word: Word, present: Node): Node {
  const { truth, before } = readLookBack(reader, word, present);
  return before ? notUnderstood(before) : truth;
}

function windowOf(phrase: Phrase): Range {
  const { word, count, marks } = phrase;
  only(phrase, 'next', 'later', 'then', ...(count ? [] : ['same']));
  if (!count)
    return marks.has('same') ? { min: literal(0) } : marks.has('next') ? { min: literal(1) } : vagueTime(word);
  if (count.bound === '<' && !marks.has('next')) return { min: literal(0), max: binary('-', count.n, literal(1)) };
  if (count.bound && count.bound !== '<=') notUnderstood(word);
  return count.upTo ? { min: count.n, max: count.upTo } : { min: literal(marks.has('next') ? 1 : 0), max: count.n };
}

function delayOf(reader: Reader, phrase: Phrase, negated: boolean, isEvent: boolean): Omit<Start, 'word'> {
  const { word, count, marks, after } = phrase;
  const counted = marks.has('later') || marks.has('then') || after !== undefined;
  if (!count) {
    const [mark, more] = [...marks].filter((each) => each !== 'later' && each !== 'then');
    if (!counted && !more && (mark === 'same' || mark === 'every')) return { range: { min: literal(0) } };
    const cycles = mark ? ORDINALS[mark] : 1;
    return more || !cycles || (!counted && mark !== 'next')
      ? vagueTime(word)
      : { range: { min: literal(cycles) }, ordinal: true };
  }
  // "not in the next 3 cycles" is in none of them; without "not" it may be in one or in each.
  if (marks.has('next')) {
    const throughout =
      !negated && !count.upTo && !isEvent && !reader.either(word, '"within" those cycles', '"for" all of them');
    return { range: windowOf(phrase), throughout };
  }
  only(phrase, 'later', 'then');
  if (count.upTo || count.bound === '<=' || count.bound === '<') return { range: windowOf(phrase) };
  if (count.bound && count.bound !== '==') vagueTime(word);
  const isExact = counted || count.bound || !reader.either(word, '"within" that time', '"exactly" then');
  return { range: isExact ? { min: count.n } : windowOf(phrase) };
}

/** The forward time of a clause: "in the next cycle", "3 cycles after a", "within 2 to 4 cycles". */
export function readStart(reader: Reader, clause: Word, relation?: string): Start | undefined {
  const word = relation
    ? reader.take(clause, relation)
    : (reader.take(clause, 'obl_within') ?? reader.take(clause, 'obl_in'));
  if (!word) return undefined;
  const phrase = phraseOf(reader, word);
  if (phrase.before) notUnderstood(word);
  const start = word.relation.endsWith('_within')
    ? { range: windowOf(phrase) }
    : delayOf(reader, phrase, child(clause, 'neg') !== undefined, clause.term === 'become');
  return { word, ...start, anchor: phrase.after, relative: phrase.marks.has('then') };
}

export function readDuration(reader: Reader, clause: Word): Duration | undefined {
  const word = reader.take(clause, 'obl_for') ?? reader.take(clause, 'obl_only_for');
  if (!word) return undefined;
  const phrase = phraseOf(reader, word);
  const { count = vagueTime(word), marks, after } = phrase;
  only(phrase, 'next', 'consecutive', 'later', 'then', ...(after ? ['first'] : marks.has('next') ? [] : ['inclusive']));
  if (phrase.before) notUnderstood(word);
  const deferred = after !== undefined || marks.has('next') || marks.has('later') || marks.has('then');
  const limited = word.relation === 'obl_only_for' && !count.bound ? { ...count, bound: 'only' } : count;
  return { word, count: limited, anchor: after, deferred, consecutive: marks.has('consecutive') };
}
