import { child, childrenBy, isList, itemsOf, wordsOf, type Word } from '../english/tree.js';
import type { BinaryOp, Node } from '../sva/ast.js';
import { allOf, anyOf, binary, call, literal, not, unary } from '../sva/build.js';
import { inexact, exact } from '../template/exact.js';
import { atLevel, notUnderstood, twoReadings, type Reader } from './reader.js';
import { guarded, inverted, isClause, value } from './values.js';

/** What a predicate is said of. */
export interface Subject {
  word: Word;
  value: Node;
}

const ZERO = literal(0);

/** Adding the lowest set bit clears a single run of ones, and leaves any later run. */
function contiguous(subject: Node): Node {
  return binary('==', binary('&', binary('+', subject, binary('&', subject, unary('-', subject))), subject), ZERO);
}

const STATES: Readonly<Record<string, (subject: Node) => Node>> = {
  stable: (subject) => call('$stable', subject),
  changed: (subject) => not(call('$stable', subject)),
  unknown: (subject) => call('$isunknown', subject),
  known: (subject) => not(call('$isunknown', subject)),
  'one-hot': (subject) => call('$onehot', subject),
  'one-hot0': (subject) => call('$onehot0', subject),
  'one-cold': (subject) => call('$onehot', unary('~', subject)),
  odd: (subject) => binary('!=', binary('%', subject, literal(2)), ZERO),
  even: (subject) => binary('==', binary('%', subject, literal(2)), ZERO),
  positive: (subject) => binary('>', subject, ZERO),
  power: (subject) => call('$onehot', subject),
  contiguous,
  gray: (subject) => call('$onehot0', binary('^', subject, call('$past', subject))),
};

export function compared(reader: Reader, comparison: Word, left: Node, right: Node): Node {
  return comparison.slot
    ? { kind: 'compare', slot: reader.slot(comparison).name, left, right }
    : binary(comparison.term as BinaryOp, left, right);
}

/** The sum as a counter of the subject's width holds it. */
export function wrapped(subject: Node, sum: Node): Node {
  return { kind: 'cast', type: call('$bits', subject), operand: inexact(sum) };
}

/** A value to compare with. "32 bits" is a number only beside a width or a parameter. */
function operand(reader: Reader, subject: Subject, word: Word): Node {
  const last = child(word, 'nsubj') ? (child(word, 'obj') ?? word) : word;
  if (subject.word.slot === 'parameter' || subject.word.term === 'width')
    for (const unit of ['bit', 'bits']) reader.take(last, 'nmod', unit);
  return value(reader, word);
}

function oneOf(reader: Reader, subject: Subject, list: Word): Node {
  const items = reader.takeAll(list, 'conj');
  // Of single bits, "a equals b or c" may as well mean a == (b || c).
  const ofSignals = items.some((item) => item.slot !== 'value');
  const left = ofSignals ? guarded(reader, subject.word, 'vector') : subject.value;
  if (ofSignals && subject.word.slot !== 'signal') twoReadings(list, 'a choice of values', 'their logical OR');
  // In "a is 0 or b", a single bit b is a clause of its own.
  const values = items.map((item) =>
    item.slot === 'signal' ? guarded(reader, item, 'vector') : operand(reader, subject, item),
  );
  return values.length > 2
    ? { kind: 'inside', operand: left, items: values.map((low) => ({ low })) }
    : anyOf(...values.map((each) => binary('==', left, each)));
}

function comparison(reader: Reader, subject: Subject, word: Word): Node {
  const other = reader.need(word, 'obj');
  const equality = !word.slot && (word.term === '==' || word.term === '!=');
  const signed = (same: Node): Node => (word.term === '==' ? same : not(same));
  if (['LEVEL', 'UNKNOWN', 'VALUES'].includes(other.category))
    return equality ? signed(predicate(reader, subject, other)) : notUnderstood(word);
  if (isList(other) && !isClause(other) && !child(other, 'group') && !/[&|]/.test(other.term)) {
    if (equality && other.term === 'or') return signed(oneOf(reader, subject, other));
    if (equality && other.term === 'nor')
      return word.term === '==' ? not(oneOf(reader, subject, other)) : notUnderstood(word);
    if (other.term !== 'and' || word.term === '==') notUnderstood(other);
    return allOf(
      ...reader
        .takeAll(other, 'conj')
        .map((item) => compared(reader, word, guarded(reader, subject.word, 'vector'), operand(reader, subject, item))),
    );
  }
  let right = operand(reader, subject, other);
  const margin = reader.take(word, 'nummod');
  if (margin)
    right = binary(
      word.term === '>' ? '+' : word.term === '<' ? '-' : notUnderstood(word),
      right,
      value(reader, margin),
    );
  if (isSum(right) && (margin || equality) && countsOn(reader, subject, other)) right = wrapped(subject.value, right);
  else if (margin && right.kind === 'binary') right = exact(right);
  if (!equality && [subject.word, other].some((each) => child(each, 'notation')))
    reader.notes.add('The arithmetic wraps at the width of its widest operand, as in Verilog.');
  return margin ? binary('==', subject.value, right) : compared(reader, word, subject.value, right);
}

const isSum = (node: Node): boolean => /^[-+]$/.test((inexact(node) as { op?: string }).op ?? '');

