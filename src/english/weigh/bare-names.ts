import { isFlag } from '../normalise/bare-names.js';
import { nameOf } from '../normalise/clauses.js';
import { formOf, hasSubject, inCondition, isNegated, mentionOf, type Context } from '../normalise/context.js';
import { child, childrenBy, isList, membersOf, wordsOf, type Word } from '../tree.js';
import type { Question } from './question.js';

function isActiveLowFlag(word: Word, context: Context): boolean {
  if (word.term === 'not') return childrenBy(word, 'nmod').some((each) => isActiveLowFlag(each, context));
  return isFlag(word) && mentionOf(word, context.tokens)?.active === 'low';
}

export const checkFlags: Question = {
  example: '"if rst_n" is true when rst_n is high in Verilog, and when it is asserted in prose',
  ask(doubt, word, context) {
    const isTest =
      /^advcl_(?:only_)?(?:if|iff|unless)$/.test(word.relation) &&
      !/^(?:during|throughout|on|upon|for)$/.test(word.via ?? '');
    if (!isTest || /[&|]/.test(word.term) || hasSubject(word)) return;
    const clauses = (each: Word): Word[] =>
      isList(each) && !/[&|]/.test(each.term) && !hasSubject(each) ? membersOf(each).flatMap(clauses) : [each];
    if (clauses(word).some((each) => isActiveLowFlag(each, context))) doubt(word, 'polarity');
  },
};

export const checkFragments: Question = {
  example: '"no push when full" is a terse demand; "push when full" may as well name a fault',
  ask(doubt, word, context) {
    if (word !== context.root) return;
    const isQuestion =
      wordsOf(word).some(
        (each) => (each === word || each.category === 'NAME') && child(each, 'fixed', 'whether')?.at === 0,
      ) || wordsOf(word).some((each) => each.term === 'whether' && each.at === child(word, 'aux')?.end);
    const isLimited =
      isNegated(word) ||
      childrenBy(word, 'advcl').some((each) => child(each, 'advmod', 'only') || child(each, 'mark', 'iff'));
    const isNoun = child(word, 'fixed')?.category === 'DET' || mentionOf(word, context.tokens)?.plain;
    const isAlone = word.children.every((each) => !/^(?:obl|aux)$/.test(each.relation)) && word.at < 2;
    if ((isFlag(word) && isNoun && isAlone && !isLimited) || isQuestion) doubt(word, 'fragment');
  },
};

export const checkCommaLists: Question = {
  example: 'in "if push, full is low, ..." the comma may end a clause; "when a, b are low" is a list',
  ask(doubt, word, context) {
    const subject = child(word, 'nsubj');
    if (subject?.category === '","' && inCondition(word, context.root) && !/^(?:are|were)$/.test(formOf(word, context)))
      doubt(subject, 'grouping');
    // In "in IDLE state and a is low", "state" is no subject.
    const first = subject && isList(subject) ? membersOf(subject)[0]! : undefined;
    if (
      first?.category === 'NAME' &&
      context.tokens[first.at - 1]?.mention?.type === 'constant' &&
      mentionOf(first, context.tokens)?.plain
    )
      doubt(subject!, 'grouping');
    if (word.category === '","' && word.term === 'and' && !/^(?:nsubj|nmod|obj)$/.test(word.relation))
      doubt(word, 'grouping');
  },
};

export const checkEnabled: Question = {
  example: '"user is stable if user is enabled" speaks of how the port was built, and not of a level',
  ask(doubt, word, context) {
    const level = child(word, 'xcomp');
    if (!level || level.added || !/^(?:en|dis)abled$/.test(formOf(level, context))) return;
    const name = nameOf(word, context);
    const uses = wordsOf(context.root).filter((each) => mentionOf(each, context.tokens)?.value === name);
    if (uses.length > 1 && inCondition(word, context.root)) doubt(word, 'enabled');
  },
};
