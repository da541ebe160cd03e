import type { Node, Range } from './ast.js';
import { printSva } from './print.js';
import { constantOf, widthOf, type Names } from './widths.js';
import { Unsupported } from './unsupported.js';

export function integerOf(node: Node, names: Names): number {
  const value = constantOf(node, names);
  if (value === undefined) throw new Unsupported(`${printSva(node)} is not a constant`);
  return Number(value);
}

export function sizeOf(node: Node, names: Names): number {
  const width = widthOf(node, names);
  if (width === undefined || width < 1) throw new Unsupported(`the width of ${printSva(node)} is not known`);
  return width;
}

/** The least and most of a range; `$` is infinite. */
export function boundsOf(range: Range, names: Names): [min: number, max: number] {
  const min = integerOf(range.min, names);
  const max = range.max === '$' ? Infinity : integerOf(range.max ?? range.min, names);
  if (min < 0 || max < min) throw new Unsupported(`the range ${min}:${max} is empty or negative`);
  return [min, max];
}
