import { TIMELESS } from '../english/weigh/torn.js';
import { diagnostic, type Diagnostic } from '../model/diagnostic.js';
import type { Node } from '../sva/ast.js';
import { operandsOf } from '../sva/build.js';
import { isStatic } from '../sva/validate.js';
import type { Analysis } from './analysis.js';
import { statementsOf, type AnalysedRule } from './statements.js';
import type { Match } from './template-set.js';
import { fromDraft, fromTemplate, type Attempt, type Translated } from './translate-rule.js';

export type Tried = Attempt & {
  template?: Match;
  /** It is open, and a draft would translate it. */
  draftable?: boolean;
};

export interface Means {
  analysis: Analysis;
  templateOf(statement: AnalysedRule): Match | Diagnostic | undefined;
  useDrafts: boolean;
  /** A draft serves a high-level statement too. */
  draftsHigh?: boolean;
}

/** "High level" is the reason only where the words are English that names no signal. */
function highLevel(draft: Attempt): Diagnostic {
  if (!('problem' in draft))
    return diagnostic('warning', 'high-level', 'it is high level', {
      hint: 'Move it to the low level, where a draft would translate it.',
    });
  const { problem } = draft;
  return /glossary/.test(problem.hint ?? '') ? { ...problem, message: `high level; ${problem.message}` } : problem;
}

function pinsSignal(body: Node, analysis: Analysis): boolean {
  const isSignal = (node: Node): boolean => node.kind === 'name' || 'target' in node;
  return operandsOf('&&', body).every(
    (part) =>
      isSignal(part) ||
      (part.kind === 'unary' && isSignal(part.operand)) ||
      (part.kind === 'call' && part.name === '$stable') ||
      (part.kind === 'binary' && part.op === '==' && isSignal(part.left) && isStatic(part.right, analysis.scope)),
  );
}

/** In prose, "ack must be low" nearly always speaks of the situation at hand. */
function unlessPinned(attempt: Attempt, { passage, sentence }: AnalysedRule, analysis: Analysis): Attempt {
  const isSuspect =
    passage.tentative &&
    'checks' in attempt &&
    attempt.origin !== 'project' &&
    attempt.checks.some((check) => check.clock && pinsSignal(check.body, analysis)) &&
    !TIMELESS.test(sentence.text);
  const hint = 'If that is meant, reword it with "always"; if not, give it its condition.';
  return isSuspect
    ? { problem: diagnostic('warning', 'pinned-signal', 'it would tie a signal to one value for ever', { hint }) }
    : attempt;
}

function attemptStatement(statement: AnalysedRule, { analysis, templateOf, useDrafts, draftsHigh }: Means): Tried {
  const template = templateOf(statement);
  if (template && !('file' in template)) return { problem: template };
  if (template) return { ...unlessPinned(fromTemplate(template, statement, analysis), statement, analysis), template };
  const draft = unlessPinned(fromDraft(statement.id, statement.sentence, analysis), statement, analysis);
  if (statement.level === 'high' && !draftsHigh) return { problem: highLevel(draft) };
  if (useDrafts || 'problem' in draft) return draft;
  const hint = 'Accept the draft, or use --drafts.';
  return {
    draftable: true,
    problem: diagnostic('note', 'no-template', 'no template matches it, but there is a draft', { hint }),
  };
}

/** A rule is translated only when every statement is. */
function joined(statements: AnalysedRule[], parts: Tried[]): Tried {
  const open = parts.flatMap((part, index) =>
    'problem' in part ? [{ ...part, text: statements[index]!.sentence.text }] : [],
  );
  const worst =
    open.find(({ problem }) => problem.severity === 'error') ?? open.find(({ draftable }) => !draftable) ?? open[0];
  if (worst) {
    const { problem, text, template, draftable } = worst;
    const isOwn = problem.severity === 'error' || statements.every(({ sentence }) => sentence.text === text);
    return {
      problem: isOwn ? problem : { ...problem, message: `in "${text}": ${problem.message}` },
      template,
      draftable,
    };
  }
  const done = parts as (Translated & Tried)[];
  return {
    ...(done.find(({ origin }) => origin === 'draft') ?? done[0]!),
    reason: [...new Set(done.map(({ reason }) => reason))].join(', '),
    checks: done.flatMap(({ checks }) => checks),
    helpers: done.flatMap(({ helpers }) => helpers),
    notes: [...new Set(done.flatMap(({ notes }) => notes))],
  };
}

/** What a rule's words come to, and what each of its statements does. */
export function attemptWords(analysed: AnalysedRule, means: Means): { whole: Tried; parts: Tried[] } {
  const { obstacle, notes } = analysed.passage;
  const statements = statementsOf(analysed);
  const parts = statements.map((each) => (obstacle ? { problem: obstacle } : attemptStatement(each, means)));
  const whole = parts.length === 1 || obstacle ? parts[0]! : joined(statements, parts);
  return {
    whole: notes.length > 0 && 'notes' in whole ? { ...whole, notes: [...notes, ...whole.notes] } : whole,
    parts,
  };
}
