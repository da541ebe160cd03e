import { attach, child, detach, isList, membersOf, raise, type Word } from '../tree.js';
import { doubt, formOf, hasSubject, inCondition, isCondition, isNegated, mentionOf, type Rewrite } from './context.js';

/** A flag is a signal's name that stands for a whole clause, as in "if push and count is 0". */
export const isFlag = (word: Word): boolean => /^(?:NAME|RESET)$/.test(word.category) && !hasSubject(word);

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
