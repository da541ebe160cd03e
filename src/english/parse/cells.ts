import type { Lexeme } from './lexemes.js';
import type { Category, Grammar, Production, Step } from './productions.js';

export interface Extent {
  at: number;
  end: number;
}

/** The cheapest analysis of some tokens. `digest` sums up its dependencies, to tell real ties from mere reorderings. */
interface Analysis {
  cost: number;
  digest: number;
  /** Where an equally cheap analysis has other dependencies. */
  tie: Extent | undefined;
}

export interface Phrase extends Analysis {
  category: Category;
  head: Lexeme;
  production: Production | undefined;
  parts: Partial | undefined;
}

/** The first `count` parts of some productions. */
export interface Partial extends Analysis {
  step: Step;
  count: number;
  last: Phrase;
  before: Partial | undefined;
}

/** What a run of tokens can be. Between equally cheap analyses the earlier stands, so the order of each list counts. */
export interface Cell {
  phrases: Phrase[];
  /** Those that some phrase after the run can continue. */
  partials: Partial[];
}

function mix(a: number, b: number, c: number): number {
  const sum = Math.imul(a + 1, 0x9e3779b1) ^ Math.imul(b + 1, 0x85ebca6b) ^ Math.imul(c + 1, 0xc2b2ae35);
  return Math.imul(sum ^ (sum >>> 15), 0x2c1b3c6d);
}

export function leaf(head: Lexeme, category: Category): Phrase {
  return { cost: head.cost, digest: 0, tie: undefined, category, head, production: undefined, parts: undefined };
}

function extend(before: Partial | undefined, last: Phrase, step: Step): Partial {
  const count = before ? before.count + 1 : 1;
  const digest = ((before ? before.digest : 0) + last.digest + mix(last.head.at, last.head.end, count)) | 0;
  return {
    cost: (before ? before.cost : 0) + last.cost,
    digest,
    tie: before?.tie ?? last.tie,
    step,
    count,
    last,
    before,
  };
}

function complete(production: Production, parts: Partial): Phrase {
  let heading = parts;
  while (heading.count > production.head + 1) heading = heading.before!;
  const { head } = heading.last;
  let digest = 0;
  for (let part: Partial | undefined = parts; part; part = part.before) {
    const code = production.codes[part.count - 1]!;
    digest = (digest + part.last.digest + (code === 0 ? 0 : mix(head.at, part.last.head.at, code))) | 0;
  }
  const cost = parts.cost + production.cost;
  return { cost, digest, tie: parts.tie, category: production.result, head, production, parts };
}

/** The best analysis so far under each of some small numbers, in the order in which the numbers came. */
class Contest<Item extends Analysis> {
  items: Item[] = [];
  private readonly keys: number[] = [];
  /** The place of each key's item, from 1. */
  private places = new Int32Array(1024);

  get(key: number): Item | undefined {
    const place = key < this.places.length ? this.places[key]! : 0;
    return place === 0 ? undefined : this.items[place - 1];
  }

  set(key: number, item: Item): void {
    if (key >= this.places.length) {
      const larger = new Int32Array(2 * key);
      larger.set(this.places);
      this.places = larger;
    }
    if (this.places[key] === 0) this.places[key] = this.keys.push(key);
    this.items[this.places[key]! - 1] = item;
  }

  /** Most analyses lose, and it pays to know that before building them. */
  beats(key: number, cost: number): boolean {
    const rival = this.get(key);
    return rival !== undefined && rival.cost < cost;
  }

  /** Keeps the cheaper of two analyses, and notes a tie. Returns whether anything changed. */
  offer(key: number, item: Item, extent: Extent): boolean {
    const rival = this.get(key);
    if (!rival || item.cost < rival.cost) this.set(key, item);
    else if (rival.cost < item.cost || rival.tie || (rival.digest === item.digest && !item.tie)) return false;
    else this.set(key, { ...rival, tie: item.tie ?? extent });
    return true;
  }

  /** Gives the winners, and starts afresh. */
  close(): Item[] {
    const { items, keys } = this;
    while (keys.length > 0) this.places[keys.pop()!] = 0;
    this.items = [];
    return items;
  }
}

