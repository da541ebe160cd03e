import { remembering } from '../../model/collections.js';
import { FOOTNOTE_MARK, POWER_SIGN } from '../../model/footnotes.js';
import type { Phrase } from '../../model/glossary.js';
import type { Polarity } from '../../model/model.js';
import type { Span } from '../../model/place.js';

// prettier-ignore
export const SLOT_TYPES = [
  'signal', 'parameter', 'constant', 'value', 'values', 'number', 'level', 'active', 'inactive', 'comparison', 'condition', 'phase', 'group', 'earlier',
] as const;
export type SlotType = (typeof SLOT_TYPES)[number];

/** What a masked token stands for. */
export interface Mention {
  type: SlotType | 'reset' | 'clock';
  /** SystemVerilog text for a name or a number; the slot's name in a pattern; the first wording of a phrase. */
  value: string;
  active?: Polarity;
  /** Known to be wider than one bit. */
  vector?: boolean;
  /** Spelt like an English word. */
  plain?: boolean;
  phrase?: Phrase;
  /** It can be read only while this holds. */
  when?: string;
  /** It is a field of a channel, and means something only while this holds. */
  meaningfulWhen?: string;
  /** The token is `${...}` in a pattern. */
  placeholder?: boolean;
}

export interface Token extends Span {
  text: string;
  /** Lower case, with quotes and dashes made plain: what the lexicon looks up. */
  form: string;
  kind: 'word' | 'number' | 'symbol' | 'slot';
  /** `[3:0]` after a name. */
  select?: string;
  mention?: Mention;
}

/** The form of every footnote's mark. */
export const FOOTNOTE = '^note';

const NAME = String.raw`[A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*`;
const SELECT = String.raw`(?:\[[\w\s:+*/()-]{1,40}\])`;
const TOKEN = new RegExp(
  [
    String.raw`(?<slot>\$\{[^{}]{1,60}\})`,
    `(?<power>${POWER_SIGN})`,
    `(?<footnote>${FOOTNOTE_MARK})`,
    String.raw`(?<sized>(?:\d+ ?)?'s?[bodhBODH][\da-fA-FxzXZ?_]+(?![\w']))`,
    String.raw`(?<plural>'?[01]'?s\b)`,
    String.raw`(?<quoted>['"]\w+['"])`,
    String.raw`(?<number>(?:(?<=^|[a-z] |[(=<>] ?)-)?\d\w*(?:\.\d+|(?<=\d)(?:,\d{3})+\b)*)`,
    String.raw`(?<contraction>(?:[Cc]an(?=not\b)|[A-Z]?[a-z]+?(?=n't\b))|n't\b|'s\b)`,
    String.raw`\[(?<bracketed>${NAME})(?:\(\))?\]`,
    String.raw`(?<word>\$?${NAME})(?:\(\)|\[\])?(?<select>(?:${SELECT}(?:\.[A-Za-z_]\w*)*)*)`,
    String.raw`[=!]==?|[<>]=|<<|>>|&&|\|\||\*\*|~[&|^]|\|[-=]>|[-=]>|[^\s\x60]`,
  ].join('|'),
  'gu',
);

// prettier-ignore
const PLAIN_SYMBOLS: Readonly<Record<string, string>> = {
  '‘': "'", '’': "'", '′': "'", '´': "'", '“': '"', '”': '"', '‐': '-', '‑': '-', '–': '-', '−': '-', '×': '*',
};
const CONTRACTED: Readonly<Record<string, string>> = { ca: 'can', wo: 'will', sha: 'shall', "n't": 'not' };

const UNITS =
  'zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'.split(
    ' ',
  );
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');

function numberWord(form: string): number | undefined {
  const [unit, ten] = [UNITS.indexOf(form), TENS.indexOf(form)];
  return unit >= 0 ? unit : ten >= 0 ? 20 + 10 * ten : undefined;
}

/** A number as SystemVerilog writes it. `0110` and `1,000` could each be read two ways, so they are none. */
function numeral(text: string): string | undefined {
  if (/^(?:-?[1-9]\d*|0)$/.test(text)) return text;
  if (/^0+1?$/.test(text)) return text.slice(-1);
  const [, base, digits] = /^0(?:(x)([\da-f_]+)|(?:b)[01_]+)$/i.exec(text) ?? [];
  if (base) return `'h${digits}`;
  return /^0b[01_]+$/i.test(text) ? `'b${text.slice(2)}` : undefined;
}

