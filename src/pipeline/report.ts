import { basename } from 'node:path';
import { score } from '../cluster/scores.js';
import { drawGraph } from '../english/draw-tree.js';
import type { Assertion, Emitted } from '../emit/options.js';
import type { Example, Report, ReportRule, ReportTemplate, Term } from '../report/model.js';
import type { Phrase } from '../model/glossary.js';
import type { Level } from '../model/model.js';
import { parseSva } from '../sva/parse.js';
import { printSva } from '../sva/print.js';
import type { Scope } from '../sva/scope.js';
import type { Suite } from '../sva/suite.js';
import { namesIn } from '../sva/walk.js';
import { ValueDescriber } from '../draft/describe-values.js';
import { describeCheck } from '../draft/describe.js';
import type { CheckResult } from '../check/check.js';
import { findExamples } from '../solve/examples.js';
import type { Analysis, RuleCluster } from './analysis.js';
import { trackedBy } from './capacity.js';
import { draftTemplate } from './preview.js';
import { cellsOf, type Recorder } from '../transaction/recorder.js';
import { labelledRules } from './explain.js';
import { planOutputs } from './generate.js';
import { partsOf, progressOf, type Outcome, type Translation } from './translation.js';
import { savedProofs } from './proofs.js';
import { offeredProposal } from './proposals.js';
import { offeredReadings } from './readings.js';
import { statementsOf, asidesOf } from './statements.js';
import { describeTransaction } from '../transaction/listed.js';
import { channelsOf } from '../transaction/declaration.js';

export interface ReportInputs {
  run?: CheckResult & { path: string; recorder?: Recorder };
  /** In place of the labels in the rule table. */
  labels?: ReadonlyMap<string, Level>;
}

/** Each example takes a search, so a very large project has none for its smallest clusters. */
const MOST_EXAMPLES = 1000;
const MEANING_CHANGED =
  "The project's settings bound a wait or make it strong. Example waveforms and results are of the rule without that change.";

/** From the text that the checker holds, since a role or a profile may have changed what the rule asked for. */
function backTranslate({ directive, property }: Assertion, scope: Scope): string {
  let body = parseSva(property);
  if (body.kind === 'clocked' && !body.event.iff) body = body.operand;
  if (body.kind === 'disable' && namesIn(body.condition).every((name) => scope.get(name)?.kind === 'reset'))
    body = body.operand;
  return describeCheck({ directive, body }, scope);
}

function exampleFinder(suite: Suite): (outcome: Outcome) => Promise<Example[]> {
  let left = MOST_EXAMPLES;
  return async ({ rule }) => {
    const examples: Example[] = [];
    for (const check of rule.checks) {
      const found =
        left-- > 0
          ? await findExamples(check, suite)
          : { reason: `the page draws only ${MOST_EXAMPLES}, and "svaloom explain" draws any` };
      examples.push({ ...found, english: describeCheck(check, suite.scope) });
    }
    return examples;
  };
}

function rulesOf({ outcomes, analysis, suite }: Translation, emitted: Emitted, run: ReportInputs['run']): ReportRule[] {
  const changed = new Set(emitted.diagnostics.find(({ code }) => code === 'meaning-changed')?.rules);
  return outcomes.map((outcome, index) => {
    const { analysed } = outcome;
    const { id, text, reworded, source, severity, draft, notes } = outcome.rule;
    const { status, reason, assertions } = emitted.rules[index]!;
    const first = run?.rules[index]?.failures[0];
    const involved = first && run.recorder?.involvedIn(id, first.cycle, first.instance ?? run.scope);
    return {
      id,
      text,
      reworded,
      source,
      severity,
      status,
      reason,
      draft: draft && status === 'translated',
      notes: changed.has(id) ? [...notes, MEANING_CHANGED] : notes,
      level: analysed.level,
      cluster: analysis.clusterOf.get(statementsOf(analysed)[0]!)?.id,
      asides: asidesOf(analysed),
      readings: offeredReadings(outcome, analysis).map(({ english, property }) => ({ english, property })),
      assertions: assertions.map((assertion) => ({ ...assertion, english: backTranslate(assertion, suite.scope) })),
      examples: [],
      result: run?.rules[index],
      tracks: trackedBy(analysis, [outcome.rule]).map((each) => `${each.name}: ${describeTransaction(each)}`),
      transactions: (involved ?? []).map((seen) => cellsOf(seen).join('; ')),
    };
  });
}

/** Members of one cluster may have different templates, where a pattern spells out a value. */
async function templatesOf(
  cluster: RuleCluster,
  members: Outcome[],
  analysis: Analysis,
  examplesOf: (outcome: Outcome) => Promise<Example[]>,
): Promise<ReportTemplate[]> {
  const served = members.filter(({ template, rule, draftable }) => template ?? (rule.draft || draftable));
  const templates: ReportTemplate[] = [];
  for (const file of new Set(served.map(({ template }) => template?.file))) {
    const users = served.filter(({ template, rule }) => template?.file === file && rule.status === 'translated');
    templates.push({
      name: file ? `The ${file.rank} template ${basename(file.path)}` : 'Drafted by svaloom and not yet accepted',
      text: (file ?? draftTemplate(analysis, cluster)).text,
      draft: !file,
      rules: [...new Set(users.map(({ rule }) => rule.id))],
      examples: users[0] ? await examplesOf(users[0]) : [],
    });
  }
  return templates;
}

