import { existsSync, readdirSync } from 'node:fs';
import { basename, extname, join, resolve } from 'node:path';
import { readText } from '../model/read-file.js';
import { ingestDocuments, type IngestOptions } from '../ingest/ingest.js';
import { parseRuleTable } from '../ingest/rule-table.js';
import { parseSignalTable, readSignalTable } from '../ingest/signal-table.js';
import { InputError, type Diagnostic } from '../model/diagnostic.js';
import type { Rule, Signal } from '../model/model.js';
import { packagePath } from '../model/package-files.js';
import { byCodePoint } from '../model/text.js';
import { parseConfig, type Config } from './config.js';
import { parseDecisions, type Decision } from './decisions.js';
import { FILES, isFolder, isSource, readIfPresent, TEMPLATE_SUFFIX, type TextFile } from './files.js';
import { Glossary } from './glossary.js';
import { listsSignals, overlay } from './signals.js';
import { inSpellingOf } from './spelling.js';
import { type Pack, readPack } from './packs.js';

/** From the rank that wins to the one that loses. */
export const RANKS = ['project', 'team', 'library'] as const;
export type Rank = (typeof RANKS)[number];

export interface TemplateFile extends TextFile {
  rank: Rank;
}

/** What overrides a project's own settings for one run. */
export interface OpenOptions extends IngestOptions {
  /** A signal table, whose rows win over the project's. */
  signals?: string;
  clock?: string;
  reset?: string;
  /** Folders of a team's templates. */
  templates?: string[];
  /** False turns the shipped library off. */
  library?: boolean;
  /** A file with the SPARQL query that classifies. */
  query?: string;
  onProgress?: (message: string) => void;
}

/** A project as it was read. It is never changed; reading it again gives another. */
export interface Project {
  /** Absent for a document that was opened without a project. */
  folder?: string;
  name: string;
  config: Config;
  rules: Rule[];
  signals: Signal[];
  signalsFile: string;
  /** The user gave a table of signals, so no name is guessed. */
  signalsAreListed: boolean;
  pack?: Pack;
  glossary: Glossary;
  decisions: Map<string, Decision>;
  decisionsFile: TextFile;
  proposalsFile: TextFile;
  /** Logic that drives some rows of the signal table, which are then the checker's own. */
  helpers: TextFile;
  templates: TemplateFile[];
  query: TextFile;
  /** What reading a document had to say. */
  diagnostics: Diagnostic[];
}

export function isProject(path: string): boolean {
  return isFolder(path) && [FILES.config, FILES.rules].some((file) => existsSync(join(path, file)));
}

/** A name that is legal in SystemVerilog, from a file's or a folder's. */
export function nameFrom(path: string): string {
  // The module's name gets "_checker" added.
  const stem = basename(resolve(path), isFolder(path) ? '' : extname(path)).replace(/(?<=.)[-_ ]checker$/i, '');
  return legalName(stem);
}

function legalName(text: string): string {
  return text.replace(/\W+/g, '_').replace(/^(?=\d|$)/, 'spec_');
}

function templatesIn(folder: string, rank: Rank): TemplateFile[] {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter(
    (name) => name.endsWith(TEMPLATE_SUFFIX) && !basename(name).startsWith('.'),
  );
  return names.sort(byCodePoint).flatMap((name) => {
    const file = readIfPresent(join(folder, name));
    return file ? [{ ...file, rank }] : [];
  });
}

function readTemplates(folder: string | undefined, config: Config, options: OpenOptions): TemplateFile[] {
  const own = folder === undefined ? undefined : join(folder, FILES.templates);
  const teams = new Map(
    [...(config.templates ?? []).map((each) => resolve(folder ?? '', each)), ...(options.templates ?? [])].map(
      (each) => [resolve(each), each],
    ),
  );
  const missing = [...teams.values()].find((each) => !isFolder(each));
  if (missing !== undefined)
    throw new InputError('unreadable-file', 'there is no such folder of templates', { place: { file: missing } });
  return [
    ...(own && isFolder(own) ? templatesIn(own, 'project') : []),
    ...[...teams.values()].flatMap((each) => templatesIn(each, 'team')),
    ...(options.library !== false && config.library !== false ? templatesIn(packagePath('templates'), 'library') : []),
  ];
}

