import { pastNeeded } from '../logic/temporal/past.js';
import type { Node } from '../sva/ast.js';
import { allOf, binary, delay, literal, name, temporal } from '../sva/build.js';
import { bitLength } from '../sva/literal.js';
import { printEvent, printSva } from '../sva/print.js';
import { exactly, isImplication, isSequence, mayBeEmpty, numberOf, TRUE } from '../sva/shapes.js';
import type { Check, Suite } from '../sva/suite.js';
import { isExpression } from '../sva/tiers.js';
import { fingerprint } from './text.js';

/**
 * The suite with a register for each depth to which a check looks back, and for each such check the condition that
 * so many cycles have been. `$past(1'b1)` would not do: tools differ on what it is in the first cycle.
 */
export function withPastCounters(suite: Suite): { suite: Suite; guards: Map<Check, Node> } {
  const [scope, registers, guards] = [new Map(suite.scope), [...suite.registers], new Map<Check, Node>()];
  const clocks = [...scope.values()].filter(({ kind }) => kind === 'clock');
  const guardOf = (depth: Node, { clock }: Check): Node => {
    const cycles = numberOf(depth);
    const usual = clocks.length === 1 && printEvent(clock!) === `@(posedge ${clocks[0]!.name})`;
    const suffixes = [
      cycles === 1 ? [] : (cycles ?? fingerprint(printSva(depth))),
      usual ? [] : fingerprint(printEvent(clock!)),
    ];
    let own = ['past_valid', ...suffixes.flat()].join('_');
    while (suite.scope.has(own)) own += '_';
    const seen = cycles === 1 ? name(own) : binary('>=', name(own), depth);
    if (scope.has(own)) return seen;
    const width = cycles === undefined ? 32 : bitLength(BigInt(cycles));
    const next: Node =
      cycles === 1
        ? TRUE
        : { kind: 'conditional', test: seen, then: name(own), otherwise: binary('+', name(own), TRUE) };
    scope.set(own, { name: own, kind: 'state', width, lsb: 0, signed: cycles === undefined, active: 'high' });
    registers.push({ name: own, initial: literal(0), next, clock: clock! });
    return seen;
  };
  for (const check of suite.rules.flatMap(({ checks }) => checks)) {
    const depths = check.fromSentence && check.clock ? pastNeeded(check.body, suite.scope) : [];
    if (depths.length > 0) guards.set(check, allOf(...depths.map((depth) => guardOf(depth, check))));
  }
  return { suite: { ...suite, scope, registers }, guards };
}

/** The check with no attempt in a cycle where `guard` is false. */
export function guarded(check: Check, guard: Node): Check {
  const first = (node: Node): Node => (isExpression(node) ? allOf(guard, node) : delay(exactly(0), node, guard));
  const { body } = check;
  if (check.directive === 'cover' && isSequence(body)) return { ...check, body: first(body) };
  return {
    ...check,
    body:
      isImplication(body) && !mayBeEmpty(body.left)
        ? { ...body, left: first(body.left) }
        : temporal('|->', guard, body),
  };
}
