import { attach, child, childrenBy, detach, isList, membersOf, raise, wordsOf, type Word } from '../tree.js';
import {
  doubt,
  formOf,
  hasSubject,
  inCondition,
  isCondition,
  isNegated,
  mentionOf,
  type Context,
  type Rewrite,
} from './context.js';

/** A flag is a signal's name that stands for a whole clause, as in "if push and count is 0". */
const isFlag = (word: Word): boolean => /^(?:NAME|RESET)$/.test(word.category) && !hasSubject(word);

const SINGULAR = /^(?:is|was|has|equals|exceeds|differs|matches|[=!<>≤≥≠]=*)$/;

export const peelFlags: Rewrite = {
  example: '"if push and count is 0" becomes "if push, and count is 0", since "is" has one subject',
  apply(word, context) {
    const [subject, complement] = [child(word, 'nsubj'), child(word, 'xcomp')];
    if (!subject || !complement || !isList(subject) || child(subject, 'nummod') || child(subject, 'group')) return;
    const members = membersOf(subject);
    // In "after a, and b is low" the comma ends a clause.
    if (subject.loose && members.length === 2) return doubt(word, 'grouping');
    const last = members.at(-1)!;
    const flags = members.slice(0, -1);
    if (!inCondition(word, context.root) || child(subject, 'preconj') || !flags.every(isFlag)) return;
    const isVector = (each: Word): boolean => mentionOf(each, context.tokens)?.vector === true;
    const isPattern = mentionOf(flags[0]!, context.tokens)?.placeholder;
    const isLevel = complement.category === 'LEVEL';
    const isMixed = !flags.some(isVector) && (isVector(last) || !isFlag(last));
    if (subject.term === 'or' && isMixed && !isLevel) return doubt(word, 'grouping');
    if (subject.term !== 'and' || !SINGULAR.test(formOf(word.added ? complement : word, context))) return;
    if (isLevel && !isNegated(word) && !/^(?:low|deasserted|false)$/.test(complement.term)) return;
    if (isLevel || !(isMixed || isPattern)) return doubt(word, 'grouping');
    // A slot in the verb's place would hide that it is singular.
    complement.pinned ||= word.added && complement.category === 'CMP';
    const { via } = word;
    detach(word, subject);
    attach(word, 'nsubj', last);
    raise(word, 'CC', 'and', 'conj', (each) => !isCondition(each));
    word.via = via;
    for (const flag of flags) attach(word, 'conj', flag);
  },
};

function isActiveLowFlag(word: Word, context: Context): boolean {
  if (word.term === 'not') return childrenBy(word, 'nmod').some((each) => isActiveLowFlag(each, context));
  return isFlag(word) && mentionOf(word, context.tokens)?.active === 'low';
}

export const checkFlags: Rewrite = {
  example: '"if rst_n" is true when rst_n is high in Verilog, and when it is asserted in prose',
  apply(word, context) {
    const isTest =
      /^advcl_(?:only_)?(?:if|iff|unless)$/.test(word.relation) &&
      !/^(?:during|throughout|on|upon|for)$/.test(word.via ?? '');
    if (!isTest || /[&|]/.test(word.term) || hasSubject(word)) return;
    const clauses = (each: Word): Word[] =>
      isList(each) && !/[&|]/.test(each.term) && !hasSubject(each) ? membersOf(each).flatMap(clauses) : [each];
    if (clauses(word).some((each) => isActiveLowFlag(each, context))) doubt(word, 'polarity');
  },
};

export const checkFragments: Rewrite = {
  example: '"no push when full" is a terse demand; "push when full" may as well name a fault',
  apply(word, context) {
    if (word !== context.root) return;
    const isQuestion = wordsOf(word).some((each) => each.term === 'whether' && each.at === child(word, 'aux')?.end);
    const isLimited =
      isNegated(word) ||
      childrenBy(word, 'advcl').some((each) => child(each, 'advmod', 'only') || child(each, 'mark', 'iff'));
    const isNoun = child(word, 'fixed')?.category === 'DET' || mentionOf(word, context.tokens)?.plain;
    const isAlone = word.children.every((each) => !/^(?:obl|aux)$/.test(each.relation)) && word.at < 2;
    if ((isFlag(word) && isNoun && isAlone && !isLimited) || isQuestion) doubt(word, 'fragment');
  },
};
