import { drawGraph, drawParse } from '../../english/draw-tree.js';
import { type Attempt } from '../../pipeline/translate-rule.js';
import type { Outcome } from '../../pipeline/translation.js';
import type { Sentence } from '../../english/analyse.js';
import { printSva } from '../../sva/print.js';
import { propertyOf, type Check } from '../../sva/suite.js';
import { drawWaveform } from '../../waveform/draw.js';
import type { Waveform } from '../../waveform/picture.js';
import type { Context } from '../context.js';
import { beside, field } from '../draw/layout.js';
import { fit, paragraph, span, widthOf, type Line, type Style } from '../draw/line.js';
import { checkLines, explained, sentenceLines } from '../draw/results.js';
import type { Pane } from './details.js';
import { attemptWords } from '../../pipeline/attempt-rule.js';
import { trackedBy } from '../../pipeline/capacity.js';
import { describeTransaction } from '../../transaction/listed.js';
import { offeredReadings } from '../../pipeline/readings.js';
import { asidesOf } from '../../pipeline/statements.js';
import { offeredProposal } from '../../pipeline/proposals.js';
import { proofLines, refutationPanes } from './proof.js';
import { proposalLines } from './proposal.js';
import { readingLines, contrastPane } from './readings.js';

export const checksOf = (attempt: Attempt | undefined): Check[] =>
  attempt && 'checks' in attempt ? attempt.checks : [];

function drawExample(title: string, style: Style, waveform: Waveform | undefined, width: number): Line[] {
  if (!waveform) return [];
  const rows = drawWaveform(waveform, { width });
  const isMark = (row: number): boolean => row > waveform.signals.length;
  return [
    [span(title, style)],
    ...rows.map((text, row) => [span(text, row === 0 ? 'dim' : isMark(row) ? style : undefined)]),
  ];
}

/** A waveform that passes and one that fails, for the first of the checks. */
export function waveformPane({ examples, host, workspace }: Context, checks: () => readonly Check[]): Pane {
  const lines = (width: number): Line[] => {
    const [check, ...others] = checks();
    if (!check) return paragraph('There is no assertion to draw.', width, 'dim');
    const { scope, registers } = workspace.translation.suite;
    const question = `${workspace.reading} ${check.directive} ${printSva(propertyOf(check))}`;
    const { value } = examples.ask(question, () => host.findExamples(check, { scope, registers }));
    if (!value) return [[span('Looking for examples…', 'dim')]];
    const blocks = [
      drawExample('Passes', 'good', value.passing, width),
      drawExample('Fails', 'bad', value.failing, width),
    ];
    const widths = blocks.map((block) => Math.max(0, ...block.map(widthOf)) + 3);
    const rows = Array.from({ length: Math.max(...blocks.map((block) => block.length)) }, (_, row) => row);
    const drawn =
      value.passing && widths[0]! + widths[1]! - 3 <= width
        ? beside(
            blocks.map((block, at) =>
              rows.map((row) => (at === 0 ? fit(block[row] ?? [], widths[0]!) : (block[row] ?? []))),
            ),
          )
        : blocks.flat();
    return [
      ...(value.reason
        ? paragraph(`${drawn.length > 0 ? 'Beware' : 'No example'}: ${value.reason}.`, width, 'warn')
        : []),
      ...drawn,
      ...(others.length > 0
        ? paragraph(`These are of the first of ${others.length + 1} assertions.`, width, 'dim')
        : []),
    ];
  };
  return { title: 'Waveforms', lines };
}

export function treePane(sentence: Sentence, slotNames?: readonly string[]): Pane {
  const rows = (): string[] => (slotNames ? drawGraph(sentence, slotNames, true) : drawParse(sentence));
  return { title: 'Tree', lines: (width) => paragraph(rows().join('\n'), width) };
}

function draftFor({ workspace }: Context, { analysed, draftable }: Outcome): Attempt | undefined {
  const { analysis, templates } = workspace.translation;
  const means = { analysis, templateOf: templates.of.bind(templates), useDrafts: true };
  return draftable ? attemptWords(analysed, means).whole : undefined;
}

