import { diagnostic, type Diagnostic } from '../../model/diagnostic.js';
import type { Signal } from '../../model/model.js';
import { someOf } from '../../model/text.js';
import { addTo } from '../../model/collections.js';
import { titledTables, type Block, type Table } from '../document.js';
import { namesIn } from '../../rtl/constant.js';
import { FIELD_NAMES } from './fields.js';
import { tableSignals, type Declared, type IllegalName } from './from-tables.js';
import { describedSignals } from './from-text.js';
import { forEachChannel, withOneSpelling } from './spellings.js';

/** A parameter described as "Width of the rdata and wdata signals." gives those signals their width. */
function widthsFromParameters(declared: Declared[]): Signal[] {
  const unsized = new Set(
    declared.flatMap(({ signal }) => (signal.kind === 'signal' && !signal.width ? [signal.name] : [])),
  );
  return declared.flatMap(({ signal, description }) => {
    const names = /^Width of (?:the )?(\w+(?:(?:,|,? and) \w+)*) (?:signal|port|bus)(?:e?s)?(?:\.|$)/.exec(
      description,
    )?.[1];
    // A default of 0 means that the signal is absent, which is no width to declare.
    if (!names || signal.kind !== 'parameter' || signal.value === '0') return [];
    return names
      .split(/,? and |, /)
      .flatMap((name): Signal[] => (unsized.has(name) ? [{ name, kind: 'signal', width: signal.name }] : []));
  });
}

/** All that a document declares about signals and parameters, and the tables that declare it. */
export function findSignals(blocks: Block[]): { signals: Signal[]; tables: Set<Table>; illegal: IllegalName[] } {
  const found = titledTables(blocks).flatMap(({ table, title }) => {
    const result = tableSignals(table, title);
    return result ? [{ table, ...result }] : [];
  });
  const declared = found.flatMap((one) => one.declared);
  return {
    signals: [...declared.map(({ signal }) => signal), ...widthsFromParameters(declared), ...describedSignals(blocks)],
    tables: new Set(found.map(({ table }) => table)),
    illegal: found.flatMap(({ illegal }) => illegal),
  };
}

export function droppedSignals(illegal: IllegalName[]): Diagnostic[] {
  if (!illegal[0]) return [];
  const names = someOf([...new Set(illegal.map(({ name }) => (name ? `"${name}"` : 'one with no name')))]);
  const message = `Left out of the signals, for want of a legal name or a readable range: ${names}.`;
  return [
    diagnostic('warning', 'dropped-signal', message, {
      place: illegal[0].place,
      hint: 'Declare them in a table given with --signals.',
    }),
  ];
}

/** One signal for each name. A fact on which the sources disagree is left out, and a name in a width is a parameter. */
export function mergeSignals(mentions: Signal[]): { signals: Signal[]; diagnostics: Diagnostic[] } {
  const byName = new Map<string, Signal[]>();
  const { signals: respelt, diagnostics } = withOneSpelling(mentions.flatMap(forEachChannel));
  for (const signal of respelt) addTo(byName, signal.name, signal);
  const signals = [...byName].map(([name, all]) => {
    const signal: Signal = { name, kind: all.find(({ kind }) => kind !== 'signal')?.kind ?? 'signal' };
    for (const field of FIELD_NAMES.filter((one) => one !== 'kind')) {
      const values = [...new Set(all.flatMap((one) => one[field] ?? []))];
      if (values.length === 1) Object.assign(signal, { [field]: values[0] });
      if (values.length < 2) continue;
      const message = `The ${field} column of ${name} is given as ${values.join(' and as ')}, so it is left empty.`;
      diagnostics.push(
        diagnostic('warning', 'signal-conflict', message, { hint: 'State it in a table given with --signals.' }),
      );
    }
    // A default such as AXI4 or TRUE_DUAL names a choice, and no parameter.
    if (namesIn(signal.value ?? '').some((used) => !byName.has(used))) delete signal.value;
    return signal;
  });
  const implied = new Set(signals.flatMap(({ width = '' }) => namesIn(width)).filter((name) => !byName.has(name)));
  return { signals: [...signals, ...[...implied].map((name): Signal => ({ name, kind: 'parameter' }))], diagnostics };
}
