import { InputError } from '../model/diagnostic.js';
import { oneLine, someOf } from '../model/text.js';
import type { Node } from '../sva/ast.js';
import { bitReadings } from '../sva/bit-readings.js';
import { literal } from '../sva/build.js';
import { identifier } from '../sva/keywords.js';
import { parseSva } from '../sva/parse.js';
import { printSva } from '../sva/print.js';
import type { Declaration, Scope } from '../sva/scope.js';
import { flatName } from '../sva/selects.js';
import type { Suite } from '../sva/suite.js';
import { designName, isPath, ABSENT, pathsIn, underPrefix } from '../sva/ties.js';
import { type DataType, isAscending, lengthOf } from '../sva/types.js';
import { rewrite } from '../sva/walk.js';
import { constantOf } from '../sva/widths.js';
import { commaList, declarationsOf, isPort, type Item } from './declarations.js';
import type { EmitOptions } from './options.js';
import { indent } from './text.js';

/** A module's name, or the path of one instance. */
const BIND_TARGET = /^[a-z_][\w$]*(?:\[\d+\])*(?:\.[a-z_][\w$]*(?:\[\d+\])*)*$/i;

/** What the design connects to a port or a parameter. */
export function actualOf(declaration: Declaration, scope: Scope): string {
  const tie = designName(declaration);
  if (!isPath(tie)) return printSva(parseSva(tie));
  return declaration.type ? flattened(identifier(tie), declaration.type, scope) : identifier(tie);
}

/** The checker takes an unpacked array as one vector, with the lowest index in the lowest bits. */
function flattened(path: string, type: DataType, scope: Scope): string {
  if (type.kind !== 'array' || type.packed) return path;
  const [least, length] = [isAscending(type) ? type.left : type.right, lengthOf(type)].map((each) =>
    Number(constantOf(each, scope)),
  );
  return `{${Array.from({ length: length! }, (_, at) => flattened(`${path}[${least! + length! - 1 - at}]`, type.element, scope)).join(', ')}}`;
}

function connect(declaration: Declaration, scope: Scope): Item {
  const measured = declaration.widthOf === undefined ? undefined : scope.get(declaration.widthOf);
  return {
    code: `.${identifier(declaration.name)}(${measured ? `$bits(${actualOf(measured, scope)})` : actualOf(declaration, scope)})`,
  };
}

const isForwarded = (declaration: Declaration, scope: Scope): boolean => {
  const source = scope.get(declaration.widthOf ?? declaration.name)!;
  return (
    declaration.kind === 'parameter' &&
    source.rtl !== ABSENT &&
    !(declaration.widthOf && pathsIn(designName(source)).length === 0)
  );
};

/** A width of the checker, as the design can work it out. */
function inDesignTerms(width: Node, scope: Scope): Node {
  return rewrite(width, (node) => {
    const own = node.kind === 'name' ? scope.get(node.name) : undefined;
    if (!own) return node;
    if (isForwarded(own, scope))
      return parseSva(own.widthOf ? `$bits(${actualOf(scope.get(own.widthOf)!, scope)})` : actualOf(own, scope));
    return own.valueExpression ? inDesignTerms(own.valueExpression, scope) : literal(own.value!);
  });
}

/** For each port, the condition on the design that it loses no bits on its way to the checker. */
function fitOf(port: Declaration, scope: Scope, readAsBits: ReadonlySet<string>): string | undefined {
  const tie = designName(port);
  if (port.kind !== 'signal' || !isPath(tie)) return undefined;
  const measured = port.widthExpression?.kind === 'name' && scope.get(port.widthExpression.name)?.widthOf;
  if (measured && !readAsBits.has(port.name)) return undefined;
  const unpacked = port.type?.kind === 'array' && !port.type.packed;
  const room =
    port.widthExpression && !measured && !unpacked ? inDesignTerms(port.widthExpression, scope) : literal(port.width);
  // The parts of a typed port are where its type says only if it has just that size.
  return `$bits(${identifier(tie)}) ${port.type ? '==' : '<='} ${room.kind === 'binary' || room.kind === 'conditional' ? `(${printSva(room)})` : printSva(room)}`;
}

/** An elaboration error is only a warning to some simulators, so a misfit stops the run as it starts. */
function fitModule(name: string, ports: Declaration[]): string[] {
  const stop = ({ name: port }: Declaration): string =>
    `if (!${port}_FITS) $fatal(1, "%m: ${port} has more bits in the design than the checker reads, or another shape. Correct the signal table.");`;
  return [
    '// verilator lint_save',
    '// verilator lint_off TIMESCALEMOD',
    '// verilator lint_off DECLFILENAME',
    `module ${name} #(`,
    ...commaList(ports.map((port) => ({ code: `parameter bit ${port.name}_FITS = 1'b1` }))),
    ') ();',
    ...indent(['initial begin', ...indent(ports.map(stop)), 'end']),
    'endmodule',
    '// verilator lint_restore',
  ];
}

