import type { Node } from '../sva/ast.js';
import { name } from '../sva/build.js';
import { parseSva } from '../sva/parse.js';
import { isFixed, type Declaration, type Scope } from '../sva/scope.js';
import { flatName, resolveSelects } from '../sva/selects.js';
import { designName, isPath, mapPaths } from '../sva/ties.js';
import { bitsOf } from '../sva/types.js';
import { rewrite } from '../sva/walk.js';

/** The scope in which a signal that is tied to an expression, or to part of a typed port, is a wire over the design's signals. */
export function withTiesAsWires(given: Scope): Scope {
  const scope = new Map(given);
  const typed = new Map(
    [...given.values()].filter(({ type }) => type && bitsOf(type)).map((each) => [designName(each), each]),
  );
  const holderOf = (path: string): Declaration | undefined => typed.get(/^[\w$]+(?=[.[])/.exec(path)?.[0] ?? '');
  const read = (path: string): Node => {
    const holder = holderOf(path);
    if (holder) {
      const part = resolveSelects(parseSva(path), { get: (each) => typed.get(each) ?? given.get(each) });
      return rewrite(part, (node) => ({
        ...node,
        ...(node.kind === 'name' && typed.has(node.name) && { name: holder.name }),
        spelt: undefined,
      }));
    }
    const listed = [...given.values()].find((each) => designName(each) === path && !each.definition);
    if (listed) return name(listed.name);
    const hidden = `${flatName(path)}__design`;
    scope.set(hidden, {
      name: hidden,
      rtl: path,
      kind: 'signal',
      width: 1,
      widthGuessed: true,
      lsb: 0,
      signed: false,
      active: 'high',
    });
    return name(hidden);
  };
  for (const declaration of given.values()) {
    const tie = designName(declaration);
    if (isFixed(declaration) || (isPath(tie) && !holderOf(tie))) continue;
    scope.set(declaration.name, { ...declaration, definition: mapPaths(tie, read) });
  }
  return scope;
}
