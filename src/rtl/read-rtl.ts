import { InputError } from '../model/diagnostic.js';
import type { Signal } from '../model/model.js';
import { someOf } from '../model/text.js';
import { readText } from '../model/read-file.js';
import { isIdentifier, namesIn } from './constant.js';
import { preprocess } from './preprocess.js';
import type { DesignUnit } from './syntax.js';
import { verilogUnits, type Scope } from './verilog.js';
import { vhdlUnits } from './vhdl.js';

function chooseTop(units: DesignUnit[], file: string, top?: string): DesignUnit {
  const usedByAnother = ({ name }: DesignUnit): boolean =>
    units.some((other) => other.name !== name && new RegExp(`\\b${name}\\b`).test(other.body));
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

/** Leaves out each width and value that depends on a name whose value is not in the files. */
function selfContained(signals: Signal[]): Signal[] {
  const known = new Set<string>();
  const resolved = (expression = ''): boolean => namesIn(expression).every((name) => known.has(name));
  const usable = (signal: Signal): boolean =>
    signal.kind === 'parameter' || (signal.kind === 'constant' && !!signal.value && resolved(signal.value));
  for (const signal of signals) if (usable(signal)) known.add(signal.name);
  const kept = signals.filter(({ name, kind }) => isIdentifier(name) && (kind === 'signal' || known.has(name)));
  for (const signal of kept) {
    if (!resolved(signal.width)) delete signal.width;
    if (!resolved(signal.value)) delete signal.value;
  }
  return kept;
}

/** The parameters, constants and ports of one design unit. Without `top`, it is the one that no other uses. */
export function readRtl(paths: string[], top?: string): { top: string; signals: Signal[] } {
  const macros = new Map<string, string>();
  const scope: Scope = { types: new Map(), constants: [] };
  const units = paths.flatMap((path) => {
    // Only the contents of a memory make so long a word.
    const text = readText(path).replace(/\b\w{1000,}/g, '0');
    return /\.vhdl?$/i.test(path) ? vhdlUnits(text, path) : verilogUnits(preprocess(text, macros), path, scope);
  });
  const unit = chooseTop(units, paths.join(', '), top);
  const shared = scope.constants.map((constant): Signal => ({ ...constant, kind: 'constant' }));
  const byName = new Map([...shared, ...unit.signals()].map((signal) => [signal.name, signal]));
  return { top: unit.name, signals: selfContained([...byName.values()]) };
}
