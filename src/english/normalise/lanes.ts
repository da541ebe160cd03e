import { attach, child, detach, pull, raise, wordsOf, type Word } from '../tree.js';
import { addMarker, clause, formOf, inCondition, isClausal, isTime, levelWord, type Rewrite } from './context.js';

/** One bit or byte of a vector, the same one throughout the sentence. */
const laneOf = (word: Word, unit: string): Word => Object.assign(word, { category: 'LANE', term: `each-${unit}` });

function toLane(name: Word, unit: string): void {
  raise(name, 'LANE', `each-${unit}`, 'nmod_of', (each) => !isClausal(each));
}

/** The condition that a lane's enabling signal sets. */
function enabling(word: Word): Word {
  const stated = child(word, 'nsubj') ? word : clause(word, 'be', { ...word }, levelWord(word, 'high'));
  const signal = child(stated, 'nsubj')!;
  if (signal.category === 'NAME') toLane(signal, 'bit');
  return Object.assign(stated, { via: 'while' });
}

export const spellOutLanes: Rewrite = {
  example: '"the bytes of d for which be is set are known" becomes "if a bit of be is set, that byte of d is known"',
  apply(word) {
    const [subject, where] = [child(word, 'nsubj'), child(word, 'within')];
    if (!subject) return;
    if (where && subject.category === 'NAME') toLane(subject, detach(word, where)!.term);
    const enabled = pull(where ?? subject, 'enabled');
    if (!enabled) return;
    if (!where) laneOf(subject, subject.term);
    attach(word, 'advcl_if', enabling(enabled));
  },
};

const isUnit = (word: Word): boolean => /^(?:bit|byte)$/.test(word.term) && /^(?:BIT|LANE)$/.test(word.category);
const isEach = (word: Word | undefined): boolean => /^(?:all|any|a|the)$/.test(word?.term ?? '');

export const pairLanes: Rewrite = {
  example: 'in "each bit of g needs the corresponding bit of r", both are the same bit, whichever it is',
  apply(word, context) {
    const { root } = context;
    if (word !== root) return;
    const units = wordsOf(root).filter(isUnit);
    const paired = units.filter((each) => pull(each, 'amod', 'corresponding') ?? pull(each, 'whose'));
    const hasLanes = wordsOf(root).some((each) => each.term.startsWith('each-'));
    const leaders = units.filter(
      (each) => !paired.includes(each) && (each.category === 'LANE' || isEach(child(each, 'nummod'))),
    );
    if (paired.length === 0 && !units.some((each) => each.category === 'LANE') && !hasLanes) return;
    const form = (each: Word): string => formOf(child(each, 'nummod') ?? child(each, 'lanes') ?? each, context);
    // "If all bytes are zero" is about the whole vector, and "a byte is zero" about one that it does not name.
    const isAnyOne = (each: Word): boolean =>
      paired.length > 0
        ? form(each) !== 'some' && !(form(each) === 'all' && inCondition(each, root))
        : /^(?:each|every|all)$|s$/.test(form(each)) &&
          child(root, 'nsubj') === each &&
          !root.children.some(isTime) &&
          !child(root, 'advmod');
    // With nothing to correspond to, the bit is one that the sentence does not name.
    if (leaders.length + Number(hasLanes) !== 1 || !leaders.every(isAnyOne))
      return paired.forEach((each) => addMarker(each, 'amod', 'corresponding'));
    for (const each of [...paired, ...leaders]) {
      pull(each, 'nummod');
      laneOf(each, each.term);
    }
    for (const each of wordsOf(root))
      if (child(each, 'lanes') && form(each) !== 'some' && isEach(child(each, 'lanes'))) pull(each, 'lanes');
  },
};