function termsOf({ project, registers, scope }: Analysis): Term[] {
  const describer = new ValueDescriber(scope);
  const truth = (text: string): string => describer.truth(parseSva(text));
  // The glossary gives a wait a last cycle that never comes.
  const ending = (last: string): string =>
    last === "1'b0"
      ? 'what must be stable during it stays so into the cycle after'
      : `in its last cycle ${truth(last)}`;
  const ofPhrase = ({ wordings, kind, expressions, last, attributes = [] }: Phrase, owner = ''): Term[] => {
    const meanings = expressions.map((text) => (kind === 'condition' ? truth(text) : describer.value(parseSva(text))));
    const term = {
      name: wordings.join(', ') + owner,
      english: meanings.join(', ') + (last ? `; ${ending(last)}` : ''),
      code: expressions.join(', '),
    };
    return [term, ...attributes.flatMap((attribute) => ofPhrase(attribute, ` (of ${wordings[0]})`))];
  };
  return [
    ...project.glossary.phrases.flatMap((phrase) => ofPhrase(phrase)),
    ...project.glossary.transactions.map((transaction) => ({
      name: transaction.name,
      english: `a transaction: ${describeTransaction(transaction)}`,
      code: channelsOf(transaction)
        .map(({ name }) => name)
        .join(', '),
    })),
    ...registers
      .filter(({ name }) => project.glossary.state.some((each) => each.name === name))
      .map(({ name, initial, next }) => ({
        name,
        english: `a register that starts at ${describer.value(initial)} and in each cycle becomes ${describer.value(next)}`,
        code: printSva(next),
      })),
  ];
}

function settingsOf({ analysis, suite }: Translation): Report['settings'] {
  const { top, generate = {} } = analysis.project.config;
  const { target = 'sva', profile = 'simulation', role = 'all', maxWait, fairness } = generate;
  const named = (kind: string): string =>
    analysis.signals.flatMap((signal) => (signal.kind === kind ? signal.name : [])).join(', ');
  return Object.entries({
    Design: top,
    Checker: suite.name,
    Clock: named('clock'),
    Reset: named('reset'),
    Target: target,
    Profile: profile,
    Role: role,
    'Longest wait': maxWait && `MAX_WAIT = ${maxWait}`,
    Fairness: fairness && 'assumed',
  }).filter((setting): setting is [string, string] => Boolean(setting[1]));
}

/** What the report shows. Its assertions are those that `generate` writes under the project's settings. */
export async function gatherReport(translation: Translation, { run, labels }: ReportInputs = {}): Promise<Report> {
  const { analysis, outcomes, suite } = translation;
  const { emitted } = planOutputs(translation);
  const rules = rulesOf(translation, emitted, run);
  const { proofs, diagnostics } = savedProofs(translation);
  for (const rule of rules) rule.proof = proofs?.byRule.get(rule.id);
  const found = new Map(
    outcomes.flatMap((outcome, index) => partsOf(outcome).map((part) => [part.analysed, { part, index }])),
  );
  const examplesOf = exampleFinder(suite);
  for (const [index, outcome] of outcomes.entries()) {
    if (outcome.origin === 'hand') rules[index]!.examples = await examplesOf(outcome);
    const offer = offeredProposal(outcome, analysis);
    if (!offer) continue;
    const examples = await examplesOf({ ...outcome, rule: { ...outcome.rule, checks: offer.checks } });
    rules[index]!.proposal = { ...offer, examples };
  }
  const clusters: Report['clusters'] = [];
  for (const cluster of analysis.clusters.toSorted((a, b) => b.members.length - a.members.length)) {
    const indices = [...new Set(cluster.members.map((member) => found.get(member)!.index))];
    const members = cluster.members.map((member) => found.get(member)!.part);
    clusters.push({
      id: cluster.id,
      pattern: cluster.pattern.text,
      graph: drawGraph(cluster.representative, cluster.pattern.slotNames, false),
      members: indices.map((index) => rules[index]!),
      templates: await templatesOf(cluster, members, analysis, examplesOf),
    });
  }
  const labelled = labelledRules(analysis, labels);
  // A target that cannot express a rule leaves it open, so the figures are counted from what was written.
  const written = outcomes.map((outcome, index) => ({ ...outcome, rule: { ...outcome.rule, ...rules[index] } }));
  return {
    name: analysis.project.name,
    settings: settingsOf(translation),
    progress: {
      ...progressOf({ ...translation, outcomes: written }),
      templatesLeft: progressOf(translation).templatesLeft,
    },
    rules,
    clusters,
    terms: termsOf(analysis),
    run: run && { file: basename(run.path), scope: run.scope, cycles: run.cycles, timescale: run.timescale },
    proved: proofs?.design,
    scores: labelled.length > 0 ? score(labelled) : undefined,
    diagnostics: [...translation.diagnostics, ...emitted.diagnostics, ...(run?.diagnostics ?? []), ...diagnostics],
  };
}
