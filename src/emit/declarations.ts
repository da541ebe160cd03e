import { flatMap } from '../model/collections.js';
import type { Node } from '../sva/ast.js';
import { binary, literal } from '../sva/build.js';
import { registerParts, reach } from '../sva/dependencies.js';
import { identifier } from '../sva/keywords.js';
import { printSva } from '../sva/print.js';
import { isFixed, type Declaration, type Scope } from '../sva/scope.js';
import { propertyOf, type StateRegister, type Suite } from '../sva/suite.js';
import { namesIn, nodesOf } from '../sva/walk.js';
import { identifiersIn, indent } from './text.js';

function expressionsOf({ widthExpression, valueExpression }: Declaration): Node[] {
  return [widthExpression, valueExpression].filter((node) => node !== undefined);
}

/** `names`, and all that their declarations and their registers' logic read. */
function closure(names: Iterable<string>, scope: Scope, registers: StateRegister[] = []): Set<string> {
  const logicOf = registerParts(registers);
  return reach(names, scope, (name) => [...(scope.has(name) ? expressionsOf(scope.get(name)!) : []), ...logicOf(name)]);
}

/** What the suite reads, in the scope's order. It is the same for every target, so one bind file serves them all. */
export function declarationsOf({ scope, registers, rules }: Suite, more: Node[] = []): Declaration[] {
  const read = new Set(more.flatMap(namesIn));
  const helpers = new Set<string>();
  for (const rule of rules) {
    for (const helper of rule.helpers) helpers.add(helper);
    for (const check of rule.checks) {
      for (const name of check.shows ?? []) read.add(name);
      for (const tree of [propertyOf(check), ...flatMap(check.locals, expressionsOf)])
        for (const node of nodesOf(tree)) if (node.kind === 'name') read.add(node.name);
    }
  }
  for (const helper of helpers) for (const name of identifiersIn(helper)) read.add(name);
  const used = closure(read, scope, registers);
  return [...scope.values()].filter(({ name }) => used.has(name));
}

export function isPort(declaration: Declaration): boolean {
  return !isFixed(declaration) && declaration.kind !== 'state' && declaration.kind !== 'local';
}

export function typeOf({ width, lsb, signed, widthExpression }: Declaration): string {
  const type = signed ? 'logic signed' : 'logic';
  if (!widthExpression) return width === 1 && lsb === 0 ? type : `${type} [${lsb + width - 1}:${lsb}]`;
  const top = lsb === 1 ? widthExpression : binary(lsb < 1 ? '-' : '+', widthExpression, literal(Math.abs(lsb - 1)));
  return `${type} [${printSva(top)}:${lsb}]`;
}

export function fixedValue(keyword: string, declaration: Declaration): string {
  const { name, width, signed, value = 0n, valueExpression, widthExpression } = declaration;
  const whole = width === 32 && signed && !widthExpression;
  const number = whole || value < 0n ? String(value) : `${width}'d${value}`;
  const type = declaration.untyped ? '' : whole ? ' int' : ` ${typeOf(declaration)}`;
  return `${keyword}${type} ${identifier(name)} = ${valueExpression ? printSva(valueExpression) : number}`;
}

export interface Item {
  code: string;
  remark?: string;
}

export function commaList(items: Item[]): string[] {
  return indent(
    items.map(
      ({ code, remark }, index) => code + (index < items.length - 1 ? ',' : '') + (remark ? ` // ${remark}` : ''),
    ),
  );
}

function remarkOn({ widthOf, valueGuessed }: Declaration): string | undefined {
  if (widthOf) return `The width of ${widthOf}, which the specification does not give.`;
  return valueGuessed ? 'A placeholder: the specification gives no value.' : undefined;
}

/** From `module` to the last constant. `own` are the checker's own parameters. */
export function moduleHeader(suite: Suite, declared: Declaration[], own: Item[]): string[] {
  const ports = declared.filter(isPort);
  const used = new Set(declared);
  // Parameters that no rule reads stay, so that an instance that sets them outlives a change of the rules.
  const parameters = [...suite.scope.values()].filter(
    (each) => each.kind === 'parameter' && (used.has(each) || !(each.widthOf || each.valueGuessed)),
  );
  const early = closure(
    [...ports, ...parameters].map(({ name }) => name),
    suite.scope,
  );
  const inHeader = [...suite.scope.values()]
    .filter((each) => isFixed(each) && early.has(each.name))
    .map((each) => ({
      code: fixedValue(each.kind === 'parameter' ? 'parameter' : 'localparam', each),
      remark: remarkOn(each),
    }));
  const constants = declared.filter(({ kind, name }) => kind === 'constant' && !early.has(name));
  return [
    `module ${identifier(suite.name)} #(`,
    ...commaList([...inHeader, ...own]),
    ') (',
    ...commaList(ports.map((port) => ({ code: `input ${typeOf(port)} ${identifier(port.name)}` }))),
    ');',
    ...indent(constants.map((constant) => `${fixedValue('localparam', constant)};`)),
  ];
}
