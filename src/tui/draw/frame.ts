import { keyLabel, type Binding } from '../input/bindings.js';
import type { Ui } from '../ui.js';
import { blank, fit, paragraph, span, widthOf, type Line, type Size, type Span } from './line.js';

const SMALLEST: Size = { width: 40, height: 14 };
/** From this width on, one row holds the hints. */
const WIDE = 130;
const MESSAGE_ROWS = 4;

const hintOf = ({ keys, hint }: Binding): Line => [blank(1), span(keyLabel(keys[0]!), 'key'), span(` ${hint} `)];

/** As many of the keys that apply as fit. Those that lead out, or to the others, always do. */
function footer(bindings: readonly Binding[], width: number): Line[] {
  const shown = bindings.filter((binding) => binding.hint && !binding.unavailable);
  const pinned = shown.filter((binding) => binding.pinned).flatMap(hintOf);
  const hints = shown.filter((binding) => !binding.pinned).map(hintOf);
  const take = (room: number): Line => {
    const row: Span[] = [];
    while (hints[0] && widthOf([...row, ...hints[0]]) <= room) row.push(...hints.shift()!);
    return row;
  };
  const first = width < WIDE ? take(width) : undefined;
  if (first && hints.length === 0 && widthOf([...first, ...pinned]) <= width) return [[], [...first, ...pinned]];
  return [...(first ? [first] : []), [...take(width - widthOf(pinned)), ...pinned]];
}

/** The whole window, row by row. */
export function drawFrame(ui: Ui, { width, height }: Size): Line[] {
  if (width < SMALLEST.width || height < SMALLEST.height)
    return paragraph(`The window is too small: it needs ${SMALLEST.width}x${SMALLEST.height}.`, width).slice(0, height);
  const header = ui.header(width);
  const hints = footer(ui.bindings(), width);
  const rows = [...header, ...ui.draw({ width, height: height - header.length - hints.length }), ...hints];
  const { message } = ui;
  const said = message ? paragraph(message.text, width - 2, message.style).slice(0, MESSAGE_ROWS) : [];
  // A message lies over the rows before the last, so that nothing moves when it comes and goes.
  rows.splice(-1 - said.length, said.length, ...said.map((line) => [blank(1), ...line]));
  return rows.map((line) => fit(line, width));
}
