import { child, type Word } from '../english/tree.js';
import type { Node } from '../sva/ast.js';
import { call, literal, not, repeat } from '../sva/build.js';
import { isExpression } from '../sva/tiers.js';
import { affirmed, isChange, stated } from './facts.js';
import { endsReset, implies, includesConjunct, triggerOf, type Frame } from './frame.js';
import { isStability } from './holding.js';
import { atLevel, notUnderstood, twoReadings, vagueTime, type Reader } from './reader.js';
import { lasting, NEXT_CYCLE, plus } from './sequences.js';
import { isOne, type Duration, type Start } from './timing.js';
import { value } from './values.js';

const atMost = (truth: Node, cycles: Node): Node => implies(repeat(truth, { min: cycles }), not(truth), NEXT_CYCLE);

/** How long `truth` lasts each time that it begins. */
function runLength(reader: Reader, truth: Node, duration: Duration, negated: boolean): Node {
  const { n, upTo, bound } = duration.count;
  if (negated) {
    if (bound === '>') return atMost(truth, n);
    if (!upTo && !isOne(n) && (bound === '>=' || (!bound && duration.consecutive))) return atMost(truth, plus(n, -1));
    return bound === '<' ? implies(call('$rose', truth), repeat(truth, { min: n })) : notUnderstood(duration.word);
  }
  if (bound === '<=' || (isOne(n) && !upTo && (!bound || bound === '==' || bound === 'only'))) return atMost(truth, n);
  if (bound === '<') return atMost(truth, plus(n, -1));
  if (!bound && !upTo) {
    const meant = reader.either(duration.word, '"at least" that long', '"exactly" that long') ? '>=' : '==';
    return runLength(reader, truth, { ...duration, count: { n, bound: meant } }, false);
  }
  return bound === '>=' && isOne(n)
    ? notUnderstood(duration.word)
    : implies(call('$rose', truth), lasting(truth, duration, 'obligation'));
}

/** "done is a single-cycle pulse" and "done pulses high for 2 cycles". */
export function pulse(reader: Reader, clause: Word, given: Duration | undefined): Node {
  const signal = value(reader, reader.need(clause, 'nsubj'));
  const complement = reader.take(clause, 'xcomp');
  if (clause.term === 'pulse') {
    const duration = given ?? vagueTime(clause);
    const truth = complement?.slot
      ? { ...atLevel(signal, 'high'), right: reader.slot(complement) }
      : atLevel(signal, 'asserted');
    return runLength(
      reader,
      truth as Node,
      { ...duration, count: { ...duration.count, bound: duration.count.bound ?? '==' } },
      false,
    );
  }
  if (given) notUnderstood(given.word);
  const count = { n: value(reader, reader.need(complement!, 'nummod')), bound: '==' };
  return runLength(
    reader,
    atLevel(signal, 'asserted'),
    { word: complement!, count, deferred: false, consecutive: true },
    false,
  );
}

/** "... for N cycles". */
export function holdingFor(
  reader: Reader,
  clause: Word,
  frame: Frame,
  duration: Duration,
  start: Start | undefined,
): Node {
  const cause = triggerOf(reader, frame);
  const negated = child(clause, 'neg') !== undefined;
  const limitsRun =
    !cause ||
    ['<', '<='].includes(duration.count.bound ?? '') ||
    (negated && (duration.consecutive || duration.count.bound === '>'));
  if (limitsRun) {
    if (start || duration.deferred || isStability(clause) || (isChange(clause) && negated))
      notUnderstood(duration.word);
    if (negated) reader.take(clause, 'advmod', 'together');
    const truth = (reader.take(clause, 'neg'), affirmed(reader, clause, false));
    // "Once high, it stays high for at most N cycles" has no condition but itself.
    if (cause && !(isExpression(cause) && includesConjunct(truth, cause)))
      twoReadings(clause, 'counting from the condition', 'counting while it holds');
    return runLength(reader, truth, duration, negated);
  }
  if ((negated && clause.term === 'remain') || (start && duration.deferred)) notUnderstood(clause);
  const truth = stated(reader, clause, 'obligation');
  const deferred = (duration.deferred || frame.after !== undefined) && !endsReset(frame.after);
  const run = lasting(truth, duration, 'obligation');
  if (
    isStability(clause) &&
    !deferred &&
    !start &&
    !reader.either(clause, 'counting this cycle', 'counting from the next', 'Say "for the next N cycles".')
  )
    return implies(cause, run, NEXT_CYCLE);
  // A level that triggered its own hold would renew it for ever, so it is the edge that counts.
  if (isExpression(cause) && includesConjunct(cause, truth)) {
    if (isOne(duration.count.n) && !duration.count.bound && !deferred && !start)
      twoReadings(duration.word, '"at least" that long', '"exactly" that long');
    if (deferred || start || !includesConjunct(truth, cause))
      twoReadings(
        clause,
        'counting from its edge',
        'counting from every cycle in which it holds',
        'Say "when ... rises".',
      );
    return implies(call('$rose', truth), run);
  }
  return implies(cause, run, start?.range ?? { min: literal(deferred ? 1 : 0) });
}
