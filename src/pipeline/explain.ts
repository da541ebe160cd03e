import { clusterAll } from '../cluster/clusters.js';
import { patternOf, type Pattern } from '../cluster/pattern.js';
import { fillerOf, type Sentence } from '../english/analyse.js';
import { prepareQuery } from '../rdf/query.js';
import type { Level } from '../model/model.js';
import type { AnalysedRule, Analysis, RuleCluster } from './analysis.js';
import { type Attempt } from './translate-rule.js';
import type { Translation } from './translation.js';
import { type Means, attemptWords } from './attempt-rule.js';
import { classifyRules, statementsOf } from './statements.js';

/** Where a statement would go. */
export interface Placed {
  sentence: Sentence;
  level: Level;
  /** The cluster that it would join, if the project has it. */
  cluster?: RuleCluster;
  clusterId: string;
  pattern: Pattern;
}

/** What would become of a text if it were a rule of the project. */
export interface Trial extends Placed {
  analysed: AnalysedRule;
  parts: Placed[];
  /** From a template, or else from a draft. */
  result: Attempt;
}

export async function trySentence(
  { analysis, templates }: Translation,
  text: string,
  rule?: AnalysedRule,
): Promise<Trial> {
  const { analyser, project, memory, clusters } = analysis;
  const id = rule?.id ?? 'sentence';
  const isOwn = rule?.rule.text === text && rule.decision.reworded === undefined;
  const passage = analyser.read(text, isOwn ? rule.rule : { subject: rule?.rule.subject });
  const read = { id, rule: { id, text, source: 'typed' }, decision: { level: rule?.decision.level }, passage };
  const query = prepareQuery(project.query.text, project.query.path);
  const [analysed] = (await classifyRules([read], query, undefined, memory.verdicts)) as [AnalysedRule];
  await analysis.queries?.run(statementsOf(analysed).filter(({ level }) => level === 'low'));
  const templateOf: Means['templateOf'] = ({ level, sentence }) =>
    level === 'low' ? templates.best(id, sentence) : undefined;
  // Whatever its level, it is shown the draft that it would get at the low one.
  const result = attemptWords(analysed, { analysis, templateOf, useDrafts: true, draftsHigh: true }).whole;
  const parts = statementsOf(analysed).map((statement): Placed => {
    const { sentence, level } = statement;
    const cluster =
      level === 'low'
        ? clusters.find(({ members }) => members[0]!.sentence.graph.key === sentence.graph.key)
        : undefined;
    return {
      sentence,
      level,
      cluster,
      clusterId: (cluster ?? clusterAll([statement])[0]!).id,
      pattern: cluster?.pattern ?? patternOf(sentence),
    };
  });
  return { ...parts.find(({ sentence }) => sentence === analysed.sentence)!, analysed, parts, result };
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
