import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { clusterQuery } from '../../cluster/cluster-query.js';
import { drawGraph, drawParse } from '../../english/draw-tree.js';
import { findById } from '../../project/edits.js';
import { slotsInOrder, trySentence, type Placed } from '../../pipeline/explain.js';
import { analyseProject } from '../../pipeline/analysis.js';
import { projectOfSentence } from '../../project/project.js';
import { fromProperty } from '../../pipeline/translate-rule.js';
import { needsTemplate, translate, type Translation } from '../../pipeline/translation.js';
import { runQuery } from '../../rdf/engine.js';
import { exportRules } from '../../rdf/export.js';
import { prepareQuery } from '../../rdf/query.js';
import { InputError } from '../../model/diagnostic.js';
import { oneLine, plural } from '../../model/text.js';
import { printSva } from '../../sva/print.js';
import { propertyOf, type Check } from '../../sva/suite.js';
import { describeCheck } from '../../draft/describe.js';
import { drawWaveform } from '../../waveform/draw.js';
import { compareChecks, type Comparison } from '../../solve/equivalence.js';
import { findExamples } from '../../solve/examples.js';
import { loadTranslation, type SpecFlags } from '../load.js';
import { answer, columns, EXIT, indented, printDiagnostics } from '../output.js';
import { contrastReadings } from '../../pipeline/contrast.js';
import { describeOffer } from '../offer.js';
import { offeredProposal } from '../../pipeline/proposals.js';
import { offeredReadings } from '../../pipeline/readings.js';
import { asidesOf, statementsOf } from '../../pipeline/statements.js';

interface Flags extends SpecFlags {
  triples?: boolean;
  compare?: string;
  bound?: number;
}

