import { child, childrenBy, type Word } from '../tree.js';
import { doubt, inCondition, isNegated, wordingOf, type Rewrite } from './context.js';

const isDenied = (clause: Word): boolean => isNegated(clause) || childrenBy(clause, 'aux').some(isNegated);

export const checkWindows: Rewrite = {
  example: '"not high in any of 3 cycles" is clear; "not high in each of them" and "high in any of them" are not',
  apply(word, context, clause) {
    const preposition = word.relation === 'obl' ? child(word, 'case') : undefined;
    if (!preposition || !clause || !/^(?:WITHIN|EVERY)$/.test(preposition.category)) return;
    const wording = wordingOf(preposition, context);
    const unclear = isDenied(clause)
      ? /\b(?:some|sometime|one|once|each|all)\b/.test(wording)
      : /\bany\b/.test(wording) && !inCondition(clause, context.root);
    if (unclear) doubt(clause, 'window');
  },
};
