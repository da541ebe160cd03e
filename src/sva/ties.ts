import type { Node } from './ast.js';
import { literal } from './build.js';
import { parseSva } from './parse.js';
import { printSva } from './print.js';
import { isFixed, type Declaration, type Scope } from './scope.js';
import { isExpression } from './tiers.js';
import { ifWellFormed } from './tokens.js';
import { mapChildren, nodesOf } from './walk.js';

/** In the `rtl` column: the design is known, and has no such port or parameter. */
export const ABSENT = '(absent)';

/** A name, perhaps with members and fixed selects, and no other expression. */
export const isPath = (text: string): boolean => /^[A-Za-z_][\w$]*(?:\.[A-Za-z_][\w$]*|\[\d+(?::\d+)?\])*$/.test(text);

/** Whether the text may stand in the `rtl` column. */
export function isTie(text: string): boolean {
  const node = isPath(text) || text === ABSENT ? literal(0) : ifWellFormed(() => parseSva(text));
  return (
    node !== undefined &&
    isExpression(node) &&
    nodesOf(node).every(({ kind }) => !/^(?:call|slot|compare|string)$/.test(kind))
  );
}

/** What the design calls it: a path, or an expression over paths. */
export const designName = ({ name, rtl }: Pick<Declaration, 'name' | 'rtl'>): string =>
  rtl === undefined || rtl === ABSENT ? name : rtl;

/** The tie with `change` applied to each path in it. */
export function mapPaths(tie: string, change: (path: string) => Node): Node {
  const visit = (node: Node): Node => (isPath(printSva(node)) ? change(printSva(node)) : mapChildren(node, visit));
  return isPath(tie) ? change(tie) : visit(parseSva(tie));
}

export function pathsIn(tie: string): string[] {
  const paths: string[] = [];
  mapPaths(tie, (path) => ({ kind: 'name', name: paths[paths.push(path) - 1]! }));
  return paths;
}

/** The prefix under which most signals are tied to the design; empty if there is none. */
export function tiedPrefix(scope: Scope): string {
  const counts = new Map<string, number>();
  for (const { name, rtl = '', kind } of scope.values()) {
    const at = kind === 'signal' && isPath(rtl) ? rtl.toLowerCase().lastIndexOf(name.toLowerCase()) : -1;
    if (at > 0) counts.set(rtl.slice(0, at), (counts.get(rtl.slice(0, at)) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? '';
}

/**
 * The scope as it is tied to another interface of the design. `spell` gives the design's own spelling of a path, if it
 * has one. What has no name under the prefix is shared, as a clock is, unless it belongs to the first interface.
 */
export function underPrefix(
  scope: Scope,
  prefix: string,
  spell: (path: string, of: Declaration) => string | undefined,
): Scope {
  const earlier = tiedPrefix(scope);
  const retie = (declaration: Declaration): Declaration => {
    if (declaration.kind === 'state' || declaration.kind === 'constant') return declaration;
    const moved = mapPaths(designName(declaration), (path) => {
      const own = earlier !== '' && path.startsWith(earlier);
      const stem = own ? path.slice(earlier.length) : path;
      const found = [prefix + stem, `${prefix}_${stem}`, `${prefix}.${stem}`]
        .map((each) => spell(each, declaration))
        .find(Boolean);
      return { kind: 'name', name: found ?? (own && !isFixed(declaration) ? prefix + stem : path) };
    });
    const rtl = moved.kind === 'name' ? moved.name : printSva(moved);
    return rtl === designName(declaration) ? declaration : { ...declaration, rtl };
  };
  return new Map([...scope].map(([name, declaration]) => [name, retie(declaration)]));
}
