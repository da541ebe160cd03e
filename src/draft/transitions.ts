import { child, isList, type Word } from '../english/tree.js';
import type { Node } from '../sva/ast.js';
import { allOf, not } from '../sva/build.js';
import { isExpression } from '../sva/tiers.js';
import { conjunctsOf, implies, triggerOf, type Frame } from './frame.js';
import { readsHistory } from './holding.js';
import { namesSameCycle } from './permissions.js';
import { predicate } from './predicates.js';
import type { Reader } from './reader.js';
import { NEXT_CYCLE } from './sequences.js';
import { subjectOf } from './subjects.js';

const isState = (word: Word | undefined): word is Word => /^(?:FIXED|NUMBER)$/.test(word?.category ?? '');

/** "s goes from A to B when c". Being in A and in B at once is no reading, so B is in the next cycle. */
export function transition(reader: Reader, clause: Word, frame: Frame): Node | undefined {
  const [subject, origin] = [child(clause, 'nsubj'), child(clause, 'obl_from')];
  if (clause.term !== 'become' || !isState(child(clause, 'xcomp'))) return undefined;
  if (!subject || isList(subject) || frame.after || frame.when.some(namesSameCycle)) return undefined;
  const givesState = (conjunct: Word): boolean => {
    const own = child(conjunct, 'nsubj');
    const isSame = reader.sameSlot(own, subject) || (own?.category === 'MACHINE' && subject.category === 'MACHINE');
    return isSame && conjunct.term === 'be' && !child(conjunct, 'neg') && isState(child(conjunct, 'xcomp'));
  };
  // With no condition but the state that it leaves, it may be in no hurry.
  const conjuncts = conjunctsOf(frame);
  if (conjuncts.every(givesState) || !(origin ? isState(origin) : conjuncts.some(givesState))) return undefined;
  const cause = triggerOf(reader, frame)!;
  if (!isExpression(cause) || (!origin && readsHistory(cause))) return undefined;
  const isForbidden = reader.take(clause, 'neg');
  const holder = subjectOf(reader, reader.need(clause, 'nsubj'));
  const being = (state: Word): Node => predicate(reader, holder, state);
  reader.notes.add('A change of state is read as showing in the cycle after its condition.');
  const [from, to] = [reader.take(clause, 'obl_from'), reader.need(clause, 'xcomp')];
  return implies(from ? allOf(being(from), cause) : cause, isForbidden ? not(being(to)) : being(to), NEXT_CYCLE);
}
