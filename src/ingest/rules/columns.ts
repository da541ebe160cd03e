import { InputError } from '../../model/diagnostic.js';
import { nearest } from '../../model/text.js';
import { columnIndex, type IngestOptions, type Row, type Table } from '../document.js';
import {
  ID_HEADERS,
  isHeaderWord,
  isRegisterTable,
  isTextHeader,
  saysRules,
  saysSignals,
  TEXT_HEADERS,
} from '../header-words.js';
import { cellAt, HEADER_DEPTH, headerKey, matchHeader } from '../headers.js';
import { namesRule } from '../labels.js';
import { SIGNAL_HEADERS } from '../signals/fields.js';
import { isFinished, isRuleLike, isTitle, obliges, sentencesOf, share, wordCount } from '../wording.js';
import { isHistoryTable } from './notices.js';
import { givesLevel } from './plain-present.js';

const SAMPLE = 200;
const OF_A_THING = /^(?:(?:\w+ )?(?:state|mode|phase|opcode|command|encoding)(?: name)?|value|field|bits?|offset)$/;

export interface RuleColumns {
  header?: Row;
  body: Row[];
  text: number;
  id?: number;
  subject?: number;
  level?: number;
  /** A column that its header offers as the text, but that holds titles. */
  titles?: number;
}

/** The flags, with the id pattern compiled. */
export type Choices = Pick<IngestOptions, 'idColumn' | 'textColumn' | 'prose'> & { idPattern?: RegExp };

/** An id without the dot, colon or footnote mark that may follow it. */
export const cleanId = (cell: string): string => cell.replace(/\^.*$/, '').replace(/(?<=\w) ?[.:]$/, '');

