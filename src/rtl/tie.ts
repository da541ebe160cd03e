import { InputError } from '../model/diagnostic.js';
import type { Signal } from '../model/model.js';
import { nearest } from '../model/text.js';
import { addTo } from '../model/collections.js';
import type { Node } from '../sva/ast.js';
import { readLiteral } from '../sva/literal.js';
import { parseType } from '../sva/parse-type.js';
import { parseSva } from '../sva/parse.js';
import { printSva } from '../sva/print.js';
import type { Declaration } from '../sva/scope.js';
import { resolveSelects, flatName } from '../sva/selects.js';
import { isTie, mapPaths, designName } from '../sva/ties.js';
import { widthOf } from '../sva/widths.js';
import { ifPossible } from './sv/names.js';
import { definedOnly } from './syntax.js';

/** The only port with this name, exactly or else in any letter case. */
function portNamed(name: string, ports: Signal[]): Signal | undefined {
  const alike = ports.filter((port) => port.name.toLowerCase() === name.toLowerCase());
  return alike.find((port) => port.name === name) ?? (alike.length === 1 ? alike[0] : undefined);
}

/** What a name is mapped to, as a row: one of the ports, or a row of its own whose `rtl` is an expression over them. */
function mappedPort(name: string, target: string, ports: Signal[]): Signal {
  const named = (path: string): Signal | undefined => portNamed(path, ports) ?? ports.find(({ rtl }) => rtl === path);
  const port = named(target);
  if (port) return port;
  if (!isTie(target))
    throw new InputError('bad-signal-map', `${name} is mapped to "${target}", which is not an expression.`, {
      hint: "Map it to a port, to an expression such as !rst, or to a constant such as 1'b0.",
    });
  const read: Signal[] = [];
  const tie = mapPaths(target, (path) => {
    const root = named(path) ? path : /^[\w$]+/.exec(path)![0];
    const found = named(root);
    if (found) return (read.push(found), { kind: 'name', name: designName(found) + path.slice(root.length) });
    const near = nearest(
      root,
      ports.map((other) => other.name),
    );
    throw new InputError('bad-signal-map', `${name} is mapped to "${target}", and the design has no ${root}.`, {
      hint: near ? `Did you mean ${near}?` : 'Map it to the ports of the top unit.',
    });
  });
  const direction = read.every((each) => each.direction === read[0]!.direction) ? read[0]?.direction : undefined;
  const [rtl, width] = [printSva(tie), widthOfTie(tie, read)];
  return definedOnly({ name: rtl, kind: 'signal', width, direction, rtl });
}

function widthOfTie(tie: Node, read: Signal[]): string | undefined {
  if (tie.kind === 'unary' && tie.op === '~') return widthOfTie(tie.operand, read);
  if (tie.kind === 'literal') return readLiteral(tie.text)?.size?.toString();
  const sized = (path: string): Declaration | undefined => {
    const { width, datatype } = read.find((each) => designName(each) === path) ?? {};
    const type = datatype === undefined ? undefined : parseType(datatype);
    return Number(width)
      ? { name: path, kind: 'signal', width: Number(width), lsb: 0, signed: false, active: 'high', type }
      : undefined;
  };
  const width = ifPossible(() => widthOf(resolveSelects(parseSva(printSva(tie)), { get: sized }), { get: sized }));
  return (
    width?.toString() ?? (tie.kind === 'name' ? read.find((each) => designName(each) === tie.name)?.width : undefined)
  );
}

/**
 * The design's port for each name of the specification: by the map, else with the prefix, else as it is.
 * A port that two names could claim goes only to one that spells it exactly.
 */
export function tieToDesign(
  specNames: string[],
  ports: Signal[],
  { prefix = '', map = {} }: { prefix?: string; map?: Record<string, string> },
): Map<string, Signal> {
  const ties = new Map(Object.entries(map).map(([name, target]) => [name, mappedPort(name, target, ports)]));
  const mapped = new Set(ties.values());
  const claims = new Map<Signal, string[]>();
  const stem = flatName(prefix);
  for (const name of new Set(specNames)) {
    const port =
      portNamed(stem + name, ports) ?? portNamed(`${stem}_${name}`, prefix ? ports : []) ?? portNamed(name, ports);
    if (port && !ties.has(name) && !mapped.has(port)) addTo(claims, port, name);
  }
  for (const [port, names] of claims) {
    const name = names.length === 1 ? names[0] : names.find((one) => one === port.name);
    if (name) ties.set(name, port);
  }
  return ties;
}
