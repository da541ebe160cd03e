import type { Node } from '../sva/ast.js';
import { withDefinitions, reach } from '../sva/dependencies.js';
import type { Declaration, Scope } from '../sva/scope.js';
import { propertyOf, type Check, type StateRegister } from '../sva/suite.js';
import { nodesOf } from '../sva/walk.js';
import { HIGH, LOW, type Wire } from './circuits/circuit.js';
import { railsOf } from './circuits/four-state.js';
import { isRunnable } from './circuits/functions.js';
import type { Netlist } from './circuits/netlist.js';
import { lookAheadOf, lookBackOf } from './temporal/depth.js';
import { Machine } from './temporal/machine.js';
import type { Locals } from './temporal/terms.js';
import { Unsupported } from '../sva/unsupported.js';

/** A check as an automaton over wires. Checking a waveform and searching for one both start from this. */
export interface CompiledCheck {
  check: Check;
  machine: Machine;
  /** By the machine's numbers. */
  conditions: Wire[];
  /** For each of the machine's assignments, what every rail of the local variables becomes. */
  assignments: Wire[][];
  localRails: Wire[];
  disabled: Wire;
  lookBack: number;
  lookAhead: number;
  /** It has arithmetic that is too hard for a solver. */
  hard: boolean;
}

export function compileCheck(check: Check, netlist: Netlist): CompiledCheck {
  const expressions = netlist.expressions(check.locals);
  const { names } = expressions;
  requireDeclared(check, netlist.scope);
  const machine = new Machine(check, names);
  const railsAfter = (assignment?: Machine['assignments'][number]): Wire[] =>
    check.locals.flatMap((local) =>
      railsOf(
        local.name === assignment?.target ? expressions.assigned(assignment.value, local.width) : netlist.read(local),
      ),
    );
  return {
    check,
    machine,
    conditions: machine.conditions.map((condition) => expressions.holds(condition)),
    assignments: machine.assignments.map(railsAfter),
    localRails: railsAfter(),
    disabled: check.disable ? expressions.holds(check.disable) : LOW,
    lookBack: lookBackOf(check.body, names),
    lookAhead: lookAheadOf(check.body, names),
    hard: expressions.hard || netlist.hard,
  };
}

/** Refuses a check that depends on a template's helper code. */
export function requireDeclared(check: Check, scope: Scope): void {
  for (const node of nodesOf(propertyOf({ ...check, clock: undefined }))) {
    if (node.kind === 'call' && !node.name.startsWith('$')) throw new Unsupported(`it calls ${node.name}`);
    if (node.kind === 'name' && !scope.has(node.name) && !check.locals.some(({ name }) => name === node.name))
      throw new Unsupported(`${node.name} is not a declared signal`);
  }
}

/** Refuses an expression, or a wire behind it, that gates could not be made for. It makes none. */
export function requireValues(node: Node, scope: Scope): void {
  for (const each of withDefinitions(node, scope).flatMap((tree) => nodesOf(tree))) {
    if (each.kind === 'name' && !scope.has(each.name)) throw new Unsupported(`${each.name} is not declared`);
    if (each.kind === 'call' && !isRunnable(each.name)) throw new Unsupported(`it calls ${each.name}`);
  }
}

/** Local variables are kept as a list of wires, which on a real waveform are all constant. They start as X. */
export function railsOfLocals({ localRails }: CompiledCheck, locals: Locals): Wire[] {
  return locals ? locals.split(',').map(Number) : localRails.map(() => HIGH);
}

/** Everything in the scope that `names` depend on, through registers too. */
export function declarationsBehind(names: string[], scope: Scope, registers: readonly StateRegister[]): Declaration[] {
  const found = reach(names, scope, (name) => {
    const register = registers.find((each) => each.name === name);
    return [register?.next, register?.initial];
  });
  return [...found].flatMap((name) => scope.get(name) ?? []);
}
