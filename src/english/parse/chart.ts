import { RULE_GRAMMAR, type Grammar, type Production, type Step } from './productions.js';
import type { Lexeme } from './lexemes.js';
import type { Word } from '../tree.js';

export interface Extent {
  at: number;
  end: number;
}

/** The cheapest analysis of some tokens. `digest` sums up its dependencies, to tell real ties from mere reorderings. */
interface Analysis {
  cost: number;
  digest: number;
  /** Where an equally cheap analysis has other dependencies. */
  tie?: Extent;
}

interface Phrase extends Analysis {
  head: Lexeme;
  production?: Production;
  parts: Phrase[];
}

interface Partial extends Analysis {
  parts: Phrase[];
}

interface Cell {
  phrases: Map<string, Phrase>;
  partials: Map<Step, Partial>;
}

/** In tokens. Parsing time grows with the cube of the length, so a longer pattern is parsed in pieces. */
export const LONGEST_STATEMENT = 90;
const FRAGMENT_COST = 100;
const FRAGMENTS = ['Top', 'Condition', 'Time', 'Term', 'Verb', 'Demand', 'Predicate', 'Oblique'];

function mix(a: number, b: number, c: number): number {
  const sum = Math.imul(a + 1, 0x9e3779b1) ^ Math.imul(b + 1, 0x85ebca6b) ^ Math.imul(c + 1, 0xc2b2ae35);
  return Math.imul(sum ^ (sum >>> 15), 0x2c1b3c6d);
}

/** Keeps the cheaper of two analyses, and notes a tie. Returns whether anything changed. */
function offer<Key, Item extends Analysis>(best: Map<Key, Item>, key: Key, item: Item, extent: Extent): boolean {
  const rival = best.get(key);
  if (
    rival &&
    (rival.cost < item.cost || (rival.cost === item.cost && (rival.tie || (rival.digest === item.digest && !item.tie))))
  )
    return false;
  best.set(key, rival?.cost === item.cost ? { ...rival, tie: item.tie ?? extent } : item);
  return true;
}

/** Most analyses lose, and it pays to know that before building them. */
const isBeaten = (rival: Analysis | undefined, cost: number): boolean => rival !== undefined && rival.cost < cost;

function extend(partial: Partial | undefined, phrase: Phrase): Partial {
  const parts = partial ? [...partial.parts, phrase] : [phrase];
  const digest = ((partial?.digest ?? 0) + phrase.digest + mix(phrase.head.at, phrase.head.end, parts.length)) | 0;
  return { parts, digest, cost: (partial?.cost ?? 0) + phrase.cost, tie: partial?.tie ?? phrase.tie };
}

function complete(production: Production, { parts, cost, tie }: Partial): Phrase {
  const { head } = parts[production.head]!;
  const digest = parts.reduce((sum, part, index) => {
    const code = production.codes[index]!;
    return (sum + part.digest + (code === 0 ? 0 : mix(head.at, part.head.at, code))) | 0;
  }, 0);
  return { head, production, parts, digest, tie, cost: cost + production.cost };
}

function fillCell(cell: Cell, extent: Extent, start: Step): void {
  const agenda = [...cell.phrases.keys()];
  const finish = (step: Step, partial: Partial): void => {
    for (const production of step.productions) {
      if (isBeaten(cell.phrases.get(production.result), partial.cost + production.cost)) continue;
      if (offer(cell.phrases, production.result, complete(production, partial), extent)) agenda.push(production.result);
    }
  };
  for (const [step, partial] of cell.partials) finish(step, partial);
  for (let category; (category = agenda.pop());) {
    const step = start.next.get(category);
    if (!step) continue;
    const partial = extend(undefined, cell.phrases.get(category)!);
    cell.partials.set(step, partial);
    finish(step, partial);
  }
}

