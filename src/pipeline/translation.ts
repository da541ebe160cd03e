import { witnessOf } from '../emit/covers.js';
import { diagnostic, type Diagnostic } from '../model/diagnostic.js';
import { someOf } from '../model/text.js';
import type { Check, Directive, RuleStatus, Suite, SuiteRule } from '../sva/suite.js';
import { namesIn } from '../sva/walk.js';
import { declaredNames } from '../template/helpers.js';
import type { AnalysedRule, Analysis } from './analysis.js';
import { isStale, locateInDecisions } from '../project/decisions.js';
import { settlePlaceholders } from './scope.js';
import { TemplateSet, type Match } from './template-set.js';
import { fromProperty, type Attempt, type Origin } from './translate-rule.js';
import { type Means, attemptWords, type Tried } from './attempt-rule.js';
import { notApplicable } from './applicable.js';
import { otherVariant } from '../project/packs.js';
import { capacityRules } from './capacity.js';
import { withProjectHelpers } from './project-helpers.js';

/** How one rule ended. */
export interface Outcome {
  analysed: AnalysedRule;
  rule: SuiteRule;
  origin?: Origin;
  template?: Match;
  /** Why it is open. */
  problem?: Diagnostic;
  /** It is open, and a draft would translate it. */
  draftable: boolean;
  /** How each statement ended, if the rule has several. Each has the whole rule as its `rule`. */
  parts?: Outcome[];
}

export function partsOf(outcome: Outcome): Outcome[] {
  return outcome.parts ?? outcome.analysed.statements?.map((analysed) => ({ ...outcome, analysed })) ?? [outcome];
}

export interface Translation {
  analysis: Analysis;
  templates: TemplateSet;
  outcomes: Outcome[];
  suite: Suite;
  /** Faults in templates and hand-written properties. The rules that they touch are open. */
  errors: Diagnostic[];
  diagnostics: Diagnostic[];
}

export interface Progress extends Record<RuleStatus, number> {
  /** Of the translated rules, those from a draft. */
  drafted: number;
  /** Of the open rules, those that a draft would translate. */
  draftable: number;
  /** Clusters with an open rule and no template. */
  templatesLeft: number;
}

/** Whether a template, and no decision of the user's, settles the rule. */
export function needsTemplate({ level, decision, passage }: AnalysedRule): boolean {
  return !passage.obstacle && level === 'low' && !decision.waived && !decision.property;
}

/** What the user has decided, where that settles the rule or keeps it open. */
function byDecision({ id, rule, decision }: AnalysedRule, analysis: Analysis): Attempt | undefined {
  if (isStale(decision, rule)) {
    const hint = `It read: ${decision.sentence} Review the decision, then confirm it in the editor or with "svaloom decide --confirm".`;
    return {
      problem: diagnostic(
        'warning',
        'stale-decision',
        'its sentence has changed since it was waived, reworded, or given a property or a directive',
        { hint },
      ),
    };
  }
  if (decision.unread)
    return { problem: diagnostic('warning', 'unread-assertion', `${rule.source}: ${decision.unread}`) };
  if (decision.property) {
    const written = fromProperty(decision.property, id, id, analysis);
    // What was wrong with it in its source must not stop the others.
    if (decision.imported)
      return 'problem' in written
        ? { problem: diagnostic('warning', 'unread-assertion', `${rule.source}: ${written.problem.message}`) }
        : { ...written, reason: 'an assertion of its source' };
    return 'problem' in written
      ? { problem: locateInDecisions(written.problem, analysis.project.decisionsFile, id) }
      : {
          ...written,
          reason: decision.model ? `property proposed by ${decision.model}, and accepted` : written.reason,
        };
  }
  return undefined;
}

/** A covered implication is hit whenever its trigger is false, so its whole sequence is covered in its place. */
function redirected(check: Check, directive: Directive): Check {
  return { ...check, directive, body: (directive === 'cover' && witnessOf(check.body)) || check.body };
}

