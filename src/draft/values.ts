import { child, childrenBy, isList, wordsOf, type Word } from '../english/tree.js';
import type { BinaryOp, Node, UnaryOp } from '../sva/ast.js';
import { binary, call, chain, literal, unary } from '../sva/build.js';
import { exact } from '../template/exact.js';
import { atLevel, builtIn, notUnderstood, PAIRED_BY_NAME, twoReadings, type Reader } from './reader.js';
import { pastOf } from './timing.js';

const BITWISE: Readonly<Record<string, { op: '&' | '|' | '^'; inverted?: boolean }>> = {
  'op-and': { op: '&' },
  '&': { op: '&' },
  'op-or': { op: '|' },
  '|': { op: '|' },
  xor: { op: '^' },
  nand: { op: '&', inverted: true },
  'op-nor': { op: '|', inverted: true },
  xnor: { op: '^', inverted: true },
};

/** The braces keep a wider context from adding bits that `~` would then set. */
export const inverted = (value: Node): Node => ({ kind: 'concat', parts: [unary('~', value)] });

export const isClause = (word: Word): boolean =>
  child(word, 'xcomp') !== undefined || (isList(word) && childrenBy(word, 'conj').every(isClause));

function reduction(reader: Reader, word: Word, operand: Word, explicit: boolean): Node {
  const { op, inverted: negated } = BITWISE[word.term] ?? notUnderstood(word);
  // "the OR of a" with a single bit is more likely a misread "the OR of a and b".
  return unary(
    `${negated ? '~' : ''}${op}` as UnaryOp,
    explicit ? value(reader, operand) : guarded(reader, operand, 'vector'),
  );
}

function operation(reader: Reader, word: Word): Node {
  const manner = reader.takeAll(word, 'amod').map((each) => each.term);
  const sole = reader.take(word, 'nmod', 'bits') ? reader.need(word, 'obj') : reader.take(word, 'nmod_of');
  if (sole) return reduction(reader, word, sole, manner.includes('reduction'));
  const operands = child(word, 'obj')
    ? [reader.need(word, 'nsubj'), reader.need(word, 'obj')]
    : reader.takeAll(word, 'nmod');
  const values = operands.map((operand) => value(reader, operand));
  if (word.term === 'concatenation') return { kind: 'concat', parts: values };
  const bitwise = BITWISE[word.term];
  if (!bitwise)
    return manner.length > 0 || (word.term.endsWith('=') && values.length > 2)
      ? notUnderstood(word)
      : values.reduce((left, right) => binary(word.term as BinaryOp, left, right));
  const logical = manner.includes('logical');
  const truths = logical ? values.map((each) => atLevel(each, 'true')) : values;
  const result = chain(logical && bitwise.op !== '^' ? (bitwise.op === '&' ? '&&' : '||') : bitwise.op, truths);
  return bitwise.inverted ? inverted(result) : result;
}

/** A signal that a mapping function must first approve; any other value as it is. */
export function guarded(reader: Reader, word: Word, mapping: string): Node {
  return word.slot === 'signal' && word.children.length === 0 ? reader.slot(word, mapping) : value(reader, word);
}

function carrierOf(reader: Reader, word: Word): Word {
  return reader.take(word, 'nmod_of') ?? reader.need(word, 'nmod');
}

/** How many bits of a vector are high, or low. */
export function countOfBits(reader: Reader, bits: Word, level: string): Node {
  const vector = value(reader, carrierOf(reader, bits));
  return call('$countones', level === 'high' ? vector : unary('~', vector));
}

function selection(reader: Reader, word: Word): Node {
  const target = guarded(reader, carrierOf(reader, word), 'flat');
  const index = reader.take(word, 'appos');
  if (index && child(index, 'obj')) {
    const [from, to] = ['nmod', 'obj'].map((relation) => value(reader, reader.need(index, relation))) as [Node, Node];
    // English counts either way: "bits 0 to 3".
    const pick = (op: BinaryOp): Node => ({
      kind: 'conditional',
      test: binary(op, from, to),
      then: from,
      otherwise: to,
    });
    return { kind: 'slice', target, mode: ':', left: pick('>'), right: pick('<') };
  }
  if (index) return { kind: 'bit', target, index: value(reader, index) };
  const end = word.category === 'ENDBIT' ? word.term : reader.need(word, 'amod').term;
  if (end !== 'lowest' && end !== 'highest') notUnderstood(word);
  const count = reader.take(word, 'compound');
  const edge = call(end === 'lowest' ? '$low' : '$high', target);
  if (count)
    return { kind: 'slice', target, mode: end === 'lowest' ? '+:' : '-:', left: edge, right: value(reader, count) };
  return { kind: 'bit', target, index: edge };
}

