import type { Diagnostic } from '../model/diagnostic.js';
import type { Directive, RuleStatus } from '../sva/suite.js';

export const TARGETS = ['sva', 'monitor', 'verilator', 'psl', 'vhdl'] as const;
export const PROFILES = ['simulation', 'formal'] as const;
export const ROLES = ['all', 'design', 'environment'] as const;

export interface EmitOptions {
  target?: (typeof TARGETS)[number];
  profile?: (typeof PROFILES)[number];
  /** The side under test, whose obligations are asserted while the other side's are assumed. */
  role?: (typeof ROLES)[number];
  /** What the design puts before the names of each interface that is bound. */
  prefixes?: string[];
  covers?: boolean;
  fairness?: boolean;
  /** Assume that an input which starts a wait afresh falls quiet in the end. */
  livelock?: boolean;
  /** The default of the parameter that bounds "eventually". Without it, such waits have no bound. */
  maxWait?: number;
}

export interface Assertion {
  label: string;
  directive: Directive;
  /** As it stands in the file, with its clock and `disable iff`. */
  property: string;
}

export interface EmittedRule {
  id: string;
  status: RuleStatus;
  reason: string;
  assertions: Assertion[];
}

export interface Emitted {
  text: string;
  rules: EmittedRule[];
  diagnostics: Diagnostic[];
}

export const isVhdlTarget = (target: EmitOptions['target']): boolean => target === 'psl' || target === 'vhdl';
