import { become, child, childrenBy, copyOf, wordsOf, type Word } from '../tree.js';
import { doubt, formOf, hasSubject, isTime, mentionOf, type Context, type Rewrite } from './context.js';

function antecedentOf(pronoun: Word, { root, tokens }: Context): Word | undefined {
  const words = wordsOf(root);
  const names = words.filter((word) => word.category === 'NAME' && mentionOf(word, tokens)?.type !== 'reset');
  // "its value" and "than it was" speak of their own clause's subject.
  if (pronoun.category === 'ITS' || pronoun.children.some(isTime) || child(pronoun, 'amod', 'current')) {
    const owners = words
      .filter((word) => hasSubject(word) && wordsOf(word).includes(pronoun))
      .map((word) => child(word, 'nsubj')!);
    const owner = owners.at(-1);
    if (owner && !wordsOf(owner).includes(pronoun))
      return owner.category === 'IT'
        ? antecedentOf(owner, { root, tokens, strength: 'must' })
        : names.find((name) => name === owner);
  }
  // In "if c, v is high; otherwise it is low", the branches are about the same thing.
  const choice = words.find(
    (word) =>
      word.term === 'otherwise' && childrenBy(word, 'conj').some((branch) => child(branch, 'nsubj') === pronoun),
  );
  const parallel = choice && child(child(choice, 'conj')!, 'nsubj');
  if (parallel && names.includes(parallel)) return parallel;
  const earlier = names.filter((name) => name.at < pronoun.at);
  // "Once it is high, v stays high": a pronoun that opens the sentence looks ahead to the main subject.
  const candidates = earlier.length > 0 ? earlier : names.filter((name) => name === child(root, 'nsubj'));
  return new Set(candidates.map((name) => mentionOf(name, tokens)!.value)).size === 1 ? candidates[0] : undefined;
}

/** "a and b", if those are the only signals that come before "they". */
function groupBefore(pronoun: Word, { root }: Context): Word | undefined {
  const words = wordsOf(root).filter((word) => word.at < pronoun.at);
  const names = words.filter((word) => word.category === 'NAME');
  return words.find(
    (word) =>
      word.term === 'and' &&
      word.children.length === names.length &&
      names.every((name) => word.children.includes(name)),
  );
}

export const resolvePronouns: Rewrite = {
  example: '"if v is high, it stays high" becomes "if v is high, v stays high"',
  apply(word, context, parent) {
    if ((word.category !== 'IT' && word.category !== 'ITS') || /^(?:det|whose)$/.test(word.relation)) return;
    const acts =
      word.relation === 'nsubj' && parent && child(parent, 'obj') && /^(?:SETS|DRIVE|CHANGE)$/.test(parent.category);
    if (acts && wordsOf(context.root).some((each) => each.category === 'AGENT' && each.at < word.at)) {
      Object.assign(word, { category: 'AGENT', term: 'agent' });
      return;
    }
    const machine = wordsOf(context.root).find(
      (each) => child(each, 'nsubj')?.category === 'AGENT' && child(each, 'xcomp')?.category === 'FIXED',
    );
    if (machine && word.relation === 'nsubj' && child(parent!, 'xcomp')?.category === 'FIXED')
      return become(word, copyOf(child(machine, 'nsubj')!));
    const group = /^(?:they|them)$/.test(formOf(word, context)) ? groupBefore(word, context) : undefined;
    if (group) return become(word, { ...copyOf(group), children: [...group.children.map(copyOf), ...word.children] });
    const antecedent = antecedentOf(word, context);
    if (antecedent)
      Object.assign(word, {
        category: 'NAME',
        term: antecedent.term,
        refers: antecedent.refers ?? antecedent.at,
        via: word.term,
      });
    else doubt(word, 'pronoun');
  },
};
