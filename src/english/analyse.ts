import { doubtsIn, type Doubt } from './weigh/questions.js';
import { LONGEST_STATEMENT, parseLexemes, type Extent } from './parse/chart.js';
import { isLexiconWord, lexemesOf, unknownTerm } from './parse/lexemes.js';
import { normalise } from './normalise/phases.js';
import { GRAMMAR_WORDS } from './parse/productions.js';
import { doubt, mentionOf, type Strength } from './normalise/context.js';
import { segment, type Segments } from './segment/segment.js';
import { shapeOf, type Shape, type Slot } from './shape.js';
import { tag, type Tag } from './parse/tagger.js';
import { TokenPool } from './parse/token-pool.js';
import type { Mention, Token } from './parse/tokens.js';
import { newWord, wordsOf, type Word } from './tree.js';
import type { Vocabulary } from './parse/vocabulary.js';
import { flatMap } from '../model/collections.js';
import { type Diagnostic, diagnostic } from '../model/diagnostic.js';
import type { Surroundings } from './segment/context.js';
import { Mender } from './segment/slips.js';
import { complaint } from './weigh/complaints.js';
import { tornStatement } from './weigh/torn.js';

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
  /** One statement of a rule, without the words around it. */
  text: string;
  /** How many statements the rule has. */
  count: number;
  tokens: Token[];
  graph: Graph;
}

/** A rule as it was read. */
export interface Passage extends Omit<Segments, 'statements'> {
  /** At least one. */
  sentences: Sentence[];
  /** The slips that were mended. */
  notes: string[];
}

/** A slot's value in one sentence. For a level or a comparison, `value` is its term: `asserted`, `>=`. */
export type Filler = Mention;

export function fillerOf({ type, words }: Slot, tokens: Token[]): Filler {
  const word = words[0];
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
    const traits = `${mention.active ?? ''}${mention.vector ? 'V' : ''}${mention.plain ? 'P' : ''}${select || mention.phrase ? 'S' : ''}${mention.phrase?.instant ? 'I' : ''}${mention.phrase && mention.value.includes('lane') ? 'L' : ''}`;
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

  private readonly mender: Mender;
  private readonly pool = new TokenPool();

  constructor(readonly vocabulary: Vocabulary) {
    this.mender = new Mender(vocabulary);
  }

  /** `around.subject` is the signal that "it" means. */
  read(ruleText: string, around: Surroundings & { subject?: string } = {}): Passage {
    const { statements, asides, tentative, obstacle } = segment(ruleText, this.vocabulary, around);
    const notes: string[] = [];
    let tooLong: Diagnostic | undefined;
    const sentences = flatMap(statements, (statement) => {
      const mended = this.mender.mend(statement, notes);
      // An equal copy would be kept beside the rule's own text.
      const text = mended === ruleText ? ruleText : mended;
      return this.vocabulary.maskEach(text, around).map((all): Sentence => {
        if (all.length > LONGEST_STATEMENT) {
          const message = `a sentence of it has ${all.length} words and signs, and may have ${LONGEST_STATEMENT}`;
          tooLong = diagnostic('warning', 'too-long', message, { hint: 'Split it into several rules.' });
        }
        const tokens = all.length > LONGEST_STATEMENT ? [] : this.pool.share(all);
        return { text, count: statements.length, tokens, graph: this.graphOf(tokens) };
      });
    });
    return {
      sentences,
      asides,
      notes,
      tentative,
      obstacle: tooLong ?? obstacle ?? tornStatement(sentences) ?? complaint(sentences),
    };
  }

  /** The first statement of a rule. */
  rule(ruleText: string, subject?: string): Sentence {
    return this.read(ruleText, { subject }).sentences[0]!;
  }

  /** A rule as one statement, with nothing set aside or mended. None if it is too long for that. */
  whole(text: string, subject?: string): Sentence | undefined {
    const tokens = this.vocabulary.mask(text, { subject });
    return tokens.length > LONGEST_STATEMENT ? undefined : { text, count: 1, tokens, graph: this.graphOf(tokens) };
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
