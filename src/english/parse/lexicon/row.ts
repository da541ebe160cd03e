/**
 * The words that svaloom understands. A row gives a grammar category, the term that all its wordings normalise to,
 * and the wordings. In a wording, `word(s)` stands for both forms, a hyphen may be a space or nothing,
 * and `¦` is the bar itself.
 */
export type LexiconRow = readonly [category: string, term: string, wordings: string];
