import type { Wire } from '../logic/circuits/circuit.js';
import type { Vector } from '../logic/circuits/four-state.js';
import type { Netlist } from '../logic/circuits/netlist.js';
import type { Node } from '../sva/ast.js';
import { call, operandsOf } from '../sva/build.js';
import { printSva } from '../sva/print.js';
import { isFixed } from '../sva/scope.js';
import { isImplication } from '../sva/shapes.js';
import type { Check } from '../sva/suite.js';
import { childrenOf, namesIn } from '../sva/walk.js';

const WIDEST_STATE_SHOWN = 256;

const readsLocal = (node: Node, { locals }: Check): boolean => locals.some(({ name }) => namesIn(node).includes(name));

/** The rows of a failure's diagram: each signal that the check reads, and each member under its own name. */
export function shownValues(check: Check, netlist: Netlist): Map<string, Vector> {
  const shown = new Map<string, Vector>();
  const visit = (node: Node): void => {
    const declaration = node.kind === 'name' && !readsLocal(node, check) ? netlist.scope.get(node.name) : undefined;
    if (node.spelt && !readsLocal(node, check)) shown.set(node.spelt, netlist.expressions().alone(node));
    else if (declaration?.kind === 'state' && declaration.width > WIDEST_STATE_SHOWN) return;
    else if (declaration && !isFixed(declaration)) shown.set(declaration.name, netlist.read(declaration));
    else childrenOf(node).forEach(visit);
  };
  for (const node of check.shows?.map((name): Node => ({ kind: 'name', name })) ?? [check.body]) visit(node);
  return shown;
}

/** For each value that the check wants known, by its text, a wire that is high while it is not. */
export function unknownTests(check: Check, netlist: Netlist): Map<string, Wire> {
  let obligation = check.body;
  while (isImplication(obligation)) obligation = obligation.right;
  const partsOf = (node: Node): Node[] => (node.kind === 'concat' ? node.parts.flatMap(partsOf) : [node]);
  const values = operandsOf('&&', obligation)
    .flatMap((each) => (each.kind === 'unary' && each.op === '!' ? operandsOf('||', each.operand) : []))
    .flatMap((each) => (each.kind === 'call' && each.name === '$isunknown' ? partsOf(each.args[0]!) : []))
    .filter((value) => !readsLocal(value, check));
  return new Map(
    values.map((value) => [value.spelt ?? printSva(value), netlist.expressions().holds(call('$isunknown', value))]),
  );
}