const isShort = (cell: string): boolean => cell.length <= 120 && wordCount(cell) <= 2;
const looksLikeId = (cell: string): boolean =>
  /^[\w[(#][\w.\-/[\]()]*$|^\w+ \d[\d.]*$/.test(cell) && /[\d_]|[a-z][A-Z]/.test(cell);

function findHeader(rows: Row[], { idColumn, textColumn }: Choices): number {
  const named = [idColumn, textColumn].flatMap((name) => (name ? [headerKey(name)] : []));
  const scores = rows.slice(0, HEADER_DEPTH).map(({ cells }) => {
    if (cells.some((cell) => obliges(cell) && wordCount(cell) > 3)) return -1;
    return new Set(cells.filter((cell) => isHeaderWord(cell) || named.includes(headerKey(cell)))).size;
  });
  const candidates = scores.includes(-1) ? scores.slice(0, Math.max(3, scores.indexOf(-1))) : scores;
  const best = Math.max(0, ...candidates);
  return best === 0 || (best === 1 && scores.indexOf(1) > 2) ? -1 : scores.indexOf(best);
}

function chosenColumn(choice: string, header: Row | undefined, width: number): number | undefined {
  const byName = header?.cells.findIndex((cell) => headerKey(cell) === headerKey(choice)) ?? -1;
  const byPosition = /^\d+$/.test(choice)
    ? Number(choice) - 1
    : /^[a-z]{1,2}$/i.test(choice)
      ? columnIndex(choice)
      : -1;
  return [byName, byPosition].find((column) => column >= 0 && column < width);
}

export function missingColumn({ idColumn, textColumn }: Choices, file: string): InputError {
  const names = [idColumn, textColumn].filter(Boolean).map((name) => `"${name}"`);
  return new InputError('missing-column', `No table has the column ${names.join(' together with ')}.`, {
    place: { file },
    hint: 'Name a column by its header, by its number from 1, or by its letter.',
  });
}

interface Column {
  index: number;
  key: string;
  cells: string[];
}

function byHeader(columns: Column[], headers: RegExp[]): Column | undefined {
  return headers.map((pattern) => columns.find(({ key }) => pattern.test(key))).find(Boolean);
}

/** A header that names the text, or nearly does. */
const meansText = (key: string): boolean =>
  isTextHeader(key) || nearest(key, ['description', 'requirement', 'statement']) !== undefined;
const COMMENTARY = /\b(?:comments?|notes?|remarks?|rationale|reasons?|why|status|method|example|message)\b/;

function textColumnOf(columns: Column[]): { text?: Column; titles?: Column } {
  const wordy = columns.filter(({ key, cells }) => key === 'text' || share(cells, (cell) => !isShort(cell)) >= 0.5);
  const weight = ({ cells }: Column): number =>
    cells.filter(obliges).length + cells.filter(isRuleLike).length + cells.filter(givesLevel).length;
  const [named, likeliest] = [byHeader(wordy, TEXT_HEADERS), wordy.toSorted((a, b) => weight(b) - weight(a))[0]];
  if (!named || named.key === 'text' || named === likeliest) return { text: named ?? likeliest };
  // "Check" may stand over short titles, beside a column that holds the sentences.
  const isShorter = named.cells.join().length < 0.7 * likeliest!.cells.join().length;
  const isOutweighed =
    weight(likeliest!) > (isShorter && share(named.cells, isFinished) < 0.5 ? 1.3 : 2) * weight(named);
  const holdsTitles =
    share(named.cells, isTitle) >= 0.8 ||
    (isShorter && share(named.cells, (cell) => isFinished(cell) || obliges(cell) || givesLevel(cell)) < 0.5);
  const mayHoldRules = meansText(likeliest!.key) || (holdsTitles && !COMMENTARY.test(likeliest!.key));
  return isOutweighed && mayHoldRules ? { text: likeliest, titles: named } : { text: named };
}

function idColumnOf(columns: Column[], rows: number, pattern?: RegExp): Column | undefined {
  if (pattern) return columns.find(({ cells }) => cells.some((cell) => pattern.test(cell)));
  const short = columns.filter(({ key, cells }) => key === 'id' || share(cells, isShort) >= 0.8);
  const isDistinct = ({ cells }: Column): boolean => new Set(cells).size > 0.6 * Math.max(cells.length, rows / 2);
  const shaped = short.filter((column) => isDistinct(column) && share(column.cells.map(cleanId), looksLikeId) >= 0.8);
  const lettered = shaped.find(
    ({ cells, key }) => share(cells, (cell) => /[a-z]/i.test(cell)) >= 0.8 && !isHeaderWord(key),
  );
  const named = byHeader(short, ID_HEADERS.slice(0, -1));
  return named ?? lettered ?? byHeader(short, ID_HEADERS) ?? shaped.find(({ key }) => key === '' || key === 'message');
}

/** Whether a table holds rules, by what its headers, title, ids and sentences say together. */
function holdsRules(table: Table, title: string, header: string[], text: Column, id?: Column): boolean {
  const [duties, likely] = [share(text.cells, obliges), share(text.cells, isRuleLike)];
  if (isHistoryTable(table) || (isRegisterTable(header) && duties < 0.5)) return false;
  if (saysRules(text.key) && (id || table.alone || likely >= 0.3)) return true;
  if (id && saysRules(id.key) && (isTextHeader(text.key) || likely >= 0.3)) return true;
  if (text.key === 'text' && (id || table.alone)) return true;
  const { name, width, direction, value } = matchHeader(header, SIGNAL_HEADERS);
  const declares = (width ?? direction ?? value) !== undefined && !/^(?:id$|bits?$)/.test(id?.key ?? '');
  if (declares && (name !== undefined || id?.key === 'property') && duties < 0.8) return false;
  if (id?.key === 'name' && saysSignals(title) && !saysRules(title)) return false;
  if (table.alone) return likely >= 0.3 || (id?.key === 'id' && isTextHeader(text.key));
  // What the row of a state or an encoding says holds only in that row.
  if (
    header.some((cell) => OF_A_THING.test(headerKey(cell))) &&
    !(id && (id.key === 'id' || share(id.cells, namesRule) >= 0.5))
  )
    return false;
  if (!id) return duties >= 0.8 || (saysRules(title) && isTextHeader(text.key) && likely >= 0.8);
  const isVouchedFor = saysRules(title) || id.key === 'id' || share(id.cells, namesRule) >= 0.5;
  const opensWithDuty = share(text.cells, (cell) => obliges(sentencesOf(cell)[0]!));
  if (!isVouchedFor && opensWithDuty < 0.25) return false;
  return duties >= 0.5 || (isVouchedFor && likely >= 0.4) || (id.key !== 'name' && duties >= 0.25 && likely >= 0.7);
}

/** In a table of someone else's design, a "level" may be a severity or a priority. */
function holdsLevels({ cells }: Column): boolean {
  return share(cells, (cell) => /^(?:low|high)/i.test(cell)) >= 0.5 && !cells.some((cell) => /^med/i.test(cell));
}

/** Where a table has its rules, if it has any. */
export function findRuleColumns(table: Table, title: string, choices: Choices): RuleColumns | undefined {
  const at = findHeader(table.rows, choices);
  const [header, body] = [table.rows[at], table.rows.slice(at + 1)];
  const sample = body.slice(0, SAMPLE);
  const width = Math.max(header?.cells.length ?? 0, ...sample.map(({ cells }) => cells.length));
  const columns = Array.from({ length: width }, (_, index) => ({
    index,
    key: headerKey(header?.cells[index] ?? ''),
    cells: sample.map((row) => cellAt(row, index)).filter(Boolean),
  }));
  const chosen = (choice: string): Column | undefined => columns[chosenColumn(choice, header, width) ?? -1];
  const { idColumn, textColumn, idPattern } = choices;
  const { text, titles } = textColumn ? { text: chosen(textColumn), titles: undefined } : textColumnOf(columns);
  const subject = byHeader(columns, [/^subject$/, /^(?:signal|port|pin)(?: name)?$/]);
  const others = columns.filter((column) => column !== text && column !== subject);
  const id = idColumn ? chosen(idColumn) : idColumnOf(others, sample.length, idPattern);
  if (!text || (idColumn && !id)) return undefined;
  const isAskedFor =
    (idPattern && id) ||
    [idColumn, textColumn].some((name) => name && (table.alone || [id?.key, text.key].includes(headerKey(name))));
  if (!isAskedFor && !holdsRules(table, title, header?.cells ?? [], text, id) && !(titles && saysRules(titles.key)))
    return undefined;
  const level = others.find((column) => column.key === 'level' && (text.key === 'text' || holdsLevels(column)));
  return {
    header,
    body,
    text: text.index,
    id: id?.index,
    subject: subject?.index,
    level: level?.index,
    titles: titles?.index,
  };
}
