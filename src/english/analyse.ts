import { doubtsIn, type Doubt } from './weigh/questions.js';
import { parseLexemes, type Extent } from './parse/chart.js';
import { isLexiconWord, lexemesOf, unknownTerm } from './parse/lexemes.js';
import { normalise } from './normalise/phases.js';
import { GRAMMAR_WORDS } from './parse/productions.js';
import { doubt, mentionOf, type Strength } from './normalise/context.js';
import { statementOf } from './segment/segment.js';
import { shapeOf, type Shape, type Slot } from './shape.js';
import { tag, type Tag } from './parse/tagger.js';
import type { Mention, Token } from './parse/tokens.js';
import { newWord, wordsOf, type Word } from './tree.js';
import type { Vocabulary } from './parse/vocabulary.js';

/** What sentences that differ only in their names and numbers share. Words refer to tokens by position. */
export interface Graph extends Shape {
  tags: Tag[];
  /** The tree that holds every word. */
  parse: Word;
  /** The normalised graph. */
  root: Word;
  strength: Strength;
  /** The words that have two equally good parses. */
  tie?: Extent;
}

export interface Sentence {
  /** The rule without its category prefix and pointers. */
  text: string;
  /** How many sentences the rule has. */
  count: number;
  tokens: Token[];
  graph: Graph;
}

/** A slot's value in one sentence. For a level or a comparison, `value` is its term: `asserted`, `>=`. */
export type Filler = Mention;

export function fillerOf({ type, words: [word] }: Slot, tokens: Token[]): Filler {
  const mention = mentionOf(word!, tokens);
  if (type === 'values' && !mention)
    return {
      type,
      value: tokens
        .slice(word!.at, word!.end)
        .flatMap((token) => token.mention?.value ?? [])
        .join(', '),
    };
  return mention && (mention.placeholder || word!.category !== 'LEVEL') ? mention : { type, value: word!.term };
}

/** Everything that the tagger, the parser and the rewrites can see of the tokens, with names and numbers masked. */
function maskOf(tokens: Token[]): string {
  const seen: string[] = [];
  let mask = '';
  for (const { mention, form, select, text } of tokens) {
    if (!mention || mention.placeholder) {
      mask += `${/^[A-Z]{2}/.test(text) && !isLexiconWord(form) ? text : form}${text === 'AND' || text === 'OR' ? '!' : ''}${select ?? ''} `;
      continue;
    }
    const visible =
      isLexiconWord(form) ||
      GRAMMAR_WORDS.has(form) ||
      (mention.type === 'value' && /^(?:1'[bdh])?[01]$/.test(mention.value));
    const index = seen.includes(mention.value) ? seen.indexOf(mention.value) : seen.push(mention.value) - 1;
    const traits = `${mention.active ?? ''}${mention.vector ? 'V' : ''}${mention.plain ? 'P' : ''}${select || mention.phrase ? 'S' : ''}`;
    mask += `\0${mention.type}${index}${traits}${visible ? form : ''} `;
  }
  return mask;
}

function build(tokens: Token[]): Graph {
  const tags = tag(tokens);
  const nothing = { ...newWord({ at: 0, end: 0 }, '?WORD', unknownTerm('')), relation: 'root' };
  const { root: parse, tie } =
    tokens.length > 0 ? parseLexemes(lexemesOf(tokens, tags), tokens.length) : { root: nothing, tie: undefined };
  for (const word of wordsOf(parse))
    if (word.category === '?WORD' && !word.added) word.term = unknownTerm(tokens[word.at]!.form);
  const doubts: Doubt[] = [];
  const { root, strength } = normalise(parse, tokens, (phase, context) => doubts.push(...doubtsIn(phase, context)));
  // A doubt is part of the shape, so that no template for the clear wording serves the doubtful one.
  for (const { word, kind } of doubts) doubt(wordsOf(root).includes(word) ? word : root, kind);
  if (tie) doubt(root, 'grouping');
  return { tags, parse, root, strength, tie, ...shapeOf(root, tokens) };
}

/** Turns sentences into graphs, parsing each wording once however many rules use it. */
export class Analyser {
  /** `exact` marks a wording whose graph keeps a word that the mask hides, so that the word must be looked up too. */
  private readonly graphs = new Map<string, Graph | 'exact'>();

  constructor(private readonly vocabulary: Vocabulary) {}

  /** `subject` is the signal that "it" means. */
  rule(ruleText: string, subject?: string): Sentence {
    const { text, sentences } = statementOf(ruleText, (word) => this.vocabulary.has(word));
    const tokens = this.vocabulary.mask(text, { subject });
    return { text, count: sentences, tokens, graph: this.graphOf(tokens) };
  }

  pattern(text: string): Sentence {
    const tokens = this.vocabulary.mask(text, { isPattern: true });
    return { text, count: 1, tokens, graph: this.graphOf(tokens) };
  }

  private graphOf(tokens: Token[]): Graph {
    const mask = maskOf(tokens);
    const known = this.graphs.get(mask);
    if (known && known !== 'exact') return known;
    const exactMask = `=${mask}${tokens.map((token) => token.mention?.value).join()}`;
    const exact = known && this.graphs.get(exactMask);
    if (exact && exact !== 'exact') return exact;
    const graph = build(tokens);
    const keepsHiddenWord = wordsOf(graph.root).some(
      (word) =>
        !word.added &&
        tokens[word.at]?.mention &&
        !word.slot &&
        (word.category === 'NUMBER' || word.category.startsWith('?')),
    );
    if (keepsHiddenWord) this.graphs.set(mask, 'exact');
    this.graphs.set(keepsHiddenWord ? exactMask : mask, graph);
    return graph;
  }
}
