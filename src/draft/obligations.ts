import { child, childrenBy, isList, itemsOf, wordsOf, type Word } from '../english/tree.js';
import type { Node, Range } from '../sva/ast.js';
import { allOf, binary, literal, not, repeat } from '../sva/build.js';
import { isExpression } from '../sva/tiers.js';
import { nodesOf } from '../sva/walk.js';
import { holdingFor, pulse } from './durations.js';
import { fact, isChange, stated } from './facts.js';
import {
  conjunctsOf,
  endsReset,
  implies,
  includesConjunct,
  isAboutReset,
  NO_FRAME,
  readFrame,
  triggerOf,
  withAnchor,
  type Frame,
} from './frame.js';
import { holdingUntil, isRetraction, isStability, readsHistory, stability, staying } from './holding.js';
import { namesSameCycle, notLeaving, notUnless, onlyAfter, onlyIf } from './permissions.js';
import { notUnderstood, Reader, twoReadings, vagueTime } from './reader.js';
import { Refusal } from '../english/weigh/refusal.js';
import { hasLookBack, isImmediate, NEXT_CYCLE, plus, steps } from './sequences.js';
import { readDuration, readLookBack, readStart, type Start } from './timing.js';
import { transition } from './transitions.js';
import { atNext, notForEver } from './waiting.js';

const isPlacedInTime = (clause: Word): boolean =>
  clause.children.some(
    (each) =>
      (/^(?:obl_(?!from)|advcl_(?:until|through|before))/.test(each.relation) && !child(each, 'advcl_of')) ||
      each.relation === 'advmod',
  );
/** "At most one bit changes" holds in a cycle in which none does. */
const isCapped = (clause: Word): boolean => {
  const amount = child(child(clause, 'nsubj') ?? clause, 'nummod');
  return (
    amount !== undefined && ((amount.term === '<=' && !amount.slot) || child(amount, 'amod', 'at-most') !== undefined)
  );
};
const hasOwnCondition = (clause: Word): boolean =>
  wordsOf(clause).some((each) => /^advcl_(?!until|through)/.test(each.relation));

function choice(reader: Reader, list: Word, frame: Frame): Node[] {
  const branches = reader.takeAll(list, 'conj');
  // In "if A, B, otherwise C" the condition may have been read as the whole list's.
  const shared = childrenBy(list, 'advcl_if').filter(() => !child(branches[0]!, 'advcl_if'));
  const outer = { ...frame, when: frame.when.filter((each) => !shared.includes(each)) };
  const excluded: Node[] = [];
  return branches.flatMap((branch, index) => {
    const own = index === 0 ? [...shared, ...childrenBy(branch, 'advcl_if')] : childrenBy(branch, 'advcl_if');
    if (own.length === 0 && index < branches.length - 1) notUnderstood(list);
    // After "if A, B in the next cycle", a bare "otherwise C" may or may not be in the next cycle too.
    if (index > 0 && isPlacedInTime(branches[0]!) && !isPlacedInTime(branch)) vagueTime(branch);
    const properties = obligations(reader, branch, {
      ...outer,
      when: [...outer.when, ...(index === 0 ? shared : [])],
      also: [...outer.also, ...excluded],
    });
    if (own.length > 0) excluded.push(not(allOf(...own.map((each) => fact(reader, each, 'condition')))));
    return properties;
  });
}

function separately(reader: Reader, list: Word, frame: Frame): Node[] {
  const items = reader.takeAll(list, 'conj');
  const conditioned = items.filter(hasOwnCondition).length;
  const hasOuter = frame.when.length > 0 || frame.after !== undefined;
  const hint = 'Write two rules, or put the condition first.';
  if (
    conditioned > 0 &&
    conditioned < items.length &&
    !hasOuter &&
    !reader.either(list, 'that the condition covers one clause', 'all of them', hint)
  ) {
    const shared = items.reduce((outer, item) => readFrame(reader, item, outer), frame);
    return items.flatMap((item) => obligations(reader, item, hasOwnCondition(item) ? frame : shared));
  }
  return items.flatMap((item) => obligations(reader, item, frame));
}

