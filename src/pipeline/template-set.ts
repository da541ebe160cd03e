import { basename } from 'node:path';
import type { Sentence } from '../english/analyse.js';
import { InputError, type Diagnostic } from '../model/diagnostic.js';
import type { Queried } from '../template/by-query.js';
import { areSynonyms, checkVaryingSlots, fits, wordingsOf, type Wording } from '../template/match.js';
import { hasQuery, parseHeader, parseTemplate } from '../template/parse-template.js';
import { speltOut } from '../template/spelt-out.js';
import { errorIn } from '../template/template.js';
import type { AnalysedRule, Analysis } from './analysis.js';
import { libraryWordings } from './library.js';
import type { QueryKey } from './template-queries.js';
import { RANKS, type TemplateFile } from '../project/project.js';

export interface PatternMatch {
  file: TemplateFile;
  wording: Wording;
}

export interface QueryMatch {
  file: TemplateFile;
  queried: Queried;
}

export type Match = PatternMatch | QueryMatch;

/** A template that has a query, and the statements that the query matches. */
export interface QueryTemplate {
  file: TemplateFile;
  key: QueryKey;
  members: { id: string; queried: Queried }[];
}

const isDoubtful = (match: Match): boolean => 'queried' in match && match.queried.problem !== undefined;
/** A query that leaves a rule open gives way to a template of its rank that does not. */
const orderOf = (match: Match): number => 2 * RANKS.indexOf(match.file.rank) + Number(isDoubtful(match));

export function diagnosticOf(error: unknown): Diagnostic {
  if (error instanceof InputError) return error.diagnostic;
  throw error;
}

/** Finds each rule's template. A faulty template serves no rule, and lets none fall through to a lower rank. */
export class TemplateSet {
  readonly errors: Diagnostic[] = [];
  /** Of the templates that could be read. */
  readonly wordings: PatternMatch[] = [];
  readonly byQuery: QueryTemplate[] = [];
  private readonly byKey = new Map<string, PatternMatch[]>();
  private readonly faults = new Map<TemplateFile, Diagnostic>();
  private readonly found = new Map<AnalysedRule, Match | Diagnostic>();

  constructor(
    { analyser, tables, project, queries, statements }: Analysis,
    rules: readonly AnalysedRule[],
    files: readonly TemplateFile[] = project.templates,
  ) {
    for (const file of files) {
      try {
        if (hasQuery(file.text) && parseHeader(file.text, file.path).query) {
          this.byQuery.push({ file, key: queries!.read(file, tables), members: [] });
          continue;
        }
        const wordings =
          file.rank === 'library'
            ? libraryWordings(file, tables)
            : wordingsOf(parseTemplate(file.text, file.path), analyser, tables);
        this.wordings.push(...wordings.map((wording) => ({ file, wording })));
      } catch (error) {
        this.errors.push(diagnosticOf(error));
      }
    }
    this.wordings.forEach((match) => this.index(match));
    this.adoptIdle(statements);
    this.assign(rules);
  }

  private index(match: PatternMatch): void {
    const { key } = match.wording.sentence.graph;
    (this.byKey.get(key) ?? this.byKey.set(key, []).get(key)!).push(match);
  }

  /** A pattern of the project's that has no rule's graph still serves the clusters of the rules that it spells out. */
  private adoptIdle(rules: readonly AnalysedRule[]): void {
    const own = this.wordings.filter(({ file }) => file.rank === 'project');
    const keys = new Set(own.length > 0 ? rules.map(({ sentence }) => sentence.graph.key) : []);
    const isServed = (sentence: Sentence): boolean =>
      (this.byKey.get(sentence.graph.key) ?? []).some(
        ({ file, wording }) => file.rank === 'project' && fits(wording, sentence),
      );
    for (const { file, wording } of own.filter((each) => !keys.has(each.wording.sentence.graph.key)))
      for (const { sentence } of rules) {
        const adopted = speltOut(wording, sentence);
        if (adopted && !isServed(sentence)) this.index({ file, wording: adopted });
      }
  }

  /** The template of the highest rank that fits, or the error if two do. */
  best(id: string, sentence: Sentence): Match | Diagnostic | undefined {
    const fitting: Match[] = this.byKey.get(sentence.graph.key)?.filter(({ wording }) => fits(wording, sentence)) ?? [];
    for (const { file, key } of this.byQuery) {
      const queried = key.match({ id, sentence });
      if (queried) fitting.push({ file, queried });
    }
    const [first] = fitting.sort((a, b) => orderOf(a) - orderOf(b));
    // Two clusters may have become one since their templates were saved.
    const agrees = (each: Match): boolean =>
      each.file === first!.file ||
      ('wording' in each && 'wording' in first! && areSynonyms(each.wording, first.wording));
    const rival = fitting.find((each) => orderOf(each) === orderOf(first!) && !agrees(each));
    if (!rival || isDoubtful(rival)) return first;
    const message = `this template and ${basename(first!.file.path)} both match the rule ${id}`;
    const [{ origin }, span, remedy] =
      'wording' in rival
        ? [rival.wording.template, rival.wording.span, 'spell out in each pattern the values that it is for']
        : [rival.queried.body, rival.queried.body.query, 'narrow the query'];
    return errorIn(origin, 'template-clash', message, span, `Remove one, or ${remedy}.`).diagnostic;
  }

  private assign(rules: readonly AnalysedRule[]): void {
    const members = new Map<TemplateFile, { wording: Wording; sentence: Sentence }[]>();
    for (const rule of rules) {
      const match = this.best(rule.id, rule.sentence);
      if (!match) continue;
      this.found.set(rule, match);
      if (!('file' in match)) this.errors.push(match);
      else if ('queried' in match)
        this.byQuery.find(({ file }) => file === match.file)!.members.push({ id: rule.id, queried: match.queried });
      else
        (members.get(match.file) ?? members.set(match.file, []).get(match.file)!).push({
          wording: match.wording,
          sentence: rule.sentence,
        });
    }
    for (const [file, matches] of members) {
      try {
        checkVaryingSlots(matches);
      } catch (error) {
        this.faults.set(file, diagnosticOf(error));
        this.errors.push(diagnosticOf(error));
      }
    }
  }

  /** The words that queries ignore in the rules that they serve. */
  get diagnostics(): Diagnostic[] {
    return this.byQuery.flatMap(({ key, members }) => key.diagnose(members));
  }

  /** The rule's template, or why it cannot be used. */
  of(rule: AnalysedRule): Match | Diagnostic | undefined {
    const match = this.found.get(rule);
    return (match && 'file' in match && this.faults.get(match.file)) || match;
  }
}
