import { child, itemsOf, wordsOf, type Word } from '../english/tree.js';
import type { Node } from '../sva/ast.js';
import { allOf, anyOf, call, not, temporal } from '../sva/build.js';
import { HISTORY_FUNCTIONS } from '../sva/operators.js';
import { isExpression } from '../sva/tiers.js';
import { nodesOf, rewrite } from '../sva/walk.js';
import { affirmed, fact, isChange, stated } from './facts.js';
import { conjunctsOf, implies, includesConjunct, isAboutReset, mentions, triggerOf, type Frame } from './frame.js';
import { atLevel, builtIn, notUnderstood, twoReadings, vagueTime, type Reader } from './reader.js';
import { NEXT_CYCLE } from './sequences.js';
import { handshakeOf } from './waiting.js';

export function isStability(clause: Word): boolean {
  return (
    !child(clause, 'neg') &&
    itemsOf(clause).some(
      (item) => child(item, 'xcomp') && itemsOf(child(item, 'xcomp')!).some((each) => each.term === 'stable'),
    )
  );
}

/** "is deasserted", where it may speak of the change. */
export const isRetraction = (clause: Word): boolean =>
  Boolean(child(clause, 'xcomp')?.pinned && !child(clause, 'xcomp')!.added);

export function readsHistory(node: Node): boolean {
  return nodesOf(node).some((each) => each.kind === 'call' && HISTORY_FUNCTIONS.includes(each.name));
}

const SIDES: Readonly<Record<string, 'active' | 'inactive'>> = {
  active: 'active',
  asserted: 'active',
  inactive: 'inactive',
  deasserted: 'inactive',
};

/** Whether a condition asks for an active or an inactive signal; undefined if for neither. */
function sideOf(conjunct: Word): 'active' | 'inactive' | undefined {
  if (isAboutReset(conjunct)) return undefined;
  if (conjunct.slot === 'signal' || conjunct.slot === 'condition') return 'active';
  if (conjunct.term === '!' || conjunct.term === 'not') return 'inactive';
  const level = conjunct.term === 'be' ? child(conjunct, 'xcomp') : undefined;
  const side = level && SIDES[level.slot ?? level.term];
  return side && child(conjunct, 'neg') ? (side === 'active' ? 'inactive' : 'active') : side;
}

const isStall = (conjunct: Word): boolean => conjunct.category === 'STALLED';

/** The cycles of a glossary phase that its next cycle also belongs to. */
function continuing(reader: Reader, frame: Frame, cause: Node): Node | undefined {
  const phase = conjunctsOf(frame).find((each) => each.slot === 'phase' && !child(each, 'neg'));
  return phase && allOf(cause, not(reader.slot(phase, 'last')));
}

/** "d stays stable while ...", with no time of its own. */
export function stability(reader: Reader, clause: Word, frame: Frame): Node {
  const [cause, stable] = [triggerOf(reader, frame), stated(reader, clause, 'obligation')];
  if (!cause) return stable;
  if (itemsOf(clause).length > 1 || child(clause, 'xcomp')!.term !== 'stable' || !isExpression(cause))
    vagueTime(clause);
  if (readsHistory(cause)) {
    reader.notes.add('"Stable" is read as unchanged from the cycle before the event.');
    return implies(cause, stable);
  }
  const conjuncts = conjunctsOf(frame);
  const sides = conjuncts.map(sideOf);
  const constant = frame.when
    .flatMap((each) => wordsOf(each))
    .every(
      (word) => word.slot !== 'signal' && word.slot !== 'condition' && word.slot !== 'phase' && word.term !== 'reset',
    );
  const waits =
    (sides.includes('active') && sides.includes('inactive')) ||
    conjuncts.some(isStall) ||
    frame.unless.length > 0 ||
    (constant && frame.also.length === 0);
  const held = continuing(reader, frame, cause) ?? (waits ? cause : undefined);
  if (held) return implies(held, stable, NEXT_CYCLE);
  if (
    conjuncts.some(
      (each) =>
        itemsOf(child(each, 'nsubj') ?? each).length > 1 &&
        child(each, 'xcomp')?.slot === 'level' &&
        conjuncts.length > 1,
    )
  ) {
    twoReadings(clause, 'a wait that ends with a handshake', 'a plain condition');
  }
  reader.notes.add(
    'No handshake ends the condition, so the value may change in its first cycle and in the cycle after its last.',
  );
  return implies(allOf(cause, call('$past', cause)), stable);
}

