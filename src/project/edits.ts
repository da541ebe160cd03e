import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { formatRuleTable, RULE_HEADERS } from '../ingest/rule-table.js';
import { InputError, type Diagnostic } from '../spec/diagnostic.js';
import type { Level } from '../spec/model.js';
import { nearest } from '../spec/text.js';
import { draftOf } from '../template/draft/draft.js';
import { explainRefusal } from '../template/draft/explain-refusal.js';
import { Refusal } from '../template/draft/reader.js';
import { formatTemplate } from '../template/parse-template.js';
import type { AnalysedRule, Analysis, RuleCluster } from './analysis.js';
import { FILES, readIfPresent, TEMPLATE_SUFFIX, writeFiles, type TextFile } from './files.js';
import { withOwnColumns } from './own-columns.js';
import { readFolder, type Project } from './project.js';
import { TemplateSet } from './template-set.js';
import { fromTemplate, type Attempt } from './translate-rule.js';
import { needsTemplate } from './translation.js';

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
export function newTemplatePath(folder: string, cluster: RuleCluster, taken: ReadonlySet<string> = new Set()): string {
  const words =
    cluster.pattern.text
      .toLowerCase()

      .match(/[a-z]+/g) ?? [];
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

/** The text of the cluster's drafted template; or the pattern alone, with the reason why there is no draft. */
export function draftTemplate(
  { project }: Analysis,
  { representative, pattern }: RuleCluster,
): { text: string; refusal?: Diagnostic } {
  const draft = draftOf(representative.graph, pattern.slotNames, project.config.describesFailures ?? false);
  if (draft instanceof Refusal)
    return { text: formatTemplate(pattern.text), refusal: explainRefusal(draft, representative) };
  return { text: formatTemplate(pattern.text, draft.properties, draft.notes) };
}

export interface Preview {
  /** The first fault of the template itself. */
  error?: Diagnostic;
  /** What a member would get; undefined if the pattern does not match it. Worked out on demand. */
  resultFor(member: AnalysedRule): Attempt | undefined;
}

/** What a project template with this text would do to a cluster, beside the project's other templates. */
export function previewTemplate(analysis: Analysis, cluster: RuleCluster, file: TextFile): Preview {
  const others = analysis.project.templates.filter(
    (each) => each.rank === 'project' && resolve(each.path) !== resolve(file.path),
  );
  const candidate = { ...file, rank: 'project' as const };
  const templates = new TemplateSet(analysis, cluster.members.filter(needsTemplate), [...others, candidate]);
  return {
    error: templates.errors.find((error) => error.place?.file === file.path),
    resultFor(member) {
      const match = templates.of(member) ?? templates.best(member.id, member.sentence);
      if (match && !('file' in match)) return { problem: match };
      return match?.file === candidate ? fromTemplate(match, member, analysis) : undefined;
    },
  };
}
