import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, extname, relative, resolve } from 'node:path';
import * as z from 'zod/mini';
import { parseRuleTable } from '../ingest/rule-table.js';
import { parseSignalTable } from '../ingest/signal-table.js';
import { InputError } from '../model/diagnostic.js';
import type { Rule, Signal } from '../model/model.js';
import { packagePath } from '../model/package-files.js';
import { readText } from '../model/read-file.js';
import { SECTIONS, type Layer } from './glossary-format.js';
import { overlay } from './signals.js';
import { YamlFile } from './yaml-file.js';

const PACK = z.strictObject({
  ...SECTIONS,
  title: z.optional(z.string()),
  /** Other packs, or parts of packs. Each further key gives the text for `<key>` in that file. */
  include: z.optional(z.array(z.union([z.string(), z.record(z.string(), z.string())]))),
  /** A signal table. */
  signals: z.optional(z.string()),
  /** A table of rules, for a project that has no guide. */
  rules: z.optional(z.string()),
  /** The variants of the bus that this pack is not, as a guide's ids and headings name them. */
  excludes: z.optional(z.array(z.string())),
});

/** The vocabulary of one bus. */
export interface Pack {
  name: string;
  title: string;
  layers: Layer[];
  signals: Signal[];
  rules: Rule[];
  excludes: string[];
}

const SUFFIX = '.yaml';
const isPath = (name: string): boolean => /\.ya?ml$/i.test(name);

export function packNames(): string[] {
  return readdirSync(packagePath('packs'))
    .filter((name) => name.endsWith(SUFFIX))
    .map((name) => basename(name, SUFFIX))
    .sort();
}

/** A shipped pack by its name, or a team's by its path from `folder`. */
function pathOf(name: string, folder: string): string {
  const path = isPath(name) ? resolve(folder, name) : packagePath('packs', name + SUFFIX);
  if (isPath(name) ? existsSync(path) : packNames().includes(name)) return path;
  throw new InputError('bad-usage', `there is no pack "${name}"`, {
    hint: `There are ${packNames().join(', ')}; or give the path of a ${SUFFIX} file.`,
  });
}

function readParts(path: string, blanks: Record<string, string>, pack: Pack, within: readonly string[]): void {
  const text = readText(path).replace(/<(\w+)>/g, (whole, key: string) =>
    Object.hasOwn(blanks, key) ? blanks[key]! : whole,
  );
  if (text.trim() === '') throw new InputError('bad-glossary', 'the pack is empty', { place: { file: path } });
  const yaml = new YamlFile({ path, text }, 'bad-glossary');
  const { title, include = [], signals, rules, excludes = [], ...content } = yaml.read(PACK);
  for (const [index, entry] of include.entries()) {
    const { file = '', ...values } = typeof entry === 'string' ? { file: entry } : entry;
    const part = pathOf(file, dirname(path));
    if ([...within, path].includes(part)) throw yaml.errorAt(['include', index], `${file} includes itself`);
    readParts(part, { ...blanks, ...values }, pack, [...within, path]);
  }
  pack.title = title ?? pack.title;
  pack.layers.push({ yaml, content });
  pack.excludes.push(...excludes);
  if (signals) pack.signals = overlay(pack.signals, parseSignalTable(signals, path));
  if (rules)
    pack.rules.push(...parseRuleTable(rules, path).map((rule) => ({ ...rule, source: `the ${pack.name} pack` })));
}

export function readPack(name: string, folder = ''): Pack {
  const pack: Pack = {
    name: basename(name, extname(name)),
    title: '',
    layers: [],
    signals: [],
    rules: [],
    excludes: [],
  };
  readParts(pathOf(name, folder), {}, pack, []);
  return pack;
}

/** The pack gives a signal its shape, since its phrases rely on that; a document gives its parameters their values. */
export function withPackSignals(found: readonly Signal[], { signals }: Pack): Signal[] {
  return overlay(
    overlay(signals, found),
    signals.filter(({ kind }) => kind !== 'parameter'),
  );
}

/** The shipped pack whose signals the names fit best, if they fit one well. */
export function fittingPack(names: readonly string[]): string | undefined {
  const present = new Set(names);
  const scores = packNames().map((name) => {
    const own = readPack(name).signals.filter(({ kind }) => kind === 'signal');
    const shared = own.filter((signal) => present.has(signal.name)).length;
    return { name, fits: shared >= 0.6 * own.length, score: 2 * shared - own.length };
  });
  return scores.filter(({ fits }) => fits).sort((a, b) => b.score - a.score)[0]?.name;
}

/** How a project names a pack: a team's by its path from the project. */
export function packSetting(name: string, folder: string): string {
  return isPath(name) ? relative(folder, resolve(name)).replaceAll('\\', '/') : name;
}

/** Why a rule does not apply, if its id, its context or its words limit it to a variant of the bus that the pack is not. */
export function otherVariant(
  { id, heading = '', leadIn = '', text }: Rule,
  pack: Pack | undefined,
): string | undefined {
  const versions = /^Applies to (.*):$/m.exec(leadIn)?.[1]!.split(', ');
  const isExcluded = (version: string): boolean =>
    !!pack?.excludes.some((each) => version.toLowerCase().endsWith(each.toLowerCase()));
  if (versions?.every(isExcluded))
    return `it is a rule for ${versions.join(' and ')} interfaces, and the pack is ${pack!.name}`;
  const variant = pack?.excludes.find((each) => {
    const name = each.replace(/\W/g, '');
    const isNamed = new RegExp(`${name}(?![a-z])`, 'i').test(`${id} ${heading}`);
    const place = String.raw`(?<!\b(?:not|except|unlike) )\b(?:on|for|in) (?:an? |the )?(?:\w+-)?${name} (?:interface|bus|port)`;
    return isNamed || new RegExp(place, 'i').test(text);
  });
  return variant && `it is a rule for ${variant} interfaces, and the pack is ${pack!.name}`;
}
