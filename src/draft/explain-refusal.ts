import type { Sentence } from '../english/analyse.js';
import { isGrammarWord, isLexiconWord, isOpenCategory } from '../english/parse/lexemes.js';
import { childrenBy, extentOf, wordsOf, type Word } from '../english/tree.js';
import { diagnostic, type Diagnostic } from '../model/diagnostic.js';
import { Refusal } from '../english/weigh/refusal.js';
import { GRAMMAR_WORDS } from '../english/parse/productions.js';
import { isEnglishWord } from '../english/parse/tagger.js';
import { type Vocabulary, looksLikeName } from '../english/parse/vocabulary.js';
import { nearest } from '../model/text.js';
import type { Token } from '../english/parse/tokens.js';
import { neighboursOf } from '../english/segment/slips.js';

function textOf({ text, tokens }: Sentence, { at, end }: { at: number; end: number }): string {
  return text.slice(tokens[at]?.start, tokens[end - 1]?.end);
}

/** A clause without the conditions that hang on it. */
function ownExtent(word: Word): { at: number; end: number } {
  return extentOf({ ...word, children: word.children.filter((each) => !/^(?:advcl_if|dep)$/.test(each.relation)) });
}

/** "A and B or C", bracketed both ways. */
function bothGroupings(sentence: Sentence, list: Word): string {
  const items = childrenBy(list, 'conj').map((item) => textOf(sentence, extentOf(item)));
  const marks = childrenBy(list, 'cc').map((mark) => mark.term);
  if (marks.length === 0) return `"${textOf(sentence, extentOf(list))}" has "nor" without "neither"`;
  const ops = items.slice(1).map((_, index) => marks[Math.max(0, index - (items.length - 1 - marks.length))]!);
  const reading = (tight: string): string =>
    items.reduce((text, item, index) => {
      const [before, after] = [ops[index - 1], ops[index]];
      return `${text}${before ? ` ${before} ` : ''}${after === tight && before !== tight ? '(' : ''}${item}${before === tight && after !== tight ? ')' : ''}`;
    }, '');
  return `this may mean "${reading(ops[0]!)}" or "${reading(ops.find((op) => op !== ops[0]) ?? ops[0]!)}"`;
}

/** The runs of words that the lexicon lacks, each with the signals and known words inside it: what a glossary could define. */
export function unknownPhrases(sentence: Sentence): string[] {
  const { graph, tokens } = sentence;
  const unknown = new Set<number>();
  for (const word of wordsOf(graph.parse).filter((each) => isOpenCategory(each.category))) {
    const modifiers = word.children.filter((each) => each.relation === 'compound' || each.relation === 'amod');
    const { at, end } = extentOf({ ...word, children: modifiers });
    if (word.category !== '?PREP' && word.category !== '?SUB')
      for (let index = at; index < end; index++) unknown.add(index);
    // "idle cycle" is the phrase to define, though "cycle" is known.
    if (/^\?(?:ADJ|NOUN)$/.test(word.category) && tokens[end]?.form === 'cycle') unknown.add(end);
  }
  const runs: { at: number; end: number }[] = [];
  for (const at of [...unknown].sort((a, b) => a - b).filter((index) => tokens[index]!.kind !== 'symbol')) {
    if (runs.at(-1)?.end === at || (runs.at(-1)?.end === at - 1 && tokens[at - 1]!.form === '-'))
      runs.at(-1)!.end = at + 1;
    else runs.push({ at, end: at + 1 });
  }
  // A sentence that does not parse drags known words in with it.
  const definable = runs.filter(({ at, end }) => !tokens.slice(at, end).every(({ form }) => isGrammarWord(form)));
  return [...new Set(definable.map((run) => textOf(sentence, run)))];
}

const bareName = (name: string): string => name.toLowerCase().replace(/^[io]_|_(?:i|o|q|r|in|out|reg)$/g, '');

