import { child, childrenBy, isList, type Word } from '../english/tree.js';
import type { Node } from '../sva/ast.js';
import { allOf, anyOf, binary, call, chain, literal, not, unary } from '../sva/build.js';
import { compared, type Subject } from './predicates.js';
import { atLevel, builtIn, notUnderstood, twoReadings, type Reader } from './reader.js';
import { countOfBits, guarded, inverted, isClause, value } from './values.js';

/** What the clause says, of one subject. */
export type Claim = (subject: Subject) => Node;

export function subjectOf(reader: Reader, word: Word): Subject {
  return {
    word,
    value: word.term === 'reset' ? builtIn('reset') : word.slot === 'group' ? reader.slot(word) : value(reader, word),
  };
}

const isOpenClause = (word: Word): boolean => isClause(word) && !word.enclosed && !child(word, 'group');

export function isCoordinated(subject: Word): boolean {
  return (
    isList(subject) &&
    !childrenBy(subject, 'conj').every(isOpenClause) &&
    !child(subject, 'group') &&
    !/[&|]/.test(subject.term)
  );
}

/** True when a number, such as a count of bits, is as much as `amount` says. */
function amountHolds(reader: Reader, amount: Word, count: Node): Node {
  const bound = (relation: string): Node => value(reader, reader.need(amount, relation));
  if (amount.category === 'CMP') return compared(reader, amount, count, bound('obj'));
  if (child(amount, 'nmod')) return allOf(binary('>=', count, bound('nmod')), binary('<=', count, bound('obj')));
  if (amount.term === 'a') return binary('>=', count, literal(1));
  const manner = reader.take(amount, 'amod')?.term;
  // "only one may be high" allows none; "only one is high" does not.
  const isCap =
    manner === 'at-most' ||
    ((manner === 'only' || manner === 'just') && reader.either(amount, '"at most"', '"exactly"'));
  return binary(isCap ? '<=' : '==', count, value(reader, amount));
}

const BIT_QUANTIFIERS: Readonly<Record<string, (vector: Node, high: boolean) => Node>> = {
  all: (vector, high) => (high ? unary('&', vector) : atLevel(vector, 'low')),
  any: (vector, high) => (high ? unary('|', vector) : not(unary('&', vector))),
  no: (vector, high) => (high ? atLevel(vector, 'low') : unary('&', vector)),
  'not-all': (vector, high) => (high ? not(unary('&', vector)) : unary('|', vector)),
  'no-two': (vector, high) => call('$onehot0', high ? vector : unary('~', vector)),
  'just-one': (vector, high) => call('$onehot', high ? vector : unary('~', vector)),
  odd: (vector, high) => unary('^', high ? vector : unary('~', vector)),
  even: (vector, high) => unary('~^', high ? vector : unary('~', vector)),
};

/** "all bits of a are high", "at most one bit of a is low", "no bit of a is X". */
export function ofBits(reader: Reader, bits: Word, complement: Word, claim: Claim): Node {
  const amount = reader.need(bits, 'nummod');
  const carrier = (): Word => reader.take(bits, 'nmod_of') ?? reader.need(bits, 'nmod');
  const { term } = complement;
  if (term === 'high' || term === 'low') {
    if (amount.category === 'QUANT') return BIT_QUANTIFIERS[amount.term]!(value(reader, carrier()), term === 'high');
    return amountHolds(reader, amount, countOfBits(reader, bits, term));
  }
  if (term === 'changed' && amount.category !== 'QUANT' && amount.term !== '>=' && amount.term !== 'a') {
    const vector = value(reader, carrier());
    return amountHolds(reader, amount, call('$countones', binary('^', vector, call('$past', vector))));
  }
  // These are said of a vector when they hold for any one of its bits, or for all.
  const needs =
    term === 'unknown' || term === 'changed'
      ? 'any'
      : term === 'known' || term === 'stable'
        ? 'all'
        : notUnderstood(complement);
  const oneOrMore = amount.term === '>=' && !amount.slot && reader.take(amount, 'obj', '1');
  const whole = claim(subjectOf(reader, carrier()));
  if (amount.term === needs || (needs === 'any' && oneOrMore)) return whole;
  return amount.term === (needs === 'any' ? 'no' : 'not-all') ? not(whole) : notUnderstood(amount);
}