/** "v stays high while ..." and "v must not fall while ...". Undefined when the plain same-cycle reading is the only one. */
export function staying(reader: Reader, clause: Word, frame: Frame): Node | undefined {
  const [subject, level] = [child(clause, 'nsubj'), child(clause, 'xcomp')];
  const mustNotMove = clause.term === 'become' && child(clause, 'neg') !== undefined && !child(clause, 'obl_from');
  if (
    !subject ||
    !level ||
    frame.when.length === 0 ||
    !(mustNotMove || (clause.term === 'remain' && !child(clause, 'neg')))
  )
    return undefined;
  const cause = triggerOf(reader, frame)!;
  const held = (): Node =>
    mustNotMove
      ? (reader.need(clause, 'neg'), not(affirmed(reader, clause, false)))
      : stated(reader, clause, 'obligation');
  if (mentions(reader, frame, subject)) {
    const isFlagged =
      level.slot === 'active' &&
      conjunctsOf(frame).some(
        (each) => isStall(each) || (sideOf(each) === 'active' && reader.sameSlot(child(each, 'nsubj'), subject)),
      );
    const startsElsewhere = conjunctsOf(frame).some(
      (each) =>
        isStall(each) ||
        (reader.sameSlot(child(each, 'nsubj'), subject) &&
          !child(each, 'neg') &&
          /^(?:LEVEL|FIXED|NUMBER)$/.test(child(each, 'xcomp')?.category ?? '')),
    );
    // What is there already, and stays, does not go there.
    if (mustNotMove && !startsElsewhere)
      return isExpression(cause) ? implies(allOf(cause, held()), held(), NEXT_CYCLE) : vagueTime(clause);
    return mustNotMove || includesConjunct(cause, held()) || isFlagged
      ? implies(cause, held(), NEXT_CYCLE)
      : vagueTime(clause);
  }
  const goingOn = continuing(reader, frame, cause);
  if (goingOn && !mustNotMove) return implies(anyOf(cause, call('$past', goingOn)), held());
  const staysActive = mustNotMove
    ? level.slot === 'inactive' || level.term === 'low' || level.term === 'deasserted'
    : level.slot === 'active';
  const sides = conjunctsOf(frame).map(sideOf);
  if (mustNotMove && staysActive && sides.includes('inactive') && itemsOf(subject).length === 1) {
    const kept = held();
    return isExpression(cause) ? implies(allOf(kept, cause), kept, NEXT_CYCLE) : notUnderstood(clause);
  }
  const mayBeHandshake = staysActive && sides.includes('inactive') && (mustNotMove || !sides.includes('active'));
  const hint = 'Say "once ..., it stays ... until ...", or "must be".';
  if (
    !mayBeHandshake ||
    !reader.either(clause, 'a handshake that holds into the next cycle', 'a level in the same cycle', hint)
  )
    return undefined;
  return isExpression(cause) ? implies(allOf(held(), cause), held(), NEXT_CYCLE) : notUnderstood(clause);
}

function stableUntil(reader: Reader, clause: Word, frame: Frame, end: Node): Node {
  const [cause, stable] = [triggerOf(reader, frame), stated(reader, clause, 'obligation')];
  const subject = child(clause, 'nsubj')!;
  if (!cause && !reader.isChoosing && subject.slot === 'signal' && reader.take(clause, 'hold')) {
    const held = atLevel(reader.slot(subject, 'request'), 'asserted');
    return implies(allOf(held, not(end)), held, NEXT_CYCLE);
  }
  reader.take(clause, 'hold');
  if (!cause)
    return reader.either(clause, 'that it may change in the cycle after the event', 'in the cycle of the event')
      ? implies(not(end), stable, NEXT_CYCLE)
      : implies(not(end), stable);
  if (!isExpression(cause)) notUnderstood(clause);
  const sides = conjunctsOf(frame).map(sideOf);
  if (sides.includes('active') && sides.includes('inactive'))
    return implies(allOf(cause, not(end)), stable, NEXT_CYCLE);
  const hint = 'Say "while v is high and r is low", or "after v rises ... until ...".';
  const [offer, more] = conjunctsOf(frame);
  const offered =
    offer && !more && !frame.after && offer.term === 'be' && sideOf(offer) === 'active' && child(offer, 'nsubj');
  // A request stays until it is answered, so the two readings are one.
  if (offered && offered.slot === 'signal' && !reader.isChoosing && !readsHistory(cause)) {
    const asked = rewrite(cause, (node) =>
      node.kind === 'slot' && node.name === reader.slot(offered).name ? { ...node, table: 'request' } : node,
    );
    return implies(allOf(asked, not(end)), stable, NEXT_CYCLE);
  }
  const endsWithCondition =
    !frame.after &&
    !readsHistory(cause) &&
    (child(clause, 'advcl_until', 'handshake') ??
      reader.either(clause, 'for as long as the condition lasts', 'even after it has ended', hint));
  if (endsWithCondition) return implies(allOf(cause, not(end)), stable, NEXT_CYCLE);
  return implies(allOf(cause, not(end)), temporal('until_with', stable, end), NEXT_CYCLE);
}

