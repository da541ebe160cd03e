import { become, child, childrenBy, detach, extentOf, pull, wordsOf, type Word } from '../tree.js';
import { mentionOf, type Context, type Rewrite } from './context.js';
import { levelValue } from './levels.js';

function glossAgrees(word: Word, gloss: Word, context: Context, parent: Word | undefined): boolean {
  if (word.category === 'UNKNOWN') return gloss.category === 'UNKNOWN';
  const subject = (parent && child(parent, 'nsubj')) ?? child(word, 'nsubj');
  const active = subject && mentionOf(subject, context.tokens)?.active;
  const value = levelValue(word, active, context.tokens);
  return (
    mentionOf(word, context.tokens)?.placeholder ??
    (value !== undefined &&
      wordsOf(gloss).every((each) => each.relation === 'det' || value === levelValue(each, active, context.tokens)))
  );
}

export const dropGlosses: Rewrite = {
  example: '"high (1)" becomes "high", and "X or Z" becomes "unknown"',
  apply(word, context, parent) {
    const gloss = child(word, 'appos');
    // A pattern leaves the gloss out, since it holds only for this member's level.
    if (gloss && word.relation !== 'appos' && glossAgrees(word, gloss, context, parent)) detach(word, gloss);
    // "free of Z" allows X.
    if (pull(word, 'absent', 'unknown')) Object.assign(word, { category: 'STATE', term: 'known' });
    const items = childrenBy(word, 'conj');
    if (items.length === 0 || !items.every((item) => item.category === 'UNKNOWN' && item.children.length === 0)) return;
    const neither = pull(word, 'preconj')?.term === 'neither';
    const others = word.children.filter((each) => each.relation !== 'conj');
    become(word, {
      ...word,
      ...extentOf({ ...word, children: items }),
      category: neither ? 'STATE' : 'UNKNOWN',
      term: neither ? 'known' : 'unknown',
      children: others,
    });
  },
};
