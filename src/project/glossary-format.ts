import * as z from 'zod/mini';
import type { InputError } from '../model/diagnostic.js';
import type { YamlFile } from './yaml-file.js';
import { spellOut } from '../model/glossary.js';

const text = z.optional(z.string());
const flag = z.optional(z.enum(['true', 'false']));
const entries = <Value extends z.ZodMiniType>(
  value: Value,
): z.ZodMiniOptional<z.ZodMiniUnion<[z.ZodMiniRecord<z.ZodMiniString<string>, Value>, z.ZodMiniLiteral<''>]>> =>
  z.optional(z.union([z.record(z.string(), value), z.literal('')]));

const STATE = z.strictObject({ width: text, initial: text, next: text, up: text, down: text, set: text, clear: text });
const CHANNEL = z.strictObject({
  called: text,
  valid: text,
  ready: text,
  last: text,
  key: text,
  fields: z.optional(z.array(z.string())),
  has: entries(z.string()),
});
const TRANSACTION = z.strictObject({
  called: text,
  request: text,
  data: text,
  response: text,
  length: text,
  capacity: text,
  early: text,
  sameCycle: flag,
  latest: flag,
  kept: flag,
});

export const SECTIONS = {
  conditions: entries(
    z.union([z.string(), z.strictObject({ when: z.string(), last: text, open: text, has: entries(z.string()) })]),
  ),
  values: entries(z.string()),
  encodings: entries(z.string()),
  groups: entries(z.array(z.string()).check(z.minLength(1))),
  state: entries(STATE),
  wires: entries(z.strictObject({ width: z.string(), is: text, lanes: text })),
  channels: entries(CHANNEL),
  transactions: entries(TRANSACTION),
  tables: entries(z.record(z.string(), z.string())),
};
export const GLOSSARY = z.strictObject(SECTIONS);

export type Content = z.infer<typeof GLOSSARY>;
export type StateFormat = z.infer<typeof STATE>;

export const listOf = <Value>(section: Record<string, Value> | '' | undefined): [string, Value][] =>
  Object.entries(section || {});
export const wordingsIn = (key: string): string[] => key.split('|').map((wording) => wording.trim());

/** One file's part of a glossary. */
export interface Layer {
  yaml: YamlFile;
  content: Content;
}

type Entries = Record<string, unknown>;

const plainly = (wording: string): string => wording.toLowerCase().replace(/\b(?:an?|the) /g, '');

/** The phrases of `over` take their wordings from those of `under`. */
function withoutWordings(under: Entries, over: readonly string[]): Entries {
  const taken = new Set(over.flatMap(wordingsIn).flatMap(spellOut).map(plainly));
  return Object.fromEntries(
    Object.entries(under).flatMap(([key, value]) => {
      const all = wordingsIn(key).flatMap(spellOut);
      const kept = all.filter((each) => !taken.has(plainly(each)));
      return kept.length === 0 ? [] : [[kept.length < all.length ? kept.join(' | ') : key, value]];
    }),
  );
}

function changed(under: Entries = {}, over: Entries): Entries {
  const [own, more] = [(under.has || {}) as Entries, (over.has || {}) as Entries];
  const fields = [...((under.fields as string[]) ?? []), ...((over.fields as string[]) ?? [])];
  return { ...under, ...over, has: { ...withoutWordings(own, Object.keys(more)), ...more }, fields };
}

const PHRASE_SECTIONS = ['conditions', 'values', 'encodings', 'groups'];

/** A later layer replaces a phrase, a register or a wire, and changes a channel or a transaction key by key. */
export function mergeLayers(layers: readonly Layer[]): Content {
  const merged: Record<string, Entries> = {};
  for (const { content } of layers) {
    const own = (section: string): Entries => (content[section as keyof Content] || {}) as Entries;
    const wordings = PHRASE_SECTIONS.flatMap((section) => Object.keys(own(section)));
    for (const section of Object.keys(SECTIONS)) {
      const under = PHRASE_SECTIONS.includes(section)
        ? withoutWordings(merged[section] ?? {}, wordings)
        : (merged[section] ?? {});
      const isChanged = section === 'channels' || section === 'transactions';
      const over = Object.entries(own(section)).map(([key, value]) => [
        key,
        isChanged ? changed(under[key] as Entries, value as Entries) : value,
      ]);
      merged[section] = { ...under, ...Object.fromEntries(over) };
    }
  }
  return merged as Content;
}

/** An error at the entry, in the last layer that has it. */
export function errorInLayers(layers: readonly Layer[], path: string[], message: string, hint?: string): InputError {
  const having = (length: number): Layer | undefined =>
    layers.findLast(({ yaml }) => yaml.document.hasIn(path.slice(0, length)));
  return (having(path.length) ?? having(2) ?? layers.at(-1)!).yaml.errorAt(path, message, hint);
}
