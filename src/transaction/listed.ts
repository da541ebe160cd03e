import { isFixed, type Scope } from '../sva/scope.js';
import { ABSENT } from '../sva/ties.js';
import { fieldsOf, followersOf, type Channel, type Transaction } from './declaration.js';

/** The kinds that are the bus's own traffic. One that only remembers its latest request serves some rule, and repeats another. */
export function listedKinds(transactions: readonly Transaction[]): Transaction[] {
  const own = transactions.filter(({ latest }) => !latest);
  return own.length > 0 ? own : [...transactions];
}

/** Which transfers make up a transaction, and what ties them together. */
export function describeTransaction(transaction: Transaction): string {
  const { request, capacity } = transaction;
  const parts = followersOf(transaction).map(
    (channel) =>
      `${channel === transaction.data ? 'data' : 'a response'} on ${channel.name} ${channel.key ? `with the same ${channel.key}` : 'in order'}`,
  );
  return `${[`a request on ${request.name}`, ...parts].join(', ')}; up to ${capacity} at once`;
}

/** A channel's fields, but for those that the design lacks or that are tied to a constant. */
export function presentFields(channel: Channel, scope: Scope): string[] {
  return fieldsOf(channel).filter((name) => scope.get(name)!.rtl !== ABSENT && !isFixed(scope.get(name)!));
}
