import { isFixed, type Scope } from '../sva/scope.js';
import { ABSENT } from '../sva/ties.js';
import { fieldsOf, type Channel, type Transaction } from './declaration.js';

/** The kinds that are the bus's own traffic. One that only remembers its latest request serves some rule, and repeats another. */
export function listedKinds(transactions: readonly Transaction[]): Transaction[] {
  const own = transactions.filter(({ latest }) => !latest);
  return own.length > 0 ? own : [...transactions];
}

/** A channel's fields, but for those that the design lacks or that are tied to a constant. */
export function presentFields(channel: Channel, scope: Scope): string[] {
  return fieldsOf(channel).filter((name) => scope.get(name)!.rtl !== ABSENT && !isFixed(scope.get(name)!));
}