/** With no time given, the obligation is in the cycle of its condition; but some things cannot be. */
function sameCycle(reader: Reader, clause: Word, frame: Frame): Node {
  // Only a value to start from belongs to the first cycle "after reset"; anything else may be meant for all later ones.
  const startsAt = itemsOf(clause).every(
    (item) =>
      !child(item, 'neg') &&
      /^(?:LEVEL|NUMBER|FIXED|BITS)$/.test(
        child(child(item, 'xcomp') ?? item, 'obj')?.category ?? child(item, 'xcomp')?.category ?? '',
      ) &&
      item.term === 'be',
  );
  // Checks begin when the reset ends, and a value that is known only then would be no use.
  const isKnown = child(clause, 'xcomp', 'known') ?? (child(clause, 'neg') && child(clause, 'xcomp', 'unknown'));
  if (isKnown && endsReset(frame.after)) {
    for (const relation of ['nsubj', 'xcomp']) reader.take(frame.after!, relation);
    return sameCycle(reader, clause, { ...frame, after: undefined });
  }
  if (frame.after && !(endsReset(frame.after) && startsAt)) vagueTime(frame.after);
  const [negated, level] = [child(clause, 'neg'), child(clause, 'xcomp')];
  if (isStability(clause) && frame.unless.some(namesSameCycle))
    twoReadings(frame.unless[0]!, 'the cycle before the change', 'the one that shows it');
  if (isStability(clause)) return stability(reader, clause, frame);
  if (
    negated &&
    level?.pinned &&
    level.category === 'LEVEL' &&
    clause.term === 'be' &&
    !level.added &&
    !level.shown &&
    !isAboutReset(clause) &&
    level.via !== 'flag' &&
    !reader.either(clause, 'the level', 'the change to it', 'Say "be low" or "fall".')
  )
    clause.term = 'become';
  if (negated && isChange(clause) && frame.unless.length > 0) return notUnless(reader, clause, frame);
  if (negated && clause.category === 'STEP' && frame.when.length > 0) vagueTime(clause);
  if (negated && clause.term === 'leave' && frame.when.length > 0) return notLeaving(reader, clause, frame);
  const held = staying(reader, clause, frame) ?? transition(reader, clause, frame);
  if (held) return held;
  const cause = triggerOf(reader, frame);
  const moves = itemsOf(clause).find((item) => isChange(item) && !child(item, 'neg') && !isCapped(item));
  if (
    moves &&
    (!cause || (child(moves, 'xcomp')?.category !== 'LEVEL' && !readsHistory(cause)) || moves.category === 'STEP')
  )
    vagueTime(moves);
  if (!cause && !child(clause, 'xcomp') && clause.slot === 'signal') notUnderstood(clause);
  const truth = fact(reader, clause, 'obligation');
  // Which two cycles are compared is settled only for the plain "is stable while".
  if (cause && !readsHistory(cause) && nodesOf(truth).some((node) => node.kind === 'call' && node.name === '$stable'))
    vagueTime(clause);
  // "If v is high, v must not be low" says nothing unless it is about a later cycle.
  const ownLevel = conjunctsOf(frame).some(
    (each) =>
      reader.sameSlot(child(each, 'nsubj'), child(clause, 'nsubj')) && child(each, 'xcomp')?.category === 'LEVEL',
  );
  if (negated && level?.category === 'LEVEL' && ownLevel) vagueTime(clause);
  // "never goes from A to B" is better told at A, so that a reset in between does not count.
  const move =
    !cause &&
    truth.kind === 'unary' &&
    child(clause, 'obl_from') &&
    truth.operand.kind === 'binary' &&
    truth.operand.op === '&&'
      ? truth.operand
      : undefined;
  return move?.left.kind === 'call' ? implies(move.left.args[0], not(move.right), NEXT_CYCLE) : implies(cause, truth);
}