const LIST_QUANTIFIERS: Readonly<Record<string, (claims: Node[]) => Node>> = {
  all: (claims) => allOf(...claims),
  both: (claims) => allOf(...claims),
  any: (claims) => anyOf(...claims),
  either: (claims) => anyOf(...claims),
  no: (claims) => allOf(...claims.map(not)),
  neither: (claims) => allOf(...claims.map(not)),
  'not-all': (claims) => not(allOf(...claims)),
  'no-two': (claims) => binary('<=', countOf(claims), literal(1)),
  'just-one': (claims) => binary('==', countOf(claims), literal(1)),
  odd: (claims) => chain('^', claims),
  even: (claims) => not(chain('^', claims)),
};

const countOf = (claims: Node[]): Node => call('$countones', { kind: 'concat', parts: claims });

/** "exactly one of", "all of" and the like, over some truth values. */
export function quantified(reader: Reader, amount: Word, claims: Node[]): Node {
  return amount.category === 'QUANT' || amount.category === 'PRECONJ'
    ? LIST_QUANTIFIERS[amount.term]!(claims)
    : amountHolds(reader, amount, countOf(claims));
}

/** What holds between the members of a list, and not of each. */
const RELATIONS: Readonly<Record<string, (values: Node[]) => Node | undefined>> = {
  exclusive: (values) => {
    const active = values.map((each) => atLevel(each, 'asserted'));
    return active.length === 2 ? not(allOf(...active)) : binary('<=', countOf(active), literal(1));
  },
  alike: ([first, ...rest]) => allOf(...rest.map((each) => binary('==', first!, each))),
  disjoint: ([first, second, more]) => (more ? undefined : binary('==', binary('&', first!, second!), literal(0))),
  unlike: ([first, second, more]) => (more ? undefined : binary('!=', first!, second!)),
  opposite: ([first, second, more]) => (more ? undefined : binary('==', first!, inverted(second!))),
};

export function isRelation(complement: Word | undefined): boolean {
  return complement?.category === 'STATE' && Object.hasOwn(RELATIONS, complement.term);
}

export function amongMembers(reader: Reader, list: Word, relation: Word): Node {
  if (!isCoordinated(list) || list.term !== 'and') notUnderstood(relation);
  return (
    RELATIONS[relation.term]!(reader.takeAll(list, 'conj').map((item) => value(reader, item))) ??
    notUnderstood(relation)
  );
}

/** Says `claim` of each member of a subject and joins the results as its conjunctions and quantifiers do. */
export function distribute(reader: Reader, subject: Word, claim: Claim, clause?: Word): Node {
  if (!isCoordinated(subject)) return claim(subjectOf(reader, subject));
  // Of single bits, "a or b equals c" may as well mean (a || b) == c.
  const comparesSignals =
    clause &&
    childrenBy(clause, 'xcomp').some(
      (each) => each.category === 'CMP' && !/^(?:value|number)$/.test(child(each, 'obj')?.slot ?? ''),
    );
  if (childrenBy(subject, 'conj').some(isOpenClause)) notUnderstood(subject);
  const claims = reader.takeAll(subject, 'conj').map((item) => {
    if (!comparesSignals || subject.term !== 'or') return distribute(reader, item, claim);
    return item.slot === 'signal'
      ? claim({ word: item, value: guarded(reader, item, 'vector') })
      : twoReadings(subject, 'one of them', 'their logical OR');
  });
  const amount = reader.take(subject, 'nummod');
  const exclusion = reader.take(subject, 'neg_conj') ?? (clause && reader.take(clause, 'neg_conj'));
  if (exclusion && claims.length !== 2) notUnderstood(subject);
  if (exclusion?.term === 'at-most')
    return amount || subject.term !== 'or' ? notUnderstood(subject) : not(allOf(...claims));
  if (amount)
    return exclusion
      ? allOf(quantified(reader, amount, claims), not(allOf(...claims)))
      : quantified(reader, amount, claims);
  if (exclusion) return subject.term === 'or' ? chain('^', claims) : notUnderstood(subject);
  const quantifier = { and: 'all', or: 'any', nor: 'no' }[subject.term] ?? notUnderstood(subject);
  return LIST_QUANTIFIERS[quantifier]!(claims);
}
