import { formatCsv, parseCsv } from '../ingest/csv.js';
import { cellAt, requireHeader, type HeaderNames } from '../ingest/headers.js';
import { readIfPresent, type TextFile } from './files.js';

/** The new text of a table, with the columns that the user added to the one on disk. `key` names a row. */
export function withOwnColumns<Name extends string>(
  file: TextFile,
  known: HeaderNames<Name>,
  key: NoInfer<Name>,
): TextFile {
  const earlier = readIfPresent(file.path)?.text;
  if (!earlier?.trim()) return file;
  const { header, columns, body } = requireHeader(parseCsv(earlier, file.path), file.path, known, [key]);
  const own = [...header.cells.keys()].filter((column) => !Object.values(columns).includes(column));
  if (own.length === 0) return file;
  // A signal's cell may have been `addr[31:0]`.
  const stem = (cell: string): string => (key === 'name' ? cell.replace(/\s*\[.*/, '') : cell);
  const rows = new Map(body.map((row) => [stem(cellAt(row, columns[key])), row]));
  const extended = parseCsv(file.text, file.path).map(({ cells }, index) => {
    const source = index === 0 ? header : rows.get(cells[0]!);
    return [...cells, ...own.map((column) => source?.cells[column] ?? '')];
  });
  return { ...file, text: formatCsv(extended) };
}
