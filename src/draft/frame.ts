import { child, childrenBy, itemsOf, wordsOf, type Word } from '../english/tree.js';
import type { Node, Range } from '../sva/ast.js';
import { allOf, call, delay, literal, not, operandsOf, temporal } from '../sva/build.js';
import { printSva } from '../sva/print.js';
import { isExpression, tierOf } from '../sva/tiers.js';
import { fact } from './facts.js';
import { notUnderstood, type Reader } from './reader.js';
import { trigger } from './sequences.js';

/** The circumstances in which an obligation holds. A list hands its own down to each of its clauses. */
export interface Frame {
  when: Word[];
  unless: Word[];
  after?: Word;
  /** Conditions that stand for no single word, such as "otherwise". */
  also: Node[];
}

export const NO_FRAME: Frame = { when: [], unless: [], also: [] };

/** "the first cycle of a transfer" and "the last cycle of a transfer" are conditions. */
function partOfPhase(reader: Reader, clause: Word): Node[] {
  const time = childrenBy(clause, 'obl_in').find((each) => child(each, 'advcl_of'));
  if (!time) return [];
  const [phase, which] = [reader.need(reader.need(clause, 'obl_in'), 'advcl_of'), reader.need(time, 'amod').term];
  if (phase.slot !== 'phase') notUnderstood(time);
  const [during, last] = [reader.slot(phase), reader.slot(phase, 'last')];
  if (which === 'first') return [during, not(call('$past', allOf(during, not(last))))];
  return which === 'last' ? [during, last] : which === 'every' ? [during] : notUnderstood(time);
}

export function readFrame(reader: Reader, clause: Word, outer: Frame): Frame {
  const after = reader.take(clause, 'advcl_after');
  if (after && outer.after) notUnderstood(after);
  return {
    when: [...outer.when, ...reader.takeAll(clause, 'advcl_if')],
    unless: [...outer.unless, ...reader.takeAll(clause, 'advcl_unless')],
    after: after ?? outer.after,
    also: [...outer.also, ...partOfPhase(reader, clause)],
  };
}

export function withAnchor(frame: Frame, ...anchors: (Word | undefined)[]): Frame {
  const [after, second] = [frame.after, ...anchors].filter((each) => each !== undefined);
  return second ? notUnderstood(second) : { ...frame, after };
}

export const isAboutReset = (clause: Word): boolean => child(clause, 'nsubj', 'reset') !== undefined;

export function endsReset(clause: Word | undefined): boolean {
  return clause !== undefined && isAboutReset(clause) && child(clause, 'xcomp', 'deasserted') !== undefined;
}

/** The clauses that must all hold for the frame's "when" to. */
export function conjunctsOf({ when }: Frame): Word[] {
  const split = (word: Word): Word[] =>
    word.term === 'and' || word.term === '&&' ? childrenBy(word, 'conj').flatMap(split) : [word];
  return when.flatMap(split);
}

export function mentions(reader: Reader, frame: Frame, subject: Word): boolean {
  return frame.when
    .flatMap((each) => wordsOf(each))
    .some((word) => itemsOf(subject).some((item) => reader.sameSlot(item, word)));
}

/** Undefined for an obligation that always holds. */
export function triggerOf(reader: Reader, frame: Frame): Node | undefined {
  const words = [...frame.when, ...(frame.after ? [frame.after] : [])];
  const parts = [
    ...frame.also,
    ...words.map((word) => trigger(reader, word)),
    ...frame.unless.map((word) => not(fact(reader, word, 'condition'))),
  ];
  if (parts.length > 1 && !parts.every(isExpression)) notUnderstood(...words);
  return parts.length > 1 ? allOf(...parts) : parts[0];
}

export function includesConjunct(whole: Node, part: Node): boolean {
  const conjuncts = operandsOf('&&', whole).map(printSva);
  return operandsOf('&&', part).every((each) => conjuncts.includes(printSva(each)));
}

/** `cause` implies `effect`, `range` cycles later. */
export function implies(cause: Node | undefined, effect: Node, range: Range = { min: literal(0) }): Node {
  if (!cause) return effect;
  const fixed = !range.max && range.min.kind === 'literal' ? range.min.text : undefined;
  if (fixed === '0' || fixed === '1') return temporal(fixed === '0' ? '|->' : '|=>', cause, effect);
  return temporal(
    '|->',
    cause,
    tierOf(effect) === 'property' ? temporal('|->', delay(range, literal("1'b1")), effect) : delay(range, effect),
  );
}