function outcomeOf(analysed: AnalysedRule, means: Means): Outcome {
  const { rule, decision, passage } = analysed;
  const current = isStale(decision, rule) ? {} : decision;
  const severity = decision.imported
    ? (decision.severity ?? 'error')
    : passage.sentences.every(({ graph }) => graph.strength === 'should')
      ? 'warning'
      : 'error';
  const bare: SuiteRule = {
    id: rule.id,
    text: rule.text,
    reworded: current.reworded,
    source: rule.source,
    status: 'waived',
    reason: current.waived ?? '',
    severity,
    draft: false,
    notes: [],
    checks: [],
    helpers: [],
  };
  if (current.waived) return { analysed, rule: bare, draftable: false };
  const variant = decision.property ? undefined : otherVariant(rule, means.analysis.project.pack);
  if (variant) return { analysed, rule: { ...bare, reason: variant }, draftable: false };
  const decided = byDecision(analysed, means.analysis);
  if (decided) return settled(analysed, bare, decided);
  const { whole, parts } = attemptWords(analysed, means);
  const outcome = settled(analysed, bare, whole);
  const statements = analysed.statements?.map((each, index) => ({
    ...settled(each, bare, parts[index]!),
    rule: outcome.rule,
  }));
  return statements ? { ...outcome, parts: statements } : outcome;
}

/** A rule that reads a port which the design lacks has no assertion to give. */
function applied(outcome: Outcome, analysis: Analysis): Outcome {
  const problem = notApplicable(outcome.rule.checks, analysis);
  if (!problem) return outcome;
  const rule: SuiteRule = {
    ...outcome.rule,
    status: 'open',
    reason: reasonOf(problem),
    draft: false,
    checks: [],
    helpers: [],
  };
  return { ...outcome, problem, rule, parts: outcome.parts?.map((part) => ({ ...part, rule })) };
}

function settled(analysed: AnalysedRule, bare: SuiteRule, result: Tried): Outcome {
  const { template, draftable = false } = result;
  const { decision } = analysed;
  if ('problem' in result)
    return {
      analysed,
      template,
      draftable,
      problem: result.problem,
      rule: { ...bare, status: 'open', reason: reasonOf(result.problem) },
    };
  const { origin, reason, notes, helpers } = result;
  const checks = decision.directive
    ? result.checks.map((check) => (check.clock ? redirected(check, decision.directive!) : check))
    : result.checks;
  return {
    analysed,
    origin,
    template,
    draftable,
    rule: { ...bare, status: 'translated', reason, notes, checks, helpers, draft: origin === 'draft' },
  };
}

function reasonOf({ message, hint, code }: Diagnostic): string {
  return hint && code !== 'stale-decision' ? `${message}. ${hint}` : message;
}

/** What the assertions use that the signal table does not settle. */
function gaps({ scope, signals }: Analysis, rules: readonly SuiteRule[]): Diagnostic[] {
  const unsettled = [...scope.values()].filter((each) => each.widthGuessed || (each.valueGuessed && !each.widthOf));
  const used = new Set(
    unsettled.length === 0 ? [] : rules.flatMap((rule) => rule.checks.flatMap((check) => namesIn(check.body))),
  );
  const constants = new Set(signals.filter((signal) => signal.kind === 'constant').map((signal) => signal.name));
  const among = (wanted: (name: string, hasWidth: boolean) => boolean): string[] =>
    unsettled.filter((each) => used.has(each.name) && wanted(each.name, !each.widthGuessed)).map((each) => each.name);
  const found: [Diagnostic['code'], string[], string, string][] = [
    [
      'missing-width',
      among((name, hasWidth) => !hasWidth && !constants.has(name)),
      'these widths are not known, so parameters of the checker set them',
      'Give the widths, or the parameters that they depend on, in the signal table; or let --bind forward them.',
    ],
    [
      'missing-value',
      among((_, hasWidth) => hasWidth),
      'these parameters have no value, so their defaults are placeholders',
      'Give them in the signal table, or set them where the checker is bound.',
    ],
    [
      'missing-value',
      among((name) => constants.has(name)),
      'these constants have no value, so they are inputs of the checker',
      'Give them in the signal table or the glossary.',
    ],
  ];
  return found.flatMap(([code, names, message, hint]) =>
    names.length > 0 ? [diagnostic('note', code, `${message}: ${someOf(names)}`, { hint })] : [],
  );
}

