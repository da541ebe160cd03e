import type { SlotType } from './parse/tokens.js';

/** A node of a dependency tree: one token, or the few tokens of a fixed wording such as "greater than". */
export interface Word {
  at: number;
  end: number;
  category: string;
  /** What it means, after synonyms. Only terms and relations decide a cluster. */
  term: string;
  /** Its relation to its parent. */
  relation: string;
  children: Word[];
  /** A rewrite made it; `at` is then only near the words that it came from. */
  added?: boolean;
  /** Its value changes the construction, so it may not vary within a cluster. */
  pinned?: boolean;
  /** How a pattern writes it, where the sentence's own words would mislead. */
  shown?: string;
  /** The word that introduced this clause, before "while", "when" and "once" all became "if". */
  via?: string;
  /** For a pronoun, the token that it stands for. */
  refers?: number;
  /** For a list, whether a comma sets its members apart. */
  loose?: boolean;
  /** It heads a phrase in brackets, whose time stays inside them. */
  enclosed?: boolean;
  slot?: SlotType;
}

export function child(word: Word, relation: string, term?: string): Word | undefined {
  return word.children.find((each) => each.relation === relation && (term === undefined || each.term === term));
}

export function childrenBy(word: Word, relation: string): Word[] {
  return word.children.filter((each) => each.relation === relation);
}

/** `word` and everything under it, parents first. */
export function wordsOf(word: Word, found: Word[] = []): Word[] {
  found.push(word);
  for (const each of word.children) wordsOf(each, found);
  return found;
}

/** The tokens that a subtree covers. */
export function extentOf(word: Word): { at: number; end: number } {
  const words = wordsOf(word);
  return { at: Math.min(...words.map((each) => each.at)), end: Math.max(...words.map((each) => each.end)) };
}

export function detach(parent: Word, word: Word | undefined): Word | undefined {
  if (word) parent.children = parent.children.filter((each) => each !== word);
  return word;
}

/** Removes and returns the first such child. */
export function pull(parent: Word, relation: string, term?: string): Word | undefined {
  return detach(parent, child(parent, relation, term));
}

export function attach(parent: Word, relation: string, word: Word): Word {
  word.relation = relation;
  parent.children.push(word);
  return word;
}

export function newWord(near: { at: number; end: number }, category: string, term: string): Word {
  return { at: near.at, end: near.end, category, term, relation: 'dep', children: [], added: true };
}

export function copyOf(word: Word): Word {
  return { ...word, children: word.children.map(copyOf) };
}

/** Turns `word` into `replacement` in place, keeping its relation to its parent. */
export function become(word: Word, replacement: Word): void {
  const { relation } = word;
  const content = { ...replacement };
  for (const key of Object.keys(word)) delete word[key as keyof Word];
  Object.assign(word, content, { relation });
}

/** Puts a new head above `word`, which becomes its `relation` child and keeps only the children that `stays` accepts. */
export function raise(
  word: Word,
  category: string,
  term: string,
  relation: string,
  stays: (each: Word) => boolean,
): Word {
  const lowered = { ...word, relation, children: word.children.filter(stays) };
  become(word, {
    ...newWord(word, category, term),
    children: [lowered, ...word.children.filter((each) => !stays(each))],
  });
  return lowered;
}

export function isList(word: Word): boolean {
  return word.children.some((each) => each.relation === 'conj');
}

/** The direct members of a list, in the sentence's order. */
export function membersOf(list: Word): Word[] {
  return childrenBy(list, 'conj').sort((a, b) => a.at - b.at);
}

/** The members of a coordination, or the word itself. */
export function itemsOf(word: Word): Word[] {
  return isList(word) ? childrenBy(word, 'conj').flatMap(itemsOf) : [word];
}

/** Visits children before their parents. The visitor may change the word and what is under it. */
export function visitUpwards(word: Word, visit: (word: Word, parent: Word | undefined) => void, parent?: Word): void {
  const { children } = word;
  // A visit may change the list, so a longer one is copied.
  if (children.length === 1) visitUpwards(children[0]!, visit, word);
  else if (children.length > 1) for (const each of children.slice()) visitUpwards(each, visit, word);
  visit(word, parent);
}
