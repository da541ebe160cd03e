import { InputError } from '../model/diagnostic.js';
import { oneLine } from '../model/text.js';
import type { Declaration, Scope } from '../sva/scope.js';
import { bitsOf, type DataType } from '../sva/types.js';
import { constantOf } from '../sva/widths.js';
import { LEVEL_X, LEVELS, NO_LEVEL, type Channel } from '../waveform/header.js';
import type { Shape } from '../waveform/lookup.js';

function meanings(type: DataType | undefined, scope: Scope): Map<string, bigint | undefined> {
  const named = new Map<string, bigint | undefined>([
    ['false', 0n],
    ['true', 1n],
  ]);
  if (type?.kind !== 'enum') {
    for (const { name, kind, value } of scope.values()) if (kind === 'constant') named.set(name.toLowerCase(), value);
    return named;
  }
  let next = 0n;
  for (const { name, value } of type.members) {
    next = (value && constantOf(value, scope)) ?? next;
    named.set(name.toLowerCase(), next++);
  }
  return named;
}

/** How to find a signal's bits where a simulator dumps booleans and enumerations by their names. */
export function shapeOf(declaration: Declaration, scope: Scope, file: string, listens: boolean): Shape {
  const decode: Shape['decode'] = (source, type, path) => {
    const bits = type && bitsOf(type);
    const width = Number((bits && constantOf(bits, scope)) ?? declaration.width);
    const [channel, levels, named]: [Channel, Uint8Array, ReturnType<typeof meanings>] = [
      { width, listeners: [] },
      new Uint8Array(width),
      meanings(type, scope),
    ];
    const hear = (word: string): void => {
      const value = named.get(word.toLowerCase()) ?? (/^-?\d+$/.test(word) ? BigInt(word) : undefined);
      const level = word === '' ? LEVEL_X : (LEVELS[/^'?(.)'?$/.exec(word)?.[1]!.charCodeAt(0) ?? 0] ?? NO_LEVEL);
      if (value === undefined && level === NO_LEVEL)
        throw new InputError(
          'malformed-waveform',
          `${path} is "${oneLine(word)}" in the waveform, and no value has that name`,
          {
            place: { file },
            hint: 'Add it to the signal table as a constant, or take the types from the design with "ingest --rtl".',
          },
        );
      for (let bit = 0; bit < width; bit++)
        levels[bit] = value === undefined ? level : Number((value >> BigInt(bit)) & 1n);
      for (const listener of channel.listeners) listener(levels);
    };
    if (listens) source.wordListeners!.push(hear);
    return [...levels.keys()].map((place) => ({ channel, place }));
  };
  return { type: declaration.type, decode };
}
