import type { Node } from './ast.js';
import type { Scope } from './scope.js';
import type { StateRegister } from './suite.js';
import { namesIn } from './walk.js';

/** `names`, and all that is read by the wires among them and by the `partsOf` each. */
export function reach(
  names: Iterable<string>,
  scope: Pick<Scope, 'get'>,
  partsOf: (name: string) => (Node | undefined)[] = () => [],
): Set<string> {
  const found = new Set(names);
  for (const name of found)
    for (const node of [scope.get(name)?.definition, ...partsOf(name)])
      if (node) for (const read of namesIn(node)) found.add(read);
  return found;
}

/** For `reach`: all that a register reads, with its clock and its reset. */
export function registerParts(registers: readonly StateRegister[]): (name: string) => (Node | undefined)[] {
  const byName = new Map(registers.map((register) => [register.name, register]));
  return (name) => {
    const register = byName.get(name);
    return register ? [register.next, register.initial, register.reset, register.clock.signal, register.clock.iff] : [];
  };
}

/** The trees of the wires that `node` reads, however indirectly, after `node` itself. */
export function withDefinitions(node: Node, scope: Pick<Scope, 'get'>): Node[] {
  return [node, ...[...reach(namesIn(node), scope)].flatMap((name) => scope.get(name)?.definition ?? [])];
}
