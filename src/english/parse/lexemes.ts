import { flatMap } from '../../model/collections.js';
import { LEXICON } from './lexicon/index.js';
import type { Tag } from './tagger.js';
import type { Mention, Token } from './tokens.js';

/** One way to read a run of tokens. A token may have several, and the grammar chooses: `be` is a verb or a signal. */
export interface Lexeme {
  at: number;
  end: number;
  category: string;
  term: string;
  cost: number;
}

interface Entry {
  forms: string[];
  category: string;
  term: string;
}

function variantsOf(wording: string): string[] {
  const [, before, mark, after] = /^(.*?\w)(\(s\)|-(?=\w))(.*)$/.exec(wording) ?? [];
  if (!mark) return [wording];
  return (mark === '-' ? [' - ', ' ', ''] : ['', 's']).flatMap((part) => variantsOf(before + part + after));
}

const ENTRIES = new Map<string, Entry[]>();
const KNOWN_FORMS = new Set<string>();
for (const [category, term, wordings] of LEXICON) {
  for (const variant of wordings.split('|').flatMap(variantsOf)) {
    const forms = variant.replaceAll('¦', '|').split(' ');
    ENTRIES.set(forms[0]!, [...(ENTRIES.get(forms[0]!) ?? []), { forms, category, term }]);
    forms.forEach((form) => KNOWN_FORMS.add(form));
  }
}

/** Whether a word has a use in English that the lexicon knows, alone or in a longer wording. */
export function isLexiconWord(form: string): boolean {
  return KNOWN_FORMS.has(form);
}

const GRAMMAR_CATEGORY =
  /^(?:DET|NEG|CC|NEXT|IT|ITS|MODAL|AUX|SUB|AFTER|BEFORE|UNTIL|DURING|ONLY|BE|LEVEL|CMPVERB|QUANT|PRECONJ|MOVE)$/;
const CONNECTIVES = /^(?:of|in|on|at|to|for|by|with|from|as|that|which|than|per|into)$/;

/** Whether a word has a meaning of its own in the grammar, so that no glossary entry should define it. */
export function isGrammarWord(form: string): boolean {
  const isAlone = ({ forms, category }: Entry): boolean => forms.length === 1 && GRAMMAR_CATEGORY.test(category);
  return CONNECTIVES.test(form) || (ENTRIES.get(form) ?? []).some(isAlone);
}

const LEVEL_CATEGORIES = ['LEVEL', 'SETS', 'SETTING'];
const MENTION_CATEGORIES: Record<Mention['type'], string[]> = {
  signal: ['NAME'],
  group: ['NAME'],
  reset: ['NAME', 'RESET'],
  clock: ['NAME', 'CLOCK'],
  parameter: ['FIXED'],
  constant: ['FIXED'],
  value: ['NUMBER'],
  number: ['NUMBER'],
  values: ['VALUES'],
  level: LEVEL_CATEGORIES,
  active: LEVEL_CATEGORIES,
  inactive: LEVEL_CATEGORIES,
  comparison: ['CMP', 'CMPVERB', 'SYMCMP', 'CMPING', 'ORMORE'],
  condition: ['CONDITION'],
  phase: ['CONDITION'],
  earlier: ['EARLIER'],
};

/** Words that the lexicon lacks are placed by their tag. The tagger often takes verbs for nouns, so both are tried. */
const OPEN_CATEGORIES: Readonly<Record<string, string[]>> = {
  NOUN: ['?NOUN', '?VERB'],
  PROPN: ['?NOUN', '?VERB'],
  NUM: ['?NOUN'],
  VERB: ['?VERB', '?ADJ', '?NOUN'],
  ADJ: ['?ADJ', '?NOUN'],
  ADV: ['?ADV'],
  ADP: ['?PREP'],
  PART: ['?PREP'],
  SCONJ: ['?SUB', '?PREP'],
  DET: ['?ADJ'],
  PRON: ['?NOUN', '?ADJ'],
  X: ['?NOUN'],
};
const OPEN_COST = 20;
/** A word of these categories is never anything else. */
const CLOSED_CATEGORIES = ['DET', 'CC', 'BE', 'NEG', 'MODAL', 'SUB', 'IT'];

/** The term of a word that is not understood. The mark keeps it from ever passing for a term of the lexicon. */
export const unknownTerm = (lemma: string): string => `?${lemma}`;
export const lemmaOf = (term: string): string => term.replace(/^\?(?=.)/, '');

export function isOpenCategory(category: string): boolean {
  return category.startsWith('?');
}

/** Whether the token may be read as English at all: `data[3]` and a glossary phrase may not. */
function isEnglish({ mention, select, kind }: Token): boolean {
  return kind !== 'slot' && !select && !mention?.phrase;
}

export function lexemesOf(tokens: Token[], tags: Tag[]): Lexeme[] {
  return flatMap(tokens, (token, at) => {
    const { form, mention } = token;
    const single = (category: string, term: string, cost = 1): Lexeme => ({ at, end: at + 1, category, term, cost });
    // A comparison's slot stands for an adjective, or for a verb after its subject, unless only another reading fits.
    const isUsual = (category: string): boolean =>
      category === 'CMP' ||
      (category === 'CMPVERB' && (tokens[at - 1]?.kind === 'slot' || tokens[at - 1]?.form === ')'));
    const found = mention
      ? MENTION_CATEGORIES[mention.type].map((category) =>
          single(category, mention.type, mention.type === 'comparison' && !isUsual(category) ? 3 : 1),
        )
      : [];
    if (!isEnglish(token)) return found;
    found.push(single(`"${form}"`, form));
    for (const { forms, category, term } of ENTRIES.get(form) ?? []) {
      if (!forms.every((each, index) => tokens[at + index]?.form === each && isEnglish(tokens[at + index]!))) continue;
      // A declared name wins over a noun of the same spelling: in "grant line is high", either could be the signal.
      const shadowed = tokens.slice(at, at + forms.length).some((each) => each.mention && each.kind === 'word');
      found.push({ at, end: at + forms.length, category, term, cost: shadowed ? 2 : 1 });
    }
    if (
      mention ||
      token.kind === 'symbol' ||
      found.some((each) => each.end === at + 1 && CLOSED_CATEGORIES.includes(each.category))
    )
      return found;
    if (/^[A-Z]{2,}\d*$/.test(token.text) && !isLexiconWord(form)) found.push(single('ACRONYM', form, 2));
    const { tag, lemma } = tags[at]!;
    const open = OPEN_CATEGORIES[tag] ?? [];
    return [...found, ...open.map((category, rank) => single(category, unknownTerm(lemma), OPEN_COST + 3 * rank))];
  });
}
