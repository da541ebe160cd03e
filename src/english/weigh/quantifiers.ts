import { formOf } from '../normalise/context.js';
import { child, extentOf } from '../tree.js';
import type { Question } from './question.js';

export const checkDeterminers: Question = {
  example: '"every rising edge" and "any X" can be checked; "some rising edge" and "all X" say something else',
  ask(doubt, word, context) {
    const isAllUnknown =
      child(word, 'xcomp')?.category === 'UNKNOWN' &&
      child(word, 'nsubj')?.category === 'NAME' &&
      child(word, 'advmod', 'together')?.category === 'FLOAT';
    if (isAllUnknown) doubt(word, 'quantifier');
    const determiner = child(word, 'det');
    const form = determiner && formOf(determiner, context);
    if (form === 'some' ? word.category !== 'UNKNOWN' : form === 'all' && word.category === 'UNKNOWN')
      doubt(word, 'quantifier');
  },
};

export const checkCounts: Question = {
  example: 'in "a is at least one cycle after b", "one" is not the value of a',
  ask(doubt, word, { tokens }) {
    if (word.relation !== 'obl' || word.category !== 'CYCLE') return;
    const isBare = word.children.every((each) => !/^(?:case|nummod|amod)$/.test(each.relation) && each.term !== 'the');
    const before = tokens[extentOf(word).at - 1]?.mention?.type;
    if (isBare && (before === 'value' || before === 'parameter')) doubt(word, 'how-many');
  },
};
