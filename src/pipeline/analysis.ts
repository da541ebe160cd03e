import { classify } from '../cluster/classify.js';
import { clusterAll, type Cluster } from '../cluster/clusters.js';
import { Analyser, type Sentence } from '../english/analyse.js';
import { child, itemsOf, wordsOf } from '../english/tree.js';
import { Vocabulary } from '../english/parse/vocabulary.js';
import { prepareQuery } from '../rdf/query.js';
import { queryThread } from '../rdf/thread.js';
import type { Diagnostic } from '../model/diagnostic.js';
import type { Level, Rule, Signal } from '../model/model.js';
import type { Declaration } from '../sva/scope.js';
import type { StateRegister } from '../sva/suite.js';
import { Fault } from '../sva/validate.js';
import { namesIn } from '../sva/walk.js';
import { Domains } from '../template/domains.js';
import type { Setting } from '../template/fill.js';
import { isStale, type Decision } from '../project/decisions.js';
import type { Project } from '../project/project.js';
import { buildScope } from './scope.js';
import { completeSignals, guessedSignals, overlay } from '../project/signals.js';
import { resolveSelects } from '../sva/selects.js';

export interface AnalysedRule {
  id: string;
  rule: Rule;
  decision: Decision;
  /** Of the rewording, if there is one. */
  sentence: Sentence;
  /** What the query says. */
  classified: Level;
  /** The same, unless the user moved the rule. */
  level: Level;
}

export type RuleCluster = Cluster<AnalysedRule>;

/** A project's rules parsed, classified and clustered: all that does not depend on templates. */
export interface Analysis extends Setting {
  project: Project;
  signals: Signal[];
  scope: Map<string, Declaration>;
  registers: StateRegister[];
  analyser: Analyser;
  rules: AnalysedRule[];
  clusters: RuleCluster[];
  clusterOf: Map<AnalysedRule, RuleCluster>;
  diagnostics: Diagnostic[];
  /** What the next analysis may reuse. */
  memory: { vocabulary: string; query: string; verdicts: Map<string, boolean>; sentences: Map<string, Sentence> };
}

export interface AnalyseOptions {
  /** The time limit of the classifying query, in seconds. */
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

/** Each register runs in the domain of the signals that it reads, and is one of that domain's signals in turn. */
function placeRegisters(
  { glossary }: Project,
  signals: Signal[],
  defaults: ConstructorParameters<typeof Domains>[1],
  scope: Map<string, Declaration>,
): { domains: Domains; registers: StateRegister[] } {
  const placed = [...signals];
  const registers = glossary.state.map(({ name, initial, next }): StateRegister => {
    try {
      const { clock, reset } = new Domains(placed, defaults).of(namesIn(next));
      placed.push({ name, kind: 'signal', clock: namesIn(clock.signal)[0], reset: reset?.name });
      return { name, initial, next: resolveSelects(next, scope), clock, reset: reset?.disable };
    } catch (error) {
      throw error instanceof Fault ? glossary.errorAtState(name, `${name}: ${error.message}`) : error;
    }
  });
  return { domains: new Domains(placed, defaults), registers };
}

function wordingOf(rule: Rule, decision: Decision): string {
  return decision.reworded !== undefined && !isStale(decision, rule) ? decision.reworded : rule.text;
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
  const vocabulary = JSON.stringify([names, glossary.phrases]);
  const reusable = previous?.memory.vocabulary === vocabulary ? previous : undefined;
  const analyser = reusable?.analyser ?? new Analyser(new Vocabulary(names, glossary.phrases));
  const parsed = new Map<string, Sentence>();
  const sentences = project.rules.map(({ subject }, index) => {
    const key = subject ? `${subject}\0${texts[index]}` : texts[index]!;
    const sentence = parsed.get(key) ?? reusable?.memory.sentences.get(key) ?? analyser.rule(texts[index]!, subject);
    parsed.set(key, sentence);
    return sentence;
  });

  const scope = buildScope(signals, glossary.state, likelyBits(sentences, signals), project.signalsFile);
  glossary.check(scope);
  const verdicts = previous?.memory.query === query.text ? previous.memory.verdicts : new Map<string, boolean>();
  const levels = await classify(
    sentences.map((sentence, index) => ({ id: project.rules[index]!.id, sentence })),
    query,
    timeout,
    verdicts,
  );
  const rules = project.rules.map((rule, index): AnalysedRule => {
    const [decision, classified] = [decisions[index]!, levels[index]!];
    return {
      id: rule.id,
      rule,
      decision,
      sentence: sentences[index]!,
      classified,
      level: decision.level ?? classified,
    };
  });
  const clusters = clusterAll(rules.filter((rule) => rule.level === 'low'));
  return {
    project,
    signals,
    scope,
    ...placeRegisters(project, signals, defaults, scope),
    tables: glossary.tables,
    analyser,
    rules,
    clusters,
    clusterOf: new Map(clusters.flatMap((cluster) => cluster.members.map((member) => [member, cluster] as const))),
    diagnostics: [...project.diagnostics, ...diagnostics],
    memory: { vocabulary, query: query.text, verdicts, sentences: parsed },
  };
}