/** Each member of a cluster gets its own copy of a helper that holds a slot. */
function helperClashes(rules: readonly SuiteRule[]): Diagnostic[] {
  const names = [...new Set(rules.flatMap((rule) => rule.helpers))].flatMap((text) => [
    ...new Set(declaredNames(text)),
  ]);
  const twice = names.sort().filter((name, index) => name === names[index + 1] && name !== names[index - 1]);
  const hint = 'At module level that will not compile. Put a slot in the name, as in ${signal1}_seen.';
  return twice.length > 0
    ? [diagnostic('warning', 'helper-clash', `several helpers declare ${someOf(twice)}`, { hint })]
    : [];
}

function aboutDecisions({ project }: Analysis, outcomes: readonly Outcome[]): Diagnostic[] {
  const ids = new Set(project.decisions.size > 0 ? outcomes.map(({ rule }) => rule.id) : []);
  const orphans = [...project.decisions.keys()].filter((id) => !ids.has(id));
  const place = { file: project.decisionsFile.path };
  const stale = outcomes.flatMap(({ problem, rule }) =>
    problem?.code === 'stale-decision'
      ? [{ ...problem, message: `${rule.id}: ${problem.message}`, rules: [rule.id], place }]
      : [],
  );
  return orphans.length === 0
    ? stale
    : [
        ...stale,
        diagnostic(
          'warning',
          'orphan-decision',
          `there are decisions about rules that do not exist: ${someOf(orphans)}`,
          { place, rules: orphans },
        ),
      ];
}

/** Gives every rule its assertions, its waiver or the reason why it is open. */
export function translate(analysis: Analysis, { drafts = false }: { drafts?: boolean } = {}): Translation {
  const templates = new TemplateSet(analysis, analysis.statements.filter(needsTemplate));
  const means: Means = { analysis, templateOf: (statement) => templates.of(statement), useDrafts: drafts };
  const outcomes = analysis.rules.map((rule) => applied(outcomeOf(rule, means), analysis));
  for (const rule of capacityRules(
    analysis,
    outcomes.map((outcome) => outcome.rule),
  )) {
    const outcome = outcomeOf(rule, means);
    outcomes.push(
      outcome.problem || rule.decision.waived
        ? outcome
        : { ...outcome, rule: { ...outcome.rule, reason: 'the limit of the checker' } },
    );
  }
  const rules = outcomes.map((outcome) => outcome.rule);
  const scope = new Map(analysis.scope);
  settlePlaceholders(
    scope,
    rules.flatMap((rule) => rule.checks.flatMap((check) => (check.directive === 'elaboration' ? [check.body] : []))),
  );
  const faults = outcomes.flatMap(({ problem }) => (problem?.severity === 'error' ? [problem] : []));
  return {
    analysis,
    templates,
    outcomes,
    suite: withProjectHelpers(
      { name: `${analysis.project.name}_checker`, scope, registers: analysis.registers, rules },
      analysis.project.helpers,
    ),
    errors: [...new Set([...templates.errors, ...faults])],
    diagnostics: [
      ...analysis.diagnostics,
      ...templates.diagnostics,
      ...gaps(analysis, rules),
      ...helperClashes(rules),
      ...aboutDecisions(analysis, outcomes),
    ],
  };
}

export function progressOf({ outcomes, analysis }: Translation): Progress {
  const count = (matches: (outcome: Outcome) => boolean): number => outcomes.filter(matches).length;
  const waiting = outcomes
    .flatMap(partsOf)
    .filter(({ rule, template, analysed }) => rule.status === 'open' && !template && needsTemplate(analysed));
  return {
    translated: count(({ rule }) => rule.status === 'translated'),
    waived: count(({ rule }) => rule.status === 'waived'),
    open: count(({ rule }) => rule.status === 'open'),
    drafted: count(({ rule }) => rule.draft),
    draftable: count((outcome) => outcome.draftable),
    templatesLeft: new Set(waiting.map(({ analysed }) => analysis.clusterOf.get(analysed))).size,
  };
}
