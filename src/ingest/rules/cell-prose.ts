import { isIdentifier } from '../../rtl/constant.js';
import { cellPlace, type Row, type Table } from '../document.js';
import { cellAt, matchHeader } from '../headers.js';
import { SIGNAL_HEADERS, splitName } from '../signals/fields.js';
import { unwrap } from '../typography.js';
import { obliges, wordCount } from '../wording.js';
import { statementsOf, type Setting, type Sieve } from './sentences.js';

/** The short cells of a row say which state or encoding its description is of. */
function rowScene(header: Row, row: Row, column: number): string[] {
  const facts = row.cells.flatMap((_, index) => {
    const [name, cell] = [cellAt(header, index), cellAt(row, index)];
    const isFact = index !== column && cell && wordCount(cell) <= 5 && !obliges(cell);
    return isFact && !/^(?:#|no\.?|ref\w*|section|page|severity)$/i.test(name)
      ? [name ? `${name} is ${cell}` : cell]
      : [];
  });
  return facts.length > 0 ? [`In the row where ${facts.join(' and ')}.`] : [];
}

/** Sifts the sentences in the cells of a table that is not one of rules. */
export function siftCells({ rows }: Table, around: Omit<Setting, 'place'>, sieve: Sieve): void {
  const [header] = rows;
  const column = matchHeader(header?.cells ?? [], SIGNAL_HEADERS).name;
  for (const row of rows) {
    const { name } = splitName(cellAt(row, column));
    const subject = row !== header && isIdentifier(name) ? name : undefined;
    row.cells.forEach((cell, index) => {
      if (!/\s/.test(cell)) return;
      const scene = [...around.scene, ...(subject || row === header ? [] : rowScene(header!, row, index))];
      const setting = { ...around, scene, subject, place: cellPlace(row, index) };
      sieve.sift(
        statementsOf(unwrap(cell), (one) => sieve.isRule(one, setting)),
        setting,
      );
    });
  }
}
