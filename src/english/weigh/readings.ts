import type { DoubtKind } from '../doubts.js';
import { looksBack } from '../normalise/clauses.js';
import { addMarker, isCondition, isTime, levelWord } from '../normalise/context.js';
import {
  attach,
  become,
  child,
  childrenBy,
  detach,
  itemsOf,
  membersOf,
  newWord,
  pull,
  wordsOf,
  type Word,
} from '../tree.js';

/** Turns a copy of a doubtful word into one of the things that it may mean. */
type Settle = (word: Word, root: Word) => unknown;

const asItStands: Settle = () => undefined;

function inCycle(which: 'same' | 'next'): Settle {
  return (clause) => {
    const after = child(clause, 'advcl_after');
    if (after && !child(clause, 'advcl_if')) after.relation = 'advcl_if';
    attach(attach(clause, 'obl_in', newWord(clause, 'CYCLE', 'cycle')), 'amod', newWord(clause, 'WHICH', which));
  };
}

const withAdverb =
  (term: string): Settle =>
  (clause) => {
    const after = child(clause, 'advcl_after');
    if (after && !child(clause, 'advcl_if')) after.relation = 'advcl_if';
    addMarker(clause, 'advmod', term);
  };

const withVerb =
  (term: string): Settle =>
  (clause) =>
    (clause.term = term);

/** "stays high if c" as "if c and it is high, it is high in the next cycle". */
const keptOnceThere: Settle = (clause, root) => {
  const there = {
    ...clause,
    term: 'be',
    children: clause.children.filter((each) => /^(?:nsubj|xcomp)$/.test(each.relation)),
  };
  attach(clause, 'advcl_if', there);
  inCycle('next')(clause, root);
};

const timeOfAll: Settle = (list) => {
  const timed = membersOf(list).filter((item) => item.children.some(isTime));
  if (timed.length === 1) list.children.push(detach(timed[0]!, timed[0]!.children.find(isTime))!);
};

const conditionOfLast: Settle = (list) => {
  const [condition, last] = [list.children.filter(isCondition).sort((a, b) => b.at - a.at)[0], membersOf(list).at(-1)];
  if (condition && last) last.children.push(detach(list, condition)!);
};

/** The trailing "with" or "while" clause as a second demand. */
const secondDemand: Settle = (clause) => {
  const conditions = childrenBy(clause, 'advcl_if');
  const merged = conditions.find((each) => each.added && each.term === 'and');
  const owner = merged ?? clause;
  const extra = (merged ? membersOf(merged) : conditions).findLast((each) => /^(?:with|whil)/.test(each.via ?? ''));
  if (!detach(owner, extra)) return;
  const isOuter = (each: Word): boolean => isCondition(each) || isTime(each);
  const own = { ...clause, children: clause.children.filter((each) => !isOuter(each)) };
  become(clause, { ...newWord(clause, 'CC', 'and'), children: clause.children.filter(isOuter) });
  for (const each of [own, extra!]) attach(clause, 'conj', each);
};

function counted(amount: string): Settle {
  return (clause) => {
    const subject = child(clause, 'nsubj');
    if (!subject || !childrenBy(subject, 'conj').length) return;
    pull(clause, 'neg');
    pull(clause, 'advmod', 'together');
    if (child(clause, 'xcomp')?.category === 'STATE') become(child(clause, 'xcomp')!, levelWord(clause, 'high'));
    attach(subject, 'nummod', newWord(subject, 'QUANT', amount));
  };
}

function bareNamesAt(level: string): Settle {
  return (condition) => {
    for (const flag of itemsOf(condition)) {
      const stated = child(flag, 'xcomp');
      if (stated?.added && stated.category === 'LEVEL') stated.term = level;
    }
  };
}

function windowOf(relation: string): Settle {
  return (clause) => {
    const time = clause.children.find((each) => isTime(each) && !looksBack(each));
    if (time) time.relation = relation;
  };
}

/** The fair readings of each kind of doubt. A kind that is absent has a reading that no assertion can express. */
const READINGS: Partial<Record<DoubtKind, readonly Settle[]>> = {
  'which-cycles': [inCycle('next'), asItStands, inCycle('same')],
  update: [inCycle('next'), inCycle('same')],
  onward: [asItStands, withAdverb('forever')],
  always: [asItStands, withAdverb('forever')],
  sometime: [asItStands, withAdverb('eventually')],
  holding: [withVerb('be'), keptOnceThere],
  assertion: [withVerb('be'), withVerb('become')],
  'time-scope': [asItStands, timeOfAll],
  'condition-scope': [asItStands, conditionOfLast],
  with: [asItStands, secondDemand],
  while: [asItStands, secondDemand],
  'one-hot': [counted('just-one'), counted('no-two')],
  quantifier: [asItStands, counted('no-two')],
  polarity: [asItStands, bareNamesAt('high')],
  window: [windowOf('obl_within'), windowOf('obl_for')],
};

/** "A and B or C", with `tight` binding first. */
function grouped(tight: string): Settle {
  return (list) => {
    const [items, marks] = [membersOf(list), childrenBy(list, 'cc')];
    const groups: Word[][] = [[items[0]!]];
    for (const item of items.slice(1)) {
      const joint = marks.filter(({ at }) => at < item.at).sort((a, b) => b.at - a.at)[0];
      if (joint?.term === tight) groups.at(-1)!.push(item);
      else groups.push([item]);
    }
    list.children = list.children.filter((each) => !/^(?:conj|cc|punct)$/.test(each.relation));
    list.term = tight === 'and' ? 'or' : 'and';
    for (const group of groups) {
      const inner = group.length === 1 ? group[0]! : newWord(group[1]!, 'CC', tight);
      if (group.length > 1) for (const item of group) attach(inner, 'conj', item);
      attach(list, 'conj', inner);
    }
  };
}

/** The ways to settle the first doubt of a graph, each of which changes the graph in place. None if it has no doubt. */
export function settlements(root: Word): (() => unknown)[] {
  const words = wordsOf(root);
  const mixed = words.find(
    (word) => word.term === 'mixed' && childrenBy(word, 'cc').every(({ term }) => /^(?:and|or)$/.test(term)),
  );
  if (mixed && child(mixed, 'cc')) return ['and', 'or'].map((tight) => () => grouped(tight)(mixed, root));
  const doubted = words.find((word) => child(word, 'doubt'));
  const ways = doubted && READINGS[child(doubted, 'doubt')!.term as DoubtKind];
  return (ways ?? []).map((settle) => () => (pull(doubted!, 'doubt'), settle(doubted!, root)));
}

/** The cycles that a rule may mean where it names none. */
export function timings(root: Word): (() => unknown)[] {
  if (
    root.children.some((each) => isTime(each) || /until|through|before|advmod/.test(each.relation)) ||
    !root.children.some(isCondition) ||
    child(root, 'neg')
  )
    return [];
  const ways = child(root, 'advcl_after')
    ? [inCycle('next'), withAdverb('eventually')]
    : [inCycle('next'), inCycle('same')];
  return ways.map((settle) => () => settle(root, root));
}