function rangeAfter(reader: Reader, start: Start, frame: Frame): Range {
  if (frame.after && isImmediate(start)) notUnderstood(start.word);
  if (start.range.max && frame.after && start.range.min.kind === 'literal' && start.range.min.text === '0')
    reader.notes.add('The window counts the cycle of the event itself.');
  // The first cycle after a reset is the one in which it is first seen inactive.
  return start.ordinal && endsReset(frame.after)
    ? { min: literal(Number((start.range.min as { text: string }).text) - 1) }
    : start.range;
}

function later(reader: Reader, clause: Word, frame: Frame, start: Start): Node {
  const cause = triggerOf(reader, frame);
  const range = rangeAfter(reader, start, frame);
  if (!cause && !isImmediate(start)) vagueTime(start.word);
  if (!isImmediate(start) && frame.unless.some((each) => !isAboutReset(each)))
    twoReadings(frame.unless[0]!, 'in the cycle of the condition', 'in the later one');
  if (child(clause, 'obl_from') && child(clause, 'xcomp')?.category !== 'LEVEL' && !child(clause, 'neg'))
    twoReadings(clause, 'that it must be in that state', 'only if it is');
  if (clause.term === 'hold' && !child(clause, 'neg') && child(child(clause, 'ccomp')!, 'advcl_if')) {
    const [inner, more] = obligations(reader, reader.need(clause, 'ccomp'), NO_FRAME);
    return more || range.max ? notUnderstood(clause) : implies(cause, inner!, range);
  }
  const truth = reader.withElapsed(range.max ? undefined : range.min, () => stated(reader, clause, 'obligation'));
  if (!range.max || range.max === '$') return implies(cause, truth, range);
  const isLasting = isStability(clause) || clause.term === 'remain' || (clause.term === 'hold' && child(clause, 'neg'));
  const hint = 'Say "for" those cycles, or name the opposite level.';
  const inEach = isLasting
    ? reader.either(clause, 'in all of those cycles', 'in one of them')
    : child(clause, 'neg')
      ? child(clause, 'xcomp')?.category !== 'CMP' ||
        reader.either(clause, 'in none of those cycles', 'in not every one', hint)
      : start.throughout;
  if (!inEach) return implies(cause, truth, range);
  if (
    cause &&
    isExpression(cause) &&
    includesConjunct(cause, not(truth)) &&
    range.min.kind === 'literal' &&
    range.min.text === '0'
  )
    vagueTime(start.word);
  return implies(cause, repeat(truth, { min: plus(binary('-', range.max, range.min), 1) }), { min: range.min });
}

