import { attach, become, child, detach, newWord, pull, raise, wordsOf, type Word } from '../tree.js';
import { looksBack } from './clauses.js';
import { clause, doubt, inCondition, isNegated, isTime, levelWord, type Context, type Rewrite } from './context.js';
import { asClause, unwrap } from './events.js';

function timed(word: Word, which: string): void {
  const time = word.children.find(isTime);
  // "b follows a by 3 cycles".
  if (time?.relation === 'obl_by' && child(time, 'nummod') && which !== 'same') {
    time.relation = 'obl_in';
    attach(time, 'advmod', newWord(time, 'LATER', which === 'next' ? 'later' : 'earlier'));
  }
  if (which === 'previous' && time?.relation === 'obl_within' && !child(time, 'amod'))
    attach(time, 'amod', newWord(time, 'WHICH', 'previous'));
  if (time?.via === 'immediately' && child(time, 'amod', 'same')) child(time, 'amod')!.term = which;
  if (which === 'previous' && time && !looksBack(time)) doubt(word, 'time-origin');
}

function rewriteOrder(word: Word, { root }: Context): void {
  const passive = child(word, 'agent');
  const [first, second] = passive ? [child(word, 'nsubj'), passive] : [child(word, 'obj'), child(word, 'nsubj')];
  const predicate = child(word, 'xcomp');
  const owed = second && (predicate ? clause(second, 'be', { ...second }, predicate) : asClause(second));
  // In "if a is low, it is followed by b", "it" is the condition and not the signal.
  const cause = !first || first.via === 'it' || first.category === 'IT' ? child(word, 'advcl_if') : asClause(first);
  if (!owed || !cause || (first && wordsOf(first).some((each) => each.relation === 'doubt') && first.category !== 'IT'))
    return;
  const { term } = word;
  const subordinate = inCondition(word, root);
  if (subordinate && (term !== 'follow' || isNegated(word))) return;
  detach(word, cause);
  unwrap(word, owed, isNegated(word));
  timed(word, term === 'follow' ? 'next' : term === 'precede' ? 'previous' : 'same');
  if (!subordinate)
    return void attach(
      word,
      term === 'accompany' || (term === 'precede' && word.children.some(isTime))
        ? 'advcl_if'
        : term === 'follow'
          ? 'advcl_after'
          : 'advcl_before',
      cause,
    );
  const steps = { ...newWord(word, 'NEXT', 'then'), via: word.via };
  attach(steps, 'conj', cause);
  attach(steps, 'conj', { ...word });
  become(word, steps);
}

export const orderEvents: Rewrite = {
  example: '"a is followed by b" and "b follows a" both become "after a, b"',
  apply: (word, context) => (word.category === 'FOLLOW' ? rewriteOrder(word, context) : undefined),
};

export const spellOutEffects: Rewrite = {
  example: '"a should cause b in the next cycle" becomes "after a, b should be asserted in the next cycle"',
  apply(word) {
    const cause = word.children.find((each) => child(each, 'mark')?.category === 'CAUSE');
    if (!cause) return;
    const modal = pull(cause, 'demand');
    if (modal) attach(word, 'aux', modal);
    if (word.category !== 'NAME') return;
    raise(word, 'BE', 'be', 'nsubj', () => false);
    attach(word, 'xcomp', levelWord(word, 'asserted'));
  },
};