/** "... until r". `deferred` starts it in the cycle after its trigger. */
export function holdingUntil(
  reader: Reader,
  clause: Word,
  frame: Frame,
  until: Word | undefined,
  deferred: boolean,
): Node {
  const [subject, level] = [child(clause, 'nsubj'), child(clause, 'xcomp')];
  // Every check ends at a reset, so "until reset" is for ever.
  const end =
    until &&
    (until.term === 'handshake' ? handshakeOf(reader, clause, frame, until) : fact(reader, until, 'condition'));
  const ends = until && !(isAboutReset(until) && child(until, 'xcomp', 'asserted')) ? end : undefined;
  if (isStability(clause))
    return ends
      ? stableUntil(reader, clause, frame, ends)
      : implies(
          triggerOf(reader, frame) ?? vagueTime(clause),
          { kind: 'prefix', op: 'always', operand: stated(reader, clause, 'obligation') },
          NEXT_CYCLE,
        );
  const mustNotMove =
    child(clause, 'neg') !== undefined &&
    (clause.term === 'become' || isRetraction(clause)) &&
    !child(clause, 'obl_from');
  if ((isChange(clause) && !mustNotMove) || (mustNotMove && subject && itemsOf(subject).length > 1))
    notUnderstood(clause);
  const held = mustNotMove
    ? (reader.need(clause, 'neg'), not(affirmed(reader, clause, false)))
    : stated(reader, clause, 'obligation');
  const cause = triggerOf(reader, frame);
  // No request is active from the reset on, so only an inactive level may be meant that way.
  const isRequest = level?.slot === 'active' && ends !== undefined;
  const hint = 'Say "once ..., it stays ... until ...".';
  if (
    !cause &&
    !mustNotMove &&
    clause.term !== 'remain' &&
    !isRequest &&
    reader.either(clause, 'from reset on', 'each time that it is so', hint)
  )
    return implies(call('$fell', builtIn('reset')), ends ? temporal('until', held, ends) : notUnderstood(clause));
  const keepsItself =
    !cause ||
    (subject !== undefined &&
      (mentions(reader, frame, subject) ||
        wordsOf(frame.after ?? clause).some((word) => frame.after && reader.sameSlot(subject, word))));
  const [onset, more] = [...frame.when, ...(frame.after ? [frame.after] : [])];
  const reached =
    onset &&
    !more &&
    onset.term === 'become' &&
    onset.children.length === 2 &&
    reader.sameSlot(child(onset, 'nsubj'), subject)
      ? child(onset, 'xcomp')
      : undefined;
  const sameLevel =
    reached &&
    level &&
    !child(clause, 'neg') &&
    (reached.slot ? reader.sameSlot(reached, level) : !level.slot && reached.term === level.term);
  if (sameLevel) return implies(ends ? allOf(held, not(ends)) : held, held, NEXT_CYCLE);
  if (
    !cause ||
    (isExpression(cause) && includesConjunct(held, cause) && includesConjunct(cause, held)) ||
    (mustNotMove && keepsItself && conjunctsOf(frame).length <= 1 && !readsHistory(cause))
  ) {
    return implies(ends ? allOf(cause ?? held, not(ends)) : (cause ?? held), held, NEXT_CYCLE);
  }
  const start = deferred && !keepsItself ? NEXT_CYCLE : undefined;
  if (!ends) return implies(cause, { kind: 'prefix', op: 'always', operand: held }, start);
  const inclusive = keepsItself || until!.relation === 'advcl_through';
  if (!inclusive)
    reader.notes.add('"Until" is read without its last cycle; say "up to and including" to cover that too.');
  return implies(cause, temporal(inclusive ? 'until_with' : 'until', held, ends), start);
}
