import type { GrammarRow } from './row.js';

/** English about things other than signals. It gets a tree, and so a cluster, but never a draft. */
// prettier-ignore
export const OPEN_WORDS: GrammarRow[] = [
  ['Noun = ?NOUN', 'burst'],
  ['Noun = ?NOUN|NAME|FIXED|AGENT|KIND|CONDITION:compound Noun^', 'write burst'],
  ['Noun = ?ADJ:amod "-"? Noun|Name|CONDITION^', 'outstanding burst'],
  ['Noun = ?NOUN:compound Name|FIXED|CONDITION^', 'type WRAP', 1],
  ['Noun = Count:nummod "-"? Noun^', '4 beats'],
  ['Thing = DET|QUANT|ITS:det? Noun^', 'a burst'],
  ['Thing = Thing^ Oblique:nmod', 'the tail of a burst'],
  ['Thing = Thing|Name^ "that|which":mark Verb|Demand:acl', 'a burst that wraps', 10],
  ['Thing = Thing|Name^ "that|which":mark Clause:acl', 'the burst that it starts', 12],
  ['Thing = Thing^ Acting:acl', 'a burst crossing a page', 2],
  ['Primary = Thing', 'a burst'],
  ['Occasion = Thing', 'a burst', 4],
  ['Oblique = ?PREP:case Term|Terms|Acting|Period^', 'across a page'],
  ['Acting = ?VERB^ Term|Terms:obj?', 'crossing a page', 1],
  ['Acting = Acting^ Oblique:obl', 'going to a page'],
  ['Adjective = ?ADJ', 'unusual'],
  ['Adjective = ?ADV:advmod Adjective^', 'nearly unusual'],
  ['Verb = ?VERB^ Term|Terms:obj?', 'crosses a page'],
  ['Verb = HAVE|DRIVE^ Term:obj', 'has an address', 20],
  ['Verb = Link:auxpass ?VERB^', 'is accepted', -1],
  ['Verb = Link:auxpass ?VERB^ "by" Term|Agent:agent', 'is accepted by a', -1],
  ['Verb = Verb^ Oblique:obl', 'is sent to a page', 1],
  ['Verb = Verb^ "to" Verb:advcl', 'waits to be served', 20],
  ['Verb = Verb^ ?ADV:advmod', 'rises soon'],
  ['Verb = ?ADV:advmod Verb^', 'usually rises'],
  ['Sentence = Oblique|?ADV:obl ","? Sentence^', 'across a page, a is high', 2],
  ['Condition = ?SUB:mark Facts^', 'because a is high'],
  ['Condition = AFTER|BEFORE:mark Acting^', 'before crossing a page'],
];
