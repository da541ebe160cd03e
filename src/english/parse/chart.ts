import { fillChart, leaf, phraseOf, type Chart, type Extent, type Phrase } from './cells.js';
import { RULE_GRAMMAR, type Category, type Grammar } from './productions.js';
import type { Lexeme } from './lexemes.js';
import { attach, wordFor, type Word } from '../tree.js';

export type { Extent };

/** In tokens. Parsing time grows with the cube of the length, so a longer pattern is parsed in pieces. */
export const LONGEST_STATEMENT = 90;
const FRAGMENT_COST = 100;
const FRAGMENTS = ['Top', 'Condition', 'Time', 'Term', 'Verb', 'Demand', 'Predicate', 'Oblique'].map((name) =>
  RULE_GRAMMAR.categories.get(name),
);
const NO_CATEGORY = -1;

function toWord({ head, production, parts }: Phrase): Word {
  if (!production) return wordFor(head, head.category, head.term, 'root');
  const words: Word[] = [];
  for (let part = parts; part; part = part.before) words.push(toWord(part.last));
  const word = words.reverse()[production.head]!;
  words.forEach((each, index) => each !== word && attach(word, production.relations[index]!, each));
  return word;
}

/** The fewest and cheapest phrases that cover the `length` tokens. */
function cover(chart: Chart, first: number, length: number, goal: Category | undefined): Phrase[] {
  const whole = phraseOf(chart[0]![length], goal);
  if (whole) return [whole];
  const best: { cost: number; phrases: Phrase[] }[] = [{ cost: 0, phrases: [] }];
  for (let end = 1; end <= length; end++) {
    for (let at = 0; at < end; at++) {
      const alone =
        at === end - 1 &&
        leaf({ at: first + at, end: first + end, category: '?WORD', term: '', cost: FRAGMENT_COST }, NO_CATEGORY);
      for (const phrase of [...FRAGMENTS.map((category) => phraseOf(chart[at]![end], category)), alone]) {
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
  const sentence = RULE_GRAMMAR.categories.get(goal);
  const phrases: Phrase[] = [];
  for (let first = 0; first < length; first += LONGEST_STATEMENT) {
    const size = Math.min(LONGEST_STATEMENT, length - first);
    phrases.push(...cover(fillChart(lexemes, first, size, RULE_GRAMMAR), first, size, sentence));
  }
  const isSentence = (phrase: Phrase): boolean => phrase.production !== undefined && phrase.category === sentence;
  const main = Math.max(0, phrases.findIndex(isSentence));
  const words = phrases.map(toWord);
  const root = words[main]!;
  for (const word of words) if (word !== root) attach(root, 'dep', word);
  return { root, complete: phrases.length === 1 && isSentence(phrases[0]!), tie: phrases[main]!.tie };
}

/** The one tree of all the tokens under another grammar, if they are a `goal` of it. */
export function parseWhole(grammar: Grammar, lexemes: Lexeme[], length: number, goal: string): Parse | undefined {
  const whole = phraseOf(fillChart(lexemes, 0, length, grammar)[0]![length], grammar.categories.get(goal));
  return whole && { root: toWord(whole), complete: true, tie: whole.tie };
}
