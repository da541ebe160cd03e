import { formatDiagnostic, type Diagnostic } from '../model/diagnostic.js';
import { oneLine, printable } from '../model/text.js';

export const EXIT = { done: 0, findings: 1, unusable: 2 } as const;

let showsProgress = false;

export function clearProgress(): void {
  if (showsProgress) process.stderr.write('\r\x1b[K');
  showsProgress = false;
}

const BAR_WIDTH = 24;

function barOf(done: number): string {
  return `[${'#'.repeat(Math.round(done * BAR_WIDTH)).padEnd(BAR_WIDTH, '.')}] `;
}

/** One line that each message overwrites, and only on a terminal. */
export function showProgress(message: string, done?: number): void {
  if (!process.stderr.isTTY) return;
  const line = (done === undefined ? '' : barOf(done)) + oneLine(message);
  process.stderr.write(`\r\x1b[K${line.slice(0, (process.stderr.columns || 80) - 1)}`);
  showsProgress = true;
}

export function print(lines: readonly string[]): void {
  clearProgress();
  if (lines.length > 0) process.stdout.write(`${printable(lines.join('\n'))}\n`);
}

export function printDiagnostics(diagnostics: readonly Diagnostic[]): void {
  clearProgress();
  for (const each of diagnostics) process.stderr.write(`${formatDiagnostic(each)}\n`);
}

/** The result as one JSON document or as text; `lines` is called only if it is needed. */
export function answer({ json }: { json?: boolean }, data: unknown, lines: () => readonly string[]): void {
  clearProgress();
  if (json) process.stdout.write(`${JSON.stringify(data, undefined, 2)}\n`);
  else print(lines());
}

const WIDEST_COLUMN = 48;

/** Rows with their cells aligned. */
export function columns(rows: readonly (readonly string[])[], indent = ''): string[] {
  const cells = rows.map((row) => row.map(oneLine));
  const widths = (cells[0] ?? []).map((_, at) =>
    Math.min(
      WIDEST_COLUMN,
      cells.reduce((most, row) => Math.max(most, row[at]?.length ?? 0), 0),
    ),
  );
  return cells.map(
    (row) =>
      indent +
      row
        .map((cell, at) => cell.padEnd(widths[at] ?? 0))
        .join('  ')
        .trimEnd(),
  );
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}