export function fileOf(folder: string | undefined, name: string): TextFile {
  const path = join(folder ?? '', name);
  return (folder === undefined ? undefined : readIfPresent(path)) ?? { path, text: '' };
}

type Content = Pick<Project, 'config' | 'rules' | 'signals' | 'diagnostics'>;

export function readFolder(folder: string): Content {
  const config = parseConfig(fileOf(folder, FILES.config));
  const [rulesFile, signals] = [join(folder, FILES.rules), fileOf(folder, FILES.signals)];
  return {
    config,
    rules: parseRuleTable(readText(rulesFile), rulesFile),
    signals: signals.text.trim() ? parseSignalTable(signals.text, signals.path) : [],
    diagnostics: [],
  };
}

const givenSignals = async ({ signals }: OpenOptions): Promise<Signal[]> => (signals ? readSignalTable(signals) : []);

/** Reads a project folder, or any document that `ingest` reads. Throws `InputError`. */
export async function openProject(spec: string, options: OpenOptions = {}): Promise<Project> {
  if (isFolder(spec) && !isProject(spec)) {
    throw new InputError('bad-project', `this folder is not a project: it has no ${FILES.rules}`, {
      place: { file: spec },
      hint: 'Make one with "svaloom ingest" or "svaloom init".',
    });
  }
  const folder = isFolder(spec) ? spec : undefined;
  const given = await givenSignals(options);
  if (folder === undefined && isSource(spec)) {
    const { decisions, helpers, clock, reset, top, ...content } = (
      await import('./from-assertions.js')
    ).importAssertions([spec], {});
    const project = assemble(spec, folder, { ...content, config: { clock, reset, top } }, given, options);
    return {
      ...project,
      rules: content.rules,
      signals: overlay(content.signals, given),
      signalsAreListed: true,
      decisions,
      helpers: { path: spec, text: helpers },
    };
  }
  const content =
    folder === undefined
      ? { ...(await ingestDocuments([spec], options, options.onProgress, given)), config: {} }
      : readFolder(folder);
  return assemble(spec, folder, content, given, options);
}

/** A project of one rule, for trying a sentence. */
export async function projectOfSentence(text: string, options: OpenOptions): Promise<Project> {
  return assemble(
    'sentence',
    undefined,
    { config: {}, rules: [{ id: 'sentence', text, source: 'typed' }], signals: [], diagnostics: [] },
    await givenSignals(options),
    options,
  );
}

function assemble(
  spec: string,
  folder: string | undefined,
  { config, rules, signals, diagnostics }: Content,
  given: Signal[],
  options: OpenOptions,
): Project {
  const queryPath =
    options.query ??
    [...(folder === undefined ? [] : [join(folder, FILES.query)]), packagePath('queries', 'default.rq')].find(
      existsSync,
    )!;
  const decisionsFile = fileOf(folder, FILES.decisions);
  const pack = config.pack === undefined ? undefined : readPack(config.pack, folder);
  const decisions = parseDecisions(decisionsFile);
  const spelt = inSpellingOf(
    rules.filter(({ id }) => !decisions.get(id)?.imported),
    overlay(overlay(pack?.signals ?? [], signals), given),
    folder !== undefined,
  );
  const respelt = (name?: string): string | undefined => spelt.renamed.get(name ?? '') ?? name;
  return {
    folder,
    name: config.name ? legalName(config.name) : nameFrom(spec),
    config: { ...config, clock: respelt(options.clock ?? config.clock), reset: respelt(options.reset ?? config.reset) },
    rules,
    signals: spelt.signals,
    signalsAreListed: pack !== undefined || listsSignals(given) || (folder !== undefined && listsSignals(signals)),
    signalsFile: options.signals ?? (folder === undefined ? spec : join(folder, FILES.signals)),
    pack,
    glossary: new Glossary(fileOf(folder, FILES.glossary), pack?.layers),
    decisions,
    helpers: fileOf(folder, FILES.helpers),
    decisionsFile,
    proposalsFile: fileOf(folder, FILES.proposals),
    templates: readTemplates(folder, config, options),
    query: { path: queryPath, text: readText(queryPath) },
    diagnostics: [...diagnostics, ...spelt.diagnostics],
  };
}
