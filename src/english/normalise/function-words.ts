import { child, detach, wordsOf, type Word } from '../tree.js';
import { formOf, wordingOf, type Rewrite } from './context.js';

/** Categories that the grammar keeps apart for their syntax, and that mean the same as another. */
// prettier-ignore
const SAME_AS: Readonly<Record<string, Partial<Word>>> = {
  FORCE: { category: 'CAUSE' }, RESPONDS: { category: 'CAUSE' }, RECEIVES: { category: 'FOLLOW' },
  FURTHER: { category: 'WHICH' }, ORMORE: { category: 'CMP' }, OPERATING: { category: 'OPERATION' }, EXIT: { category: 'EDGE' },
  MOVING: { category: 'MOVE' }, CHANGING: { category: 'CHANGE' }, LINKING: { category: 'LINK' }, HAVING: { category: 'HAVE' },
  DRIVING: { category: 'DRIVE' }, SETTING: { category: 'SETS' }, LIES: { category: 'BE' }, BEING: { category: 'BE' },
  BEARS: { category: 'HAVE' }, INSIDE: { category: 'BE' }, TAKEN: { category: 'HANDSHAKE' }, STALLS: { category: 'STALLED' }, '"sticky"': { category: 'PERSISTS' },
  ...Object.fromEntries(['drive', 'drives', 'report', 'reports', 'indicate', 'indicates'].map((word) => [`"${word}"`, { category: 'BE', term: 'be' }])),
  '"take"': { category: 'BE', term: 'be' }, '"takes"': { category: 'BE', term: 'be' },
  SPEAKER: { category: 'AGENT' }, SEES: { category: 'OCCUR' }, STUCK: { category: 'ADV' }, '"posedge"': { category: 'CYCLE', term: 'cycle' },
  '"next"': { category: 'WHICH' }, '"following"': { category: 'WHICH', term: 'next' },
  '"match"': { category: 'HAVE', term: 'have' }, '"matches"': { category: 'HAVE', term: 'have' },
  ...Object.fromEntries(['"get"', '"gets"', '"receive"', '"receives"'].map((word) => [word, { category: 'COMPLETES' }])),
  ACRONYM: { category: 'AGENT', term: 'agent' }, RESET: { term: 'reset' },
  '"be"': { category: 'BE' }, '"is"': { category: 'BE', term: 'be' }, '":"': { category: 'BE', term: 'be' }, '"holds"': { category: 'HOLDS', term: 'hold' }, '"hold"': { category: 'HOLDS' },
  '"change"': { category: 'EDGE', term: 'changed' }, '"changes"': { category: 'EDGE', term: 'changed' },
  '"edge"': { term: 'cycle' }, '"edges"': { term: 'cycle' }, '"old"': { term: 'previous' }, '"present"': { term: 'current' },
  '"defined"': { term: 'known' }, '"0"': { category: 'BITS', term: 'low' }, '"1"': { category: 'BITS', term: 'high' },
};

const isClauseNoun = ({ relation, term }: Word): boolean =>
  relation === 'fixed' && /^(?:condition|statement|result|outcome)$/.test(term);

export const dropFunctionWords: Rewrite = {
  example: '"the addr signal," becomes "addr"',
  apply(word, context) {
    if (word.children.some((each) => each.term === '(' && each.at < word.at)) word.enclosed = true;
    // "the condition that a is high" brackets its clause in words.
    if (word.relation === 'nsubj' && word.children.some(isClauseNoun)) word.enclosed = true;
    const isOneLane = (relation: string, at: number): boolean =>
      relation === 'lanes' && context.tokens[at]!.form !== 'the';
    word.children = word.children.filter(
      ({ relation, category, at }) =>
        relation !== 'punct' &&
        relation !== 'fixed' &&
        category !== 'KIND' &&
        (category !== 'DET' || isOneLane(relation, at)),
    );
    // "the next" with no noun is a cycle, which a later rewrite spells out.
    if (word.relation === 'amod' || !/^"(?:next|following)"$/.test(word.category))
      Object.assign(word, SAME_AS[word.category]);
    if (word.relation === 'count' && word.term === 'to')
      Object.assign(word, { category: 'CMP', term: '<=', pinned: true });
    if (word.relation === 'advmod' && word.term === 'from') word.term = 'since';
    // "regardless of a" adds nothing, but "regardless of reset" takes away the `disable iff`.
    const aside = child(word, 'parataxis');
    // "even if" with no other condition takes for granted an occasion that the sentence does not give.
    const isConditional = (): boolean =>
      wordsOf(context.root).some(
        (each) =>
          each.relation === 'advcl' || (each.term === 'always' && /always|all|any/.test(wordingOf(each, context))),
      );
    if (
      aside &&
      (isConditional() || formOf(aside, context) !== 'even') &&
      !wordsOf(aside).some((each) => each.term === 'reset')
    )
      detach(word, aside);
    if (word.term === 'reset') word.category = 'RESET';
  },
};