/** A rule's sentence, over what its assertion says or why it has none. */
export function outcomeLines(context: Context, outcome: Outcome, width: number): Line[] {
  const { rule, problem, analysed } = outcome;
  const { scope } = context.workspace.translation.suite;
  const draft = draftFor(context, outcome);
  const { leadIn, situation } = analysed.rule;
  const asides = asidesOf(analysed)
    .map(({ role, text }) => `${role} "${text}"`)
    .join(', ');
  const sentence = [
    ...[situation, leadIn].flatMap((text) => (text ? field('Context', [span(text)], width) : [])),
    ...sentenceLines(rule, width),
    ...(asides ? field('Set aside', [span(asides, 'dim')], width) : []),
    ...(analysed.part ? field(`Part ${analysed.part}`, [span(analysed.sentence.text)], width) : []),
  ];
  const proposal = proposalLines(offeredProposal(outcome, context.workspace.analysis), width);
  if (draft && 'checks' in draft)
    return [
      ...sentence,
      ...checkLines(draft, scope, width),
      ...field('From', [span('a draft, not yet accepted', 'warn')], width),
      ...proposal,
    ];
  if (problem?.code === 'stale-decision') {
    const { sentence: was = '', waived, property, reworded } = analysed.decision;
    const earlier = Object.entries({ Was: was, Waived: waived, Property: property, Reworded: reworded });
    return [
      ...sentence,
      ...earlier.flatMap(([label, text]) => (text ? field(label, [span(text)], width) : [])),
      ...field('Stale', [span(problem.message, 'bad')], width),
    ];
  }
  const readings = readingLines(offeredReadings(outcome, context.workspace.analysis), width);
  if (problem)
    return [
      ...sentence,
      ...field('Open', [span(readings.length > 0 ? problem.message : explained(problem), 'warn')], width),
      ...readings,
      ...proposal,
    ];
  return [
    ...sentence,
    ...checkLines(rule, scope, width),
    ...field(rule.status === 'waived' ? 'Waived' : 'From', [span(rule.reason)], width),
  ];
}

export const offersChoice = ({ workspace: { analysis } }: Context, outcome: Outcome): boolean =>
  offeredReadings(outcome, analysis).length > 0 || offeredProposal(outcome, analysis)?.body !== undefined;

export function outcomeWaveforms(context: Context, outcome: Outcome): Pane {
  const readings = offeredReadings(outcome, context.workspace.analysis);
  const proposed = offeredProposal(outcome, context.workspace.analysis)?.checks ?? [];
  if (proposed.length > 0) return waveformPane(context, () => proposed);
  if (readings.length > 0) return contrastPane(context, readings);
  return waveformPane(context, () => [...outcome.rule.checks, ...checksOf(draftFor(context, outcome))]);
}

export function rulePanes(context: Context, outcome: Outcome): Pane[] {
  const { analysed, rule } = outcome;
  const cluster = context.workspace.clusterOf(analysed);
  const { analysis } = context.workspace;
  const moved = analysed.decision.level ? ' (moved there)' : '';
  const lines = (width: number): Line[] => [
    ...outcomeLines(context, outcome, width),
    ...trackedBy(analysis, [rule, { checks: checksOf(draftFor(context, outcome)) }]).flatMap((transaction) =>
      field('Tracks', [span(`${transaction.name}: ${describeTransaction(transaction)}`)], width),
    ),
    ...proofLines(context.workspace, outcome, width),
    ...field('Level', [span(`${analysed.level}${moved}, ${cluster ? `cluster ${cluster.id}` : 'no cluster'}`)], width),
    ...field('Source', [span(`${rule.id}, ${rule.source}`)], width),
  ];
  return [
    { title: 'Rule', lines, isChoice: offersChoice(context, outcome) },
    ...refutationPanes(context.workspace, outcome),
    outcomeWaveforms(context, outcome),
    treePane(analysed.sentence, analysed.statements ? undefined : cluster?.pattern.slotNames),
  ];
}
