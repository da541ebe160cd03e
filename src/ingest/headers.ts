import { InputError } from '../model/diagnostic.js';
import { checkCellCounts } from './csv.js';
import type { Row } from './document.js';
import { unwrap } from './typography.js';

/** How far down a header may stand, under titles and notes. */
export const HEADER_DEPTH = 20;

/** A header cell in lower case, with words for its punctuation: `Req_ID` and `Req. Id:` are both `req id`. */
export function headerKey(cell: string): string {
  return unwrap(cell)
    .replace(/([a-z])(ID|[A-Z][a-z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[\s_.:*-]+/g, ' ')
    .trim();
}

export type Columns<Name extends string> = Partial<Record<Name, number>>;
/** For each column, the headers that name it, the best first. */
export type HeaderNames<Name extends string> = Record<Name, RegExp[]>;

export function matchHeader<Name extends string>(cells: string[], names: HeaderNames<Name>): Columns<Name> {
  const keys = cells.map((cell) => (cell.length > 80 ? '' : headerKey(cell)));
  const columns: Columns<Name> = {};
  for (const [name, patterns] of Object.entries(names) as [Name, RegExp[]][]) {
    const column = patterns.map((pattern) => keys.findIndex((key) => pattern.test(key))).find((index) => index >= 0);
    if (column === undefined) continue;
    columns[name] = column;
    keys[column] = '';
  }
  return columns;
}

/** The columns and body of a CSV file whose header must name the `required` columns. */
export function requireHeader<Name extends string>(
  rows: Row[],
  file: string,
  names: HeaderNames<Name>,
  required: NoInfer<Name>[],
): { header: Row; columns: Columns<Name>; body: Row[] } {
  for (const [index, header] of rows.slice(0, HEADER_DEPTH).entries()) {
    const columns = matchHeader(header.cells, names);
    if (required.some((name) => columns[name] === undefined)) continue;
    const body = rows.slice(index + 1);
    checkCellCounts(header, body);
    return { header, columns, body };
  }
  throw new InputError('missing-column', `No header row names ${required.map((name) => `"${name}"`).join(' and ')}.`, {
    place: rows[0]?.place ?? { file },
    hint: `Start the table with a row such as: ${required.join(',')}`,
  });
}

export function cellAt({ cells }: Row, column: number | undefined): string {
  return column === undefined ? '' : unwrap(cells[column] ?? '');
}
