import { attach, child, itemsOf, type Word } from '../tree.js';
import { inCondition, type Rewrite } from './context.js';

/** The one signal that a clause is about, whether it is the subject or what an actor holds. */
function heldBy(clause: Word): Word | undefined {
  const [held, more] = itemsOf(child(clause, 'nsubj') ?? clause);
  return held?.category === 'NAME' && !more ? held : undefined;
}

export const placeBackpressure: Rewrite = {
  example: '"d is stable under backpressure" speaks of the handshake that d belongs to',
  apply(word, { root }) {
    const stalled = word.children.find((each) => each.category === 'STALLED' && each.relation === 'advcl_if');
    const held = stalled && !inCondition(word, root) && heldBy(word);
    if (held) attach(stalled, 'nmod_of', { ...held, children: [] });
  },
};
