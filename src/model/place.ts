/** A position in a user's file. Pages, lines and columns count from 1. */
export interface Place {
  file: string;
  page?: number;
  sheet?: string;
  cell?: string;
  line?: number;
  column?: number;
}

/** Offsets into a text, the end excluded. */
export interface Span {
  start: number;
  end: number;
}

/** A source line and the part of it to mark. */
export interface Excerpt extends Span {
  line: string;
}

export function formatPlace({ file, page, sheet, cell, line, column }: Place): string {
  const position = [line, line === undefined ? undefined : column].filter((part) => part !== undefined);
  return [
    [file, ...position].join(':'),
    page !== undefined && `page ${page}`,
    sheet !== undefined && `sheet ${sheet}`,
    cell !== undefined && `cell ${cell}`,
  ]
    .filter(Boolean)
    .join(', ');
}

export function locate(file: string, text: string, span: Span): { place: Place; excerpt: Excerpt } {
  const before = text.slice(0, span.start);
  const lineStart = before.lastIndexOf('\n') + 1;
  const line = text.slice(lineStart).split(/\r?\n/, 1)[0] ?? '';
  const start = before.length - lineStart;
  return {
    place: { file, line: before.split('\n').length, column: start + 1 },
    excerpt: { line, start, end: Math.max(start + 1, Math.min(span.end - lineStart, line.length)) },
  };
}
