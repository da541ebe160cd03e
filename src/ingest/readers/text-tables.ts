import type { Row, Table } from '../document.js';
import { listItem } from '../wording.js';

/** A table that was found in lines of text, and the index of the line after it. */
interface Drawn {
  table: Table;
  end: number;
}

const BORDER = /^\s*\+(?:[-=]+\+)+\s*$/;
const COLUMN_MARKS = /^\s*([-=])\1+(?: +\1{2,})+\s*$/;

function addLine(row: Row, cells: string[]): void {
  cells.forEach((cell, column) => {
    const before = row.cells[column] ?? '';
    const glue = !before || /[_\n]$/.test(before) ? '' : !cell || listItem(cell) ? '\n' : ' ';
    row.cells[column] = before + glue + cell;
  });
}

function finish(rows: Row[], end: number): Drawn {
  const trimmed = rows.map((row) => ({ ...row, cells: row.cells.map((cell) => cell.trim()) }));
  return { table: { kind: 'table', rows: trimmed.filter(({ cells }) => cells.some(Boolean)) }, end };
}

/** Cells between `|`, with or without `+---+` borders. Without borders between them, a row starts in the first column. */
function boxedTable(lines: string[], start: number, file: string): Drawn | undefined {
  let end = start;
  while (/^\s*[|+].*[|+]\s*$/.test(lines[end] ?? '')) end++;
  if (end - start < 2) return undefined;
  const isRule = (line: string): boolean => /^[\s|+:=-]+$/.test(line) && /[-=]{2}/.test(line);
  const walls = BORDER.test(lines[start]!) ? [...lines[start]!.matchAll(/\+/g)].map(({ index }) => index) : [];
  const isRuled =
    lines.slice(start, end).filter(isRule).length > 3 || lines.slice(start, end).some((line) => /\+=/.test(line));
  const rows: Row[] = [];
  for (let at = start; at < end; at++) {
    const line = lines[at]!;
    if (isRule(line)) continue;
    const fits = walls.length > 0 && walls.every((wall) => line[wall] === '|');
    const cells = fits
      ? walls.slice(1).map((wall, index) => line.slice(walls[index]! + 1, wall))
      : line
          .trim()
          .slice(1, -1)
          .split(/(?<!\|)\|(?!\|)/);
    const isNew = !rows[0] || isRule(lines[at - 1]!) || (!isRuled && cells[0]!.trim());
    if (isNew) rows.push({ cells: [], place: { file, line: at + 1 } });
    addLine(
      rows.at(-1)!,
      cells.map((cell) => cell.trim()),
    );
  }
  return finish(rows, end);
}

/** Columns that a line such as `====  ======` marks out, above the header or under it. */
function alignedTable(lines: string[], start: number, file: string): Drawn | undefined {
  const isFramed = COLUMN_MARKS.test(lines[start]!);
  const marks = isFramed ? lines[start]! : (lines[start + 1] ?? '');
  if (!COLUMN_MARKS.test(marks)) return undefined;
  const starts = [...marks.matchAll(/[-=]+/g)].map(({ index }) => index);
  const rows: Row[] = [];
  let at = start;
  for (; at < lines.length; at++) {
    const line = lines[at]!;
    const isLast = !lines[at + 1]?.trim();
    if (isFramed ? at > start && COLUMN_MARKS.test(line) && isLast : !line.trim()) break;
    if (/^[-=\s]*$/.test(line)) continue;
    const cells = starts.map((from, column) => line.slice(from, starts[column + 1]).trim());
    if (cells[0] || !rows[0]) rows.push({ cells: [], place: { file, line: at + 1 } });
    addLine(rows.at(-1)!, cells);
  }
  return finish(rows, at + 1);
}

export function drawnTable(lines: string[], start: number, file: string): Drawn | undefined {
  return boxedTable(lines, start, file) ?? alignedTable(lines, start, file);
}