/** `chart[at][end]`, for tokens counted from `first`. */
function fillChart(lexemes: Lexeme[], first: number, length: number, { start }: Grammar): Cell[][] {
  const chart: Cell[][] = Array.from({ length }, () => []);
  const cellAt = (at: number, end: number): Cell => (chart[at]![end] ??= { phrases: new Map(), partials: new Map() });
  for (const head of lexemes) {
    if (head.at < first || head.end > first + length) continue;
    offer(
      cellAt(head.at - first, head.end - first).phrases,
      head.category,
      { head, parts: [], cost: head.cost, digest: 0 },
      head,
    );
  }
  for (let size = 1; size <= length; size++) {
    for (let at = 0, end = size; end <= length; at++, end++) {
      const extent = { at: first + at, end: first + end };
      for (let middle = at + 1; middle < end; middle++) {
        const [left, right] = [chart[at]![middle], chart[middle]![end]];
        if (!left || !right?.phrases.size) continue;
        for (const [step, partial] of left.partials) {
          if (step.next.size === 0) continue;
          for (const category of (step.next.size <= right.phrases.size ? step.next : right.phrases).keys()) {
            const phrase = right.phrases.get(category);
            const following = phrase && step.next.get(category);
            if (!following) continue;
            const { partials } = cellAt(at, end);
            if (!isBeaten(partials.get(following), partial.cost + phrase.cost))
              offer(partials, following, extend(partial, phrase), extent);
          }
        }
      }
      if (chart[at]![end]) fillCell(chart[at]![end]!, extent, start);
    }
  }
  return chart;
}

function toWord({ head, production, parts }: Phrase): Word {
  if (!production)
    return { at: head.at, end: head.end, category: head.category, term: head.term, relation: 'root', children: [] };
  const words = parts.map(toWord);
  const word = words[production.head]!;
  words.forEach(
    (each, index) =>
      each !== word && word.children.push(Object.assign(each, { relation: production.relations[index] })),
  );
  return word;
}

/** The fewest and cheapest phrases that cover the tokens. */
function cover(chart: Cell[][], first: number, goal: string): Phrase[] {
  const best: { cost: number; phrases: Phrase[] }[] = [{ cost: 0, phrases: [] }];
  for (let end = 1; end <= chart.length; end++) {
    for (let at = 0; at < end; at++) {
      const phrases = chart[at]![end]?.phrases;
      const whole = at === 0 && end === chart.length && phrases?.get(goal);
      if (whole) return [whole];
      const alone = (): Phrase => ({
        head: { at: first + at, end: first + end, category: '?WORD', term: '', cost: 0 },
        parts: [],
        cost: FRAGMENT_COST,
        digest: 0,
      });
      for (const phrase of [...FRAGMENTS.map((category) => phrases?.get(category)), at === end - 1 && alone()]) {
        const cost = phrase ? best[at]!.cost + phrase.cost + FRAGMENT_COST : Infinity;
        if (phrase && cost < (best[end]?.cost ?? Infinity))
          best[end] = { cost, phrases: [...best[at]!.phrases, phrase] };
      }
    }
  }
  return best.at(-1)!.phrases;
}

export interface Parse {
  root: Word;
  /** The tokens are one sentence of the grammar. If not, the pieces hang on `dep`. */
  complete: boolean;
  /** Words that the grammar can group in two ways, with nothing to choose between them. */
  tie?: Extent;
}

/** Total and deterministic: any `length` of at least one gives one tree that holds every token. */
export function parseLexemes(lexemes: Lexeme[], length: number, goal = 'Top'): Parse {
  const phrases: Phrase[] = [];
  for (let first = 0; first < length; first += LONGEST_STATEMENT) {
    phrases.push(
      ...cover(fillChart(lexemes, first, Math.min(LONGEST_STATEMENT, length - first), RULE_GRAMMAR), first, goal),
    );
  }
  const isSentence = (phrase: Phrase): boolean => phrase.production?.result === goal;
  const main = Math.max(0, phrases.findIndex(isSentence));
  const words = phrases.map(toWord);
  const root = words[main]!;
  for (const word of words) if (word !== root) root.children.push(Object.assign(word, { relation: 'dep' }));
  return { root, complete: phrases.length === 1 && isSentence(phrases[0]!), tie: phrases[main]!.tie };
}

/** The one tree of all the tokens under another grammar, if they are a `goal` of it. */
export function parseWhole(grammar: Grammar, lexemes: Lexeme[], length: number, goal: string): Parse | undefined {
  const whole = fillChart(lexemes, 0, length, grammar)[0]?.[length]?.phrases.get(goal);
  return whole && { root: toWord(whole), complete: true, tie: whole.tie };
}