function timed(reader: Reader, clause: Word, outer: Frame): Node {
  if (hasLookBack(clause)) {
    const { truth, before } = readLookBack(
      reader,
      clause,
      stated(reader, clause, child(clause, 'neg') || !isChange(clause) ? 'obligation' : 'condition'),
    );
    if (outer.after || (child(clause, 'neg') && child(clause, 'obl_within'))) notUnderstood(clause);
    return implies(triggerOf(reader, withAnchor(outer, before)) ?? vagueTime(clause), truth);
  }
  const start = childrenBy(clause, 'obl_in').some((each) => child(each, 'advcl_of'))
    ? undefined
    : (readStart(reader, clause) ??
      (child(clause, 'obl_from')?.term === 'cycle' ? readStart(reader, clause, 'obl_from') : undefined));
  const duration = readDuration(reader, clause);
  const frame = withAnchor(outer, start?.anchor, duration?.anchor);
  const awaited = reader.take(clause, 'advcl_next');
  if (awaited) return start || duration ? notUnderstood(awaited) : atNext(reader, clause, frame, awaited);
  if (child(clause, 'neg') && child(clause, 'advmod', 'forever') && !start && !duration && !triggerOf(reader, frame))
    return notForEver(reader, clause);
  const mustNotMove = child(clause, 'neg') && (clause.term === 'become' || isRetraction(clause));
  // "Must not rise before r" does not say since when r is waited for.
  const level = child(clause, 'xcomp');
  const keepsLevel = mustNotMove && level?.slot !== 'active' && !/^(?:high|asserted|true)$/.test(level?.term ?? '');
  const until =
    reader.take(clause, 'advcl_until') ??
    reader.take(clause, 'advcl_through') ??
    (keepsLevel || isStability(clause) ? reader.take(clause, 'advcl_before') : undefined);
  if (until ?? reader.take(clause, 'advmod', 'forever')) {
    if (duration || frame.unless.length > 0 || (start && !start.ordinal && !isImmediate(start))) notUnderstood(clause);
    const range = start && rangeAfter(reader, start, frame);
    if (range?.min.kind === 'literal' && Number(range.min.text) > 1) notUnderstood(clause);
    return holdingUntil(
      reader,
      clause,
      frame,
      until,
      !endsReset(frame.after) && (frame.after !== undefined || !isImmediate(start)),
    );
  }
  if (start?.word.relation === 'obl_from' && !duration && !child(clause, 'advmod', 'eventually'))
    notUnderstood(start.word);
  if (child(clause, 'advcl_before')) vagueTime(child(clause, 'advcl_before')!);
  if (clause.term === 'pulse' || child(clause, 'xcomp', 'pulse'))
    return triggerOf(reader, frame) || start ? vagueTime(clause) : pulse(reader, clause, duration);
  if (duration)
    return frame.unless.some((each) => !isAboutReset(each))
      ? notUnderstood(...frame.unless)
      : holdingFor(reader, clause, frame, duration, start && { ...start, range: rangeAfter(reader, start, frame) });
  if (reader.take(clause, 'advmod', 'eventually')) {
    if (start?.range.max) return later(reader, clause, frame, start);
    if (frame.unless.some((each) => !isAboutReset(each)) || clause.term === 'remain') notUnderstood(clause);
    return implies(
      triggerOf(reader, frame),
      { kind: 'prefix', op: 's_eventually', operand: stated(reader, clause, 'obligation') },
      start?.range,
    );
  }
  // Under a condition, "in every cycle" names no particular one.
  const placed = start && !(child(start.word, 'amod', 'every') && frame.when.length > 0);
  return start && placed ? later(reader, clause, frame, start) : sameCycle(reader, clause, frame);
}

/** The properties that must all hold for the clause to. */
export function obligations(reader: Reader, clause: Word, outer: Frame): Node[] {
  if (child(clause, 'tense'))
    throw new Refusal(
      'describes-violation',
      '%s tells of the past, as the report of a failure does',
      [clause],
      'Say what must hold, or give the earlier cycle.',
    );
  const frame = readFrame(reader, clause, outer);
  const [equivalent, required] = [reader.take(clause, 'advcl_iff'), reader.take(clause, 'advcl_only_if')];
  if (equivalent) {
    if (required || isChange(clause) || isStability(clause) || frame.after) notUnderstood(clause);
    return [
      implies(
        triggerOf(reader, frame),
        binary('==', fact(reader, clause, 'obligation'), fact(reader, equivalent, 'condition')),
      ),
    ];
  }
  const onlyTime = readStart(reader, clause, 'obl_only_in');
  if (frame.after && (required || onlyTime)) notUnderstood(frame.after);
  if (required) return [isList(clause) ? notUnderstood(required) : onlyIf(reader, clause, frame, required)];
  if (onlyTime) return [onlyAfter(reader, clause, frame, onlyTime)];
  if (clause.term === 'otherwise') return choice(reader, clause, frame);
  if (clause.term === 'then') {
    const own = readStart(reader, clause);
    const { start = own, sequence } = steps(reader, clause, 'obligation');
    if (own && start !== own) notUnderstood(own.word);
    const anchored = withAnchor(frame, start?.anchor);
    const range = start
      ? rangeAfter(reader, start, anchored)
      : anchored.after && !endsReset(anchored.after)
        ? child(childrenBy(clause, 'conj')[0]!, 'obl_for')
          ? NEXT_CYCLE
          : vagueTime(anchored.after)
        : undefined;
    return [implies(triggerOf(reader, anchored) ?? vagueTime(clause), sequence, range)];
  }
  if (clause.term === 'and' && isList(clause) && !child(clause, 'nummod') && !isPlacedInTime(clause))
    return separately(reader, clause, frame);
  return [timed(reader, clause, frame)];
}
