import type { Node } from '../sva/ast.js';
import { isFixed, type Declaration, type Scope } from '../sva/scope.js';
import type { Check, Directive, SuiteRule } from '../sva/suite.js';
import { isExpression } from '../sva/tiers.js';
import { childrenOf } from '../sva/walk.js';
import type { EmitOptions } from './options.js';
import { isImplication } from '../sva/shapes.js';

type Side = 'design' | 'environment';

/** In "gnt is high only when req is high" the signal that must behave is in the trigger. */
const NAMES_TRIGGER = /\bonly\b/i;
/** "gnt requires req" may bind either. */
const NAMES_NEITHER = /\b(?:requires?|impl(?:y|ies)|needs?|means?|indicates?)\b/i;

export function driverOf({ direction }: Declaration): Side | undefined {
  return direction === 'output' ? 'design' : direction === 'input' ? 'environment' : undefined;
}

/** The names whose present value `node` reads. What is past, or in a register, nobody can change any more. */
function freeNames(node: Node, scope: Scope, locals: Declaration[]): Declaration[] {
  if (node.kind === 'call' && (node.name === '$past' || node.name === '$bits')) return [];
  // What ends a weak wait need never happen, so nothing is asked of it.
  if (node.kind === 'temporal' && node.op.startsWith('until')) return freeNames(node.left, scope, locals);
  if (node.kind !== 'name') return childrenOf(node).flatMap((child) => freeNames(child, scope, locals));
  if (locals.some(({ name }) => name === node.name)) return [];
  const unknown: Declaration = { name: node.name, kind: 'signal', width: 1, lsb: 0, signed: false, active: 'high' };
  const found = scope.get(node.name) ?? unknown;
  if (found.definition) return freeNames(found.definition, scope, []);
  return isFixed(found) || found.kind === 'state' ? [] : [found];
}

/** The signals that must behave for a property to hold. */
function obligedSignals({ body, locals }: Check, sentence: string, scope: Scope): Declaration[] {
  const read = (node: Node): Declaration[] => {
    const all = freeNames(node, scope, locals);
    const signals = all.filter(({ kind }) => kind === 'signal');
    return signals.length > 0 ? signals : all;
  };
  let last = body;
  while (isImplication(last) && isImplication(last.right)) last = last.right;
  if (!isImplication(last)) return read(last);
  const demanded = read(last.right);
  if (last.op === '|=>' || !isExpression(last.right)) return demanded;
  // Within one cycle `a |-> b` is also `!b |-> !a`, so the logic alone does not tell who must give way.
  const trigger = read(last.left);
  if (demanded.length === 0 || (NAMES_TRIGGER.test(sentence) && trigger.length > 0)) return trigger;
  return NAMES_NEITHER.test(sentence) ? [...trigger, ...demanded] : demanded;
}

export interface Casting {
  directive: Directive;
  /** The signals that an assumption constrains. */
  constrained?: string[];
  /** Why the check is asserted although it may be the other side's to keep. */
  doubt?: string;
  /** Why the check cannot be written. */
  error?: string;
}

const namesOf = (signals: Declaration[]): string[] => [...new Set(signals.map(({ name }) => name))];

function doubtAbout(signals: Declaration[]): string {
  const undirected = namesOf(signals.filter((signal) => !driverOf(signal)));
  if (undirected.length > 0) return `no side is known to drive ${undirected.join(', ')}`;
  return signals.length > 0 ? `both sides drive some of ${namesOf(signals).join(', ')}` : 'it binds no signal directly';
}

/** Decides between asserting and assuming a check. It is assumed only if the other side drives all that it binds. */
export function cast(check: Check, rule: SuiteRule, scope: Scope, role: EmitOptions['role'] = 'all'): Casting {
  const { directive } = check;
  if (directive === 'cover' || check.atEnd || directive === 'elaboration' || (directive === 'assert' && role === 'all'))
    return { directive };
  const tested: Side = role === 'environment' ? 'environment' : 'design';
  const signals = obligedSignals(check, rule.reworded ?? rule.text, scope);
  const own = signals.filter((signal) => driverOf(signal) === tested);
  if (directive !== 'assert') {
    if (own.length === 0) return { directive, constrained: namesOf(signals) };
    if (directive === 'assume' && tested === 'environment' && own.length === signals.length)
      return { directive: 'assert' };
    return { directive, error: `its "${directive}" constrains ${namesOf(own).join(', ')}, which the ${tested} drives` };
  }
  if (signals.length > 0 && own.length === signals.length) return { directive };
  if (signals.length === 0 || own.length > 0 || !signals.every(driverOf))
    return { directive, doubt: doubtAbout(signals) };
  // The other side is free to ignore a recommendation, so a proof must not rely on it.
  return rule.severity === 'warning' ? { directive } : { directive: 'assume', constrained: namesOf(signals) };
}