/** Words that are not understood because they are no English: a name that the table lacks, a typo, or a stray number. */
function slipAmong(words: readonly Word[], { tokens }: Sentence, vocabulary: Vocabulary): Diagnostic | undefined {
  const unknown = words
    .filter((word) => !word.added && (isOpenCategory(word.category) || word.relation === 'dep'))
    .flatMap((word) => tokens[word.at] ?? []);
  const strange = unknown.filter(
    ({ kind, mention, form }) => kind === 'word' && !mention && !isLexiconWord(form) && !GRAMMAR_WORDS.has(form),
  );
  const isNumber = ({ text }: Token): boolean => /^(?:pp?|pg)?\d[\d.]*$/i.test(text);
  const stray = tokens.length === 1 ? tokens.filter(isNumber) : unknown.filter(isNumber);
  if (stray.length > 0 && strange.every((token) => isNumber(token) || token.form === 'page'))
    return diagnostic('warning', 'unknown-words', `the number ${stray[0]!.text} has no place in the sentence`, {
      hint: 'If it is a page number or a reference, reword the rule without it.',
    });
  const ports = strange.map(({ form }) => [...vocabulary.all()].find((name) => bareName(name) === form));
  if (strange.length > 0 && !ports.includes(undefined))
    return diagnostic('warning', 'unknown-name', `${strange[0]!.text} is not in the signal table`, {
      hint: `Did you mean ${ports[0]}?`,
    });
  if (strange.length === 0 || strange.some(({ text }) => isEnglishWord(text.toLowerCase()) && !looksLikeName(text)))
    return undefined;
  const { text } = strange[0]!;
  const name = nearest(text, vocabulary.all());
  const meant = neighboursOf(text.toLowerCase());
  // An acronym that describes the next word, as in "AXI master", is no name.
  const isNamed =
    name ??
    (looksLikeName(text) && !/^(?:compound|amod)$/.test(words.find(({ at }) => tokens[at] === strange[0])!.relation));
  if (isNamed)
    return diagnostic('warning', 'unknown-name', `${text} is not in the signal table`, {
      hint: name ? `Did you mean ${name}?` : 'Add it there, or define it as a phrase.',
    });
  return meant.length > 0 && strange.length === 1
    ? diagnostic('warning', 'unknown-words', `"${text}" is no word that is known`, {
        hint: `Is it a slip for ${meant.map((each) => `"${each}"`).join(' or ')}? Then reword the rule.`,
      })
    : undefined;
}

const abbreviates = (part: string, word: string): boolean =>
  part[0] === word[0] && new RegExp([...part.replace(/\W|^no$/, 'n')].join('.*')).test(word);

/** The one name that shortens a row of the sentence's words, as NumBanks does "number of banks". It is offered, never taken. */
function shortenedName({ tokens }: Sentence, vocabulary: Vocabulary): string | undefined {
  const words = tokens.filter(({ form }) => !/^(?:of|the)$/.test(form)).map((each) => (each.mention ? '' : each.form));
  const fitting = vocabulary.compoundNames.filter(({ parts }) =>
    words.some((_, start) => parts.every((part, at) => abbreviates(part, words[start + at] ?? ''))),
  );
  return fitting.length === 1 ? fitting[0]!.name : undefined;
}

/** A refusal in the words of one member. */
export function explainRefusal(
  { code, message, words, hint }: Refusal,
  sentence: Sentence,
  vocabulary: Vocabulary,
): Diagnostic {
  const slip = code === 'unknown-words' ? slipAmong(words, sentence, vocabulary) : undefined;
  if (slip) return slip;
  const quote = (texts: string[]): string => [...new Set(texts)].map((text) => `"${text}"`).join(', ');
  const [first] = words;
  const phrases = code === 'unknown-words' && first && isOpenCategory(first.category) ? unknownPhrases(sentence) : [];
  const tied = code === 'unclear-grouping' && first?.relation === 'root' ? sentence.graph.tie : undefined;
  const extents = tied
    ? [tied]
    : words.map((word) => (code === 'vague-time' && isOpenCategory(word.category) ? word : ownExtent(word)));
  const named =
    first?.term === 'mixed'
      ? bothGroupings(sentence, first)
      : quote(phrases.length > 0 ? phrases : extents.map((extent) => textOf(sentence, extent)));
  if (code === 'unknown-words' && first && isOpenCategory(first.category) && phrases.length === 0)
    return diagnostic('warning', code, `${named}: not understood in this place`, {
      hint: 'Reword the rule as one plain sentence, or write its property.',
    });
  const meant = phrases.length > 0 && shortenedName(sentence, vocabulary);
  return diagnostic(
    'warning',
    code,
    message.replace('%s', () => named),
    { hint: meant ? `If that is ${meant}, reword the rule with it, or define the phrase in the glossary.` : hint },
  );
}
