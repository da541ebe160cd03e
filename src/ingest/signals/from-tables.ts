import type { Signal } from '../../model/model.js';
import type { Place } from '../../model/place.js';
import type { Row, Table } from '../document.js';
import { cellAt, headerKey, matchHeader, type Columns } from '../headers.js';
import { isRegisterTable, saysRules, saysSignals } from '../header-words.js';
import { findRuleColumns } from '../rules/columns.js';
import { SECTION_NUMBER, sentencesOf, share } from '../wording.js';
import { isIdentifier, namesIn } from '../../rtl/constant.js';
import { FIELD_NAMES, FIELDS, SIGNAL_HEADERS, splitName, type Field } from './fields.js';

const HEADERS = {
  ...SIGNAL_HEADERS,
  name: [...SIGNAL_HEADERS.name, /^(?:property|signal names?\(s\))$/],
  type: [/^(?:data )?type$/],
  msb: [/^msb$/],
  lsb: [/^lsb$/],
  driver: [/^(?:source|driver|driven by)$/],
  description: [/^(?:description|comments?|function|meaning)$/],
};
type SignalColumns = Columns<keyof typeof HEADERS>;

export interface IllegalName {
  name: string;
  place: Place;
}

export interface Declared {
  signal: Signal;
  description: string;
}

/** Reads a field from a cell that may say more than that: `1'b1, enabled`, `32 (default)`. */
export function readLoosely(field: Field, cell: string): Partial<Signal> {
  const bare = cell
    .replace(/\^[a-z\d, ]+$/, '')
    .replace(/^(?:determined|set|given|defined) by (?:the )?(?:parameter )?(\w+)(?: parameter)?$/i, '$1');
  // "16/32" is a choice of widths, and no division.
  if (field === 'width' && /^\d+(?: ?\/ ?\d+)+(?:[ -]?bits?)?$/i.test(bare)) return {};
  const remarked = field === 'width' ? bare : bare.replace(/(?:,| \(| edge)\s*(?:[a-z].*)?$/i, '');
  const value = [bare, remarked].map((text) => FIELDS[field].read(text)).find((one) => one !== undefined);
  // "Variable" and "N/A" are expressions too, but not over parameters.
  const isWords =
    (field === 'width' || field === 'value') &&
    namesIn(String(value)).some((name) => !/_|^[A-Z\d]+$/.test(name) && !(name.length === 1 && /[-+*]/.test(bare)));
  return value === undefined || isWords || /^(?:n\/a|na|tbd|x)$/i.test(cell) ? {} : { [field]: value };
}

/** The polarity that the first sentence of a description states. */
export function statedPolarity(description: string): Partial<Signal> {
  const [first, ...more] = sentencesOf(description)[0]!.match(/\bactive[- ](?:low|high)\b/gi) ?? [];
  return first && more.length === 0 ? readLoosely('active', first) : {};
}

function kindOf(header: Row, columns: SignalColumns, title: string): Signal['kind'] | undefined {
  const nameKey = headerKey(cellAt(header, columns.name));
  const has = (...names: (keyof SignalColumns)[]): boolean => names.some((name) => columns[name] !== undefined);
  if (/^(?:signal|port|pin)/.test(nameKey)) return 'signal';
  if (/^constant/.test(nameKey)) return 'constant';
  if (/^(?:parameter|generic)/.test(nameKey)) return 'parameter';
  if (isRegisterTable(header.cells) || header.cells.some((cell) => /^bits?$/i.test(cell) && !has('direction')))
    return undefined;
  if (has('direction', 'kind', 'active') || (has('width') && !has('value'))) return 'signal';
  if (/^default/.test(headerKey(cellAt(header, columns.value)))) return 'parameter';
  if (saysRules(title)) return undefined;
  if (/\b(?:parameters|generics)\b/i.test(title)) return 'parameter';
  if (/\bconstants\b/i.test(title)) return 'constant';
  return has('driver') || saysSignals(title) || /^(?:resets|clocks)$/i.test(title.replace(SECTION_NUMBER, ''))
    ? 'signal'
    : undefined;
}

function readRow(row: Row, columns: SignalColumns, kind: Signal['kind']): Declared[] {
  const cell = (row.cells[columns.name!] ?? '').replace(/\^.*|[*†‡]+ *$/gm, '');
  const [type, description] = [cellAt(row, columns.type), cellAt(row, columns.description)];
  const range = /^(?:logic|wire|reg|std_logic_vector) ?[[(](.*)[\])]$/i.exec(type)?.[1] ?? '';
  const facts: Partial<Signal> = {
    ...readLoosely('direction', type),
    ...readLoosely('width', range),
    ...readLoosely('width', `[${cellAt(row, columns.msb)}:${cellAt(row, columns.lsb)}]`),
    ...statedPolarity(description),
  };
  for (const field of FIELD_NAMES) Object.assign(facts, readLoosely(field, cellAt(row, columns[field])));
  const isValued = /parameter|constant/.test(facts.kind ?? kind);
  for (const field of isValued ? (['direction', 'active'] as const) : (['value'] as const)) delete facts[field];
  const names = cell
    .split(/[,\n]/)
    .map((name) => splitName(cellAt({ ...row, cells: [name] }, 0).replace(/ ?(?:\[\]|\(\))$/, '')));
  // A row with a width or a direction is a signal's, even if its name could not be read.
  const kept = cell.trim() || !(facts.width && facts.direction) ? names.filter(({ name }) => name) : names;
  return kept.map((named) => ({ signal: { kind, ...facts, ...named }, description }));
}

/** The signals or parameters that a table declares, if it is such a table. */
export function tableSignals(
  table: Table,
  title: string,
): { declared: Declared[]; illegal: IllegalName[] } | undefined {
  const at = table.rows
    .slice(0, 5)
    .findIndex(({ cells }) => cells.filter(Boolean).length > 1 && matchHeader(cells, HEADERS).name !== undefined);
  const header = table.rows[at];
  if (!header) return undefined;
  const columns = matchHeader(header.cells, HEADERS);
  const kind = kindOf(header, columns, title);
  if (!kind || findRuleColumns(table, title, {})?.id === columns.name) return undefined;
  const isTitle = ({ cells }: Row): boolean => cells.filter(Boolean).length === 1 && /\s/.test(cells.join('').trim());
  const rows = table.rows
    .slice(at + 1)
    .filter((row) => !isTitle(row) && cellAt(row, columns.name) !== cellAt(header, columns.name));
  const all = rows.flatMap((row) => readRow(row, columns, kind).map((one) => ({ ...one, place: row.place })));
  const isLegal = ({ signal }: Declared): boolean => isIdentifier(signal.name);
  const isSurely = kind === 'signal' && columns.direction !== undefined && all.length > 0;
  if (share(all, isLegal) < 0.5 && !isSurely) return undefined;
  const illegal = all.filter((one) => !isLegal(one)).map(({ place, signal }) => ({ name: signal.name, place }));
  return { declared: all.filter(isLegal), illegal };
}
