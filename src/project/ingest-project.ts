import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ingestDocuments, type Ingested, type IngestOptions } from '../ingest/ingest.js';
import { formatRuleTable, RULE_HEADERS } from '../ingest/rule-table.js';
import { formatSignalTable, readSignalTable } from '../ingest/signal-table.js';
import { SIGNAL_HEADERS } from '../ingest/signals/fields.js';
import { diagnostic, InputError, type Diagnostic } from '../model/diagnostic.js';
import type { Rule, Signal } from '../model/model.js';
import { oneLine, someOf } from '../model/text.js';
import { starterFiles } from './create.js';
import { isHandWritten, parseDecisions } from './decisions.js';
import { withDesign, type DesignOptions } from './design.js';
import { FILES, writeFiles, type TextFile } from './files.js';
import { withOwnColumns } from './own-columns.js';
import { fileOf, isProject, nameFrom, readFolder } from './project.js';
import { completeSignals, guessedSignals, listsSignals, overlay } from './signals.js';
import { YamlFile } from './yaml-file.js';
import { guessNames } from '../english/guess-names.js';
import { inRulesSpelling } from './spelling.js';
import { fittingPack, packSetting, readPack, withPackSignals } from './packs.js';

export interface IngestProjectOptions extends IngestOptions, Partial<DesignOptions> {
  signals?: string;
  pack?: string;
  clock?: string;
  reset?: string;
  /** Keep the project's other rules: the documents add to it and are not its new edition. */
  add?: boolean;
  /** For assertions in source files: values for parameters, as `NAME=value`. */
  parameter?: string[];
  onProgress?: (message: string) => void;
}

/** Rule ids, against the project as it was. */
export interface Edition {
  added: string[];
  changed: string[];
  removed: string[];
  /** Changed or removed rules that have a waiver, a rewording or a hand-written property. */
  needsReview: string[];
}

export interface IngestedProject extends Ingested {
  /** Absent for a new project. */
  edition?: Edition;
}

/** Choices that the project remembers for its next edition. */
const REMEMBERED = ['pages', 'sheet', 'idColumn', 'textColumn', 'idPattern', 'encoding', 'prefix'] as const;

export function compareEditions(
  before: readonly Rule[],
  after: readonly Rule[],
  decisionsFile: TextFile,
): { edition: Edition; files: TextFile[] } {
  const [old, ids] = [new Map(before.map((rule) => [rule.id, rule])), new Set(after.map((rule) => rule.id))];
  const changed = after
    .filter(({ id, text }) => old.has(id) && oneLine(old.get(id)!.text) !== oneLine(text))
    .map(({ id }) => id);
  const removed = [...old.keys()].filter((id) => !ids.has(id));
  const decisions = parseDecisions(decisionsFile);
  const needsReview = [...changed, ...removed].filter((id) => isHandWritten(decisions.get(id) ?? {}));
  // A decision typed by hand may not say which sentence it was for, and after this nothing else would.
  const stamps = needsReview
    .filter((id) => !decisions.get(id)!.sentence)
    .map((id): [string[], string] => [[id, 'sentence'], old.get(id)!.text]);
  return {
    edition: { added: [...ids].filter((id) => !old.has(id)), changed, removed, needsReview },
    files:
      stamps.length > 0 ? [{ ...decisionsFile, text: new YamlFile(decisionsFile, 'bad-project').with(stamps) }] : [],
  };
}

/** The project's table may have been corrected by hand, so every difference from it is reported. */
function disagreements(own: readonly Signal[], found: readonly Signal[], lead: string): Diagnostic[] {
  const byName = new Map(own.map((signal) => [signal.name, signal]));
  const differing = found.flatMap((signal) =>
    (['width', 'active', 'direction', 'value'] as const).flatMap((fact) => {
      const kept = byName.get(signal.name)?.[fact];
      return kept !== undefined && signal[fact] !== undefined && kept !== signal[fact]
        ? [`${signal.name} (${fact} ${signal[fact]}, not ${kept})`]
        : [];
    }),
  );
  return differing.length === 0 ? [] : [diagnostic('warning', 'signal-conflict', `${lead}: ${someOf(differing, 12)}`)];
}

function suggestPack(signals: readonly Signal[]): Diagnostic[] {
  const name = signals.length > 4 && fittingPack(signals.map((signal) => signal.name));
  const hint = `With --pack ${name}, rules about transactions are translated too.`;
  return name ? [diagnostic('note', 'fitting-pack', `the signals are those of the ${name} pack`, { hint })] : [];
}

