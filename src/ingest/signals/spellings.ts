import { addTo } from '../../model/collections.js';
import { diagnostic, type Diagnostic } from '../../model/diagnostic.js';
import type { Signal } from '../../model/model.js';
import { someOf } from '../../model/text.js';

const FACTS = ['width', 'direction', 'active'] as const;

/** `AxLEN` stands for a signal of the write address channel and one of the read address channel. */
export function forEachChannel(signal: Signal): Signal[] {
  if (signal.kind !== 'signal' || !/^Ax[A-Z]{2,}$/.test(signal.name)) return [signal];
  return ['AW', 'AR'].map((channel) => ({ ...signal, name: signal.name.replace('Ax', channel) }));
}

/** Gives the first spelling to signals that differ only in letter case. `d` and `D` may well be two. */
export function withOneSpelling(mentions: Signal[]): { signals: Signal[]; diagnostics: Diagnostic[] } {
  const namesakes = new Map<string, Signal[]>();
  const mayFold = ({ name, kind }: Signal): boolean => name.length > 2 && kind !== 'parameter' && kind !== 'constant';
  for (const signal of mentions.filter(mayFold)) addTo(namesakes, signal.name.toLowerCase(), signal);
  const agree = (all: Signal[]): boolean =>
    FACTS.every((fact) => new Set(all.flatMap((one) => one[fact] ?? [])).size < 2);
  const spellings = new Map(
    [...namesakes.values()]
      .filter(agree)
      .flatMap((all) =>
        all.filter(({ name }) => name !== all[0]!.name).map(({ name }) => [name, all[0]!.name] as const),
      ),
  );
  const message = `These differ only in letter case, and are taken as one: ${someOf([...spellings].map(([other, first]) => `${first} and ${other}`))}.`;
  return {
    signals: mentions.map((signal) =>
      mayFold(signal) ? { ...signal, name: spellings.get(signal.name) ?? signal.name } : signal,
    ),
    diagnostics:
      spellings.size > 0
        ? [
            diagnostic('note', 'guessed-names', message, {
              hint: 'If they are two, list both in a table given with --signals.',
            }),
          ]
        : [],
  };
}
