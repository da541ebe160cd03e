import { attach, child, copyOf, detach, itemsOf, newWord, pull, raise, type Word } from '../tree.js';
import {
  addMarker,
  doubt,
  formOf,
  hasSubject,
  inCondition,
  isClausal,
  isCondition,
  isNegated,
  isTime,
  levelWord,
  mentionOf,
  wordingOf,
  type Context,
  type Rewrite,
} from './context.js';

const PAST_FORMS = /^(?:was|were|been|had|did|rose|risen|fell|fallen|went|gone|became|left|\w+[^e]ed)$/;
const CHANGE_CATEGORY = /^(?:MOVE|CHANGE|STEP|ENTER|OCCUR|ENDS)$/;
const FINITE_CATEGORY = /^(?:BE|LINK|MOVE|CHANGE|STEP|ENTER|HAVE|OCCUR|CMPVERB)$/;

export const dropAuxiliaries: Rewrite = {
  example: '"has not been held" becomes "not remain", marked as past',
  apply(word, context) {
    const auxiliaries = word.children.filter(
      (each) => each.relation.startsWith('aux') && !['MODAL', 'FRAME'].includes(each.category),
    );
    const forms = auxiliaries.map((each) => formOf(each, context));
    for (const auxiliary of auxiliaries) {
      detach(word, auxiliary);
      word.children.push(...auxiliary.children);
      if (word.category === 'DRIVEN' && auxiliary.category === 'LINK') word.term = auxiliary.term;
      if (auxiliary.relation === 'auxpass') word.via = 'passive';
    }
    if (word.relation.startsWith('aux')) return;
    const perfect = forms.some((form) => /^(?:has|have|having)$/.test(form));
    // "has risen" and "has been set to" speak of now.
    if (perfect && (CHANGE_CATEGORY.test(word.category) || word.term === 'become' || formOf(word, context) === 'set'))
      return;
    const ownPast =
      FINITE_CATEGORY.test(word.category) && auxiliaries.length === 0 && PAST_FORMS.test(formOf(word, context));
    if (perfect || ownPast || forms.some((form) => PAST_FORMS.test(form))) addMarker(word, 'tense', 'past');
  },
};

const SMALL_CLAUSE_HEAD = /^(?:LEVEL|STATE|UNKNOWN|CMP|CMPVERB|SYMCMP|CMPING|NUMBER|FIXED|VALUES|BITS|CC|SYMCC)$/;

function state(word: Word, verb: string, complement: Word): void {
  Object.assign(word, { category: 'BE', term: verb });
  attach(word, 'xcomp', complement);
}

/** "is held" and "stays so" keep the level that the condition gave the same signal, or else any value. */
function holdLevel(word: Word, { root, tokens }: Context): void {
  if (word.term !== 'remain' || child(word, 'xcomp')) return;
  if (inCondition(word, root) && word.category === 'DRIVEN') doubt(word, 'hold');
  const name = (clause: Word): string | undefined =>
    child(clause, 'nsubj') && mentionOf(child(clause, 'nsubj')!, tokens)?.value;
  const source = word.children
    .filter(isCondition)
    .flatMap(itemsOf)
    .find((clause) => name(clause) === name(word) && !isNegated(clause));
  const level = source && child(source, 'xcomp');
  if (child(word, 'advcl_until') && word.children.filter(isCondition).length === 1) addMarker(word, 'hold', 'held');
  attach(word, 'xcomp', level?.category === 'LEVEL' ? copyOf(level) : newWord(word, 'STATE', 'stable'));
}

/** Each verb that says something about a signal, as "be", "remain" or "become" with a complement. */
const AS_COPULA: Readonly<Record<string, (word: Word, context: Context) => void>> = {
  MOVE: (word) => state(word, 'become', pull(word, 'xcomp') ?? levelWord(word, word.term)),
  CHANGE: (word) =>
    state(word, child(word, 'xcomp') ? 'become' : 'be', pull(word, 'xcomp') ?? newWord(word, 'STATE', 'changed')),
  KEEPS: (word) => state(word, 'be', newWord(word, 'STATE', 'stable')),
  AGREE: (word) => state(word, 'be', newWord(word, 'STATE', word.term)),
  ENDS: (word, context) => {
    if (child(word, 'nsubj')?.term === 'reset') state(word, 'become', levelWord(word, 'deasserted'));
    else if (
      wordingOf(word, context) === 'is released' &&
      !inCondition(word, context.root) &&
      word.children.some(isTime)
    )
      state(word, 'be', levelWord(word, 'deasserted'));
  },
  ENTER: (word, context) => {
    if (word.term !== 'enter') return;
    const target = pull(word, 'xcomp')!;
    const isBound = formOf(word, context).startsWith('reach') && mentionOf(target, context.tokens)?.type !== 'constant';
    if (isBound && isNegated(word)) doubt(word, 'reach');
    state(word, 'become', target);
  },
  LINK: (word, context) => {
    if (child(word, 'obl_from')) word.term = 'become';
    else if (child(word, 'xcomp', 'true') && formOf(word, context).startsWith('hold')) {
      word.term = 'be';
      child(word, 'xcomp')!.pinned = true;
    } else holdLevel(word, context);
  },
  DRIVEN: holdLevel,
  // Of a signal, "must hold" may as well mean "must not change".
  HOLDS: (word, { root }) => {
    const isSignal =
      itemsOf(child(word, 'nsubj')!).some((each) => each.category === 'NAME') && !child(child(word, 'nsubj')!, 'group');
    if (isSignal && !inCondition(word, root) && !child(word, 'advmod', 'eventually')) doubt(word, 'hold');
    state(word, 'be', levelWord(word, isSignal ? 'high' : 'true'));
  },
  TELLS: (word) => {
    if (isNegated(word)) doubt(word, 'denial');
    child(word, 'advcl_if')!.relation = 'advcl_iff';
    state(word, 'be', levelWord(word, 'asserted'));
  },
};
export const unifyVerbs: Rewrite = {
  example: '"a low", "a equals b" and "a rises" become "a is low", "a is equal to b" and "a becomes high"',
  apply(word, context) {
    if (word.category === 'LEAVES') attach(Object.assign(word, { category: 'ENDS' }), 'nsubj', pull(word, 'nmod')!);
    if (word.category === 'FAILS' || word.category === 'NEVER')
      state(word, 'be', newWord(word, 'VERDICT', 'forbidden'));
    if (word.category === 'HOLDS' && child(word, 'ccomp')) Object.assign(word, { category: 'BE', term: 'be' });
    if (!hasSubject(word)) return;
    if (SMALL_CLAUSE_HEAD.test(word.category)) {
      const { via, enclosed } = word;
      const complement = raise(word, 'BE', 'be', 'xcomp', (each) => !isClausal(each));
      if (complement.category.includes('CMP'))
        complement.category = complement.term === 'opposite-of' ? 'OPPOSITE' : 'CMP';
      Object.assign(word, { via, enclosed });
    }
    AS_COPULA[word.category]?.(word, context);
    const sameness = child(word, 'xcomp', 'alike');
    // Of one signal, "is the same in the next cycle" compares it with itself.
    if (sameness && child(word, 'nsubj')!.category === 'NAME' && word.children.some(isTime)) sameness.term = 'stable';
    if (word.term === 'be' && pull(word, 'advmod', 'still')) word.term = 'remain';
  },
};