/** Reads documents into a project folder, new or existing. Everything that the user wrote there stays. */
export async function ingestProject(
  documents: string[],
  folder: string,
  options: IngestProjectOptions = {},
): Promise<IngestedProject> {
  const existing = isProject(folder) ? readFolder(folder) : undefined;
  if (!existing && existsSync(join(folder, FILES.signals))) {
    throw new InputError('protected-output', 'this file would be overwritten, and its folder is not a project', {
      place: { file: join(folder, FILES.signals) },
      hint: 'Choose a new folder, and pass the file with --signals.',
    });
  }
  const choices = Object.fromEntries(
    REMEMBERED.map((key) => [
      key,
      (options[key] ?? (options.add ? undefined : existing?.config.ingest?.[key])) || undefined,
    ]),
  );
  const prose = options.prose ?? (options.add ? undefined : existing?.config.ingest?.prose);
  const given = options.signals ? await readSignalTable(options.signals) : [];
  const found = await ingestDocuments(documents, { ...choices, prose }, options.onProgress, given);
  const earlier = new Map(existing?.rules.map((rule) => [rule.id, rule]));
  const incoming = found.rules.map((rule) => ({ ...rule, level: earlier.get(rule.id)?.level ?? rule.level }));
  const rules = options.add
    ? [...new Map([...earlier, ...incoming.map((rule) => [rule.id, rule] as const)]).values()]
    : incoming;

  const packName = options.pack ? packSetting(options.pack, folder) : existing?.config.pack;
  const pack = packName === undefined ? undefined : readPack(packName, folder);
  if (pack) found.signals = withPackSignals(found.signals, pack);
  const isNewPack = existing && pack && packName !== existing.config.pack;
  const kept = isNewPack ? withPackSignals(existing.signals, pack) : (existing?.signals ?? []);
  const listed = overlay(overlay(kept, overlay(found.signals, kept)), given);
  const spelt =
    options.rtl?.length || existing
      ? undefined
      : inRulesSpelling(listed, guessNames(rules.map(({ text }) => text)), choices.prefix);
  const design = options.rtl?.length
    ? withDesign(
        listed,
        rules,
        { ...options, rtl: options.rtl, prefix: choices.prefix },
        choices.prefix === existing?.config.ingest?.prefix,
      )
    : undefined;
  // A tie that the table gave has been checked against the design.
  const untied = given.map((signal) => (design?.tied.has(signal.name) ? { ...signal, rtl: undefined } : signal));
  const table = design ? overlay(design.signals, untied) : (spelt?.signals ?? listed);
  const isListed =
    design !== undefined ||
    pack !== undefined ||
    listsSignals(given) ||
    (listsSignals(existing?.signals ?? []) && !existing?.config.guessedNames);
  // Only the sentences that are new can bring new names; the others' were kept or struck out by the user.
  const fresh = rules.filter((rule) => earlier.get(rule.id)?.text !== rule.text).map((rule) => rule.text);
  const guessed = isListed
    ? []
    : guessedSignals(
        found.signals,
        fresh,
        table.map((signal) => signal.name),
      );
  const guessedNames = !isListed && (guessed.length > 0 || existing?.config.guessedNames) ? 'true' : undefined;
  const respelt = (name?: string): string | undefined => spelt?.renamed.get(name ?? '') ?? name;
  const named = {
    clock: respelt(options.clock) ?? existing?.config.clock,
    reset: respelt(options.reset) ?? existing?.config.reset,
  };
  const completed = completeSignals(table, guessed, named);
  const { diagnostics } = completed;
  // A clock that had to be made up is not saved, so that every run says so until one is named.
  const real = new Set([named.clock, named.reset, ...[...table, ...guessed].map(({ name }) => name)]);
  const isReal = (name: string | undefined): boolean => real.has(name);
  const signals = completed.signals.filter(({ name }) => isReal(name));
  const defaults = {
    ...completed.defaults,
    clock: isReal(completed.defaults.clock) ? completed.defaults.clock : undefined,
  };

  const [config, glossary] = starterFiles(folder, nameFrom(documents[0]!)).map((file) =>
    existsSync(file.path) ? fileOf('', file.path) : file,
  ) as [TextFile, TextFile];
  const isOfMessages =
    existing?.config.describesFailures === undefined &&
    found.diagnostics.some(({ code }) => code === 'describes-failures');
  const settings: [string[], string | undefined][] = [
    ...Object.entries({
      pack: packName,
      ...defaults,
      top: design?.top ?? options.top ?? existing?.config.top,
      guessedNames,
      ...(isOfMessages && { describesFailures: 'true' }),
    }).map(([key, value]): [string[], string | undefined] => [[key], value]),
    ...(options.add ? [] : REMEMBERED.map((key): [string[], string | undefined] => [['ingest', key], choices[key]])),
    ...(prose && !options.add ? [[['ingest', 'prose'], 'true'] as [string[], string]] : []),
  ];
  const comparison = existing && compareEditions(existing.rules, rules, fileOf(folder, FILES.decisions));
  const lost = comparison && comparison.edition.changed.length + comparison.edition.removed.length > 0;
  writeFiles([
    { ...config, text: new YamlFile(config, 'bad-project').with(settings) },
    ...(existsSync(glossary.path) ? [] : [glossary]),
    withOwnColumns({ path: join(folder, FILES.rules), text: formatRuleTable(rules) }, RULE_HEADERS, 'id'),
    withOwnColumns({ path: join(folder, FILES.signals), text: formatSignalTable(signals) }, SIGNAL_HEADERS, 'name'),
    ...(comparison?.files ?? []),
    ...(lost ? [{ ...fileOf(folder, FILES.rules), path: join(folder, 'rules.previous.csv') }] : []),
  ]);
  return {
    ...found,
    rules,
    signals,
    edition: comparison?.edition,
    diagnostics: [
      ...found.diagnostics.filter(({ code }) => isOfMessages || code !== 'describes-failures'),
      ...disagreements(
        existing?.signals ?? [],
        design ? found.signals.filter(({ name }) => !design.tied.has(name)) : found.signals,
        `the document differs from ${FILES.signals}, which was kept`,
      ),
      ...disagreements(
        existing?.signals ?? [],
        design?.signals ?? [],
        `the design differs from ${FILES.signals}, which now follows it`,
      ),
      ...((design ?? spelt)?.diagnostics ?? []),
      ...diagnostics,
      ...(pack ? [] : suggestPack(signals)),
    ],
  };
}
