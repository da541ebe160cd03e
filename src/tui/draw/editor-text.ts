import type { Diagnostic } from '../../model/diagnostic.js';
import { blank, characterAt, restyle, span, widthOf, withSlots, wrap, type Line } from './line.js';

function carets(row: Line): Line[] {
  const first = row.findIndex(({ style }) => style === 'fault');
  if (first < 0) return [];
  const length = widthOf(row.filter(({ style }) => style === 'fault'));
  return [[blank(widthOf(row.slice(0, first))), span('^'.repeat(length), 'bad')]];
}

/** The text wrapped, with the cursor in it and carets under the fault's span. */
export function editorRows(text: string, cursor: number, fault: Diagnostic | undefined, width: number): Line[] {
  let offset = 0;
  return text.split('\n').flatMap((source, index) => {
    const padded = `${source} `;
    const column = cursor - offset;
    offset += padded.length;
    let line = withSlots(padded, /^\s*(?:#(?!#)|\/\/)/.test(source) ? 'dim' : undefined);
    if (fault?.excerpt?.line === source && fault.place?.line === index + 1)
      line = restyle(line, fault.excerpt.start, fault.excerpt.end, { style: 'fault' });
    if (column >= 0 && column < padded.length)
      line = restyle(line, column, characterAt(padded, column).end, { cursor: true });
    return wrap(line, width).flatMap((row) => [row, ...carets(row)]);
  });
}