const section = (title: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? ['', title, ...indented(lines)] : [];

/** A sentence alone needs no project: it is then the one rule of its own. */
async function load(spec: string, target: string | undefined, flags: Flags): Promise<Translation> {
  if (target !== undefined) return loadTranslation(spec, { ...flags, drafts: true });
  if (existsSync(spec) || !/\s/.test(spec))
    throw new InputError('bad-usage', 'name a rule after the project, or give a sentence in quotes');
  const translation = translate(await analyseProject(await projectOfSentence(spec, flags)), { drafts: true });
  printDiagnostics(translation.diagnostics);
  return translation;
}

async function compare(
  checks: Check[],
  { compare: text, bound }: Flags,
  { analysis, suite }: Translation,
): Promise<Comparison | undefined> {
  if (text === undefined) return undefined;
  const other = fromProperty(text, '--compare', '--compare', analysis);
  if ('problem' in other) throw new InputError(other.problem.code, other.problem.message, other.problem);
  return checks.length === 0
    ? { verdict: 'unknown', reason: 'the rule has no assertion' }
    : compareChecks([checks, other.checks], suite, bound);
}

function describeComparison(comparison: Comparison | undefined): string[] {
  if (!comparison) return [];
  if (comparison.verdict === 'different')
    return ['They differ on this waveform:', ...drawWaveform(comparison.waveform)];
  return [
    comparison.verdict === 'same'
      ? `They agree on every waveform of up to ${plural(comparison.bound, 'cycle')}.`
      : `It is not known: ${comparison.reason}.`,
  ];
}

async function explainStatement(
  id: string,
  { sentence, level, cluster, clusterId, pattern }: Placed,
  flags: Flags,
): Promise<{ data: object; lines: string[] }> {
  const subject = { id, sentence };
  const query = level === 'low' && prepareQuery(clusterQuery(sentence.graph, pattern.slotNames), 'cluster');
  const found = query && (await runQuery(query, [subject], flags.timeout));
  const row = found && found.kind === 'table' ? found.rows[0] : undefined;
  const slots = Object.fromEntries(row ? slotsInOrder(pattern).map((name) => [name, row[name]!]) : []);
  const [parse, graph] = [drawParse(sentence), drawGraph(sentence, pattern.slotNames, true)];
  const triples = exportRules([subject], 'turtle');
  const title = `Cluster ${clusterId} (${cluster ? plural(cluster.members.length, 'rule') : 'new'})`;
  const lines = [
    ...section('Parse', parse),
    ...section('Normalised graph', graph),
    ...section('Triples', flags.triples ? triples.trimEnd().split('\n') : ['--triples prints them.']),
    '',
    `Level: ${level}. Strength: ${sentence.graph.strength}.`,
    ...(query ? section(title, [pattern.text, ...columns(Object.entries(slots))]) : []),
  ];
  return {
    data: { parse, graph, triples, cluster: query ? { id: clusterId, pattern: pattern.text } : undefined, slots },
    lines,
  };
}

export async function run(spec: string, target: string | undefined, flags: Flags): Promise<number> {
  const translation = await load(spec, target, flags);
  const { suite, outcomes } = translation;
  const isSentence = target !== undefined && /\s/.test(target) && !suite.rules.some(({ id }) => id === target);
  const outcome = isSentence
    ? undefined
    : outcomes[target === undefined ? 0 : suite.rules.indexOf(findById(suite.rules, target, 'rule'))];
  const text = outcome ? (outcome.rule.reworded ?? outcome.rule.text) : target!;
  const trial = await trySentence(translation, text, outcome?.analysed);
  const { sentence, level, result } = trial;
  const tried =
    'problem' in result
      ? {
          status: 'open',
          reason: [result.problem.message, result.problem.hint].filter(Boolean).join('. '),
          checks: [],
          notes: [],
        }
      : { status: 'translated', ...result };
  const { status, reason, checks, notes } = outcome?.rule ?? tried;
  const id = outcome?.rule.id ?? 'sentence';
  const statements = await Promise.all(trial.parts.map((part) => explainStatement(id, part, flags)));
  const shown = statements[trial.parts.findIndex((part) => part.sentence === sentence)]!;
  const queried = statementsOf(trial.analysed).flatMap((each) => {
    const match = each.level === 'low' && needsTemplate(each) && translation.templates.best(id, each.sentence);
    return match && 'queried' in match ? [{ template: basename(match.file.path), ...match.queried }] : [];
  });
  const asides = asidesOf(trial.analysed);
  const unsettled = outcome ?? { analysed: trial.analysed, problem: 'problem' in result ? result.problem : undefined };
  const readings = offeredReadings(unsettled, translation.analysis);
  const offer = outcome && offeredProposal(outcome, translation.analysis);
  const proposal = offer ? section(`Proposal of ${offer.model}, not accepted`, await describeOffer(offer, suite)) : [];
  const contrast = await contrastReadings(readings, suite);
  const assertions = await Promise.all(
    checks.map(async (check) => {
      const { passing, failing, reason: why } = check.clock ? await findExamples(check, suite) : {};
      const examples = {
        passing: passing && drawWaveform(passing),
        failing: failing && drawWaveform(failing),
        reason: why,
      };
      return {
        directive: check.directive,
        property: printSva(propertyOf(check)),
        english: describeCheck(check, suite.scope),
        examples,
      };
    }),
  );
  const comparison = await compare(checks, flags, translation);
  const data = {
    id: outcome?.rule.id,
    text,
    level,
    strength: sentence.graph.strength,
    ...shown.data,
    statements: statements.map((each, index) => ({ text: trial.parts[index]!.sentence.text, ...each.data })),
    setAside: asides,
    ignored: queried.length > 0 ? queried.flatMap(({ ignored }) => ignored) : undefined,
    readings: readings.map(({ english, property }) => ({ english, property })),
    proposal: offer && { ...offer, body: undefined, checks: undefined },
    status,
    reason,
    notes,
    assertions,
    comparison: comparison?.verdict,
  };
  answer(flags, data, () => [
    oneLine(outcome && target ? `${outcome.rule.id} (${outcome.rule.source}): ${outcome.rule.text}` : text),
    ...(outcome?.rule.reworded ? [`Reworded: ${oneLine(text)}`] : []),
    ...section('Set aside', columns(asides.map(({ role, text: words }) => [role, words]))),
    ...statements.flatMap(({ lines }, index) => {
      const own = trial.parts[index]!.sentence.text;
      const isWhole = statements.length === 1 && own === oneLine(text);
      return [
        ...(isWhole ? [] : ['', `Statement${statements.length > 1 ? ` ${index + 1}` : ''}: ${oneLine(own)}`]),
        ...lines,
      ];
    }),
    ...queried.flatMap(({ template, values, ignored }) =>
      section(
        `The query of ${template}`,
        columns([
          ...Object.entries(values).map(([name, value]) => [`?${name}`, value]),
          ['ignores', ignored.join(', ') || 'no word'],
        ]),
      ),
    ),
    ...section(
      status === 'translated' ? `Assertion (${reason})` : `No assertion: it is ${status}`,
      status === 'translated' ? assertions.map(({ property }) => property) : [reason],
    ),
    ...readings.flatMap(({ english, property }, index) => section(`Reading ${index + 1}`, [english, property])),
    ...contrast.flatMap(({ title, waveform }) => section(title, drawWaveform(waveform))),
    ...(readings.length > 0 && outcome && target ? ['', `Choose with: svaloom decide ${spec} ${id} --reading N`] : []),
    ...proposal,
    ...(offer?.body ? ['', `Accept with: svaloom decide ${spec} ${id} --proposal`] : []),
    ...section('Which says', [...assertions.map(({ english }) => english), ...notes]),
    ...assertions.flatMap(({ examples }) => [
      ...section('Passes', examples.passing ?? []),
      ...section('Fails', examples.failing ?? []),
      ...section('Examples', examples.reason ? [examples.reason] : []),
    ]),
    ...section('Compared', describeComparison(comparison)),
  ]);
  return comparison && comparison.verdict !== 'same' ? EXIT.findings : EXIT.done;
}
