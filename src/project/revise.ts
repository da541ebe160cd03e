import { rmSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../spec/diagnostic.js';
import type { Rule } from '../spec/model.js';
import { analyseProject, type Analysis, type RuleCluster } from './analysis.js';
import { parseDecisions, withDecision, type Decision } from './decisions.js';
import { FILES, readIfPresent, writeFiles, type TextFile } from './files.js';
import { Glossary, withPhrase, type GlossarySection } from './glossary.js';
import { fileOf } from './project.js';
import { translate, type Translation } from './translation.js';
import { YamlFile } from './yaml-file.js';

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

/** What some rules would get with another glossary, drafts included. Throws `InputError` if it is faulty. */
export async function tryGlossary(analysis: Analysis, file: TextFile, rules: Rule[]): Promise<Translation> {
  const { project } = analysis;
  const glossary = new Glossary(file);
  const encodings = new Set([...project.glossary.constants, ...glossary.constants].map(({ name }) => name));
  // Names that were guessed from all the rules stay known, although only some rules are read here.
  const signals = analysis.signals.filter(({ name }) => !encodings.has(name));
  const trial = { ...project, glossary, rules, signals, signalsAreListed: true };
  return translate(await analyseProject(trial, { previous: analysis }), { drafts: true });
}

/** The clusters whose shape is that of one of a template's patterns, however faulty the rest of it is. */
export function clustersMatching({ analyser, clusters }: Analysis, template: string): RuleCluster[] {
  const patterns = [...template.matchAll(/^[ \t]*pattern:[ \t]*(.*\S)/gm)];
  const keys = new Set(patterns.map((found) => analyser.pattern(found[1]!).graph.key));
  return clusters.filter(({ members }) => keys.has(members[0]!.sentence.graph.key));
}
