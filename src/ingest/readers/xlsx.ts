import readSheets from 'read-excel-file/node';
import { InputError } from '../../model/diagnostic.js';
import { someOf } from '../../model/text.js';
import { columnIndex, type Block, type Document } from '../document.js';
import { checkLimit } from '../../model/limits.js';
import { attribute, partText, tags, type Parts } from './office-parts.js';

/** The XML of each sheet, in the order of the workbook. */
function sheetSources(parts: Parts): string[] {
  const links = tags(partText(parts, 'xl/_rels/workbook.xml.rels'), 'Relationship');
  return tags(partText(parts, 'xl/workbook.xml'), 'sheet').map((sheet) => {
    const link = links.find((one) => attribute(one, 'Id') === attribute(sheet, '\\w+:id')) ?? '';
    return partText(parts, attribute(link, 'Target').replace(/^(?:\/?xl\/)?/, 'xl/'));
  });
}

/** The library allocates the whole rectangle that a sheet claims. */
function checkExtent(xml: string, file: string): void {
  let [rows, columns] = [0, 0];
  for (const [, letters, row] of xml.matchAll(/(?:\sr="|<(?:\w+:)?dimension ref="\w+:)([A-Z]+)(\d+)"/g)) {
    [rows, columns] = [Math.max(rows, Number(row)), Math.max(columns, columnIndex(letters!) + 1)];
  }
  checkLimit('cells', rows * columns, { file });
}

/** A cell that is merged down over several rows belongs to each of them. */
function fillMerged(cells: string[][], xml: string): void {
  for (const tag of tags(xml, 'mergeCell')) {
    const [, letters = 'A', first, last] = /^([A-Z]+)(\d+):[A-Z]+(\d+)$/.exec(attribute(tag, 'ref')) ?? [];
    const [top, ...below] = cells.slice(Number(first) - 1, Number(last));
    for (const row of below) row[columnIndex(letters)] = top![columnIndex(letters)] ?? '';
  }
}

export async function readWorkbook(bytes: Buffer, parts: Parts, file: string, chosen?: string): Promise<Document> {
  const sources = sheetSources(parts);
  for (const xml of sources) checkExtent(xml, file);
  const sheets = await readSheets(bytes);
  const byName = sheets.findIndex(({ sheet }) => sheet.toLowerCase() === chosen?.toLowerCase());
  const only = chosen === undefined ? undefined : sheets[byName < 0 ? Number(chosen) - 1 : byName];
  if (chosen !== undefined && !only) {
    throw new InputError('bad-selection', `There is no sheet "${chosen}".`, {
      place: { file },
      hint: `The sheets are: ${someOf(
        sheets.map(({ sheet }) => sheet),
        20,
      )}.`,
    });
  }
  const blocks = sheets.flatMap(({ sheet, data }, index): Block[] => {
    if (only && only.sheet !== sheet) return [];
    const text = (cell: unknown): string =>
      cell instanceof Date ? cell.toISOString().slice(0, 10) : String(cell ?? '');
    const cells = data.map((row) => row.map((cell) => text(cell).replace(/(?:_x000D_|\r)\n?/g, '\n')));
    fillMerged(cells, sources[index] ?? '');
    const rows = cells.flatMap((row, line) =>
      row.some(Boolean) ? [{ cells: row, place: { file, sheet, line: line + 1 } }] : [],
    );
    return [
      { kind: 'heading', text: sheet, place: { file, sheet } },
      { kind: 'table', rows, alone: !!only || sheets.length === 1 },
    ];
  });
  return { blocks };
}
