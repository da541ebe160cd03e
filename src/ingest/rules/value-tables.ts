import { addTo } from '../../model/collections.js';
import { isIdentifier } from '../../rtl/constant.js';
import { cellPlace, type Row, type Table } from '../document.js';
import { cellAt, headerKey } from '../headers.js';
import type { Mentions } from '../signals/mentions.js';
import type { Found } from './found.js';

/** Tables of the legal encodings, combinations and transitions of signals, put into sentences. */

const FORBIDDEN =
  /^(?:reserved|illegal|invalid|forbidden|prohibited|not (?:allowed|permitted|legal))(?:$|[.,;:]| \((?:do|must) not| for future| (?:value|encoding|combination|state|transition)\.?$)/i;
const LISTS_THE_LEGAL =
  /\b(?:legal|valid|permitted|allowed|permissible) (?:\w+ ){0,2}(?:values|encodings|combinations|transitions)\b/i;
const VERDICT_HEADER = /^(?:legal|allowed|permitted)\??$/;
const VALUE_HEADER = /^(?:value|encoding|code)s?$/;
const FROM_HEADER = /^(?:from|current|present|old|previous)(?: (\w+(?: \w+)?))?$/;
const TO_HEADER = /^(?:to|next|new)(?: \w+(?: \w+)?)?$/;
const ANY = /^(?:[-–—*?]|x+|any|don['’]?t care)$/i;
const OTHERS = /^(?:(?:all |any )?others?(?: values?| encodings?)?|otherwise|else|default)$/i;
const NUMBER = /^(?:0?b[01x_]+|0x[\da-f_]+|\d*'[bdh][\da-fx_]+|[\dx]+|high|low)(?: ?(?:[-–]|to|\.\.) ?[\w']+)?$/i;

interface Column {
  index: number;
  signal: string;
}

type Stated = Pick<Found, 'text' | 'place'>;

const either = (values: string[]): string =>
  values.length < 2 ? values.join('') : `${values.slice(0, -1).join(', ')} or ${values.at(-1)}`;

/** `1xx` is the range from `100` to `111`. */
function withoutWildcards(cell: string): string {
  const [, fixed, free] = /^(?!0x$)(?:\d*'b|0?b)?([01]+)(x+)$/i.exec(cell) ?? [];
  return free ? ['0', '1'].map((bit) => `b${fixed}${bit.repeat(free.length)}`).join('-') : cell;
}

/** The values of a column as literals. "10" is binary where every value is as long, and all are noughts and ones. */
function literalsOf(body: Row[], column: number): string[] {
  const cells = body.map((row) => withoutWildcards(cellAt(row, column).replace(/^["'‘“]([01x]+)["'’”]$/i, '$1')));
  const numbers = cells.flatMap((cell) => cell.match(/\b\d+\b/g) ?? []);
  const isBinary = numbers.every((one) => /^[01]{2,}$/.test(one) && one.length === numbers[0]!.length);
  return cells.map((cell) =>
    cell.replace(/(?<![\w'])(0?b)?([01]+)(?![\w'])/g, (whole, base, digits: string) =>
      base || isBinary ? `${digits.length}'b${digits}` : whole,
    ),
  );
}

function isForbidden(header: Row, row: Row): boolean {
  return row.cells.some((_, index) => {
    const cell = cellAt(row, index);
    return VERDICT_HEADER.test(headerKey(cellAt(header, index))) ? /^no?\b/i.test(cell) : FORBIDDEN.test(cell);
  });
}

/** The one signal that a title names. */
function signalOfTitle(title: string, mentions: Mentions): string | undefined {
  const named = new Set(title.match(/\w+/g)?.filter((word) => mentions.isName(word)));
  return named.size === 1 ? (mentions.declared([...named][0]!) ?? [...named][0]) : undefined;
}

function valueColumns([header, ...body]: Row[], title: string, mentions: Mentions): Column[] {
  const holdsValues = (index: number): boolean =>
    body.every((row) =>
      [NUMBER, ANY, OTHERS].some((shape) => shape.test(cellAt(row, index).replace(/^["'‘“]|["'’”]$/g, ''))),
    );
  const columns = [...header!.cells.keys()]
    .filter(holdsValues)
    .map((index) => ({ index, signal: cellAt(header!, index) }));
  const named = columns.filter(({ signal }) => {
    const name = signal.replace(/ ?\[[\d:]+\]$/, '');
    return isIdentifier(name) && mentions.isLevelled(name);
  });
  // A column of values that is no signal's, such as a mode, is a condition that no sentence here would carry.
  if (named.length > 0) return named.length === columns.length ? named : [];
  const signal = signalOfTitle(title, mentions);
  return signal && columns.length === 1 && VALUE_HEADER.test(headerKey(columns[0]!.signal))
    ? [{ ...columns[0]!, signal }]
    : [];
}

function encodingRules({ rows }: Table, title: string, mentions: Mentions): { stated: Stated[]; signals: string[] } {
  const [header, ...body] = rows;
  const columns = valueColumns(rows, title, mentions);
  const signals = columns.map(({ signal }) => signal);
  if (columns.length === 0) return { stated: [], signals };
  const literals = columns.map(({ index }) => literalsOf(body, index));
  const entries = body.map((row, at) => ({
    place: cellPlace(row, columns[0]!.index),
    forbidden: isForbidden(header!, row),
    isRest: literals.some((values) => OTHERS.test(values[at]!)),
    facts: columns
      .map(({ signal }, column) => ({ signal, value: literals[column]![at]! }))
      .filter(({ value }) => !ANY.test(value)),
  }));
  const asRange = (value: string): string => value.replace(/^(\S+?) ?(?:[-–]|to|\.\.) ?(\S+)$/, 'between $1 and $2');
  const holds = (facts: (typeof entries)[0]['facts']): string =>
    facts.map(({ signal, value }) => `${signal} is ${asRange(value)}`).join(' and ');
  const stated = entries
    .filter(({ forbidden, isRest, facts }) => forbidden && !isRest && facts.length > 0)
    .map(({ place, facts }) => {
      const { signal, value } = facts.at(-1)!;
      const when = facts.length > 1 ? ` when ${holds(facts.slice(0, -1))}` : '';
      return { place, text: `${signal} must not be ${asRange(value)}${when}.` };
    });
  const rest = entries.find(({ isRest }) => isRest);
  const legal = entries.filter(({ forbidden, isRest }) => !forbidden && !isRest);
  const isComplete = rest ? rest.forbidden : stated.length === 0 && LISTS_THE_LEGAL.test(title);
  if (isComplete && legal.length > 0 && legal.every(({ facts }) => facts.length > 0)) {
    const text =
      columns.length === 1
        ? `${signals[0]} must be ${either(legal.map(({ facts }) => asRange(facts[0]!.value)))}.`
        : `It must always be that ${legal.map(({ facts }) => `(${holds(facts)})`).join(' or ')}.`;
    stated.push({ place: (rest ?? legal[0]!).place, text });
  }
  return { stated, signals };
}

function transitionRules({ rows: [header, ...body] }: Table, title: string, mentions: Mentions): Stated[] {
  const keys = header!.cells.map(headerKey);
  const [from, to, when] = [FROM_HEADER, TO_HEADER, /^(?:conditions?|when|if|trigger|event|inputs?)$/].map((pattern) =>
    keys.findIndex((key) => pattern.test(key)),
  ) as [number, number, number];
  if (from < 0 || to < 0) return [];
  const own = cellAt(header!, from).split(' ').at(-1)!;
  const signal = (mentions.isName(own) ? (mentions.declared(own) ?? own) : undefined) ?? signalOfTitle(title, mentions);
  if (!signal) return [];
  const inputs = [...keys.keys()].filter(
    (index) => index !== from && index !== to && mentions.isName(cellAt(header!, index)),
  );
  // A column that is named after a signal may hold an input or an output.
  if (inputs.length > 0) return [];
  const [sources, targets] = [literalsOf(body, from), literalsOf(body, to)];
  // A state that spans several rows stands in the first.
  sources.forEach((source, at) => (sources[at] = source || (sources[at - 1] ?? '')));
  const moves = body.map((row, at) => ({
    place: cellPlace(row, to),
    source: sources[at]!,
    target: targets[at]!,
    condition: cellAt(row, when < 0 ? undefined : when).replace(/^(?:if|when) |\.$|^(?:[-–—]|always)$/gi, ''),
    forbidden: isForbidden(header!, row),
  }));
  const stated = moves
    .filter(({ forbidden, condition }) => forbidden || condition)
    .map(({ place, source, target, condition, forbidden }) => ({
      place,
      text: `If ${signal} is ${source}${condition && ` and (${condition})`}, ${signal} must ${forbidden ? 'not ' : ''}be ${target} in the next cycle.`,
    }));
  if (
    moves.some(({ forbidden }) => forbidden) ||
    !LISTS_THE_LEGAL.test(title) ||
    moves.some(({ source }) => ANY.test(source))
  )
    return stated;
  // Staying is no transition, so a table need not list it.
  const bySource = new Map<string, typeof moves>();
  for (const move of moves) addTo(bySource, move.source, move);
  const closed = [...bySource].map(([source, own]) => {
    const reached = new Set([source, ...own.flatMap(({ target }) => target.split(/,? or |, ?/))]);
    return {
      place: own[0]!.place,
      text: `If ${signal} is ${source}, ${signal} must be ${either([...reached])} in the next cycle.`,
    };
  });
  return [...stated, ...closed];
}

/** The signal that says when another means anything: `pkt_valid` for `pkt_kind`, `AWVALID` for `AWBURST`. */
function qualifierOf(signals: string[], mentions: Mentions): string | undefined {
  const qualifiers = mentions.names.flatMap((name) => {
    const stem = /^(.*?)(?:valid|vld|req|stb|sel)(?:_[io])?$/i.exec(name)?.[1];
    return stem !== undefined && signals.some((signal) => signal.toLowerCase().startsWith(stem.toLowerCase()))
      ? [name]
      : [];
  });
  return qualifiers.some((name) => signals.includes(name))
    ? undefined
    : qualifiers.sort((a, b) => b.length - a.length)[0];
}

/** `title` is the table's caption or heading, with the sentence before it. */
export function valueTableRules(table: Table, title: string, mentions: Mentions): Found[] {
  if (table.rows.length < 2) return [];
  const transitions = transitionRules(table, title, mentions);
  if (transitions.length > 0) return transitions;
  const { stated, signals } = encodingRules(table, title, mentions);
  const qualifier = stated[0] && qualifierOf(signals, mentions);
  const remark = qualifier && `The table does not say whether this holds while ${qualifier} is inactive.`;
  return stated.map((rule) => ({ ...rule, remark }));
}
