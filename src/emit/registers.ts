import { identifier } from '../sva/keywords.js';
import { printSva } from '../sva/print.js';
import type { Declaration } from '../sva/scope.js';
import type { StateRegister, Suite } from '../sva/suite.js';
import { Unsupported } from '../sva/unsupported.js';
import { typeOf } from './declarations.js';
import { Logic, TRUE } from './monitor/logic.js';
import { Lowering } from './monitor/lower.js';
import type { Context } from './plan.js';
import { lookBackOf } from '../logic/temporal/depth.js';
import type { Node, ClockEvent } from '../sva/ast.js';
import { reach } from '../sva/dependencies.js';
import { namesIn } from '../sva/walk.js';

const plainTarget = ({ target }: Context): boolean => target === 'monitor' || target === 'verilator';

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

function registerLogic(register: StateRegister, context: Context): string[] {
  const { initial, next, clock, reset, synchronous } = register;
  const logic = new Logic(context.labels.claim(`${register.name}__r`));
  const lowering = new Lowering(logic, context.scope);
  const [name, start, value] = [
    identifier(register.name),
    printSva(initial),
    textOf(next, lowering, plainTarget(context)),
  ];
  const off = reset && lowering.holds(reset, 'reset');
  if (off && synchronous) logic.update(`if (${off}) ${name} <= ${start}; else ${name} <= ${value};`);
  else logic.store(name, value, start);
  return logic.items(clock, clock.iff ? lowering.holds(clock.iff) : TRUE, off);
}

/** A wire that looks back does so by the clock of the checks that read it. */
function wireLogic({ name, definition }: Declaration, suite: Suite, context: Context): string[] {
  const logic = new Logic(context.labels.claim(`${name}__w`));

  const clock = lookBackOf(definition!, context.scope) > 0 ? clockOfWire(name, suite) : undefined;
  const value = textOf(definition!, new Lowering(logic, context.scope), plainTarget(context) || clock !== undefined);
  return [...logic.items(clock, TRUE), `assign ${identifier(name)} = ${value};`];
}

export function clockOfWire(name: string, { rules, registers, scope }: Suite): ClockEvent | undefined {
  const reads = (node: Node): boolean => reach(namesIn(node), scope).has(name);
  return (
    rules.flatMap(({ checks }) => checks).find(({ body }) => reads(body)) ?? registers.find(({ next }) => reads(next))
  )?.clock;
}

/** The registers and wires that are among `declared`. All are declared first, since each may read any other. */
export function stateLines(suite: Suite, declared: Declaration[], context: Context): string[] {
  const byName = new Map(declared.map((declaration) => [declaration.name, declaration]));
  const used = suite.registers.filter(({ name }) => byName.has(name));
  const wires = declared.filter(({ definition }) => definition);
  return [
    ...used.map(({ name, initial }) => `${typeOf(byName.get(name)!)} ${identifier(name)} = ${printSva(initial)};`),
    ...wires.map((wire) => `${typeOf(wire)} ${identifier(wire.name)};`),
    ...wires.flatMap((wire) => wireLogic(wire, suite, context)),
    ...used.flatMap((register) => registerLogic(register, context)),
  ];
}
