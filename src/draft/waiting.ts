import { child, childrenBy, itemsOf, type Word } from '../english/tree.js';
import type { Node } from '../sva/ast.js';
import { delay, literal, not } from '../sva/build.js';
import { affirmed, fact, isChange, stated } from './facts.js';
import { conjunctsOf, implies, triggerOf, type Frame } from './frame.js';
import { atLevel, notUnderstood, PAIRED_BY_NAME, vagueTime, type Reader } from './reader.js';
import { NEXT_CYCLE } from './sequences.js';

/** "v must not stay high for ever". */
export function notForEver(reader: Reader, clause: Word): Node {
  const subject = child(clause, 'nsubj');
  const isPlain = subject && itemsOf(subject).length === 1 && !isChange(clause) && !child(clause, 'xcomp', 'stable');
  if (!isPlain) notUnderstood(clause);
  reader.need(clause, 'neg');
  reader.take(clause, 'advmod', 'forever');
  const stuck = affirmed(reader, clause, false);
  return implies(stuck, { kind: 'prefix', op: 's_eventually', operand: not(stuck) });
}

/** "After a, b is low on the next v". */
export function atNext(reader: Reader, clause: Word, frame: Frame, awaited: Word): Node {
  const arrives: Node = {
    kind: 'repeat',
    mode: '->',
    operand: fact(reader, awaited, 'condition'),
    range: { min: literal(1) },
  };
  return implies(
    delay(NEXT_CYCLE, arrives, triggerOf(reader, frame) ?? vagueTime(awaited)),
    stated(reader, clause, 'obligation'),
  );
}

/** What ends "until it is accepted": the signal that the rule's own wait names, or else the partner of its request. */
export function handshakeOf(reader: Reader, clause: Word, frame: Frame, until: Word): Node {
  const stated = [...conjunctsOf(frame), clause].filter(
    (each) => !child(each, 'neg') && child(each, 'nsubj')?.slot === 'signal',
  );
  const at = (side: string): Word[] =>
    stated
      .filter((each) => child(each, 'xcomp')?.slot === side && !childrenBy(each, 'obl_in').length)
      .map((each) => child(each, 'nsubj')!);
  const [[offer, ...others], [answer, second]] = [at('active'), at('inactive')];
  if (!offer || second || others.some((each) => !reader.sameSlot(each, offer))) notUnderstood(until);
  if (!answer) reader.notes.add(PAIRED_BY_NAME);
  return atLevel(answer ? reader.slot(answer) : reader.slot(offer, 'partner'), 'asserted');
}
