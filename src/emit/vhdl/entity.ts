import { InputError } from '../../model/diagnostic.js';
import type { Node } from '../../sva/ast.js';
import { literal } from '../../sva/build.js';
import { type Declaration } from '../../sva/scope.js';
import type { Suite } from '../../sva/suite.js';
import { reasonOf } from '../../sva/unsupported.js';
import { namesIn, rewrite } from '../../sva/walk.js';
import { RULES_HEADING } from '../blocks.js';
import { isPort } from '../declarations.js';
import type { Context } from '../plan.js';
import { stateLogic } from '../registers.js';
import { indent } from '../text.js';
import { isInteger, isScalar, VhdlPrinter } from './expressions.js';
import { functionPackage } from './functions.js';
import { VhdlBlock, vhdlType, widthNode } from './logic.js';

const LIBRARIES = ['library ieee;', 'use ieee.std_logic_1164.all;', 'use ieee.numeric_std.all;'];

const listed = (keyword: string, items: string[]): string[] =>
  items.length === 0
    ? []
    : indent([`${keyword} (`, ...indent(items.map((item, at) => item + (at < items.length - 1 ? ';' : ''))), ');']);

/** VHDL's generics may not read one another, so the constants that ports need are written out there. */
function inGenerics(declaration: Declaration, context: Context): Declaration {
  const spelt = (node: Node): Node =>
    rewrite(node, (each) => {
      const own = each.kind === 'name' ? context.scope.get(each.name) : undefined;
      return own?.kind === 'constant' ? (own.valueExpression ? spelt(own.valueExpression) : literal(own.value!)) : each;
    });
  return { ...declaration, widthExpression: declaration.widthExpression && spelt(declaration.widthExpression) };
}

function entityLines(suite: Suite, declared: Declaration[], body: string[], context: Context): string[] {
  const { scope, switchName, waitName } = context;
  const names = context.vhdlNames!;
  const printer = new VhdlPrinter(scope, names);
  const parameters = [...declared, ...(waitName ? [scope.get(waitName)!] : [])].filter(
    (each) => each.kind === 'parameter' && isInteger(each),
  );
  const constants = declared.filter((each) => each.kind === 'constant' && isInteger(each));
  const valueOf = ({ value, valueExpression }: Declaration): string =>
    valueExpression && namesIn(valueExpression).length > 0 ? printer.integer(valueExpression) : String(value);
  const starts = new Map(suite.registers.map(({ name, initial }) => [name, initial]));
  const state = declared
    .filter(({ kind }) => kind === 'state')
    .map((each) => {
      const start = starts.get(each.name);
      return `signal ${names.of(each.name)} : ${vhdlType(each, printer, 'unsigned')}${start ? ` := ${printer.assigned(start, isScalar(each) ? undefined : widthNode(each))}` : ''};`;
    });
  const logic = stateLogic(suite, declared, context).flatMap(({ logic: own, timing, assignment }, index) => {
    const block = new VhdlBlock(own, timing, scope, names);
    if (assignment) block.assign(assignment.name, assignment.value);
    return block.declarations.length > 0 ? block.lines(names.of(`state__${index + 1}`)) : block.statements;
  });
  return [
    `entity ${names.of(suite.name)} is`,
    ...listed('generic', [
      ...parameters.map((each) => `${names.of(each.name)} : integer := ${each.value}`),
      `${names.of(switchName)} : boolean := true`,
    ]),
    ...listed(
      'port',
      declared
        .filter(isPort)
        .map(
          (port) => `${names.of(port.name)} : in ${vhdlType(inGenerics(port, context), printer, 'std_logic_vector')}`,
        ),
    ),
    'end entity;',
    '',
    `architecture checks of ${names.of(suite.name)} is`,
    ...indent([...constants.map((each) => `constant ${names.of(each.name)} : integer := ${valueOf(each)};`), ...state]),
    'begin',
    ...indent(logic),
    '',
    `  ${RULES_HEADING}`,
    ...body,
    '',
    'end architecture;',
  ];
}

/** The whole file. Its comments are written as Verilog's everywhere, and become VHDL's here. */
export function vhdlFile(
  suite: Suite,
  declared: Declaration[],
  banner: string[],
  body: string[],
  context: Context,
): string {
  let entity: string[];
  try {
    entity = entityLines(suite, declared, body, context);
  } catch (error) {
    throw new InputError(
      'not-expressible',
      `the checker's ports or state cannot be written in VHDL: ${reasonOf(error)}`,
    );
  }
  const own = context.vhdlNames!.of(`${suite.name}__functions`);
  const functions = functionPackage(own, entity.join('\n').replace(/^\s*\/\/.*|"[^"\n]*"/gm, ''), LIBRARIES);
  const lines = [
    ...banner,
    ...functions,
    ...LIBRARIES,
    ...(functions.length > 0 ? [`use work.${own}.all;`] : []),
    '',
    ...entity,
  ];
  return `${lines.join('\n').replace(/^(\s*)\/\/(.*)/gm, (_, lead: string, text: string) => `${lead}--${text.replace(/[^ -~]/gu, '?')}`)}\n`;
}
