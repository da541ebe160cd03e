import { guessNames } from '../english/guess-names.js';
import { forEachChannel, withOneSpelling } from '../ingest/signals/spellings.js';
import { isTitle } from '../ingest/wording.js';
import { activeByName, CUSTOMARY_NAMES } from '../model/customs.js';
import { diagnostic, InputError, type Diagnostic } from '../model/diagnostic.js';
import type { Signal } from '../model/model.js';
import { someOf } from '../model/text.js';
import { ABSENT } from '../sva/ties.js';

export interface Defaults {
  clock?: string;
  reset?: string;
}

export interface Completed {
  signals: Signal[];
  defaults: Defaults;
  diagnostics: Diagnostic[];
}

/** Rows of `preferred` win, fact by fact. */
export function overlay(base: readonly Signal[], preferred: readonly Signal[]): Signal[] {
  const merged = new Map(base.map((signal) => [signal.name, signal]));
  for (const signal of preferred) {
    const facts = Object.fromEntries(Object.entries(signal).filter(([, value]) => value !== undefined));
    merged.set(signal.name, { ...merged.get(signal.name), ...facts } as Signal);
  }
  return [...merged.values()];
}

export const listsSignals = (table: readonly Signal[]): boolean => table.some((signal) => signal.kind === 'signal');

/**
 * The names in some rules that a table lacks. A document's own table may list only a few signals; but once it lists
 * most of them it is complete, and a name that it lacks is a slip. So is one that nearly matches a listed signal.
 */
export function guessedSignals(
  table: readonly Signal[],
  ruleTexts: Iterable<string>,
  reserved: readonly string[] = [],
): Signal[] {
  const known = new Set([...table.map((signal) => signal.name), ...reserved].map((name) => name.toLowerCase()));
  const sentences = [...ruleTexts].filter((text) => !isTitle(text));
  const spelt = [...guessNames(sentences)].flatMap(([name, kind]) => forEachChannel({ name, kind }));
  const found = overlay([], withOneSpelling(spelt).signals);
  const missing = found.filter(({ name }) => !known.has(name.toLowerCase()));
  const listed = table.filter((signal) => signal.kind === 'signal').map((signal) => signal.name);
  const count = (signals: Signal[]): number => signals.filter((signal) => signal.kind === 'signal').length;
  if (listed.length > 0 && count(missing) <= Math.max(listed.length, count(found) - count(missing))) return [];
  return missing.filter(({ name }) => !listed.some((each) => name.length - each.length === 1 && name.startsWith(each)));
}

function settle(
  kind: 'clock' | 'reset',
  named: string | undefined,
  signals: Map<string, Signal>,
  diagnostics: Diagnostic[],
): string | undefined {
  const adopt = (name: string): string => (signals.set(name, { ...signals.get(name), name, kind, width: '1' }), name);
  if (named !== undefined && !/^[A-Za-z_]\w*$/.test(named))
    throw new InputError('bad-usage', `"${named}" is not a legal name for the ${kind}`);
  const listed = [...signals.values()].filter((signal) => signal.kind === kind);
  if (named) {
    const { width = '1' } = signals.get(named) ?? {};
    if (Number(width) > 1) throw new InputError('bad-usage', `${named} has ${width} bits, so it cannot be the ${kind}`);
    if (listed.length > 0 && !signals.has(named)) {
      const hint = `The table has ${someOf(listed.map(({ name }) => name))}.`;
      diagnostics.push(
        diagnostic('warning', 'unknown-name', `the ${kind} ${named} is not in the signal table`, { hint }),
      );
    }
    return adopt(named);
  }
  if (listed.length > 0) return listed.length === 1 ? listed[0]!.name : undefined;
  const bits = [...signals.values()].filter(
    (signal) =>
      signal.kind === 'signal' &&
      (signal.width ?? '1') === '1' &&
      signal.direction !== 'output' &&
      signal.rtl !== ABSENT,
  );
  const candidates =
    CUSTOMARY_NAMES[kind]
      .map((shape) => bits.filter((signal) => shape.test(signal.name)).map((signal) => signal.name))
      .find((found) => found.length > 0) ?? [];
  const report = (message: string): number =>
    diagnostics.push(diagnostic('note', 'guessed-clock', message, { hint: `Name the ${kind} with --${kind}.` }));
  candidates.forEach(adopt);
  if (candidates.length > 1) report(`${candidates.join(' and ')} each look like a ${kind}`);
  else if (candidates[0]) report(`${candidates[0]} is taken as the ${kind}`);
  else
    report(
      kind === 'clock'
        ? 'no clock is known, so the checker calls it clk'
        : 'no reset is known, so the assertions are never disabled',
    );
  return candidates.length === 0 && kind === 'clock'
    ? adopt('clk')
    : candidates.length === 1
      ? candidates[0]
      : undefined;
}

/** Settles the clock, the reset and the polarities, and says what it guessed. */
export function completeSignals(table: readonly Signal[], guessed: readonly Signal[], named: Defaults): Completed {
  const diagnostics: Diagnostic[] = [];
  const signals = new Map([...table, ...guessed].map((signal) => [signal.name, signal]));
  if (guessed.length > 0) {
    const message = `${listsSignals(table) ? 'the signal table is partial' : 'there is no signal table'}, so names were recognised by their shape: ${someOf(guessed.map((signal) => signal.name))}`;
    diagnostics.push(
      diagnostic('note', 'guessed-names', message, {
        hint: 'Give a table with --signals, or take it from the design with "ingest --rtl".',
      }),
    );
  }
  for (const signal of table) {
    for (const kind of ['clock', 'reset'] as const) {
      const partner = signal[kind] && signals.get(signal[kind]);
      if (signal[kind] && !partner)
        throw new InputError(
          'bad-signal-table',
          `${signal.name} has the ${kind} ${signal[kind]}, which is not in the signal table`,
        );
      if (partner) signals.set(partner.name, { ...partner, kind });
    }
  }
  const defaults = {
    clock: settle('clock', named.clock, signals, diagnostics),
    reset: settle('reset', named.reset, signals, diagnostics),
  };
  if (defaults.clock && defaults.clock === defaults.reset)
    throw new InputError('bad-usage', `${defaults.clock} cannot be both the clock and the reset`);
  const low = [...signals.values()].filter(
    ({ name, kind, active }) =>
      !active && (kind === 'signal' || kind === 'reset') && activeByName(name, kind === 'reset') === 'low',
  );
  for (const signal of low) signals.set(signal.name, { ...signal, active: 'low' });
  if (low.length > 0) {
    const message = `taken as active low, by name: ${someOf(
      low.map((signal) => signal.name),
      12,
    )}`;
    diagnostics.push(
      diagnostic('note', 'guessed-polarity', message, { hint: 'The "active" column of the signal table settles it.' }),
    );
  }
  return { signals: [...signals.values()], defaults, diagnostics };
}
