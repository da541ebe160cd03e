import { resolve } from 'node:path';
import { draftOf } from '../draft/draft.js';
import { explainRefusal } from '../draft/explain-refusal.js';
import { Refusal } from '../english/weigh/refusal.js';
import type { Diagnostic } from '../model/diagnostic.js';
import type { Rule } from '../model/model.js';
import type { TextFile } from '../project/files.js';
import { Glossary } from '../project/glossary.js';
import { formatTemplate } from '../template/parse-template.js';
import { type Analysis, type RuleCluster, type AnalysedRule, analyseProject } from './analysis.js';
import { TemplateSet } from './template-set.js';
import { type Attempt, fromTemplate } from './translate-rule.js';
import { needsTemplate, type Translation, translate } from './translation.js';
/** The text of the cluster's drafted template; or the pattern alone, with the reason why there is no draft. */
export function draftTemplate(
  { project, analyser }: Analysis,
  { representative, pattern }: RuleCluster,
): { text: string; refusal?: Diagnostic } {
  const draft = draftOf(representative.graph, pattern.slotNames, project.config.describesFailures ?? false);
  if (draft instanceof Refusal)
    return { text: formatTemplate(pattern.text), refusal: explainRefusal(draft, representative, analyser.vocabulary) };
  return { text: formatTemplate(pattern.text, draft.properties, draft.notes, draft.atEnd) };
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

/** What some rules would get with another glossary, drafts included. Throws `InputError` if it is faulty. */
export async function tryGlossary(analysis: Analysis, file: TextFile, rules: Rule[]): Promise<Translation> {
  const { project } = analysis;
  const glossary = new Glossary(file, project.glossary.base);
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
