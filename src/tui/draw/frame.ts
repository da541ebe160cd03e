import { keyLabel, type Binding } from '../input/bindings.js';
import type { Ui } from '../ui.js';
import { blank, fit, paragraph, span, widthOf, type Line, type Size } from './line.js';

const SMALLEST: Size = { width: 40, height: 12 };
const MESSAGE_ROWS = 4;

const hintOf = ({ keys, hint }: Binding): Line => [span(keyLabel(keys[0]!), 'key'), span(` ${hint}`), blank(2)];

/** As many of the keys that apply as fit. Those that lead out or to the others always do. */
function footer(bindings: readonly Binding[], width: number): Line {
  const shown = bindings.filter((binding) => binding.hint && !binding.unavailable);
  const pinned = shown.filter((binding) => binding.pinned).flatMap(hintOf);
  const hints = shown.filter((binding) => !binding.pinned).map(hintOf);
  while (hints.length > 0 && widthOf([...hints.flat(), ...pinned]) > width + 1) hints.pop();
  return [blank(1), ...hints.flat(), ...pinned.slice(0, -1)];
}

/** The whole window, row by row. */
export function drawFrame(ui: Ui, { width, height }: Size): Line[] {
  if (width < SMALLEST.width || height < SMALLEST.height)
    return paragraph(`The window is too small: it needs ${SMALLEST.width}x${SMALLEST.height}.`, width).slice(0, height);
  const header = ui.header(width);
  const size = { width, height: height - header.length - 1 };
  const body = ui.draw(size);
  const { message } = ui;
  const said = message ? paragraph(message.text, width - 2, message.style).slice(0, MESSAGE_ROWS) : [];
  // A message lies over the last rows, so that nothing moves when it comes and goes.
  body.splice(size.height - said.length, said.length, ...said.map((line) => [blank(1), ...line]));
  return [...header, ...body, footer(ui.bindings(), width)].map((line) => fit(line, width));
}