/** "its previous value plus one" is an increment, and wraps like one. */
function countsOn(reader: Reader, subject: Subject, other: Word): boolean {
  return wordsOf(other).some((word) => reader.sameSlot(subject.word, word));
}

function range(reader: Reader, subject: Subject, word: Word): Node {
  const manner = reader.takeAll(word, 'amod').map((each) => each.term);
  const open = manner.includes('exclusive') || manner.includes('strictly');
  if (!open && !manner.includes('inclusive')) reader.notes.add('The range is read with both of its ends.');
  const [low, high] = ['nmod', 'obj'].map((relation) => operand(reader, subject, reader.need(word, relation)));
  const within = allOf(binary(open ? '>' : '>=', subject.value, low!), binary(open ? '<' : '<=', subject.value, high!));
  return manner.includes('outside') ? not(within) : within;
}

function alternatives(reader: Reader, subject: Subject, list: Word): Node {
  const items = childrenBy(list, 'conj');
  const values = items.filter((item) => item.slot === 'value' && !child(item, 'neg'));
  const sign = (any: Node): Node => (list.term === 'nor' ? not(any) : any);
  if (list.term === 'and' && values.length > 0) notUnderstood(list);
  if (items.every((item) => values.includes(item) || item.slot === 'signal'))
    return list.term === 'and' ? notUnderstood(list) : sign(oneOf(reader, subject, list));
  if (items.some((item) => item.slot === 'signal') || !['and', 'or', 'nor'].includes(list.term)) notUnderstood(list);
  const parts = reader
    .takeAll(list, 'conj')
    .map((item) =>
      reader.take(item, 'neg') ? not(predicate(reader, subject, item)) : predicate(reader, subject, item),
    );
  return list.term === 'and' ? allOf(...parts) : sign(anyOf(...parts));
}

function alignment(reader: Reader, subject: Subject, word: Word): Node {
  const unit = reader.need(word, 'obj');
  // "aligned to DATA_WIDTH" counts bits where the address counts bytes.
  const size = reader.take(word, 'nmod')
    ? value(reader, unit)
    : unit.slot === 'value'
      ? reader.slot(unit, 'literal')
      : guarded(reader, unit, 'phrase');
  return binary('==', binary('%', subject.value, size), ZERO);
}

type Construction = (reader: Reader, subject: Subject, word: Word) => Node;

const CONSTRUCTIONS: Readonly<Record<string, Construction>> = {
  between: range,
  range,
  to: range,
  through: range,
  subset: (reader, subject, word) =>
    binary('==', binary('&', subject.value, unary('~', value(reader, reader.need(word, 'obj')))), ZERO),
  aligned: alignment,
  multiple: (reader, subject, word) =>
    binary('==', binary('%', subject.value, value(reader, reader.need(word, 'obj'))), ZERO),
  'opposite-of': (reader, subject, word) =>
    binary('==', subject.value, inverted(value(reader, reader.need(word, 'obj')))),
  parity: (reader, subject, word) => unary(reader.need(word, 'amod').term === 'odd' ? '^' : '~^', subject.value),
  floating: (reader, subject) => binary('===', guarded(reader, subject.word, 'bit'), literal("1'bz")),
  maximum: (reader, subject, word) => binary('<=', value(reader, reader.need(word, 'obj')), subject.value),
  minimum: (reader, subject, word) => binary('>=', value(reader, reader.need(word, 'obj')), subject.value),
  wide: (reader, subject, word) =>
    predicate(
      reader,
      { word: { ...subject.word, term: 'width' }, value: call('$bits', subject.value) },
      reader.need(word, 'obj'),
    ),
};

/** True when the subject is as `word` says, in this cycle. */
export function predicate(reader: Reader, subject: Subject, word: Word): Node {
  const { category, term } = word;
  if (reader.take(word, 'det', 'all'))
    return term === 'high'
      ? unary('&', subject.value)
      : term === 'low'
        ? atLevel(subject.value, 'low')
        : notUnderstood(word);
  if (category === 'LEVEL')
    return word.slot ? binary('==', subject.value, reader.slot(word)) : atLevel(subject.value, term);
  if (category === 'VALUES') return { kind: 'inside', operand: subject.value, items: [{ low: reader.slot(word) }] };
  if (category === 'CMP') return comparison(reader, subject, word);
  if (isList(word) && !child(word, 'group') && !isClause(word) && !/[&|]/.test(term))
    return alternatives(reader, subject, word);
  if (category === 'UNKNOWN' && itemsOf(word).length === 1) reader.take(word, 'det', 'any');
  // "is the parity of d" names a value, and "has odd parity" a state.
  if (Object.hasOwn(CONSTRUCTIONS, term) && category !== 'FUNCTION') return CONSTRUCTIONS[term]!(reader, subject, word);
  if (Object.hasOwn(STATES, term)) return STATES[term]!(subject.value);
  // Of a vector, "addr is legal" describes it, and does not give it the value of the condition.
  if (category === 'CONDITION') return binary('==', guarded(reader, subject.word, 'bit'), value(reader, word));
  const other = operand(reader, subject, word);
  return binary(
    '==',
    subject.value,
    isSum(other) && countsOn(reader, subject, word) ? wrapped(subject.value, other) : other,
  );
}
