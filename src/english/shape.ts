import { byCodePoint } from '../model/text.js';
import { mentionOf } from './normalise/context.js';
import { levelValue } from './normalise/levels.js';
import type { SlotType, Token } from './parse/tokens.js';
import { child, wordsOf, type Word } from './tree.js';

/** The words of one sentence that must hold the same value: a signal and its "it", say. */
export interface Slot {
  type: SlotType;
  /** In canonical order. */
  words: Word[];
}

export interface Shape {
  /** Equal for two sentences exactly when their graphs are isomorphic, slot values aside. */
  key: string;
  /** In canonical order, so the nth slots of two isomorphic graphs correspond. */
  slots: Slot[];
}

/** Under these, the order of the members carries meaning. */
const ORDERED = new Set(['then', 'otherwise', 'mixed', 'concatenation']);

/** What must match between corresponding nodes, besides their relations. */
function labelOf(word: Word): string {
  return word.slot ? `$${word.slot}` : word.term;
}

/** Equal for the words of one slot. A level joins another only on the same signal: "once high, it stays high". */
function identities(root: Word, tokens: Token[]): Map<Word, string> {
  const found = new Map<Word, string>();
  const visit = (word: Word, parent?: Word): void => {
    word.children.forEach((each) => visit(each, word));
    if (!word.slot) return;
    const mention = mentionOf(word, tokens);
    const subject = parent && word.relation === 'xcomp' && child(parent, 'nsubj');
    const owner = subject && subject.children.length === 0 ? mentionOf(subject, tokens) : undefined;
    const isName = mention && (mention.placeholder || /^(?:signal|group|condition|phase|earlier)$/.test(word.slot));
    const value = word.category === 'LEVEL' ? levelValue(word, owner?.active, tokens) : mention?.value;
    const identity = isName ? mention.value : owner && value !== undefined ? `${owner.value}=${value}` : `@${word.at}`;
    found.set(word, `${word.slot} ${identity}`);
  };
  visit(root);
  // A level that a rewrite copied is still the one word of the sentence.
  for (const [word] of found) {
    const original = [...found.keys()].find((each) => each.at === word.at && each.slot === word.slot)!;
    found.set(word, found.get(original)!);
  }
  return found;
}

/** Sorts the children of each node, in place, and returns the tree as text. */
function arrange(word: Word, describe: (word: Word) => string): string {
  const keys = new Map(word.children.map((each) => [each, arrange(each, describe)]));
  const ordered = ORDERED.has(word.term);
  word.children.sort(
    (a, b) =>
      byCodePoint(a.relation, b.relation) || (ordered ? 0 : byCodePoint(keys.get(a)!, keys.get(b)!)) || a.at - b.at,
  );
  return `${describe(word)}(${word.children.map((each) => `${each.relation}:${keys.get(each)}`).join(' ')})`;
}

function serialise(word: Word, describe: (word: Word) => string): string {
  const children = word.children.map((each) => `${each.relation}:${serialise(each, describe)}`);
  return describe(word) + (children.length > 0 ? `(${children.join(' ')})` : '');
}

/** Puts a graph's children in canonical order and finds its slots. */
export function shapeOf(root: Word, tokens: Token[]): Shape {
  const identity = identities(root, tokens);
  // Siblings that look alike are told apart by where else their slots occur.
  const uses = new Map<string, string[]>();
  const collect = (word: Word, path: string): void => {
    if (word.slot) uses.set(identity.get(word)!, [...(uses.get(identity.get(word)!) ?? []), path].sort());
    for (const each of word.children) collect(each, `${path}/${labelOf(word)}.${each.relation}`);
  };
  collect(root, '');
  arrange(root, (word) => labelOf(word) + (word.slot ? uses.get(identity.get(word)!)!.join() : ''));

  const slots = new Map<string, Slot>();
  for (const word of wordsOf(root)) {
    if (!word.slot) continue;
    const slot = slots.get(identity.get(word)!);
    if (slot) slot.words.push(word);
    else slots.set(identity.get(word)!, { type: word.slot, words: [word] });
  }
  const order = [...slots.keys()];
  const key = serialise(root, (word) =>
    word.slot ? `$${word.slot}${order.indexOf(identity.get(word)!)}` : JSON.stringify(labelOf(word)),
  );
  return { key, slots: [...slots.values()] };
}
