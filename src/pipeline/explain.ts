import { classify } from '../cluster/classify.js';
import { clusterAll } from '../cluster/clusters.js';
import { patternOf, type Pattern } from '../cluster/pattern.js';
import { fillerOf, type Sentence } from '../english/analyse.js';
import { prepareQuery } from '../rdf/query.js';
import type { Level } from '../model/model.js';
import type { AnalysedRule, Analysis, RuleCluster } from './analysis.js';
import { fromDraft, fromTemplate, type Attempt } from './translate-rule.js';
import type { Translation } from './translation.js';

/** What would become of a sentence if it were a rule of the project. */
export interface Trial {
  sentence: Sentence;
  level: Level;
  /** The cluster that it would join, if the project has it. */
  cluster?: RuleCluster;
  clusterId: string;
  pattern: Pattern;
  /** From a template, or else from a draft. */
  result: Attempt;
}

export async function trySentence(
  { analysis, templates }: Translation,
  text: string,
  rule?: AnalysedRule,
): Promise<Trial> {
  const { analyser, project, memory, clusters } = analysis;
  const subject = { id: rule?.id ?? 'sentence', sentence: analyser.rule(text, rule?.rule.subject) };
  const { id, sentence } = subject;
  const [classified] = await classify(
    [subject],
    prepareQuery(project.query.text, project.query.path),
    undefined,
    memory.verdicts,
  );
  const level = rule?.decision.level ?? classified!;
  const cluster =
    level === 'low' ? clusters.find(({ members }) => members[0]!.sentence.graph.key === sentence.graph.key) : undefined;
  const match = level === 'low' ? templates.best(id, sentence) : undefined;
  const result = !match
    ? fromDraft(id, sentence, analysis)
    : 'file' in match
      ? fromTemplate(match, subject, analysis)
      : { problem: match };
  return {
    sentence,
    level,
    cluster,
    clusterId: (cluster ?? clusterAll([subject])[0]!).id,
    pattern: cluster?.pattern ?? patternOf(sentence),
    result,
  };
}

/** A member's slot values, by the names of its cluster's pattern. */
export function slotValues({ graph, tokens }: Sentence, { slotNames }: Pattern): Record<string, string> {
  return Object.fromEntries(graph.slots.map((slot, index) => [slotNames[index]!, fillerOf(slot, tokens).value]));
}

/** Slot names in the order in which the pattern has them. */
export function slotsInOrder({ text, slotNames }: Pattern): string[] {
  return slotNames.toSorted((a, b) => text.indexOf(`\${${a}}`) - text.indexOf(`\${${b}}`));
}

/** A label says whether the sentence alone can be translated, so a rule that leans on the glossary counts as high. */
export function labelledRules(
  { rules }: Analysis,
  labels?: ReadonlyMap<string, Level>,
): { id: string; label: Level; classified: Level }[] {
  return rules.flatMap(({ id, rule, classified, sentence }) => {
    const label = labels ? labels.get(id) : rule.level;
    return label
      ? [{ id, label, classified: sentence.tokens.some((token) => token.mention?.phrase) ? 'high' : classified }]
      : [];
  });
}
