import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { formatRuleTable, RULE_HEADERS } from '../ingest/rule-table.js';
import { formatSignalTable, readSignalTable } from '../ingest/signal-table.js';
import { SIGNAL_HEADERS } from '../ingest/signals/fields.js';
import { InputError } from '../model/diagnostic.js';
import { starterFiles } from './create.js';
import { isHandWritten, parseDecisions } from './decisions.js';
import { FILES, writeFiles, type TextFile } from './files.js';
import { compareEditions, type IngestedProject, type IngestProjectOptions } from './ingest-project.js';
import { withOwnColumns } from './own-columns.js';
import { fileOf, isProject, nameFrom, readFolder } from './project.js';
import { overlay } from './signals.js';
import { YamlFile } from './yaml-file.js';
import type { Imported } from './from-assertions.js';

/** Writes the assertions of source files into a project folder. What the user decided about a rule stays. */
export async function ingestSources(
  found: Imported,
  firstFile: string,
  folder: string,
  options: IngestProjectOptions,
): Promise<IngestedProject> {
  const existing = isProject(folder) ? readFolder(folder) : undefined;
  const stray = existing ? undefined : Object.values(FILES).find((name) => existsSync(join(folder, name)));
  if (stray)
    throw new InputError('protected-output', 'this file would be overwritten, and its folder is not a project', {
      place: { file: join(folder, stray) },
      hint: 'Choose a new folder.',
    });

  const kept = options.add ? (existing?.rules ?? []) : [];
  const rules = [...new Map([...kept, ...found.rules].map((rule) => [rule.id, rule])).values()];
  const given = options.signals ? await readSignalTable(options.signals) : [];
  // The source says what each name is, and the user may have said more of it.
  const own = (existing?.signals ?? []).map((row) =>
    found.signals.some(({ name }) => name === row.name)
      ? { ...row, value: undefined, datatype: undefined, signed: undefined }
      : row,
  );
  const signals = overlay(overlay(own, found.signals), given);

  const decisionsFile = fileOf(folder, FILES.decisions);
  const earlier = parseDecisions(decisionsFile);
  const changes = [...new Set([...earlier.keys(), ...found.decisions.keys()])].flatMap((id): [string[], unknown][] => {
    const [before = {}, now] = [earlier.get(id), found.decisions.get(id)];
    if (!before.imported && isHandWritten({ ...before, directive: undefined })) return [];
    if (!now) return before.imported && !rules.some((rule) => rule.id === id) ? [[[id], undefined]] : [];
    return [[[id], { ...now, level: before.level, directive: before.directive }]];
  });
  const users = {
    ...decisionsFile,
    text: new YamlFile(decisionsFile, 'bad-project').with(changes.map(([path]) => [path, undefined])),
  };
  const [config, glossary] = starterFiles(folder, nameFrom(firstFile)).map((file) =>
    existsSync(file.path) ? fileOf('', file.path) : file,
  ) as [TextFile, TextFile];
  const settings = {
    clock: options.clock ?? existing?.config.clock ?? found.clock,
    reset: options.reset ?? existing?.config.reset ?? found.reset,
    top: existing?.config.top ?? found.top,
  };
  const helpers = fileOf(folder, FILES.helpers);
  const logic = options.add
    ? [...new Set([helpers.text, found.helpers].flatMap((text) => text.split(/^(?=\S)/m)))].join('')
    : found.helpers;
  const edition = existing && compareEditions(existing.rules, rules, users).edition;
  writeFiles([
    {
      ...config,
      text: new YamlFile(config, 'bad-project').with(Object.entries(settings).map(([key, value]) => [[key], value])),
    },
    glossary,
    withOwnColumns({ path: join(folder, FILES.rules), text: formatRuleTable(rules) }, RULE_HEADERS, 'id'),
    withOwnColumns({ path: join(folder, FILES.signals), text: formatSignalTable(signals) }, SIGNAL_HEADERS, 'name'),
    { ...decisionsFile, text: new YamlFile(decisionsFile, 'bad-project').with(changes) },
    ...(logic || helpers.text ? [{ ...helpers, text: logic }] : []),
    ...(helpers.text && helpers.text !== logic ? [{ ...helpers, path: join(folder, 'helpers.previous.sv') }] : []),
    ...(edition && edition.changed.length + edition.removed.length > 0
      ? [{ ...fileOf(folder, FILES.rules), path: join(folder, 'rules.previous.csv') }]
      : []),
  ]);
  return { rules, signals, skipped: [], edition, diagnostics: found.diagnostics };
}
