import { CsvError, parse } from 'csv-parse/sync';
import { InputError } from '../model/diagnostic.js';
import type { Row } from './document.js';

/** A spreadsheet runs such a cell as a formula. Leading apostrophes count, so that the guard can be undone exactly. */
const FORMULA = /^'*[=+\-@\t\r]/;
const DELIMITERS = ['\t', ';', ',', '|'];

function formatCell(cell: string): string {
  const guarded = FORMULA.test(cell) ? `'${cell}` : cell;
  return /[",;|\t\r\n]|^ | $/.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}

export function formatCsv(rows: string[][]): string {
  return rows.map((row) => `${row.map(formatCell).join(',')}\n`).join('');
}

/** The delimiter that splits the most lines into the same number of cells. */
function guessDelimiter(text: string): string {
  const lines = text
    .slice(0, 65_536)
    .replace(/(?<=^|[\t;,|] ?)"(?:[^"]|"")*"/gm, '')
    .split('\n', 200);
  const scores = DELIMITERS.map((delimiter) => {
    const counts = lines.map((line) => line.split(delimiter).length).filter((count) => count > 1);
    const agreeing = Math.max(0, ...counts.map((count) => counts.filter((other) => other === count).length));
    return agreeing + counts.length;
  });
  const best = Math.max(...scores);
  return best === 0 ? ',' : DELIMITERS[scores.indexOf(best)]!;
}

function countLineBreaks(cells: string[]): number {
  return cells.reduce((count, cell) => (cell.includes('\n') ? count + cell.split('\n').length - 1 : count), 0);
}

function parseRows(text: string, file: string, delimiter: string, firstLine: number, relaxed = false): Row[] {
  const options = { delimiter, record_delimiter: '\n', relax_column_count: true, relax_quotes: relaxed, trim: true };
  const malformed = (line: number): InputError =>
    new InputError('malformed-csv', 'A quoted cell in this row is not closed properly.', {
      place: { file, line },
      hint: 'End the cell with a quote, and write a quote inside it as "".',
    });
  let records: string[][];
  try {
    records = parse(text, options);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    // People type quotes inside unquoted cells, which is harmless.
    if (!relaxed && error.code === 'INVALID_OPENING_QUOTE') return parseRows(text, file, delimiter, firstLine, true);
    const good = error.records ? parse(text, { ...options, to: Number(error.records) }) : [];
    throw malformed(firstLine + good.length + countLineBreaks(good.flat()));
  }
  const rows: Row[] = [];
  let line = firstLine;
  for (const record of records) {
    if (relaxed && record.some((cell) => cell.startsWith('"') && cell.includes('\n'))) throw malformed(line);
    const cells = record.map((cell) => (cell[0] === "'" && FORMULA.test(cell) ? cell.slice(1) : cell));
    if (cells.some((cell) => cell.trim())) rows.push({ cells, place: { file, line } });
    line += 1 + countLineBreaks(record);
  }
  return rows;
}

/** The rows that are not empty, each with its first line. */
export function parseCsv(text: string, file: string): Row[] {
  const clean = text.replace(/^\ufeff/, '').replace(/\r\n/g, '\n');
  const declared = /^"?sep=(.)"?[,;\t]*\n/i.exec(clean);
  if (declared) return parseRows(clean.slice(declared[0].length), file, declared[1]!, 2);
  return parseRows(clean, file, guessDelimiter(clean), 1);
}

/** An unquoted comma would otherwise cut a cell short without a word. */
export function checkCellCounts(header: Row, rows: Row[]): void {
  const width = header.cells.length;
  const long = rows.find(({ cells }) => cells.length > width && cells.slice(width).some((cell) => cell.trim()));
  if (!long) return;
  throw new InputError('malformed-csv', `This row has ${long.cells.length} cells, but the header has ${width}.`, {
    place: long.place,
    hint: 'Put double quotes around a cell that holds the delimiter.',
  });
}
