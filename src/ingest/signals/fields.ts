import type { Direction, Polarity, SignalKind } from '../../model/model.js';
import { headerKey, type HeaderNames } from '../headers.js';
import { isIdentifier, toConstant, toWidth } from '../../rtl/constant.js';
import { parseType } from '../../sva/parse-type.js';
import { isTie } from '../../sva/ties.js';
import { ifWellFormed } from '../../sva/tokens.js';

function oneOf<Value>(meanings: [RegExp, Value][]): (cell: string) => Value | undefined {
  return (cell) => meanings.find(([words]) => words.test(headerKey(cell)))?.[1];
}

/** A document may leave out the sign of a product, as in `8k` or `2(n+1)`. */
function readWidth(cell: string): string | undefined {
  return (
    toWidth(cell) ??
    toWidth(cell.replace(/(?<![\w'])(\d+)(?: ?[x·] ?(?=[A-Za-z(])|(?=[A-Za-z(])(?!bits?\b|[KMG]?B\b|b$))/g, '$1*'))
  );
}

const name = (cell: string): string | undefined => (isIdentifier(cell) ? cell : undefined);

/** How to read each field of a signal from a cell, and what to write where that fails. */
export const FIELDS = {
  kind: {
    expected: 'signal, clock, reset, parameter or constant',
    read: oneOf<SignalKind>([
      [/^(?:signal|port|wire|logic|reg)$/, 'signal'],
      [/^(?:clock|clk)$/, 'clock'],
      [/^(?:reset|rst)$/, 'reset'],
      [/^(?:parameter|param|generic)$/, 'parameter'],
      [/^(?:constant|const|localparam)$/, 'constant'],
    ]),
  },
  width: { expected: 'a bit count, an expression such as DATA_WIDTH/8, or a range such as [31:2]', read: readWidth },
  active: {
    expected: 'high or low',
    read: oneOf<Polarity>([
      [/^(?:active )?(?:high|h|1|rising|posedge|positive)$/, 'high'],
      [/^(?:active )?(?:low|l|0|falling|negedge|negative)$/, 'low'],
    ]),
  },
  direction: {
    expected: 'input, output or inout',
    read: oneOf<Direction>([
      [/^(?:input|in|i)$/, 'input'],
      [/^(?:output|out|o)$/, 'output'],
      [/^(?:inout|i\/?o|in\/out|input\/output|bi ?dir(?:ectional)?)$/, 'inout'],
    ]),
  },
  value: { expected: "a constant expression such as 16 or 2'b01", read: toConstant },
  signed: {
    expected: 'yes or no',
    read: oneOf([
      [/^(?:yes|y|true|1|signed)$/, true],
      [/^(?:no|n|false|0|unsigned)$/, false],
    ]),
  },
  clock: { expected: 'the name of a clock', read: name },
  reset: { expected: 'the name of a reset', read: name },
  rtl: {
    expected: 'a name in the design, such as s_valid or bus.valid, or an expression such as !rst',
    read: (cell: string): string | undefined => (isTie(cell) ? cell : undefined),
  },
  datatype: {
    expected: 'a SystemVerilog type, such as logic [3:0][7:0]',
    read: (cell: string): string | undefined => (ifWellFormed(() => parseType(cell)) ? cell : undefined),
  },
};

export type Field = keyof typeof FIELDS;
export const FIELD_NAMES = Object.keys(FIELDS) as Field[];

export const SIGNAL_HEADERS: HeaderNames<Field | 'name'> = {
  name: [
    /^(?:signal|port|pin|parameter|generic|constant) name$/,
    /^name$/,
    /^(?:signal|port|pin|parameter|generic|constant)s?$/,
    /^signal (?:role|id)$/,
  ],
  kind: [/^kind$/],
  width: [/^width$/, /^(?:(?:bit|bus|port|signal) ?)?(?:width|size|bits|range)(?: \(?(?:in )?bits\)?)?$/],
  active: [/^active$/, /^(?:polarity|active (?:level|state))$/],
  direction: [/^direction$/, /^(?:dir|i\/?o|in\/out|input\/output|(?:port|signal|i\/o) (?:direction|type))$/],
  value: [/^value$/, /^default(?: value)?$/],
  signed: [/^signed$/],
  clock: [/^clock(?: domain)?$/],
  reset: [/^reset(?: domain)?$/],
  rtl: [/^rtl(?: name)?$/],
  datatype: [/^datatype$/],
};

/** Splits `AWADDR[31:0]` into its name and its width. */
export function splitName(cell: string): { name: string; width?: string } {
  const [, bare, range] = /^([^[\s]+) ?(\[[^\]]+:[^\]]+\])$/.exec(cell) ?? [];
  const width = range && readWidth(range.replace(/^\[\(([^()]*)\) ?:/, '[$1:'));
  return bare && width ? { name: bare, width } : { name: cell };
}
