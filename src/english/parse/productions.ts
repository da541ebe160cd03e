import { GRAMMAR } from './grammar/index.js';
import type { GrammarRow } from './grammar/row.js';

/** A grammar numbers its categories from 0. */
export type Category = number;

export interface Production {
  result: Category;
  head: number;
  relations: string[];
  /** A number for each part's relation, or 0 where its attachment cannot change the meaning. */
  codes: number[];
  cost: number;
}

interface Part {
  /** Any one of these will do. */
  categories: Category[];
  relation: string;
  optional: boolean;
}

interface Row {
  result: Category;
  parts: Part[];
  cost: number;
}

/** A row, matched up to the part `at`. */
interface Item {
  row: Row;
  at: number;
  relations: string[];
}

/**
 * Productions are stored as a trie of their parts, so that those with a common start are matched together. A guide
 * reaches few of its steps, so each finds those after it only when it is first reached.
 */
export class Step {
  /** By category. */
  readonly next: (Step | undefined)[] = [];
  /** Those that `next` has, in the order of the grammar's rows. */
  readonly categories: Category[] = [];
  readonly productions: Production[] = [];
  private items: Item[] | undefined = [];

  constructor(
    /** Unique in its grammar, and small. */
    readonly id: number,
    private readonly counter: { steps: number },
  ) {}

  add(item: Item): void {
    this.items!.push(item);
  }

  /** Fills in what follows it. */
  reach(): this {
    if (!this.items) return this;
    for (const item of this.items) this.advance(item);
    this.items = undefined;
    return this;
  }

  private advance({ row, at, relations }: Item): void {
    for (; at < row.parts.length; at++) {
      const { categories, relation, optional } = row.parts[at]!;
      const item = { row, at: at + 1, relations: relations.concat(row.parts.length === 1 ? HEAD : relation) };
      for (const category of categories) {
        if (!this.next[category]) this.categories.push(category);
        (this.next[category] ??= new Step(this.counter.steps++, this.counter)).add(item);
      }
      if (!optional) return;
    }
    const { result, cost } = row;
    this.productions.push({ result, head: relations.indexOf(HEAD), relations, codes: relations.map(codeOf), cost });
  }
}

const PART = /^("[^"]+"|[^:^\s]+?)(\^|:\w+)?(\?)?$/;
const HEAD = '^';
const MEANINGLESS = [HEAD, 'punct', 'fixed', 'det'];
const relationCodes = new Map<string, number>();

/** A table of rows, made ready for the chart parser. */
export interface Grammar {
  start: Step;
  categories: ReadonlyMap<string, Category>;
  /** Its quoted words. */
  words: Set<string>;
}

function codeOf(relation: string): number {
  if (!relationCodes.has(relation)) relationCodes.set(relation, relationCodes.size + 1);
  return MEANINGLESS.includes(relation) ? 0 : relationCodes.get(relation)!;
}

export function compileGrammar(rows: readonly GrammarRow[]): Grammar {
  const words = new Set<string>();
  const categories = new Map<string, Category>();
  const numberOf = (name: string): Category => categories.get(name) ?? categories.set(name, categories.size).size - 1;
  const partOf = (text: string): Part => {
    const [, symbol, label, optional] = PART.exec(text)!;
    const quoted = symbol!.startsWith('"') ? symbol!.slice(1, -1).split('|') : undefined;
    quoted?.forEach((word) => words.add(word));
    const relation = label?.replace(':', '') ?? (quoted && !/\w/.test(symbol!) ? 'punct' : 'fixed');
    // Numbered here, so that no code depends on which sentences came first.
    codeOf(relation);
    return {
      categories: (quoted?.map((word) => `"${word}"`) ?? symbol!.split('|')).map(numberOf),
      relation,
      optional: optional !== undefined,
    };
  };
  const start = new Step(0, { steps: 1 });
  for (const [text, , cost = 0] of rows) {
    const [result, , ...parts] = text.split(' ');
    start.add({ row: { result: numberOf(result!), parts: parts.map(partOf), cost }, at: 0, relations: [] });
  }
  return { start: start.reach(), categories, words };
}

export const RULE_GRAMMAR = compileGrammar(GRAMMAR);
export const GRAMMAR_WORDS = RULE_GRAMMAR.words;
