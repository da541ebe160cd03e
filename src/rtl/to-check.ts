import type { ClockEvent, Node } from '../sva/ast.js';
import { allOf, binary, delay, literal, temporal } from '../sva/build.js';
import { isComparison } from '../sva/operators.js';
import { printEvent } from '../sva/print.js';
import type { Scope } from '../sva/scope.js';
import { exactly, isSequence } from '../sva/shapes.js';
import { simplify } from '../sva/simplify/index.js';
import type { Check } from '../sva/suite.js';
import { asCondition, checkTiers, isExpression } from '../sva/tiers.js';
import { SvaError } from '../sva/tokens.js';
import { Unsupported } from '../sva/unsupported.js';
import { Fault, isStatic, validate } from '../sva/validate.js';
import { childrenOf, mapChildren, nodesOf, rewrite } from '../sva/walk.js';
import type { Occurrence } from './sv/collect.js';

/** What an assertion takes from the rest of its unit. */
export interface Setting {
  scope: Scope;
  /** The unit's one clock, if it has just one. */
  soleClock?: ClockEvent;
  /** True in the first cycle of a clock. */
  firstCycle(clock: ClockEvent): Node;
}

interface Parts {
  body: Node;
  clock?: ClockEvent;
  disable?: Node;
  /** The disabling is PSL's, which also ends an attempt that starts at the very edge that takes it away. */
  aborts?: boolean;
  /** It has an attempt in every cycle. */
  always: boolean;
}

/** Takes the clock, the disabling and PSL's `always` off the front of a property. */
function peeled(parts: Parts, isPsl: boolean): Parts {
  const { body } = parts;
  const inner = (more: Partial<Parts>): Parts =>
    peeled({ ...parts, ...more, body: (body as Node & { operand: Node }).operand }, isPsl);
  if (body.kind === 'clocked') return inner({ clock: body.event });
  if (body.kind === 'disable') return inner({ disable: body.condition });
  if (body.kind === 'prefix' && body.op === 'always' && !body.range && !parts.always && !parts.disable)
    return inner({ always: true });
  return isPsl && body.kind === 'abort' && body.op === 'accept_on' && !parts.disable
    ? inner({ disable: body.condition, aborts: true })
    : parts;
}

/** The first clock that a property names, which the clocks of its named sequences bring to its front. */
function leadingClock(node: Node): ClockEvent | undefined {
  if (node.kind === 'clocked') return node.event;
  const first =
    node.kind === 'temporal' || node.kind === 'delay' ? node.left : 'operand' in node ? node.operand : undefined;
  return first && leadingClock(first);
}

/** A comparison with a number that its signal cannot reach is a slip in a sentence, but legal here. Adding 0 says that it is meant. */
function validated(node: Node, scope: Scope): Node {
  try {
    validate(node, { get: (name) => scope.get(name), keys: () => [] });
    return node;
  } catch (error) {
    const culprit =
      error instanceof Fault && /^(?:does-not-fit|negative-unsigned)$/.test(error.code) ? error.node : undefined;
    const isCompared = nodesOf(node).some(
      (each) =>
        (each.kind === 'inside' || (each.kind === 'binary' && isComparison(each.op))) &&
        childrenOf(each).includes(culprit!),
    );
    if (!culprit || !isCompared || !isStatic(culprit, scope)) throw error;
    const widen = (each: Node): Node => (each === culprit ? binary('+', each, literal(0)) : mapChildren(each, widen));
    return validated(widen(node), scope);
  }
}

/** An elaborated assertion as a check, under those of its guards that may yet change. Throws `Unsupported` or a `Fault`. */
export function toCheck(occurrence: Occurrence, guards: Node[], setting: Setting): Check {
  const {
    assertion: { directive, once, concurrent },
    timing,
    locals,
    samplingClocks,
  } = occurrence;
  const parts = peeled({ body: occurrence.property!, always: !once }, once === true);
  const clock =
    parts.clock ?? leadingClock(parts.body) ?? occurrence.clock ?? (concurrent ? undefined : setting.soleClock);
  const isOwn = (event: ClockEvent): boolean => clock !== undefined && printEvent(event) === printEvent(clock);
  if (!samplingClocks.every(isOwn)) throw new Unsupported('it samples a value by another clock than its own');
  const plain = rewrite(parts.body, (node) => (node.kind === 'clocked' && isOwn(node.event) ? node.operand : node));
  const aborted =
    parts.aborts && directive !== 'cover' ? [binary('!==', parts.disable!, { kind: 'literal', text: "1'b1" })] : [];
  const when = [...guards, ...aborted, ...(parts.always || !clock ? [] : [setting.firstCycle(clock)])];
  const covers = directive === 'cover' && isSequence(plain);
  const conditional =
    when.length === 0
      ? plain
      : covers
        ? delay(exactly(0), plain, allOf(...when))
        : temporal('|->', allOf(...when), plain);
  const flat = simplify(conditional, setting.scope);
  const condition = asCondition(flat);
  const body = validated(timing === 'final' && condition ? condition : conditional, setting.scope);
  const given = parts.disable ?? occurrence.disable;
  const disable = given && validated(given, setting.scope);
  try {
    checkTiers(body, false);
  } catch (error) {
    throw error instanceof SvaError ? new Unsupported(error.message) : error;
  }
  if (directive === 'assert' && condition && isStatic(condition, setting.scope))
    return { directive: 'elaboration', body: condition, locals: [] };
  if (!clock)
    throw new Unsupported(
      concurrent ? 'it has no clock' : 'it has no clock, and its unit has no single one to lend it',
    );
  if (timing === 'final' && !isExpression(body)) throw new Unsupported('it is no plain condition');
  return { directive, body, clock, disable, locals, ...(timing === 'final' && { atEnd: true }) };
}
