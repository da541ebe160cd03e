import { parseWhole } from '../../english/parse/chart.js';
import type { Lexeme } from '../../english/parse/lexemes.js';
import { compileGrammar } from '../../english/parse/productions.js';
import { tag, type Tag } from '../../english/parse/tagger.js';
import { spelling, type Token } from '../../english/parse/tokens.js';
import { wordsOf, type Word } from '../../english/tree.js';
import { queueNamed } from '../description.js';
import { ROWS } from './grammar.js';
import { LEXICON, STOP_WORDS, TIME_UNITS } from './lexicon.js';
import { refuse, textOf, wholeOf, type Sentence } from './sentence.js';

export type Goal = 'Declaration' | 'Top';

const GRAMMAR = compileGrammar(ROWS);
const ENTRIES = LEXICON.flatMap(([category, term, wordings]) =>
  wordings.split('|').map((wording) => ({ category, term, forms: wording.split(' ') })),
);
const ACTIONS = /^(?:SET|FORCE|PULSING|READ|WAIT|EXPECT)$/;
const LONGEST_SENTENCE = 200;
const LONGEST_STRAY = 16;
const STRAY_COST = 40;

/** `2.5 us` and `100ns`, whose term is their nanoseconds. */
function timesAt(tokens: Token[], at: number): Lexeme[] {
  return [1, 2, 3].flatMap((length) => {
    const text = tokens.slice(at, at + length).map(({ form }) => form);
    const [, amount, unit = ''] = /^(\d+(?:\.\d+)?)(\p{L}+)$/u.exec(text.join('')) ?? [];
    const scale = TIME_UNITS.get(unit) ?? TIME_UNITS.get(unit.replace(/(?<=second)s$/, ''));
    return scale && text.length === length && !/^\d/.test(text[1] ?? '')
      ? [{ at, end: at + length, category: 'TIME', term: String(Number(amount) * scale), cost: 1 }]
      : [];
  });
}

function lexemesAt(tokens: Token[], at: number, { tag }: Tag, signals: ReadonlySet<string>): Lexeme[] {
  const token = tokens[at]!;
  const { form, kind, mention, select } = token;
  const one = (category: string, term: string, cost: number): Lexeme => ({ at, end: at + 1, category, term, cost });
  if (select) return [];
  const known = ENTRIES.filter(({ forms }) =>
    forms.every((each, index) => tokens[at + index]?.form === each && !tokens[at + index]!.select),
  ).map(({ category, term, forms }) => ({ at, end: at + forms.length, category, term, cost: 1 }));
  const found = [one(`"${form}"`, form, 1), ...known, ...timesAt(tokens, at)];
  if (mention) found.push(one('NUMBER', mention.value, 1));
  if (kind !== 'word') return found;
  const name = spelling(token);
  const queue = signals.has(name) ? undefined : queueNamed(name);
  const isCode = /[A-Z_\d]/.test(name.slice(1)) || /^[B-Z]$/.test(name);
  if (queue) found.push(one('QUEUE', queue, 1));
  if (signals.has(name)) found.push(one('NAME', name, 0));
  else if (/^[A-Za-z_]\w*$/.test(name) && (at === 0 || name === 'A' || !STOP_WORDS.has(form)))
    found.push(one('NAME', name, isCode ? 4 : 25));
  const [before, joint, next] = [tokens[at - 1], tokens[at + 1], tokens[at + 2]];
  if (joint?.form === '-' && next?.kind === 'word' && token.end + 1 === next.start)
    found.push({ at, end: at + 3, category: 'WORD', term: form, cost: 7 });
  if (form === 'first' && /^(?:an?|the)$/.test(before?.form ?? '')) found.push(one('WORD', form, 6));
  if (STOP_WORDS.has(form)) return found;
  const isAction = known.some(({ category }) => ACTIONS.test(category));
  const isGerund = /[a-z]{2}ing$/.test(form) && !signals.has(name);
  const isVerb = isGerund && (isAction || known.some(({ category }) => category === 'MOVE'));
  if (isGerund && !known.some(({ category }) => category === 'MOVE')) {
    const cost = isAction ? 10 : 2;
    found.push(one('GERUND', form, cost));
    if (/^(?:for|up|out|in)$/.test(tokens[at + 1]?.form ?? ''))
      found.push({ at, end: at + 2, category: 'GERUND', term: `${form} ${tokens[at + 1]!.form}`, cost });
  }
  // The tagger tells the words of a name from an adverb or a preposition, which would change what a step means.
  const isNamePart = !/^(?:ADP|SCONJ|CCONJ|AUX|PRON)$/.test(tag) && !(tag === 'ADV' && form.endsWith('ly'));
  if (isNamePart && !isVerb) found.push(one('WORD', form, signals.has(name) || queue || isGerund ? 6 : 2));
  return found;
}

function straysOf(tokens: Token[]): Lexeme[] {
  return tokens.flatMap((_, at) => {
    const run = tokens.slice(at, at + LONGEST_STRAY);
    const stop = run.findIndex(({ form }) => form === '.');
    return run.slice(0, stop < 0 ? undefined : stop).map((__, more) => ({
      at,
      end: at + more + 1,
      category: 'STRAY',
      term: '',
      cost: STRAY_COST * (more + 3),
    }));
  });
}

function treeOf(sentence: Sentence, goal: Goal, signals: ReadonlySet<string>, more: Lexeme[]): Word | undefined {
  const { tokens } = sentence;
  if (tokens.length > LONGEST_SENTENCE) return undefined;
  const tags = tag(tokens);
  const lexemes = tokens.flatMap((_, at) => lexemesAt(tokens, at, tags[at]!, signals));
  const parse = parseWhole(GRAMMAR, [...lexemes, ...more], tokens.length, goal);
  if (parse?.tie && more.length === 0) {
    const phrase = { sentence, ...parse.tie };
    refuse(phrase, 'unclear-step', `"${textOf(phrase)}" can be read in two ways.`, 'Give each step a verb of its own.');
  }
  return parse?.root;
}

export function parseSentence(sentence: Sentence, goal: Goal, signals: ReadonlySet<string>): Word | undefined {
  return treeOf(sentence, goal, signals, []);
}

const FORMS =
  'Declare a signal ("SCK is an output"), or say what a transaction "is performed by", "begins with" or "ends with".';

/** Throws the error of a sentence that does not parse, which names the fewest words without which it would. */
export function refuseSentence(sentence: Sentence, signals: ReadonlySet<string>): never {
  if (sentence.tokens.length > LONGEST_SENTENCE)
    refuse(
      wholeOf(sentence),
      'unused-step-words',
      `This sentence has more than ${LONGEST_SENTENCE} words and marks.`,
      'Make some of its steps a transaction of their own.',
    );
  const strays = straysOf(sentence.tokens);
  const root = treeOf(sentence, 'Top', signals, strays) ?? treeOf(sentence, 'Declaration', signals, strays);
  const [stray] = (root ? wordsOf(root) : [])
    .filter(({ category }) => category === 'STRAY')
    .sort((a, b) => a.at - b.at);
  if (!stray) refuse(wholeOf(sentence), 'unused-step-words', 'This sentence was not understood.', FORMS);
  const phrase = { sentence, at: stray.at, end: stray.end };
  return refuse(
    phrase,
    'unused-step-words',
    `These words were not used: "${textOf(phrase)}".`,
    'Reword them as a step, or remove them.',
  );
}
