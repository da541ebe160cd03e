import { basename } from 'node:path';
import { Analyser, type Sentence } from '../english/analyse.js';
import { Vocabulary } from '../english/parse/vocabulary.js';
import { InputError, type Diagnostic } from '../model/diagnostic.js';
import { checkVaryingSlots, fits, wordingsOf, type Wording } from '../template/match.js';
import { parseTemplate } from '../template/parse-template.js';
import { errorIn } from '../template/template.js';
import type { AnalysedRule, Analysis } from './analysis.js';
import { RANKS, type TemplateFile } from '../project/project.js';

export interface Match {
  file: TemplateFile;
  wording: Wording;
}

/** The library's patterns are read without the project's names, which could be any word. */
let libraryAnalyser: Analyser | undefined;

export function diagnosticOf(error: unknown): Diagnostic {
  if (error instanceof InputError) return error.diagnostic;
  throw error;
}

/** Finds each rule's template. A faulty template serves no rule, and lets none fall through to a lower rank. */
export class TemplateSet {
  readonly errors: Diagnostic[] = [];
  /** Of the templates that could be read. */
  readonly wordings: Match[] = [];
  private readonly byKey = new Map<string, Match[]>();
  private readonly faults = new Map<TemplateFile, Diagnostic>();
  private readonly found = new Map<AnalysedRule, Match | Diagnostic>();

  constructor(
    { analyser, tables, project }: Analysis,
    rules: readonly AnalysedRule[],
    files: readonly TemplateFile[] = project.templates,
  ) {
    for (const file of files) {
      try {
        const reader = file.rank === 'library' ? (libraryAnalyser ??= new Analyser(new Vocabulary([]))) : analyser;
        this.wordings.push(
          ...wordingsOf(parseTemplate(file.text, file.path), reader, tables).map((wording) => ({ file, wording })),
        );
      } catch (error) {
        this.errors.push(diagnosticOf(error));
      }
    }
    for (const match of this.wordings) {
      const { key } = match.wording.sentence.graph;
      (this.byKey.get(key) ?? this.byKey.set(key, []).get(key)!).push(match);
    }
    this.assign(rules);
  }

  /** The template of the highest rank that fits, or the error if two do. */
  best(id: string, sentence: Sentence): Match | Diagnostic | undefined {
    const fitting = this.byKey.get(sentence.graph.key)?.filter(({ wording }) => fits(wording, sentence)) ?? [];
    const [first] = fitting.sort((a, b) => RANKS.indexOf(a.file.rank) - RANKS.indexOf(b.file.rank));
    const rival = fitting.find(({ file }) => file.rank === first!.file.rank && file !== first!.file);
    if (!rival) return first;
    const message = `this template and ${basename(first!.file.path)} both match the rule ${id}`;
    return errorIn(
      rival.wording.template.origin,
      'template-clash',
      message,
      rival.wording.span,
      'Remove one, or spell out in each pattern the values that it is for.',
    ).diagnostic;
  }

  private assign(rules: readonly AnalysedRule[]): void {
    const members = new Map<TemplateFile, { wording: Wording; sentence: Sentence }[]>();
    for (const rule of rules) {
      const match = this.best(rule.id, rule.sentence);
      if (!match) continue;
      this.found.set(rule, match);
      if (!('file' in match)) this.errors.push(match);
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

  /** The rule's template, or why it cannot be used. */
  of(rule: AnalysedRule): Match | Diagnostic | undefined {
    const match = this.found.get(rule);
    return (match && 'file' in match && this.faults.get(match.file)) || match;
  }
}
