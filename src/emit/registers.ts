import { identifier } from '../sva/keywords.js';
import { printSva } from '../sva/print.js';
import type { Declaration } from '../sva/scope.js';
import type { StateRegister, Suite } from '../sva/suite.js';
import { Unsupported } from '../sva/unsupported.js';
import { typeOf } from './declarations.js';
import { Logic, negate, TRUE, type Timing } from './monitor/logic.js';
import { Lowering } from './monitor/lower.js';
import type { Context } from './plan.js';
import { lookBackOf } from '../logic/temporal/depth.js';
import type { Node } from '../sva/ast.js';
import { reach } from '../sva/dependencies.js';
import { namesIn } from '../sva/walk.js';
import { verilogItems } from './monitor/verilog.js';

/** Some logic that gives a register or a wire its value. */
export interface StateLogic {
  logic: Logic;
  timing: Timing;
  /** Of a wire. */
  assignment?: { name: string; value: string };
}

type Setting = Pick<Context, 'target' | 'labels' | 'scope'>;

const plainTarget = ({ target = 'sva' }: Setting): boolean => target !== 'sva';

/** The expression without `$past`, `inside` and the like, where the target lacks them. */
function textOf(node: Node, lowering: Lowering, plain: boolean): string {
  try {
    return plain ? lowering.text(node) : printSva(node);
  } catch (error) {
    // The tool that reads it will then name what it lacks.
    if (error instanceof Unsupported) return printSva(node);
    throw error;
  }
}

function registerLogic(register: StateRegister, context: Setting): StateLogic {
  const { initial, next, clock, reset, synchronous } = register;
  const logic = new Logic(context.labels.claim(`${register.name}__r`));
  const lowering = new Lowering(logic, context.scope);
  const [name, start, value] = [
    identifier(register.name),
    printSva(initial),
    textOf(next, lowering, plainTarget(context)),
  ];
  const off = reset && lowering.holds(reset, 'reset');
  if (off && synchronous) {
    logic.update(name, value, negate(off));
    logic.update(name, start, off);
  } else logic.store(name, value, start);
  return { logic, timing: { clock, gate: clock.iff ? lowering.holds(clock.iff) : TRUE, off } };
}

/** A wire that looks back does so by the clock of the checks that read it. */
function wireLogic(
  { name, definition }: Declaration,
  { rules, registers, scope }: Suite,
  context: Setting,
): StateLogic {
  const logic = new Logic(context.labels.claim(`${name}__w`));
  const lowering = new Lowering(logic, context.scope);
  const reads = (node: Node): boolean => reach(namesIn(node), scope).has(name);
  const reader =
    lookBackOf(definition!, context.scope) > 0
      ? (rules.flatMap(({ checks }) => checks).find(({ body }) => reads(body)) ??
        registers.find(({ next }) => reads(next)))
      : undefined;
  const value = textOf(definition!, lowering, plainTarget(context) || reader !== undefined);
  const clock = reader?.clock;
  return {
    logic,
    timing: { clock, gate: clock?.iff ? lowering.holds(clock.iff) : TRUE },
    assignment: { name: identifier(name), value },
  };
}

/** The logic of the registers and wires that are among `declared`. */
export function stateLogic(suite: Suite, declared: Declaration[], context: Setting): StateLogic[] {
  const names = new Set(declared.map(({ name }) => name));
  return [
    ...declared.filter(({ definition }) => definition).map((wire) => wireLogic(wire, suite, context)),
    ...suite.registers.filter(({ name }) => names.has(name)).map((register) => registerLogic(register, context)),
  ];
}

/** As module items. All are declared first, since each may read any other. */
export function stateLines(suite: Suite, declared: Declaration[], context: Setting): string[] {
  const byName = new Map(declared.map((declaration) => [declaration.name, declaration]));
  const used = suite.registers.filter(({ name }) => byName.has(name));
  return [
    ...used.map(({ name, initial }) => `${typeOf(byName.get(name)!)} ${identifier(name)} = ${printSva(initial)};`),
    ...declared.filter(({ definition }) => definition).map((wire) => `${typeOf(wire)} ${identifier(wire.name)};`),
    ...stateLogic(suite, declared, context).flatMap(({ logic, timing, assignment }) => [
      ...verilogItems(logic, timing),
      ...(assignment ? [`assign ${assignment.name} = ${assignment.value};`] : []),
    ]),
  ];
}
