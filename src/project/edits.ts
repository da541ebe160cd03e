import { existsSync, rmSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { join } from 'node:path';
import { formatRuleTable, RULE_HEADERS } from '../ingest/rule-table.js';
import { InputError } from '../model/diagnostic.js';
import type { Level, Rule } from '../model/model.js';
import { nearest } from '../model/text.js';
import { FILES, readIfPresent, TEMPLATE_SUFFIX, writeFiles, type TextFile } from './files.js';
import { withOwnColumns } from './own-columns.js';
import { fileOf, readFolder, type Project } from './project.js';
import type { Pattern } from '../cluster/pattern.js';
import { type Decision, parseDecisions, withDecision } from './decisions.js';
import { type GlossarySection, withPhrase } from './glossary.js';
import { YamlFile } from './yaml-file.js';

export function folderOf({ folder }: Project): string {
  if (folder === undefined)
    throw new InputError('bad-project', 'this needs a project folder, and not a document', {
      hint: 'Make one with "svaloom ingest DOCUMENT -o FOLDER".',
    });
  return folder;
}

export function findById<Item extends { id: string }>(
  items: readonly Item[],
  id: string,
  kind: 'rule' | 'cluster',
): Item {
  const found = items.find((item) => item.id === id);
  if (found) return found;
  const meant = nearest(
    id,
    items.map((item) => item.id),
  );
  throw new InputError('unknown-rule', `there is no ${kind} "${id}"`, {
    hint: meant ? `Did you mean ${meant}?` : `"svaloom ${kind === 'rule' ? 'classify' : 'cluster'}" lists them.`,
  });
}

/** Saves a file unless it no longer holds `expected`, the text that it had when it was read (none if it was absent). */
export function saveUnlessChanged(file: TextFile, expected: string | undefined): void {
  const current = readIfPresent(file.path)?.text;
  if ((current ?? '') !== (expected ?? '') && current !== file.text)
    throw new InputError('changed-on-disk', 'it has changed on disk since it was read', { place: { file: file.path } });
  writeFiles([file]);
}

/** Sets a rule's label in the table as it now is on disk, or removes it. */
export function saveLabel(folder: string, id: string, level: Level | undefined): void {
  const { rules } = readFolder(folder);
  findById(rules, id, 'rule').level = level;
  writeFiles([withOwnColumns({ path: join(folder, FILES.rules), text: formatRuleTable(rules) }, RULE_HEADERS, 'id')]);
}

/** A free path for a cluster's template, named after the words and slots of its pattern. */
export function newTemplatePath(
  folder: string,
  cluster: { id: string; pattern: Pattern },
  taken: ReadonlySet<string> = new Set(),
): string {
  const words = cluster.pattern.text.toLowerCase().match(/[a-z]+/g) ?? [];
  const stem = words
    .filter((word) => !/^(?:an?|the|is|are|be|must|shall|and|of|then|it)$/.test(word))
    .slice(0, 8)
    .join('-')
    .slice(0, 80);
  for (let attempt = 0; ; attempt++) {
    const name = [stem, attempt > 0 || !stem ? cluster.id : '', attempt > 1 ? attempt : ''].filter(Boolean).join('-');
    const path = join(folder, FILES.templates, name + TEMPLATE_SUFFIX);
    if (!existsSync(path) && !taken.has(path)) return path;
  }
}

const changedOnDisk = (file: string, what: string): InputError =>
  new InputError('changed-on-disk', `${what} has changed on disk since it was read`, {
    place: { file },
    hint: 'Read the project again first.',
  });

export function storedDecision(folder: string, id: string): Decision {
  return parseDecisions(fileOf(folder, FILES.decisions)).get(id) ?? {};
}

/** Changes one rule's entry in the file as it now is on disk; with `expected`, only if that entry is still the same. */
export function saveDecision(folder: string, rule: Rule, changes: Decision, expected?: Decision): void {
  const file = fileOf(folder, FILES.decisions);
  if (expected && !isDeepStrictEqual(storedDecision(folder, rule.id), expected))
    throw changedOnDisk(file.path, `the entry of ${rule.id}`);
  writeFiles([{ ...file, text: withDecision(file, rule, changes) }]);
}

export function removeUnlessChanged({ path, text }: TextFile): void {
  if (readIfPresent(path)?.text !== text) throw changedOnDisk(path, 'it');
  try {
    rmSync(path);
  } catch (error) {
    throw new InputError('unwritable-file', `cannot delete it: ${(error as Error).message}`, { place: { file: path } });
  }
}

/** The glossary as it now is on disk, with one more phrase. An earlier definition is never replaced. */
export function withNewPhrase(folder: string, section: GlossarySection, words: string, meaning: string): TextFile {
  const file = fileOf(folder, FILES.glossary);
  const yaml = new YamlFile(file, 'bad-glossary');
  if (yaml.document.hasIn([section, words])) throw yaml.errorAt([section, words], `"${words}" is defined already`);
  return { ...file, text: withPhrase(file, section, words, meaning) };
}
