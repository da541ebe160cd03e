import { lookAheadOf } from '../logic/temporal/depth.js';
import type { Node } from '../sva/ast.js';
import { delay, literal, name, not, operandsOf, repeat } from '../sva/build.js';
import { printSva } from '../sva/print.js';
import type { Declaration } from '../sva/scope.js';
import { exactly, isImplication } from '../sva/shapes.js';
import { simplify } from '../sva/simplify/index.js';
import { namesOf, type Check, type SuiteRule } from '../sva/suite.js';
import { nodesOf } from '../sva/walk.js';
import { triggerOf, witnessOf } from './covers.js';
import { fairSignals, readLevel } from './fairness.js';
import { isLiveness } from './formal.js';
import { assumptionHeader, type Context, type Statement } from './plan.js';
import { cast, driverOf } from './roles.js';

/** How long the cover wants the input to stay quiet. */
const QUIET_CYCLES = 4;

const waits = (body: Node): boolean =>
  isImplication(body) &&
  (isLiveness(body.right) || nodesOf(body.right).some((node) => node.kind === 'delay' && node.range.max !== undefined));

/** "Valid stays high until ready" only keeps a signal asserted. Any other assumption on it may call for it anew. */
function onlyKeeps(body: Node, signal: string, context: Context): boolean {
  const asserts = (node: Node, wanted: boolean): boolean =>
    operandsOf('&&', node).some(
      (each) => readLevel(each, context)?.signal.name === signal && readLevel(each, context)!.asserted === wanted,
    );
  if (!isImplication(body) || isLiveness(body)) return false;
  return (
    asserts(body.right, false) ||
    (asserts(body.left, true) && operandsOf('&&', body.left).length > 1 && lookAheadOf(body, context.scope) <= 1)
  );
}

/**
 * For each input that starts a wait of the side under test, the assumption that it falls quiet for good.
 * Beside an assumption that it comes again and again, that would allow no run at all, and every proof would pass.
 */
export function planLivelock(rules: SuiteRule[], context: Context): { statements: Statement[]; declined: string[] } {
  const role = context.role === 'environment' ? 'environment' : 'design';
  const all = rules.flatMap((rule) =>
    rule.checks.map((given) => {
      const check = { ...given, body: simplify(given.body, namesOf(given, context.scope)) };
      return { rule, check, ...cast(check, rule, context.scope, role) };
    }),
  );
  const starters = new Map<string, { signal: Declaration; rule: SuiteRule; check: Check }>();
  for (const { rule, check } of all.filter(({ directive, check }) => directive === 'assert' && waits(check.body)))
    for (const level of operandsOf('&&', triggerOf(check.body)!).flatMap((each) => readLevel(each, context) ?? []))
      if (level.asserted && ![role, undefined].includes(driverOf(level.signal)) && !starters.has(level.signal.name))
        starters.set(level.signal.name, { signal: level.signal, rule, check });
  const fair = context.fairness ? fairSignals(rules, context) : new Set();
  const [statements, declined]: [Statement[], string[]] = [[], []];
  for (const { signal, rule, check } of starters.values()) {
    const rival = all.find(
      (each) => each.constrained?.includes(signal.name) && !onlyKeeps(each.check.body, signal.name, context),
    );
    const witness = witnessOf(check.body);
    if (fair.has(signal.name) || rival || !witness) {
      const why = rival
        ? `rule ${rival.rule.id} may call for it again`
        : witness
          ? 'fairness assumes that it comes again and again'
          : 'no cover could show that it may';
      declined.push(`${signal.name} is not assumed to fall quiet, since ${why}.`);
      continue;
    }
    const quiet = signal.active === 'high' ? not(name(signal.name)) : name(signal.name);
    const body: Node = {
      kind: 'prefix',
      op: 's_eventually',
      operand: { kind: 'prefix', op: 'always', operand: quiet },
    };
    const comments = assumptionHeader({
      what: `From some cycle on, ${printSva(quiet)} holds for good.`,
      type: 'Livelock',
      why: `Coming again and again, it could start the wait of rule ${rule.id} afresh for ever.`,
      risk: 'Medium: no rule says so, and it hides starvation under endless load',
    });
    const met = delay({ min: literal(1), max: '$' }, repeat(quiet, exactly(QUIET_CYCLES)), witness);
    statements.push(
      {
        label: context.labels.claim(`mp_${signal.name}_no_livelock`),
        check: { ...check, directive: 'assume', body, locals: [] },
        comments,
      },
      {
        label: context.labels.claim(`cp_${signal.name}_no_livelock_hit`),
        check: { ...check, directive: 'cover', body: met },
        comments: [],
      },
    );
  }
  return { statements, declined };
}
