import { attach, become, child, childrenBy, copyOf, membersOf, newWord, pull, type Word } from '../tree.js';
import { addMarker, isCondition, isNegated, ofCopula } from './context.js';

export const isDuration = (word: Word): boolean => /^obl_(?:only_)?for$/.test(word.relation);
const isJoint = (clause: Word): boolean =>
  childrenBy(clause, 'advmod').some(
    ({ term, category }) => term === 'together' && (category === 'ADV' || isNegated(clause)),
  );

export const splitDurations = ofCopula(
  '"a and b are high for at most 2 cycles" times each of them, and not their overlap',
  (clause, subject, complement, { root }) => {
    const lasts = clause.children.some((each) => isDuration(each) || each.relation === 'advcl_until');
    const hasTrigger = clause.children.some((each) =>
      isCondition(each) ? each.relation !== 'advcl_until' : isDuration(each) && each.children.some(isCondition),
    );
    const amount = child(subject, 'nummod');
    const isEach = subject.term === 'and' && (!amount || amount.term === 'all') && !child(subject, 'neg_conj');
    const isNone = subject.term === 'nor' && !isNegated(clause);
    if (clause !== root || !lasts || hasTrigger || isJoint(clause) || complement.category === 'STATE') return;
    if (!(isEach && !(isNegated(clause) && (amount || child(subject, 'preconj')))) && !isNone) return;
    pull(clause, 'nsubj');
    if (isNone) addMarker(clause, 'neg', 'not');
    const parts = membersOf(subject).map((member) => {
      const part = copyOf(clause);
      attach(part, 'nsubj', member);
      return part;
    });
    become(clause, newWord(subject, 'CC', 'and'));
    for (const part of parts) attach(clause, 'conj', part);
  },
);
