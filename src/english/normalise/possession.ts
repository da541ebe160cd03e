import { attach, become, child, childrenBy, detach, newWord, pull, type Word } from '../tree.js';
import { addMarker, hasSubject, isNegated, levelWord, type Rewrite } from './context.js';

/** "a has two set bits" says of two bits of a that they are set. */
export function countedClause(word: Word, bits: Word, carrier: Word | undefined): void {
  if (bits.category === 'BITS') {
    attach(bits, 'amod', levelWord(bits, bits.term));
    Object.assign(bits, { category: 'BIT', term: 'bit' });
  }
  const level = pull(bits, 'amod');
  if (carrier) attach(bits, 'nmod_of', carrier);
  attach(word, 'nsubj', bits);
  Object.assign(word, { category: 'BE', term: 'be' });
  if (level) attach(word, 'xcomp', level);
  // "does not contain any" denies the whole count.
  if (isNegated(word)) addMarker(word, 'advmod', 'together');
}

export const unifyPossession: Rewrite = {
  example:
    '"a has a width of 8" becomes "the width of a is 8"; "a transfer has a kind of 2" becomes "in a transfer, kind is 2"',
  apply(word) {
    const [owner, object] = [child(word, 'nsubj'), child(word, 'obj')];
    if (!owner || !hasSubject(word)) return;
    const situation =
      owner.category === 'CONDITION' || (owner.category === 'EARLIER' && object && hasSubject(object))
        ? owner
        : childrenBy(owner, 'nmod_of').find((each) => each.category === 'CONDITION');
    if (situation && (situation !== owner || word.category === 'HAVE' || word.category === 'CONDITION')) {
      attach(word, 'advcl_if', detach(situation === owner ? word : owner, situation)!);
      if (situation === owner && object)
        become(word, { ...object, children: [...object.children, ...word.children.filter((each) => each !== object)] });
      return;
    }
    if (word.category === 'FILLED') attach(object!, 'nummod', newWord(object!, 'QUANT', 'all'));
    else if (word.category !== 'HAVE') return;
    if (!object || object.term === 'parity') {
      if (object) object.relation = 'xcomp';
      Object.assign(word, { category: 'BE', term: 'be' });
    } else if (object.category === 'BIT' || object.category === 'BITS') {
      countedClause(word, detach(word, object)!, detach(word, owner));
    } else if (object.category === 'FUNCTION' || object.category === 'EDGE') {
      attach(object, 'nmod_of', detach(word, owner)!);
      object.relation = 'nsubj';
      Object.assign(
        word,
        object.category === 'EDGE' ? { category: 'OCCUR', term: 'occur' } : { category: 'BE', term: 'be' },
      );
    }
  },
};