/** The scope for each interface. A table that was taken from the design lists its ports, and so how it spells them. */
function interfacesOf(suite: Suite, prefixes: readonly string[]): { suffix: string; scope: Scope }[] {
  const ports = new Map(
    [...suite.scope.values()]
      .filter(({ rtl }) => rtl !== ABSENT)
      .map((each) => [designName(each).toLowerCase(), designName(each)]),
  );
  if (prefixes.length === 0) return [{ suffix: '', scope: suite.scope }];
  return prefixes.map((prefix) => {
    const isListed = [...ports.keys()].some((port) => port.startsWith(prefix.toLowerCase()));
    const spell = (path: string, { kind }: Declaration): string | undefined =>
      isListed ? ports.get(path.toLowerCase()) : kind === 'signal' ? path : undefined;
    const scope = underPrefix(suite.scope, prefix, spell);
    const lacking = declarationsOf({ ...suite, scope }).filter(
      (each) =>
        isListed && each.kind === 'signal' && each.rtl?.startsWith(prefix) && !ports.has(each.rtl.toLowerCase()),
    );
    if (!isPath(prefix.replace(/\.$/, '')) || lacking.length > 0)
      throw new InputError(
        'bad-bind-target',
        `The design has no ${someOf(lacking.map(designName)) || `interface "${oneLine(prefix)}"`}.`,
        {
          hint: 'Check the prefix. If only this interface lacks a port, give it a project of its own, or waive the rules on that port.',
        },
      );
    return { suffix: `_${flatName(prefix).replace(/_$/, '')}`, scope };
  });
}

/**
 * Binds the checker into every instance of `top`, once for each interface. Each parameter that a rule or a port reads
 * is forwarded unless the design is known to lack it: a default that silently differed would be a wrong check.
 */
export function emitBind(suite: Suite, { target = 'sva', prefixes = [] }: EmitOptions, top: string): string {
  if (!BIND_TARGET.test(top))
    throw new InputError('bad-bind-target', `"${oneLine(top)}" is not the name of a module or of an instance.`, {
      hint: 'Name the module that the checker should watch, such as my_fifo.',
    });
  const readAsBits = new Set(
    suite.rules.flatMap(({ checks }) => checks.flatMap((check) => bitReadings(check, suite.scope))),
  );
  const watched = new Map<string, Declaration>();
  const bind = (module: string, instance: string, parameters: Item[], ports: Item[]): string[] => [
    ...(parameters.length > 0
      ? [`bind ${identifier(top)} ${module} #(`, ...commaList(parameters), `) ${instance} (`]
      : [`bind ${identifier(top)} ${module} ${instance} (`]),
    ...commaList(ports),
    ');',
  ];
  const binds = interfacesOf(suite, [...new Set(prefixes)]).flatMap(({ suffix, scope }) => {
    const declared = declarationsOf({ ...suite, scope });
    const connections = (some: Declaration[]): Item[] => some.map((each) => connect(each, scope));
    const fits = declared.flatMap((port) => {
      const fit = fitOf(port, scope, readAsBits);
      return fit ? (watched.set(port.name, port), { code: `.${port.name}_FITS(${fit})` }) : [];
    });
    return [
      ...bind(
        identifier(suite.name),
        `u_${suite.name}${suffix}`,
        connections(declared.filter((each) => isForwarded(each, scope))),
        connections(declared.filter(isPort)),
      ),
      ...(fits.length > 0 ? bind(`${suite.name}_fit`, `u_${suite.name}${suffix}_fit`, fits, []) : []),
    ];
  });
  return [
    '// Generated by svaloom. Change the signal table and generate again; do not edit this file.',
    ...(target === 'monitor'
      ? ['// Icarus and Yosys ignore or refuse "bind": there, put this instance in a test bench.']
      : []),
    ...binds,
    ...(watched.size > 0 ? ['', ...fitModule(`${suite.name}_fit`, [...watched.values()])] : []),
    '',
  ].join('\n');
}

/** A command file for `-f` or `-F`, with one path a line. */
export function emitFileList(paths: string[]): string {
  const lines = paths.map((path) => (/\s/.test(path) ? `"${path}"` : /^[-+]/.test(path) ? `./${path}` : path));
  return ['// Generated by svaloom.', ...lines, ''].join('\n');
}
