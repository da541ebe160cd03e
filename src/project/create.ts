import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatRuleTable } from '../ingest/rule-table.js';
import { formatSignalTable, readSignalTable } from '../ingest/signal-table.js';
import { InputError } from '../model/diagnostic.js';
import { packagePath } from '../model/package-files.js';
import { FORMAT_VERSION } from './config.js';
import { FILES, isFolder, writeFiles, type TextFile } from './files.js';
import { nameFrom } from './project.js';
import { YamlFile } from './yaml-file.js';
import { readPack, packSetting } from './packs.js';
import { overlay } from './signals.js';

const GLOSSARY_STARTER = `# Phrases that the rules use, in terms of signals. For example:
#
# conditions:
#   transfer: valid && ready
# values:
#   burst length: len + 1
`;

function corpusNames(): string[] {
  return readdirSync(packagePath('corpora'))
    .filter((name) => isFolder(packagePath('corpora', name)))
    .sort();
}

/** The files that every new project has besides its tables. */
export function starterFiles(folder: string, name: string): TextFile[] {
  return [
    { path: join(folder, FILES.config), text: `version: ${FORMAT_VERSION}\nname: ${name}\n` },
    { path: join(folder, FILES.glossary), text: GLOSSARY_STARTER },
  ];
}

export interface InitOptions {
  corpus?: string;
  pack?: string;
  signals?: string;
  clock?: string;
  reset?: string;
}

/** Starts an empty project, or a copy of a shipped corpus. Nothing that exists is overwritten. */
export async function initProject(
  folder: string,
  { corpus, pack: packName, signals, clock, reset }: InitOptions = {},
): Promise<void> {
  if (corpus && (packName ?? signals ?? clock ?? reset))
    throw new InputError('bad-usage', 'a corpus has its own signals, clock and reset');
  if (corpus !== undefined && !corpusNames().includes(corpus))
    throw new InputError('bad-usage', `there is no corpus "${corpus}"`, {
      hint: `There are: ${corpusNames().join(', ')}.`,
    });
  const source = corpus && packagePath('corpora', corpus);
  const clash = (source ? readdirSync(source) : Object.values(FILES)).find((name) => existsSync(join(folder, name)));
  if (clash || (existsSync(folder) && !isFolder(folder)))
    throw new InputError('protected-output', 'this already exists', {
      place: { file: join(folder, clash ?? '') },
      hint: 'Choose a new folder.',
    });
  const pack = packName === undefined ? undefined : readPack(packName);
  const table = overlay(pack?.signals ?? [], signals ? await readSignalTable(signals) : []);
  const tables = [
    { path: join(folder, FILES.rules), text: formatRuleTable(pack?.rules ?? []) },
    { path: join(folder, FILES.signals), text: formatSignalTable(table) },
  ];
  const [config, glossary] = starterFiles(folder, nameFrom(folder)) as [TextFile, TextFile];
  const settings = new YamlFile(config, 'bad-project').with(
    Object.entries({ pack: packName && packSetting(packName, folder), clock, reset }).map(([key, value]) => [
      [key],
      value,
    ]),
  );
  const copies = (from: string): TextFile[] =>
    readdirSync(from, { recursive: true, encoding: 'utf8' }).flatMap((name) =>
      isFolder(join(from, name)) ? [] : [{ path: join(folder, name), text: readFileSync(join(from, name), 'utf8') }],
    );
  writeFiles(source ? copies(source) : [{ ...config, text: settings }, glossary, ...tables]);
}
