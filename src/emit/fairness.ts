import type { Node } from '../sva/ast.js';
import { name, not, operandsOf } from '../sva/build.js';
import { printSva } from '../sva/print.js';
import type { Declaration } from '../sva/scope.js';
import { namesOf, type Check, type SuiteRule } from '../sva/suite.js';
import { triggerOf } from './covers.js';
import { isLiveness } from './formal.js';
import { assumptionHeader, coversOf, reshape, type Context, type Statement } from './plan.js';
import { cast, driverOf } from './roles.js';
import { isImplication, numberOf } from '../sva/shapes.js';
import { simplify } from '../sva/simplify/index.js';

/** The one-bit signal that a condition tests, and whether it asks for it to be asserted. */
export function readLevel(node: Node, context: Context): { signal: Declaration; asserted: boolean } | undefined {
  const under = (operand: Node, flip: boolean): ReturnType<typeof readLevel> => {
    const level = readLevel(operand, context);
    return level && { ...level, asserted: level.asserted !== flip };
  };
  if (node.kind === 'unary' && (node.op === '!' || node.op === '~')) return under(node.operand, true);
  if (node.kind === 'call' && (node.name === '$rose' || node.name === '$fell'))
    return under(node.args[0]!, node.name === '$fell');
  if (node.kind === 'binary' && (node.op === '==' || node.op === '!=') && numberOf(node.right) !== undefined)
    return under(node.left, (node.op === '==') === (numberOf(node.right) === 0));
  const signal = node.kind === 'name' ? context.scope.get(node.name) : undefined;
  if (signal?.kind !== 'signal' || (signal.width !== 1 && !signal.widthGuessed)) return undefined;
  return { signal, asserted: signal.active === 'high' };
}

interface Blocker {
  signal: Declaration;
  type: string;
  why: string;
}

/** The other side's signals that start a wait of the side under test, or that one of its handshakes waits for. */
function blockersIn(check: Check, rule: SuiteRule, context: Context): Blocker[] {
  const body = simplify(check.body, namesOf(check, context.scope));
  const role = context.role === 'environment' ? 'environment' : 'design';
  const trigger = triggerOf(body);
  if (!trigger || check.directive !== 'assert') return [];
  if (cast({ ...check, body }, rule, context.scope, role).directive !== 'assert') return [];
  const levels = operandsOf('&&', trigger).flatMap((operand) => readLevel(operand, context) ?? []);
  const others = levels.filter(({ signal }) => ![role, undefined].includes(driverOf(signal)));
  if (isLiveness(body)) {
    const why = `Held inactive, it would keep rule ${rule.id} from ever being triggered.`;
    return others.flatMap(({ signal, asserted }) => (asserted ? [{ signal, type: 'Fairness/Activation', why }] : []));
  }
  const offered = levels.some(({ signal, asserted }) => asserted && driverOf(signal) === role);
  if (!offered || levels.length !== 2 || !isImplication(body) || body.op !== '|=>') return [];
  const why = `Held inactive, it would stall the handshake of rule ${rule.id} for ever.`;
  return others.flatMap(({ signal, asserted }) => (asserted ? [] : [{ signal, type: 'Fairness/Blocking', why }]));
}

/** The signals that `planFairness` assumes to be asserted again and again. */
export function fairSignals(rules: SuiteRule[], context: Context): Set<string> {
  return new Set(
    rules
      .flatMap((rule) => rule.checks.flatMap((check) => blockersIn(check, rule, context)))
      .map(({ signal }) => signal.name),
  );
}

/** For each signal that could hold things up for ever, the assumption that it is asserted again and again. */
export function planFairness(rules: SuiteRule[], context: Context): Statement[] {
  const found = new Map<string, Blocker & { check: Check }>();
  for (const rule of rules)
    for (const check of rule.checks)
      for (const blocker of blockersIn(check, rule, context))
        if (!found.has(blocker.signal.name)) found.set(blocker.signal.name, { ...blocker, check });
  return [...found.values()].flatMap(({ signal, type, why, check: { clock, disable } }) => {
    const operand = signal.active === 'high' ? name(signal.name) : not(name(signal.name));
    const { body } = reshape({ kind: 'prefix', op: 's_eventually', operand }, context);
    const check: Check = { directive: 'assume', body, clock, disable, locals: [] };
    const when = context.waitName ? `within ${context.waitName} cycles of any cycle` : 'again and again';
    const what = `${printSva(operand)} holds ${when}.`;
    const comments = assumptionHeader({ what, type, why, risk: 'Medium: no rule says so' });
    const stem = `${signal.name}_fair`;
    return [
      { label: context.labels.claim(`mp_${stem}`), check, comments },
      ...coversOf(stem, { ...check, body: operand }, { ...context, profile: 'formal' }),
    ];
  });
}
