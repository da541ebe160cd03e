import { GRAMMAR } from './grammar/index.js';
import type { GrammarRow } from './grammar/row.js';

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

/** A table of rows, made ready for the chart parser. */
export interface Grammar {
  start: Step;
  /** Its quoted words. */
  words: Set<string>;
}

function codeOf(relation: string): number {
  if (!relationCodes.has(relation)) relationCodes.set(relation, relationCodes.size + 1);
  return MEANINGLESS.includes(relation) ? 0 : relationCodes.get(relation)!;
}

function choicesFor(text: string, quoted: Set<string>): Part[][] {
  const [, symbol, label, optional] = PART.exec(text)!;
  const words = symbol!.startsWith('"') ? symbol!.slice(1, -1).split('|') : undefined;
  words?.forEach((word) => quoted.add(word));
  const relation = label?.replace(':', '') ?? (words && !/\w/.test(symbol!) ? 'punct' : 'fixed');
  const categories = words?.map((word) => `"${word}"`) ?? symbol!.split('|');
  return [...categories.map((category) => [{ category, relation }]), ...(optional ? [[]] : [])];
}

export function compileGrammar(rows: readonly GrammarRow[]): Grammar {
  const words = new Set<string>();
  const root: Step = { next: new Map(), productions: [] };
  for (const [row, , cost = 0] of rows) {
    const [result, , ...texts] = row.split(' ');
    const sequences = texts
      .map((text) => choicesFor(text, words))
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
  return { start: root, words };
}

export const RULE_GRAMMAR = compileGrammar(GRAMMAR);
export const GRAMMAR_WORDS = RULE_GRAMMAR.words;
