import type { Direction, Signal } from '../model/model.js';
import { locate, type Place } from '../model/place.js';
import { toConstant, toWidth } from './constant.js';
import { definedOnly, splitOutside, takeList, type DesignUnit } from './syntax.js';

const TYPE_WIDTHS = new Map(Object.entries({ byte: '8', shortint: '16', int: '32', integer: '32', longint: '64' }));
const NET = /^(?:wire|reg|logic|bit|var|tri|uwire|wand|wor|byte|shortint|int|integer|longint)\b/;
const QUALIFIER = /^(?:input|output|inout|ref|parameter|localparam|signed|unsigned)$/;
const SUBPROGRAM = /\b(function|task|clocking|property|sequence)\s+(?![\s(])(?:(?!\b\1\b)[^])*?\bend\1\b/g;
const ENUM = /\benum\b([^{;]*)\{([^}]*)\}\s*(\w*)/g;

interface Declaration {
  name: string;
  /** The keywords and the type name before the name. */
  words: string[];
  packed: string[];
  isArray: boolean;
  value?: string;
}

/** Widths of the named types, and the constants of the packages. */
export interface Scope {
  types: Map<string, string | undefined>;
  constants: Signal[];
}

/** Reads `input logic [3:0] a, b, output c`, where `b` takes what `a` has. */
function declarations(list: string): Declaration[] {
  const found: Declaration[] = [];
  for (const item of splitOutside(list.replace(/\w+::|`\w+(?=\s+(?:input|output|inout)\b)/g, ''), ',')) {
    const [, head = '', value] = /^((?:\[[^\]]*\]|[^=[])*)(?:=([^]*))?$/.exec(item) ?? [];
    const parts = head.match(/\[[^\]]*\]|[`\w$.]+/g) ?? [];
    const at = parts.findLastIndex((part) => part[0] !== '[');
    if (at < 0) continue;
    const words = parts.slice(0, at).filter((part) => part[0] !== '[');
    const packed = parts.slice(0, at).filter((part) => part[0] === '[');
    const type = at === 0 ? found.at(-1) : undefined;
    found.push({ words, packed, ...type, name: parts[at]!, isArray: at < parts.length - 1, value });
  }
  return found;
}

function widthOf({ words, packed, isArray }: Declaration, scope: Scope): string | undefined {
  const type = words.find((word) => TYPE_WIDTHS.has(word) || !(QUALIFIER.test(word) || NET.test(word)));
  const factors = packed.map((range) => toWidth(range.replace(/\s+/g, ' ')));
  if (type) factors.push(TYPE_WIDTHS.get(type) ?? scope.types.get(type));
  if (isArray || factors.includes(undefined)) return undefined;
  if (factors.length <= 1) return factors[0] ?? '1';
  if (factors.some((factor) => factor![0] === '[')) return undefined;
  const product = factors.reduce((total, factor) => total * Number(factor), 1);
  return product ? String(product) : factors.map((factor) => (/\W/.test(factor!) ? `(${factor})` : factor)).join('*');
}

function toParameter(declaration: Declaration, scope: Scope): Signal[] {
  const { name, words, packed, value = '' } = declaration;
  if (words.includes('type')) return [];
  const isSized =
    packed.length > 0 ||
    words.some((word) => TYPE_WIDTHS.has(word) && (TYPE_WIDTHS.get(word) !== '32' || words.includes('unsigned')));
  const { width, signed } = isSized ? toPort(declaration, scope) : {};
  const kind = words.includes('localparam') ? 'constant' : 'parameter';
  return [definedOnly({ name, kind, width, signed, value: toConstant(value.replace(/\s+/g, ' ')) })];
}

function toPort(declaration: Declaration, scope: Scope, direction?: Direction): Signal {
  const { name, words } = declaration;
  const signed =
    words.includes('signed') || (words.some((word) => TYPE_WIDTHS.has(word)) && !words.includes('unsigned'));
  return definedOnly({
    name,
    kind: 'signal',
    width: widthOf(declaration, scope),
    direction,
    signed: signed || undefined,
  });
}

function directionOf({ words }: Declaration): Direction | undefined {
  return words.find((word): word is Direction => /^(?:input|output|inout)$/.test(word));
}

function statementsOf(body: string): string[] {
  return splitOutside(body.replace(SUBPROGRAM, ';'), ';').map((statement) =>
    statement.replace(/^(?:(?:end\w*|generate)\b\s*(?::\s*\w+\s*)?)+/, ''),
  );
}

/** The parameters and enumeration members that a body declares. Its types go into `scope`. */
function constantsOf(statements: string[], scope: Scope): Signal[] {
  return statements.flatMap((statement) => {
    if (/^(?:parameter|localparam)\b/.test(statement)) {
      return declarations(statement).flatMap((declaration) => toParameter(declaration, scope));
    }
    const [, base, members, typeName] = [...statement.matchAll(ENUM)][0] ?? [];
    if (members === undefined) {
      const [alias] = /^typedef\b[^{]*$/.test(statement) ? declarations(statement.slice('typedef'.length)) : [];
      if (alias) scope.types.set(alias.name, widthOf(alias, scope));
      return [];
    }
    const [baseType] = declarations(`${base!.trim() || 'int'} _`);
    const width = baseType && widthOf(baseType, scope);
    scope.types.set(typeName!, width);
    let [last, offset]: [string | undefined, number] = ['0', -1];
    return declarations(members).map(({ name, value }): Signal => {
      [last, offset] = value === undefined ? [last, offset + 1] : [toConstant(value), 0];
      const next = last && (/^\d+$/.test(last) ? String(Number(last) + offset) : `${last}+${offset}`);
      return definedOnly({ name, kind: 'constant', width, value: offset === 0 ? last : next });
    });
  });
}

function signalsOf(text: string, isInterface: boolean, scope: Scope, place: Place): Signal[] {
  const parameters = takeList(text.replace(/^(?:\s*import\b[^;]*;)+/, ''), /^\s*#\s*\(/, place);
  const header = takeList(parameters.rest, /^\s*\(/, place);
  const statements = statementsOf(header.rest);
  const inHeader = declarations(parameters.list).flatMap((declaration) => toParameter(declaration, scope));
  // With a parameter list in the header, those of the body cannot be overridden.
  const inBody = constantsOf(statements, scope).map((one): Signal =>
    inHeader[0] ? { ...one, kind: 'constant' } : one,
  );
  const declaredBy = (start: RegExp): Declaration[] =>
    statements.filter((one) => start.test(one)).flatMap(declarations);
  const named = (statement: string): boolean => scope.types.has(/^(?:\w+::)?(\w+)/.exec(statement)?.[1] ?? '');
  const nets = [...declaredBy(NET), ...statements.filter(named).flatMap(declarations)];
  const directed = declaredBy(/^(?:input|output|inout)\b/);
  let direction: Direction | undefined;
  const ports = declarations(header.list).map((listed) => {
    const port = directed.find(({ name }) => name === listed.name) ?? listed;
    const net = port === listed || port.packed[0] ? undefined : nets.find(({ name }) => name === port.name);
    const plain = port.words.every((word) => NET.test(word) || QUALIFIER.test(word));
    direction = directionOf(port) ?? (plain ? direction : undefined);
    return toPort(net ?? port, scope, direction);
  });
  const members = isInterface ? nets.filter(({ name }) => !ports.some((port) => port.name === name)) : [];
  return [...inHeader, ...inBody, ...ports, ...members.map((member) => toPort(member, scope))];
}

/** The modules and interfaces of preprocessed Verilog. What its packages declare goes into `scope`. */
export function verilogUnits(text: string, file: string, scope: Scope): DesignUnit[] {
  const units: DesignUnit[] = [];
  const pattern = /\b(module|interface|package)\s+(?:(?:automatic|static)\s+)?(\w+)([^]*?)(?:\bend\1\b|$)/g;
  for (const { 1: keyword, 2: name = '', 3: body = '', index } of text.matchAll(pattern)) {
    const place = (): Place => locate(file, text, { start: index, end: index }).place;
    if (keyword === 'package') scope.constants.push(...constantsOf(statementsOf(body), scope));
    else units.push({ name, body, signals: () => signalsOf(body, keyword === 'interface', scope, place()) });
  }
  return units;
}
