import { clusterAll, type Cluster } from '../cluster/clusters.js';
import { Analyser, type Passage, type Sentence } from '../english/analyse.js';
import { child, itemsOf, wordsOf } from '../english/tree.js';
import { Vocabulary } from '../english/parse/vocabulary.js';
import { prepareQuery } from '../rdf/query.js';
import { queryThread } from '../rdf/thread.js';
import type { Diagnostic } from '../model/diagnostic.js';
import type { Rule, Signal } from '../model/model.js';
import type { Declaration } from '../sva/scope.js';
import type { StateRegister } from '../sva/suite.js';
import type { Setting } from '../template/fill.js';
import { hasQuery } from '../template/parse-template.js';
import { isStale, type Decision } from '../project/decisions.js';
import type { Project } from '../project/project.js';
import { readLibrary } from './library.js';
import { buildScope } from './scope.js';
import { completeSignals, guessedSignals, overlay } from '../project/signals.js';
import { type AnalysedRule, classifyRules, statementsOf } from './statements.js';
import type { TemplateQueries } from './template-queries.js';
import { keepingWhole } from './whole-rules.js';
import { stateOf, placeState } from './state.js';

export type { AnalysedRule };
export type RuleCluster = Cluster<AnalysedRule>;

/** A project's rules parsed, classified and clustered: all that comes before filling templates. */
export interface Analysis extends Setting {
  project: Project;
  signals: Signal[];
  scope: Map<string, Declaration>;
  registers: StateRegister[];
  analyser: Analyser;
  rules: AnalysedRule[];
  /** Those of all the rules, in order. */
  statements: AnalysedRule[];
  clusters: RuleCluster[];
  clusterOf: Map<AnalysedRule, RuleCluster>;
  /** Only if some template has a query. */
  queries?: TemplateQueries;
  diagnostics: Diagnostic[];
  /** What the next analysis may reuse. */
  memory: { vocabulary: string; query: string; verdicts: Map<string, boolean>; passages: Map<string, Passage> };
}

export interface AnalyseOptions {
  /** The time limit of a query, in seconds. */
  timeout?: number;
  /** An earlier analysis of the project, to save parsing and classifying what has not changed. */
  previous?: Analysis;
}

const NO_DECISION: Decision = Object.freeze({});

/** Signals that some rule gives a level, and that no rule takes bits of. */
function likelyBits(sentences: readonly Sentence[], signals: readonly Signal[]): Set<string> {
  const [levelled, indexed] = [new Set<string>(), new Set<string>()];
  for (const { graph, tokens } of signals.some((signal) => signal.kind === 'signal' && !signal.width)
    ? sentences
    : []) {
    for (const word of wordsOf(graph.root)) {
      const [subject, complement, name] = [child(word, 'nsubj'), child(word, 'xcomp'), tokens[word.at]?.mention?.value];
      if (name?.includes('[')) indexed.add(name.split('[')[0]!);
      const carrier = word.term === 'bit' ? child(word, 'nmod_of') : undefined;
      if (carrier) indexed.add(tokens[carrier.at]?.mention?.value ?? '');
      const isBit =
        complement &&
        (complement.category === 'LEVEL'
          ? !child(complement, 'det') && tokens[complement.at]?.form !== 'non'
          : /^(?:exclusive|pulse)$/.test(complement.term));
      if (subject && isBit)
        for (const item of itemsOf(subject)) levelled.add(tokens[item.refers ?? item.at]?.mention?.value ?? '');
    }
  }
  return new Set([...levelled].filter((name) => !indexed.has(name)));
}

function wordingOf(rule: Rule, decision: Decision): string {
  return decision.reworded !== undefined && !isStale(decision, rule) ? decision.reworded : rule.text;
}

function keyOf(text: string, { subject, leadIn, situation, heading, prose, remark }: Partial<Rule>): string {
  return subject || leadIn || situation || heading || prose || remark
    ? [text, subject, leadIn, situation, heading, prose, remark].join('\0')
    : text;
}

export async function analyseProject(project: Project, { timeout, previous }: AnalyseOptions = {}): Promise<Analysis> {
  const { glossary, config } = project;
  const query = prepareQuery(project.query.text, project.query.path);
  queryThread();
  const decisions = project.rules.map((rule) => project.decisions.get(rule.id) ?? NO_DECISION);
  const texts = project.rules.map((rule, index) => wordingOf(rule, decisions[index]!));
  const table = overlay(project.signals, glossary.constants);
  const stateNames = glossary.state.map(({ name }) => name);
  const { signals, defaults, diagnostics } = completeSignals(
    table,
    project.signalsAreListed ? [] : guessedSignals(table, texts, stateNames),
    config,
  );
  const clash = stateNames.find((name) => signals.some((signal) => signal.name === name));
  if (clash) throw glossary.errorAtState(clash, `${clash} is already a signal`);

  const names = [...signals, ...glossary.state.map(({ name, width }): Signal => ({ name, width, kind: 'signal' }))];
  const vocabulary = JSON.stringify([names, glossary.phrases, glossary.transactions]);
  const reusable = previous?.memory.vocabulary === vocabulary ? previous : undefined;
  const analyser = reusable?.analyser ?? new Analyser(new Vocabulary(names, glossary.phrases, glossary.occasions));
  const passages = new Map<string, Passage>();
  const keptWhole = keepingWhole(project, analyser);
  const read = project.rules.map((rule, index) => {
    const [text, decision] = [texts[index]!, decisions[index]!];
    // A rewording stands by itself.
    const around = text === rule.text && decision.reworded === undefined ? rule : { subject: rule.subject };
    const key = keyOf(text, around);
    const passage = passages.get(key) ?? reusable?.memory.passages.get(key) ?? analyser.read(text, around);
    passages.set(key, passage);
    const standsAlone = key === keyOf(text, { subject: rule.subject });
    return { id: rule.id, rule, decision, passage: standsAlone ? keptWhole(passage, text, rule.subject) : passage };
  });
  const sentences = read.flatMap(({ passage }) => passage.sentences);

  const bits = likelyBits(sentences, signals);
  const state = stateOf(glossary, () => buildScope(signals, glossary.state, bits, project.signalsFile));
  const scope = buildScope(signals, state, bits, project.signalsFile);
  glossary.check(scope);
  const verdicts = previous?.memory.query === query.text ? previous.memory.verdicts : new Map<string, boolean>();
  // While the query thread classifies, this one would only wait.
  const [rules] = await Promise.all([
    classifyRules(read, query, timeout, verdicts),
    Promise.resolve(project).then(readLibrary),
  ]);
  const statements = rules.flatMap(statementsOf);
  const low = statements.filter(({ level }) => level === 'low');
  const clusters = clusterAll(low);
  const queries = project.templates.some(({ text }) => hasQuery(text))
    ? await new (await import('./template-queries.js')).TemplateQueries(project.templates, previous?.queries).run(
        low,
        timeout,
      )
    : undefined;
  return {
    project,
    signals,
    scope,
    ...placeState(glossary, state, signals, defaults, scope),
    tables: glossary.tables,
    analyser,
    rules,
    statements,
    clusters,
    clusterOf: new Map(clusters.flatMap((cluster) => cluster.members.map((member) => [member, cluster] as const))),
    queries,
    diagnostics: [...project.diagnostics, ...diagnostics],
    memory: { vocabulary, query: query.text, verdicts, passages },
  };
}
