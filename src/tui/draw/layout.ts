import { blank, columnsOf, fit, span, widthOf, wrap, type Line, type Size } from './line.js';

const LABEL_WIDTH = 10;

/** The room inside a box. */
export const inside = ({ width, height }: Size): Size => ({ width: width - 4, height: Math.max(0, height - 2) });

function border(left: string, title: Line, note: string, right: string, width: number): Line {
  const end = note && note.length < width - 12 ? ` ${note} ─` : '';
  const room = width - 3 - columnsOf(end);
  const head = title.length > 0 ? [blank(1), ...fit(title, Math.min(widthOf(title), room - 2)), blank(1)] : [];
  return [
    span(`${left}─`, 'dim'),
    ...head,
    span(`${'─'.repeat(Math.max(0, room - widthOf(head)))}${end}${right}`, 'dim'),
  ];
}

/** Exactly `size`, with the title in the top border and the note in the bottom one. */
export function box(title: Line | string, lines: readonly Line[], size: Size, note = ''): Line[] {
  const { width, height } = inside(size);
  const [left, right] = [span('│ ', 'dim'), span(' │', 'dim')];
  return [
    border('╭', typeof title === 'string' ? [span(title, 'bold')] : title, '', '╮', size.width),
    ...Array.from({ length: height }, (_, row) => [left, ...fit(lines[row] ?? [], width), right]),
    border('╰', [], note, '╯', size.width),
  ].slice(0, Math.max(0, size.height));
}

/** Blocks of one height, side by side. */
export function beside(blocks: readonly Line[][]): Line[] {
  return (blocks[0] ?? []).map((_, row) => blocks.flatMap((block) => block[row] ?? []));
}

/** A label with its text wrapped beside it. */
export function field(label: string, content: Line, width: number): Line[] {
  return wrap(content, width - LABEL_WIDTH).map((row, index) => [
    ...fit([span(index === 0 ? label : '', 'dim')], LABEL_WIDTH),
    ...row,
  ]);
}

/** A table's row. Cells beyond the widths take the room that is left. */
export function cells(contents: readonly Line[], widths: readonly number[]): Line {
  return contents.flatMap((cell, at) => (widths[at] === undefined ? cell : [...fit(cell, widths[at]), blank(2)]));
}

export function widest(texts: readonly string[], most: number): number {
  return Math.min(
    Math.floor(most),
    texts.reduce((width, text) => Math.max(width, columnsOf(text)), 0),
  );
}