/** What a token is, wherever it stands. */
type Reading = Omit<Token, keyof Span>;

function classify(text: string, groups: Record<string, string | undefined>): Omit<Reading, 'text'> {
  const number = (value: string, form = value): Omit<Reading, 'text'> => ({
    kind: 'number',
    form,
    mention: { type: 'value', value },
  });
  if (groups.slot) return { kind: 'slot', form: text };
  if (groups.power) return { kind: 'symbol', form: '**' };
  if (groups.footnote) return { kind: 'symbol', form: FOOTNOTE };
  if (groups.sized) return number(text.replace(' ', ''));
  if (groups.plural) return { kind: 'word', form: text.includes('1') ? 'ones' : 'zeros' };
  const bare = groups.quoted ? text.slice(1, -1) : (groups.bracketed ?? groups.word ?? text);
  const form = bare.toLowerCase();
  // Quoted digits may be a bit string, so only a single one is a number.
  const value = /^-?\d/.test(bare)
    ? groups.quoted && !/^0*[01]$/.test(bare)
      ? undefined
      : numeral(bare)
    : numberWord(form);
  if (value !== undefined) return number(String(value), form);
  if (groups.contraction) return { kind: 'word', form: CONTRACTED[form] ?? form };
  return { kind: /[\p{L}\d_]/u.test(bare) ? 'word' : 'symbol', form, ...(groups.select && { select: groups.select }) };
}

/** The word inside a token, in its own letter case: `CYC_O` for `[CYC_O]`, `data` for `data[3]`. */
export function spelling(token: Pick<Token, 'text'>): string {
  return /\$?[\w.]+/.exec(token.text)?.[0] ?? token.text;
}

/** "twenty-four" is one number. */
function joinTens(tokens: Token[], text: string): void {
  const unit = tokens.at(-1)!;
  const tenAt = tokens.length - (tokens.at(-2)?.form === '-' ? 3 : 2);
  const ten = tokens[tenAt];
  if (!ten || !TENS.includes(ten.form) || !UNITS.slice(1, 10).includes(unit.form)) return;
  const value = String(numberWord(ten.form)! + numberWord(unit.form)!);
  tokens.splice(tenAt, 3, {
    ...ten,
    end: unit.end,
    text: text.slice(ten.start, unit.end),
    form: value,
    mention: { type: 'value', value },
  });
}

/** Every token has every field, in one order, since reading objects of one layout is several times faster. */
function placed({ text, form, kind, select, mention }: Reading, start: number): Token {
  return { text, start, end: start + text.length, form, kind, select, mention };
}

/** Most of a sentence is words, numbers and commas whose reading does not depend on what is around them. */
const PLAIN_TOKEN = /(?![Cc]annot)[A-Za-z_]\w*(?=[ ,]|\.?$)|\d+(?= [a-z]|, |\.?$)|[,.]/y;
const plainReading = remembering((text: string): Reading => ({ text, ...classify(text, {}) }));

/** Splits text so that names, selects and Verilog literals each stay one token. */
export function tokenise(text: string): Token[] {
  const plain = text.replace(/[‘’′´“”‐‑–−×]/g, (mark) => PLAIN_SYMBOLS[mark]!);
  const tokens: Token[] = [];
  for (let at = 0; at < plain.length;) {
    if (plain[at] === ' ') at++;
    PLAIN_TOKEN.lastIndex = TOKEN.lastIndex = at;
    let token: Token;
    if (PLAIN_TOKEN.test(plain)) token = placed(plainReading(plain.slice(at, PLAIN_TOKEN.lastIndex)), at);
    else {
      const found = TOKEN.exec(plain);
      if (!found) break;
      token = placed(
        { text: text.slice(found.index, TOKEN.lastIndex), ...classify(found[0], found.groups!) },
        found.index,
      );
    }
    tokens.push(token);
    at = token.end;
    if (token.kind === 'number') joinTens(tokens, text);
  }
  return tokens;
}
