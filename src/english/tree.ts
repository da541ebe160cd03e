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
  const { children } = word;
  for (let at = 0; at < children.length; at++) {
    const each = children[at]!;
    if (each.relation === relation && (term === undefined || each.term === term)) return each;
  }
  return undefined;
}

export function childrenBy(word: Word, relation: string): Word[] {
  return word.children.filter((each) => each.relation === relation);
}

/** `word` and everything under it, parents first. */
export function wordsOf(word: Word, found: Word[] = []): Word[] {
  found.push(word);
  for (let at = 0; at < word.children.length; at++) wordsOf(word.children[at]!, found);
  return found;
}

/** Whether `word` is `root` or lies under it. */
export function contains(root: Word, word: Word): boolean {
  if (root === word) return true;
  for (const each of root.children) if (contains(each, word)) return true;
  return false;
}

/** The tokens that a subtree covers. */
export function extentOf(word: Word): { at: number; end: number } {
  const extent = { at: word.at, end: word.end };
  for (const { at, end } of wordsOf(word)) {
    extent.at = Math.min(extent.at, at);
    extent.end = Math.max(extent.end, end);
  }
  return extent;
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

/** Every word has every field, in one order, since walking objects of one layout is several times faster. */
export function wordFor(
  { at, end }: { at: number; end: number },
  category: string,
  term: string,
  relation: string,
): Word {
  return {
    at,
    end,
    category,
    term,
    relation,
    children: [],
    added: undefined,
    pinned: undefined,
    shown: undefined,
    via: undefined,
    refers: undefined,
    loose: undefined,
    enclosed: undefined,
    slot: undefined,
  } satisfies Record<keyof Word, unknown>;
}

export function newWord(near: { at: number; end: number }, category: string, term: string): Word {
  const word = wordFor(near, category, term, 'dep');
  word.added = true;
  return word;
}

export function copyOf(word: Word): Word {
  const copy = Object.assign(wordFor(word, '', '', ''), word);
  copy.children = [];
  for (const each of word.children) copy.children.push(copyOf(each));
  return copy;
}

/** Turns `word` into `replacement` in place, keeping its relation to its parent. */
export function become(word: Word, replacement: Word): void {
  Object.assign(word, Object.assign(wordFor(replacement, '', '', ''), replacement, { relation: word.relation }));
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
export function visitUpwards(root: Word, visit: (word: Word, parent: Word | undefined) => void): void {
  visitUnder(root, visit, []);
  visit(root, undefined);
}

/** A visit may change its parent's list of children, so those yet to be visited wait on a stack. */
function visitUnder(parent: Word, visit: (word: Word, parent: Word) => void, waiting: Word[]): void {
  const { children } = parent;
  const count = children.length;
  for (let at = count - 1; at >= 0; at--) waiting.push(children[at]!);
  for (let done = 0; done < count; done++) {
    const word = waiting.pop()!;
    if (word.children.length > 0) visitUnder(word, visit, waiting);
    visit(word, parent);
  }
}
