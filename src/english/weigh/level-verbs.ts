import { formOf, inCondition, isCondition, isNegated, isUntimed, mentionOf } from '../normalise/context.js';
import { child, childrenBy, itemsOf } from '../tree.js';
import { aboutCopula } from './question.js';

export const checkLevelVerbs = aboutCopula(
  'a "cleared" irq_n may be low or inactive; "must not be raised" and "count is cleared" may speak of a change',
  (doubt, clause, subject, complement, context) => {
    if (complement.category !== 'LEVEL' || complement.added || subject.term === 'reset') return;
    const form = formOf(complement, context);
    const signals = itemsOf(subject).map((each) => mentionOf(each, context.tokens));
    if (/^(?:set|unset|clear|rais|drop)/.test(form) && signals.some((each) => each?.active === 'low'))
      doubt(clause, 'level-verb');
    if (clause.term !== 'be' || inCondition(clause, context.root) || !isUntimed(clause)) return;
    const isLimited = isNegated(clause) || child(clause, 'advcl_only_if') || child(clause, 'advmod', 'only');
    if (form === 'raised' && isLimited && clause.children.some(isCondition)) doubt(clause, 'assertion');
    const onSignal = childrenBy(clause, 'advcl_if').some(
      (each) => child(each, 'nsubj')?.category === 'NAME' && child(each, 'nsubj')!.term !== 'reset',
    );
    if (form === 'cleared' && onSignal && signals.some((each) => each?.vector)) doubt(clause, 'update');
  },
);
