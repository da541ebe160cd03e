import { CLAUSES } from './clauses.js';
import { CONDITIONS } from './conditions.js';
import { OPEN_WORDS } from './open-words.js';
import { PREDICATES } from './predicates.js';
import type { GrammarRow } from './row.js';
import { SENTENCES } from './sentences.js';
import { TERMS } from './terms.js';
import { TIMES } from './times.js';
import { TRANSACTIONS } from './transactions.js';

export const GRAMMAR: readonly GrammarRow[] = [
  ...SENTENCES,
  ...CONDITIONS,
  ...CLAUSES,
  ...PREDICATES,
  ...TERMS,
  ...TIMES,
  ...TRANSACTIONS,
  ...OPEN_WORDS,
];
