import { child, childrenBy, type Word } from '../english/tree.js';
import type { Node, Range } from '../sva/ast.js';
import { allOf, binary, delay, literal, not, repeat } from '../sva/build.js';
import { isExpression } from '../sva/tiers.js';
import { fact, stated, type Mood } from './facts.js';
import { notUnderstood, twoReadings, vagueTime, type Reader } from './reader.js';
import { looksBack, readDuration, readStart, type Duration, type Start } from './timing.js';

export const NEXT_CYCLE: Range = { min: literal(1) };

export const plus = (count: Node, more: number): Node => binary(more < 0 ? '-' : '+', count, literal(Math.abs(more)));

export function hasLookBack(clause: Word): boolean {
  return clause.children.some((each) => /^obl_(?:in|for|within)$/.test(each.relation) && looksBack(each));
}

/** `truth` for as long as the duration says, from its first cycle. */
export function lasting(truth: Node, { word, count }: Duration, mood: Mood): Node {
  const { n, upTo, bound } = count;
  const thenEnds = (run: Node): Node =>
    mood === 'obligation' ? delay(NEXT_CYCLE, not(truth), run) : notUnderstood(word);
  if (upTo) return thenEnds(repeat(truth, { min: n, max: upTo }));
  if (bound === '==' || (bound === 'only' && n.kind === 'literal')) return thenEnds(repeat(truth, { min: n }));
  if (bound && bound !== '>=' && bound !== '>') notUnderstood(word);
  return repeat(truth, { min: bound === '>' ? plus(n, 1) : n });
}

interface Step {
  start?: Start;
  lasts: boolean;
  sequence: Node;
}

function stepOf(reader: Reader, clause: Word, mood: Mood): Step {
  if (hasLookBack(clause)) return { lasts: false, sequence: fact(reader, clause, mood) };
  const [start, duration] = [readStart(reader, clause), readDuration(reader, clause)];
  if (!start && !duration) return { lasts: false, sequence: fact(reader, clause, mood) };
  if (duration?.anchor) notUnderstood(duration.word);
  if (start?.range.max && child(clause, 'neg')) twoReadings(clause, 'in none of those cycles', 'in not every one');
  if (duration && clause.term === 'become' && mood === 'condition') notUnderstood(clause);
  const truth = stated(reader, clause, mood);
  const deferred = duration?.deferred
    ? start
      ? notUnderstood(duration.word)
      : { word: duration.word, range: NEXT_CYCLE, relative: true }
    : start;
  return {
    start: deferred,
    lasts: duration !== undefined,
    sequence: duration ? lasting(truth, duration, mood) : truth,
  };
}

/** "a, and then b in the next cycle, followed by c two cycles later". The first step's own time is returned apart. */
export function steps(reader: Reader, list: Word, mood: Mood): Step {
  const joinedByAnd = reader.take(list, 'cc') !== undefined;
  const [first, ...rest] = reader.takeAll(list, 'conj').map((item) => ({ item, ...stepOf(reader, item, mood) }));
  let { sequence, lasts } = first!;
  for (const step of rest) {
    if (step.start?.anchor) notUnderstood(step.start.word);
    // After "and", a second time may count from the first step or from the one before.
    if (joinedByAnd && step.start && !isExpression(sequence) && !step.start.relative)
      twoReadings(step.start.word, 'from the first event', 'from the one before', 'Say "after that".');
    if (joinedByAnd && !step.start && isExpression(sequence) && !step.lasts) sequence = allOf(sequence, step.sequence);
    else
      sequence = delay(
        step.start?.range ?? (lasts && !joinedByAnd ? NEXT_CYCLE : vagueTime(step.item)),
        step.sequence,
        sequence,
      );
    lasts = step.lasts;
  }
  return { start: first!.start, lasts, sequence };
}

const isNow = ({ range }: Start): boolean => !range.max && range.min.kind === 'literal' && range.min.text === '0';

/** What a condition waits for: a truth value, or a sequence that ends when the obligation begins. */
export function trigger(reader: Reader, clause: Word): Node {
  const spansCycles =
    clause.term === 'then' ||
    (!hasLookBack(clause) &&
      (child(clause, 'obl_for') ??
        childrenBy(clause, 'obl_in').find((time) => child(time, 'advcl_after')) ??
        child(clause, 'obl_within')));
  if (!spansCycles) return fact(reader, clause, 'condition');
  const { start, sequence } =
    clause.term === 'then' ? steps(reader, clause, 'condition') : stepOf(reader, clause, 'condition');
  if (!start || isNow(start)) return sequence;
  // "the first cycle after reset" is counted in its own way.
  if (!start.anchor || child(start.anchor, 'nsubj', 'reset')) notUnderstood(start.word);
  return delay(start.range, sequence, trigger(reader, start.anchor));
}

export function isImmediate(start: Start | undefined): boolean {
  return start === undefined || isNow(start);
}