const phrases = new Contest<Phrase>();
const partials = new Contest<Partial>();

export function phraseOf(cell: Cell | undefined, category: Category | undefined): Phrase | undefined {
  if (cell) for (const phrase of cell.phrases) if (phrase.category === category) return phrase;
  return undefined;
}

function join(partial: Partial, phrase: Phrase | undefined, extent: Extent): void {
  const step = phrase && partial.step.next[phrase.category];
  if (step && !partials.beats(step.id, partial.cost + phrase.cost))
    partials.offer(step.id, extend(partial, phrase, step.reach()), extent);
}

function combine(left: Cell, right: Cell, extent: Extent): void {
  for (const partial of left.partials) {
    const { categories } = partial.step;
    if (categories.length > right.phrases.length) for (const phrase of right.phrases) join(partial, phrase, extent);
    else for (const category of categories) join(partial, phraseOf(right, category), extent);
  }
}

function finish(partial: Partial, extent: Extent, agenda: Category[]): void {
  for (const production of partial.step.productions) {
    const { result, cost } = production;
    if (!phrases.beats(result, partial.cost + cost) && phrases.offer(result, complete(production, partial), extent))
      agenda.push(result);
  }
}

/** Finds the phrases that the partials complete, and all that those start. */
function deduce(extent: Extent, start: Step): void {
  const agenda: Category[] = [];
  for (const phrase of phrases.items) agenda.push(phrase.category);
  for (const partial of partials.items) finish(partial, extent, agenda);
  while (agenda.length > 0) {
    const category = agenda.pop()!;
    const step = start.next[category];
    if (!step) continue;
    const partial = extend(undefined, phrases.get(category)!, step.reach());
    partials.set(step.id, partial);
    finish(partial, extent, agenda);
  }
}

/** Closes a cell. `follows` marks the categories of the phrases that start where it ends. */
function cellOf(follows: Uint8Array): Cell {
  const open: Partial[] = [];
  for (const partial of partials.close()) {
    const { categories } = partial.step;
    let at = 0;
    while (at < categories.length && follows[categories[at]!] === 0) at++;
    if (at < categories.length) open.push(partial);
  }
  return { phrases: phrases.close(), partials: open };
}

/** `chart[at][end]`, for tokens counted from `first`. */
export type Chart = (Cell | undefined)[][];

export function fillChart(lexemes: Lexeme[], first: number, length: number, { start, categories }: Grammar): Chart {
  const chart: Chart = [];
  const starting: Lexeme[][] = [];
  const follows: Uint8Array[] = [];
  const marks = new Uint8Array((length + 1) * categories.size);
  for (let at = 0; at <= length; at++) {
    chart.push(new Array<Cell | undefined>(length + 1).fill(undefined));
    starting.push([]);
    follows.push(marks.subarray(at * categories.size, (at + 1) * categories.size));
  }
  for (const lexeme of lexemes)
    if (lexeme.at >= first && lexeme.at < first + length) starting[lexeme.at - first]!.push(lexeme);
  // From the right, so that all that can follow a cell is known when it is closed.
  for (let at = length - 1; at >= 0; at--) {
    const row = chart[at]!;
    const middles: number[] = [];
    for (let end = at + 1; end <= length; end++) {
      const extent = { at: first + at, end: first + end };
      for (const head of starting[at]!) {
        if (head.end !== extent.end) continue;
        const category = categories.get(head.category) ?? categories.size + phrases.items.length;
        phrases.offer(category, leaf(head, category), head);
      }
      for (const middle of middles) {
        const right = chart[middle]![end];
        if (right && right.phrases.length > 0) combine(row[middle]!, right, extent);
      }
      if (phrases.items.length + partials.items.length === 0) continue;
      deduce(extent, start);
      const cell = (row[end] = cellOf(follows[end]!));
      for (const phrase of cell.phrases) follows[at]![phrase.category] = 1;
      if (cell.partials.length > 0) middles.push(end);
    }
  }
  return chart;
}
