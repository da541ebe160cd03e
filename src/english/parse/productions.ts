import { GRAMMAR } from './grammar/index.js';

export interface Production {
  result: string;
  head: number;
  relations: string[];
  /** A number for each part's relation, or 0 where its attachment cannot change the meaning. */
  codes: number[];
  cost: number;
}

/** Productions are stored as a trie of their parts, so that those with a common start are matched together. */
export interface Step {
  next: Map<string, Step>;
  productions: Production[];
}

interface Part {
  category: string;
  relation: string;
}

const PART = /^("[^"]+"|[^:^\s]+?)(\^|:\w+)?(\?)?$/;
const HEAD = '^';
const MEANINGLESS = [HEAD, 'punct', 'fixed', 'det'];
const relationCodes = new Map<string, number>();

/** The quoted words of the grammar. */
export const GRAMMAR_WORDS = new Set<string>();

function codeOf(relation: string): number {
  if (!relationCodes.has(relation)) relationCodes.set(relation, relationCodes.size + 1);
  return MEANINGLESS.includes(relation) ? 0 : relationCodes.get(relation)!;
}

function choicesFor(text: string): Part[][] {
  const [, symbol, label, optional] = PART.exec(text)!;
  const words = symbol!.startsWith('"') ? symbol!.slice(1, -1).split('|') : undefined;
  words?.forEach((word) => GRAMMAR_WORDS.add(word));
  const relation = label?.replace(':', '') ?? (words && !/\w/.test(symbol!) ? 'punct' : 'fixed');
  const categories = words?.map((word) => `"${word}"`) ?? symbol!.split('|');
  return [...categories.map((category) => [{ category, relation }]), ...(optional ? [[]] : [])];
}

function compile(): Step {
  const root: Step = { next: new Map(), productions: [] };
  for (const [row, , cost = 0] of GRAMMAR) {
    const [result, , ...texts] = row.split(' ');
    const sequences = texts
      .map(choicesFor)
      .reduce((starts, choices) => starts.flatMap((start) => choices.map((choice) => [...start, ...choice])));
    for (const parts of sequences) {
      let step = root;
      for (const { category } of parts) {
        if (!step.next.has(category)) step.next.set(category, { next: new Map(), productions: [] });
        step = step.next.get(category)!;
      }
      const relations = texts.length === 1 ? [HEAD] : parts.map((part) => part.relation);
      step.productions.push({
        result: result!,
        head: relations.indexOf(HEAD),
        relations,
        codes: relations.map(codeOf),
        cost,
      });
    }
  }
  return root;
}

export const PRODUCTIONS = compile();
