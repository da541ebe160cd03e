import { attach, become, child, itemsOf, newWord, pull, type Word } from '../tree.js';
import { addMarker, clause, isCondition, levelWord, mentionOf, wordingOf, type Rewrite } from './context.js';

export const spellOutFlags: Rewrite = {
  example: '"the FIFO is full" becomes "full is asserted", where full is a signal',
  apply(word) {
    const flag = pull(word, 'flag');
    if (!flag) return;
    pull(word, 'actor');
    if (pull(flag, 'preconj', 'both')) addMarker(word, 'advmod', 'together');
    attach(word, 'nsubj', flag);
    attach(word, 'xcomp', { ...levelWord(flag, 'asserted'), via: 'flag' });
  },
};

const machine = (near: Word): Word => newWord(near, 'MACHINE', 'machine');

export const spellOutStates: Rewrite = {
  example: '"in IDLE" becomes "when the state is IDLE"',
  apply(word, context) {
    const { tokens } = context;
    const isNamedAlone = isCondition(word) && word.category === 'FIXED' && !child(word, 'nsubj');
    if (isNamedAlone && (pull(word, 'state') || word.via === 'in') && mentionOf(word, tokens)?.type === 'constant') {
      const { via, children } = word;
      const stated = clause(word, 'be', machine(word), { ...word, children: [] });
      become(word, { ...stated, via, children: [...stated.children, ...children] });
    }
    // "The design" is a state machine only where it is given a state.
    const [subject, state] = [child(word, 'nsubj'), child(word, 'xcomp')];
    const hasState =
      state && !child(word, 'obj') && itemsOf(state).every((each) => /^(?:FIXED|VALUES)$/.test(each.category));
    const isMachine =
      subject?.category === 'AGENT' &&
      /(?:fsm|machine|controller|design|dut|block|module|\bwe)$/.test(wordingOf(subject, context));
    if (isMachine && hasState) become(subject, machine(subject));
  },
};

export const spellOutPersistence: Rewrite = {
  example: '"v keeps asserting" becomes "v remains asserted", and "p is a pulse" "p is a single-cycle pulse"',
  apply(word) {
    if (word.category === 'PERSISTS') {
      Object.assign(word, { category: 'LINK', term: 'remain' });
      attach(word, 'xcomp', levelWord(word, 'asserted'));
    }
    if (word.category === 'BLIP')
      attach(Object.assign(word, { category: 'PULSE' }), 'nummod', newWord(word, '"single"', 'single'));
    if (child(word, 'advcl_until') && pull(word, 'advmod', 'onset'))
      Object.assign(word, { category: 'LINK', term: 'remain' });
  },
};

export const unpackCombinations: Rewrite = {
  example: '"the combination of A and B must not occur" becomes "it is not so that A and B"',
  apply(word) {
    if (word.category !== 'OCCUR' || !child(word, 'ccomp') || !child(word, 'neg')) return;
    Object.assign(word, { category: 'BE', term: 'be' });
  },
};
