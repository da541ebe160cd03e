import type { ClockEvent, Node } from './ast.js';
import type { Declaration, Scope } from './scope.js';

export type Directive = 'assert' | 'assume' | 'restrict' | 'cover' | 'elaboration';

/** One property, filled in and checked: it holds no slots. */
export interface Check {
  /** `assert` unless a template asked for another, or the property reads only parameters. Roles may change it. */
  directive: Directive;
  /** Without the leading clock and `disable iff`. */
  body: Node;
  /** Absent only for `elaboration`. */
  clock?: ClockEvent;
  /** True while the domain is in reset or its reset is unknown. Absent when the property speaks of the reset. */
  disable?: Node;
  locals: Declaration[];
  /** The body is an expression, judged once on the values that the run ends with, unless it ends in reset. */
  atEnd?: boolean;
  /** So no attempt starts until the cycles that it looks back on have been. Plain SVA would read X there. */
  fromSentence?: boolean;
  /** Names whose values a failure reports, in place of all that the body reads. */
  shows?: string[];
}

/** A register of the glossary: `initial` while `reset` holds and at the start, else `next` at each clock edge. */
export interface StateRegister {
  name: string;
  initial: Node;
  /** May read any signal and any register, at their sampled values. */
  next: Node;
  clock: ClockEvent;
  /** It acts at once, even while the clock stands still, unless it is `synchronous`. */
  reset?: Node;
  synchronous?: boolean;
}

export type RuleStatus = 'translated' | 'waived' | 'open';

export interface SuiteRule {
  id: string;
  text: string;
  /** The sentence that was translated, where the user reworded the rule. */
  reworded?: string;
  source: string;
  status: RuleStatus;
  /** Why it is waived or open; for a translated rule, where its property comes from. */
  reason: string;
  /** `warning` for a recommendation. */
  severity: 'error' | 'warning';
  /** It comes from a draft that nobody has accepted. */
  draft: boolean;
  /** Readings that were chosen and that a reviewer should know of. */
  notes: string[];
  /** Empty unless translated. */
  checks: Check[];
  /** Module items that a template declared, to be written as they are. Names from them are not in the scope. */
  helpers: string[];
  /** Why they could not be turned into registers and wires, if that was tried. */
  helperFault?: string;
}

/** Everything that is needed to write or run a project's assertions. */
export interface Suite {
  /** A legal identifier: the checker module's name. */
  name: string;
  scope: Scope;
  registers: StateRegister[];
  rules: SuiteRule[];
}

/** The check as it stands inside `assert property (...)`. */
export function propertyOf({ body, clock, disable }: Check): Node {
  const operand: Node = disable ? { kind: 'disable', condition: disable, operand: body } : body;
  return clock ? { kind: 'clocked', event: clock, operand } : operand;
}

/** The names that a check sees: its own variables hide those of the scope. */
export function namesOf({ locals }: Check, scope: Scope): Pick<Scope, 'get'> {
  return { get: (name) => locals.find((local) => local.name === name) ?? scope.get(name) };
}
