import { describeCheck } from '../draft/describe.js';
import type { Draft } from '../draft/draft.js';
import { readingsOf } from '../draft/readings.js';
import { patternOf } from '../cluster/pattern.js';
import type { Graph } from '../english/analyse.js';
import { InputError } from '../model/diagnostic.js';
import { withDecision } from '../project/decisions.js';
import { folderOf, newTemplatePath } from '../project/edits.js';
import type { TextFile } from '../project/files.js';
import { printSva } from '../sva/print.js';
import { propertyOf, type Check } from '../sva/suite.js';
import { formatTemplate } from '../template/parse-template.js';
import type { Analysis } from './analysis.js';
import type { AnalysedRule } from './statements.js';
import { TemplateSet } from './template-set.js';
import { fillDraft } from './translate-rule.js';
import { type Outcome, type Translation } from './translation.js';

/** One of the things that a doubtful sentence may mean. */
export interface Reading {
  english: string;
  /** With its clock and `disable iff`. */
  property: string;
  checks: Check[];
}

const DOUBTFUL = ['two-readings', 'unclear-grouping', 'vague-time'];
const drafted = new WeakMap<Graph, Draft[]>();
const namesOf = ({ slots }: Graph): string[] => slots.map(({ type }, index) => `${type}${index}`);

function readingsFor({ id, sentence }: AnalysedRule, analysis: Analysis): (Reading | undefined)[] {
  const { graph } = sentence;
  if (!drafted.has(graph)) drafted.set(graph, readingsOf(graph, namesOf(graph), false));
  return drafted.get(graph)!.map((draft) => {
    const filled = fillDraft(draft, namesOf(graph), id, sentence, analysis);
    if ('problem' in filled) return undefined;
    const { checks } = filled;
    const english = checks.map((check) => describeCheck(check, analysis.scope)).join(' ');
    return { english, property: checks.map((check) => printSva(propertyOf(check))).join('; '), checks };
  });
}

type Unsettled = Pick<Outcome, 'analysed' | 'problem' | 'template' | 'parts'>;

const doubtfulPart = (outcome: Unsettled): Unsettled | undefined =>
  (outcome.parts ?? [outcome]).find(({ problem, template }) => !template && DOUBTFUL.includes(problem?.code ?? ''));

/** What an open rule leaves the engineer to choose from. Usually nothing. */
export function offeredReadings(outcome: Unsettled, analysis: Analysis): Reading[] {
  const part = outcome.problem && doubtfulPart(outcome);
  const readings = part ? readingsFor(part.analysed, analysis) : [];
  const isChoice =
    readings.every((each) => each !== undefined) && new Set(readings.map((each) => each.property)).size > 1;
  return isChoice ? readings : [];
}

/**
 * The file that records a choice for the rule's whole cluster: a template. Where the doubt lies in something that a
 * pattern cannot show, such as a polarity, each member gets its property in the decisions instead.
 */
export function fileForReading({ analysis }: Translation, outcome: Outcome, number: number): TextFile {
  const offered = offeredReadings(outcome, analysis).length;
  if (!(number >= 1 && number <= offered))
    throw new InputError(
      'bad-usage',
      `${outcome.rule.id} has ${offered === 0 ? 'no readings to choose from' : `only ${offered} readings`}`,
      {
        hint: '"svaloom explain" shows what a rule may mean.',
      },
    );
  const { analysed } = doubtfulPart(outcome)!;
  const cluster = analysis.clusterOf.get(analysed);
  const members = cluster?.members ?? [analysed];
  const pattern = patternOf(analysed.sentence);
  const { properties } = readingsOf(analysed.sentence.graph, pattern.slotNames, false)[number - 1]!;
  const path = newTemplatePath(folderOf(analysis.project), { id: cluster?.id ?? analysed.id, pattern });
  const file = { path, text: formatTemplate(pattern.text, properties, ['This reading was chosen from several.']) };
  const alone = new TemplateSet(analysis, members, [{ ...file, rank: 'project' }]);
  if (cluster && alone.errors.length === 0 && members.every((member) => alone.of(member))) return file;
  if (analysed.part)
    throw new InputError('bad-usage', `this choice cannot be saved for one statement of ${analysed.id}`, {
      hint: 'Reword the rule, or write its property.',
    });
  const isFree = ({ part, decision }: AnalysedRule): boolean => !part && !decision.waived && !decision.property;
  return members.filter(isFree).reduce((decisions, member) => {
    const reading = readingsFor(member, analysis)[number - 1];
    const property = reading?.checks.map(({ body }) => printSva(body)).join('; ');
    return property ? { ...decisions, text: withDecision(decisions, member.rule, { property }) } : decisions;
  }, analysis.project.decisionsFile);
}
