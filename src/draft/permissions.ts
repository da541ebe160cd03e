import { child, wordsOf, type Word } from '../english/tree.js';
import type { Node } from '../sva/ast.js';
import { anyOf, call, not } from '../sva/build.js';
import { isExpression } from '../sva/tiers.js';
import { affirmed, fact, isChange, stated } from './facts.js';
import { implies, isAboutReset, triggerOf, type Frame } from './frame.js';
import { isStability, readsHistory } from './holding.js';
import { notUnderstood, vagueTime, type Reader } from './reader.js';
import { NEXT_CYCLE } from './sequences.js';
import type { Start } from './timing.js';

export const namesSameCycle = (condition: Word): boolean =>
  wordsOf(condition).some((word) => child(word, 'amod', 'same'));

/** A change is decided in the cycle before it shows, so a permission that names no cycle of its own must hold then. */
function permissionToChange(reader: Reader, conditions: Word[]): Node {
  const needed = anyOf(...conditions.map((each) => fact(reader, each, 'condition')));
  return conditions.some(namesSameCycle) || readsHistory(needed) ? needed : call('$past', needed);
}

/** "b must not rise unless a". */
export function notUnless(reader: Reader, clause: Word, frame: Frame): Node {
  const allowed = permissionToChange(reader, frame.unless);
  reader.need(clause, 'neg');
  return implies(
    triggerOf(reader, { ...frame, unless: [], also: [...frame.also, affirmed(reader, clause, true)] }),
    allowed,
  );
}

/** "s must not leave IDLE while a". */
export function notLeaving(reader: Reader, clause: Word, frame: Frame): Node {
  const cause = triggerOf(reader, frame)!;
  if (!isExpression(cause) || readsHistory(cause) || frame.when.some(namesSameCycle)) vagueTime(clause);
  reader.need(clause, 'neg');
  return implies(cause, not(affirmed(reader, clause, true)), NEXT_CYCLE);
}

export function onlyIf(reader: Reader, clause: Word, frame: Frame, condition: Word): Node {
  const level = child(clause, 'xcomp');
  if (
    clause.term === 'be' &&
    level?.pinned &&
    !level.added &&
    level.category === 'LEVEL' &&
    !child(child(clause, 'nsubj')!, 'nummod') &&
    !isAboutReset(clause) &&
    !reader.either(clause, 'the level', 'the change to it', 'Say "be low" or "fall".')
  )
    clause.term = 'become';
  if (
    clause.term === 'remain' ||
    isStability(clause) ||
    child(clause, 'neg') ||
    wordsOf(child(clause, 'nsubj') ?? clause).some((each) => each.term === 'all')
  )
    notUnderstood(clause);
  const needed = isChange(clause) ? permissionToChange(reader, [condition]) : fact(reader, condition, 'condition');
  const cause = triggerOf(reader, { ...frame, also: [...frame.also, stated(reader, clause, 'condition')] });
  return implies(cause, needed);
}

/** "b only in the cycle after a". */
export function onlyAfter(reader: Reader, clause: Word, frame: Frame, { word, anchor, range }: Start): Node {
  if (!anchor || range.max || isAboutReset(anchor) || child(clause, 'neg')) notUnderstood(word);
  const cause = triggerOf(reader, { ...frame, also: [...frame.also, stated(reader, clause, 'condition')] });
  return implies(cause, call('$past', fact(reader, anchor, 'condition'), range.min));
}
