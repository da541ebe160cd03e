import type { Code } from '../model/diagnostic.js';
import type { Node } from '../sva/ast.js';
import { name } from '../sva/build.js';
import { printSva } from '../sva/print.js';
import type { Scope } from '../sva/scope.js';
import { namesOf, type Check, type Directive, type SuiteRule } from '../sva/suite.js';
import { isExpression } from '../sva/tiers.js';
import { triggerOf, witnessOf } from './covers.js';
import { boundEventually, boundRest, overlapping, strengthen } from './formal.js';
import type { Labels } from './labels.js';
import type { EmitOptions } from './options.js';
import { cast } from './roles.js';
import { simplify } from '../sva/simplify/index.js';
import { comment, steadySource } from './text.js';
import type { VhdlNames } from './vhdl/names.js';

/** What every rule of one module is written with. */
export interface Context extends EmitOptions {
  scope: Scope;
  labels: Labels;
  /** The names of the checker's own parameters. */
  switchName: string;
  waitName?: string;
  /** For a check that looks back, the condition that there is a past. */
  guards?: ReadonlyMap<Check, Node>;
  /** Present for the targets in VHDL. */
  vhdlNames?: VhdlNames;
}

export interface Statement {
  label: string;
  check: Check;
  comments: string[];
  /** A cover that goes with the statement before it. The rule stands without it. */
  companion?: boolean;
  guard?: Node;
}

export interface Finding {
  code: Code;
  detail: string;
}

export interface Plan {
  statements: Statement[];
  findings: Finding[];
}

const FORMAL_PREFIXES: Record<Directive, string> = {
  assert: 'ap_',
  assume: 'mp_',
  restrict: 'mp_',
  cover: 'cp_',
  elaboration: 'ap_',
};

function labelFor(stem: string, directive: Directive, { labels, profile }: Context): string {
  if (profile !== 'formal') return labels.claim(stem);
  return labels.claim(FORMAL_PREFIXES[directive] + stem + (directive === 'cover' ? '_seen' : ''));
}

/** The body as the profile wants it, and each step on the way that changed its meaning. */
export function reshape(body: Node, { target = 'sva', profile, waitName }: Context): { body: Node; changes: string[] } {
  // Monitor logic has no operators for a formal tool to choke on, and it keeps a weak wait exactly.
  const formal = profile === 'formal' && target === 'sva';
  const changes: string[] = [];
  const step = (change: string, next: Node): void => {
    if (printSva(next) !== printSva(body)) changes.push(change);
    body = next;
  };
  if (formal) step('what is waited for must come', strengthen(body));
  if (waitName) step(`a wait may last at most ${waitName} cycles`, boundEventually(body, name(waitName)));
  if (waitName && formal) step(`only ${waitName} cycles of a wait are followed`, boundRest(body, name(waitName)));
  return { body: formal ? overlapping(body) : body, changes };
}

/** Covers are sequences, since a covered implication is hit whenever its trigger is false. */
export function coversOf(stem: string, check: Check, context: Context): Statement[] {
  const paired = context.profile === 'formal' && (check.directive === 'assume' || check.directive === 'restrict');
  if (!context.covers && !paired) return [];
  const sequences = {
    trig: context.covers ? triggerOf(check.body) : undefined,
    [paired ? 'hit' : 'full']: witnessOf(check.body) ?? (paired ? triggerOf(check.body) : undefined),
  };
  return Object.entries(sequences).flatMap(([suffix, body]): Statement[] => {
    if (!body) return [];
    const cover: Check = { ...check, directive: 'cover', body, locals: isExpression(body) ? [] : check.locals };
    return [{ label: context.labels.claim(`cp_${stem}_${suffix}`), check: cover, comments: [], companion: true }];
  });
}

export function assumptionHeader(fields: Record<'what' | 'type' | 'why' | 'risk', string>): string[] {
  return [
    ...comment('  ASSUMPTION:   ', fields.what),
    ...comment('  TYPE:         ', fields.type),
    ...comment('  JUSTIFICATION:', fields.why),
    ...comment('  RISK LEVEL:   ', fields.risk),
  ];
}

function headerOf(rule: SuiteRule, asked: boolean, constrained: string[], changed: boolean): string[] {
  const origin = `Rule ${rule.id}${rule.source && ` (${steadySource(rule.source)})`}`;
  const signals = constrained.join(', ') || 'no signal directly';
  return assumptionHeader({
    what: rule.reworded ?? rule.text,
    type: asked ? 'Constraint that the project asks for' : 'Obligation of the side that is not under test',
    why: `${origin} binds ${signals}${asked ? '' : ', which that side drives'}.`,
    risk: changed ? 'High: it says more than the rule' : rule.draft ? 'Medium: an unreviewed draft' : 'Low',
  });
}

/** The statements that a translated rule becomes, before any target has its say. */
export function planRule(rule: SuiteRule, stem: string, context: Context): Plan {
  const plan: Plan = { statements: [], findings: [] };
  rule.checks.forEach((given, index) => {
    const simple = simplify(given.body, namesOf(given, context.scope));
    const plain = simple === given.body ? given : { ...given, body: simple };
    const { directive, constrained, doubt, error } = cast(plain, rule, context.scope, context.role);
    const judged = directive !== 'cover' && directive !== 'elaboration' && !given.atEnd;
    const { body, changes } = judged ? reshape(plain.body, context) : { body: plain.body, changes: [] };
    const check = directive === plain.directive && body === plain.body ? plain : { ...plain, directive, body };
    const comments: string[] = [];
    const report = (code: Code, lead: string, detail: string): void => {
      plan.findings.push({ code, detail });
      comments.push(...comment(lead, `${detail}.`));
    };
    if (error) plan.findings.push({ code: 'assumes-output', detail: error });
    if (doubt) report('role-unknown', '  Asserted, not assumed:', doubt);
    if (changes.length > 0) report('meaning-changed', '  This changes the meaning:', changes.join('; '));
    if (constrained && context.profile === 'formal')
      comments.push(...headerOf(rule, given.directive !== 'assert', constrained, changes.length > 0));
    const own = index === 0 ? stem : `${stem}__${index + 1}`;
    plan.statements.push({
      label: labelFor(own, directive, context),
      check,
      comments,
      guard: context.guards?.get(given),
    });
    if (judged) plan.statements.push(...coversOf(own, check, context));
  });
  return plan;
}
