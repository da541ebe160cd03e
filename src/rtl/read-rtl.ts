import { InputError } from '../model/diagnostic.js';
import type { Signal } from '../model/model.js';
import { someOf } from '../model/text.js';
import type { Item } from './sv/syntax.js';
import { Library } from './library.js';
import { Sources } from './sources.js';
import { portsOf } from './sv/ports.js';
import type { Unit } from './sv/syntax.js';

function instancesIn(item?: Item): string[] {
  if (item?.kind === 'instance') return [item.unit];
  const inner =
    item?.kind === 'scope'
      ? item.items
      : item?.kind === 'choice'
        ? [item.then, item.otherwise]
        : item?.kind === 'each'
          ? [item.body]
          : [];
  return item?.kind === 'variable' && item.type?.kind === 'named'
    ? [item.type.name.split('.')[0]!]
    : inner.flatMap(instancesIn);
}

/** Without `top`, it is the unit that no other uses. */
export function chooseTop(all: Unit[], file: string, top?: string): Unit {
  const units = [...new Set(all)].filter(({ name, keyword }) => name && keyword !== 'package');
  const used = new Set(units.flatMap(({ name, items }) => items.flatMap(instancesIn).filter((each) => each !== name)));
  const usedByAnother = ({ name }: Unit): boolean => used.has(name);
  const exact = units.filter(({ name }) => name === top);
  const loose = units.filter((unit) => (top ? unit.name.toLowerCase() === top.toLowerCase() : !usedByAnother(unit)));
  const chosen = exact[0] ?? (loose.length === 1 ? loose[0] : undefined);
  if (chosen) return chosen;
  const place = { file };
  if (units.length === 0) {
    throw new InputError('bad-rtl', 'There is no module, interface or entity here.', {
      place,
      hint: 'Give a Verilog, SystemVerilog or VHDL (.vhd) source file.',
    });
  }
  throw new InputError('unknown-top', top ? `There is no design unit "${top}".` : 'There are several design units.', {
    place,
    hint: `Choose one with --top: ${someOf(units.map(({ name }) => name))}.`,
  });
}

export interface ReadOptions {
  /** Where `include` looks, besides the folders of the files. */
  includeDir?: string[];
  /** Macros, as `NAME` or `NAME=text`. */
  define?: string[];
}

export interface Design {
  top: string;
  /** Its parameters, constants and ports. */
  signals: Signal[];
  /** What it declares inside. */
  nets: Signal[];
}

export function readRtl(paths: string[], top?: string, { includeDir, define }: ReadOptions = {}): Design {
  const library = new Library(new Sources(paths, includeDir), define);
  const units = paths.flatMap((path) => library.read(path));
  const unit = chooseTop(units, paths.join(', '), top);
  if (unit.fault)
    throw new InputError('bad-rtl', `A list of ports or parameters cannot be read: ${unit.fault}.`, {
      place: unit.place,
      hint: 'Check that the file compiles, or describe the ports in a table with --signals.',
    });
  return {
    top: unit.name,
    ...portsOf(
      unit,
      units.filter(({ keyword }) => keyword === 'package'),
      library,
    ),
  };
}
