import { attach, become, child, childrenBy, copyOf, membersOf, newWord, pull, type Word } from '../tree.js';
import { addMarker, doubt, formOf, inCondition, isCondition, isNegated, ofCopula } from './context.js';

const isDuration = (word: Word): boolean => /^obl_(?:only_)?for$/.test(word.relation);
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

export const checkSeveral = ofCopula(
  '"neither a nor b is high within 2 cycles" may deny it of every cycle; of three, "not together" may allow two',
  (clause, subject, _, context) => {
    if (inCondition(clause, context.root)) return;
    const deniesAll = subject.term === 'nor' || /^no(?:-two)?$/.test(child(subject, 'nummod')?.term ?? '');
    const isBounded = (time: Word): boolean => isDuration(time) && child(time, 'nummod')?.children.length !== 0;
    if (deniesAll && clause.children.some((each) => each.relation === 'obl_within' || isBounded(each)))
      doubt(clause, 'window');
    const together = childrenBy(clause, 'advmod').filter(({ term }) => term === 'together');
    const isOfMany = subject.term === 'and' && membersOf(subject).length > 2 && !child(subject, 'nummod');
    const saysAll = together.some((each) => formOf(each, context) === 'all');
    if (isOfMany && isNegated(clause) && together.length > 0 && !saysAll) doubt(clause, 'quantifier');
  },
);
