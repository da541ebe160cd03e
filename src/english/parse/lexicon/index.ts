import { FUNCTION_WORDS } from './function-words.js';
import { NOUNS } from './nouns.js';
import { OPERATORS } from './operators.js';
import { PREDICATES } from './predicates.js';
import type { LexiconRow } from './row.js';
import { VERBS } from './verbs.js';

export const LEXICON: readonly LexiconRow[] = [...FUNCTION_WORDS, ...VERBS, ...PREDICATES, ...NOUNS, ...OPERATORS];

/** Words for a time that is vague or not in cycles. No glossary entry can repair a rule that uses one. */
// prettier-ignore
export const VAGUE_TIMES: ReadonlySet<string> = new Set([
  'soon', 'shortly', 'quickly', 'promptly', 'timely', 'usually', 'normally', 'typically', 'generally', 'sometimes', 'occasionally',
  'often', 'rarely', 'briefly', 'approximately', 'roughly', 'several', 'few', 'reasonable', 'periodically',
  'ns', 'us', 'ms', 'ps', 'nanoseconds', 'microseconds', 'milliseconds', 'seconds', 'combinationally', 'combinatorially', 'asynchronously',
]);