function lane(reader: Reader, word: Word): Node {
  if (!word.term.startsWith('each-')) notUnderstood(word);
  const [target, index] = [guarded(reader, carrierOf(reader, word), 'vector'), builtIn('index')];
  return word.term === 'each-bit'
    ? { kind: 'bit', target, index }
    : { kind: 'slice', target, mode: '+:', left: binary('*', literal(8), index), right: literal(8) };
}

const FUNCTIONS: Readonly<Record<string, (operand: Node, manner: string | undefined) => Node>> = {
  width: (operand) => call('$bits', operand),
  population: (operand) => call('$countones', operand),
  parity: (operand) => unary('^', operand),
  previous: (operand) => call('$past', operand),
  inverse: (operand, manner) => (manner === 'logical' ? unary('!', operand) : inverted(operand)),
  // Unqualified, the negation of a vector could be logical, bitwise or arithmetic.
  not: (operand, manner) =>
    manner === 'bitwise' ? inverted(operand) : unary('!', manner ? operand : atLevel(operand, 'high')),
};

export function connectiveOf(list: Word): '&&' | '||' {
  if (/^(?:(?:op-)?and|&&)$/.test(list.term)) return '&&';
  return /^(?:(?:op-)?or|\|\|)$/.test(list.term) ? '||' : notUnderstood(list);
}

/** A list in brackets or joined by symbols. The brackets cover the lists within it too. */
function logic(reader: Reader, list: Word): Node {
  const op = connectiveOf(list);
  const operands = reader.takeAll(list, 'conj').map((item) => {
    if (/[&|]/.test(list.term)) return value(reader, item);
    const isNested = isList(item) && !isClause(item) && !child(item, 'group');
    return isNested ? logic(reader, item) : atLevel(value(reader, item), 'high');
  });
  return chain(op, operands);
}

function compound(reader: Reader, word: Word): Node {
  const { category, term } = word;
  if (isClause(word) || category === 'CONDITION') return reader.nested.condition(reader, word);
  if (isList(word)) return reader.take(word, 'group') || /[&|]/.test(term) ? logic(reader, word) : notUnderstood(word);
  if (['TIMES', 'PLUS', 'SHIFT', 'BITWISE', 'OPERATION'].includes(category)) {
    const result = operation(reader, word);
    const isEnglish = /^[-+*]$/.test(term) && !reader.take(word, 'notation');
    return isEnglish && wordsOf(word).some((each) => each.slot === 'signal') ? exact(result) : result;
  }
  if (category === 'PARTNER')
    return (reader.notes.add(PAIRED_BY_NAME), reader.slot(carrierOf(reader, word), 'partner'));
  if (category === 'LANE') return lane(reader, word);
  if (category === 'MACHINE')
    return (reader.notes.add('The state is that of the one signal whose name says so.'), builtIn('state'));
  if (category === 'UNARY') return unary(term as UnaryOp, value(reader, reader.need(word, 'obj')));
  if (category === 'SYSTEM')
    return call(
      term,
      ...[reader.need(word, 'obj'), ...reader.takeAll(word, 'nummod')].map((each) => value(reader, each)),
    );
  if (category === 'BIT' || category === 'ENDBIT')
    return child(word, 'nummod') ? notUnderstood(word) : selection(reader, word);
  if (term === 'twice') return binary('*', literal(2), value(reader, reader.need(word, 'obj')));
  if (term === 'number') {
    const bits = reader.need(word, 'nmod');
    const level = bits.category === 'BITS' ? bits : reader.take(bits, 'amod');
    return level ? countOfBits(reader, bits, level.term) : call('$bits', value(reader, carrierOf(reader, bits)));
  }
  const apply = Object.hasOwn(FUNCTIONS, term) ? FUNCTIONS[term]! : notUnderstood(word);
  return apply(value(reader, carrierOf(reader, word)), reader.take(word, 'amod')?.term);
}

/** The expression that a noun phrase stands for. */
export function value(reader: Reader, word: Word): Node {
  if (word.slot === 'group') twoReadings(word, 'every signal of the group', 'any one of them');
  const time = isClause(word) ? undefined : child(word, 'obl_in');
  if (word.term === 'reset') return { kind: 'slot', name: 'reset', table: 'signal' };
  const isLeaf = word.slot !== undefined && /^(?:signal|parameter|constant|value|number)$/.test(word.slot);
  const fixed = word.category === 'NUMBER' ? word.term : /^(?:single|a)$/.test(word.term) ? '1' : undefined;
  if (reader.take(word, 'amod', 'vector')) return reader.slot(word, 'vector');
  const origin = word.slot === 'signal' ? reader.take(word, 'origin') : undefined;
  if (origin?.slot) reader.premises.push(reader.slot(origin, 'origin'));
  if (origin) return reader.slot(word, 'original');
  const current = reader.take(word, 'amod', 'current');
  const present = isLeaf ? reader.slot(word) : fixed ? literal(fixed) : compound(reader, word);
  return time ? pastOf(reader, word, present) : current ? reader.current(word, present) : present;
}
