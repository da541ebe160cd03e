import type { Node } from '../sva/ast.js';
import { name, not } from '../sva/build.js';
import { identifier } from '../sva/keywords.js';
import { printEvent, printSva } from '../sva/print.js';
import { propertyOf, type Check } from '../sva/suite.js';
import { rewrite } from '../sva/walk.js';
import { spellArrow, spellInside } from '../sva/rewrites.js';
import { typeOf } from './declarations.js';
import { compileMonitor } from './monitor/monitor.js';
import type { Assertion } from './options.js';
import type { Context, Statement } from './plan.js';
import { verilatorRuns } from './verilator.js';
import { comment, indent } from './text.js';
import { isUnknownLiteral, testsUnknowns, withoutUnknowns } from './unknowns.js';
import { guarded } from './first-cycles.js';
import { vhdlStatement } from './vhdl/statements.js';

export interface Unwritten {
  unsupported: string;
}

const reportsFailure = ({ directive }: Check): boolean => directive === 'assert' || directive === 'assume';

let printed: { check: Check; text: string } | undefined;

/** A statement and its entry in the results mostly want the same text, one after the other. */
function textOf(check: Check): string {
  if (printed?.check !== check) printed = { check, text: printSva(propertyOf(check)) };
  return printed.text;
}

function concurrent(label: string, check: Check, failure: string, context: Context): string[] {
  const { directive, locals } = check;
  const property = textOf(check);
  const named = locals.length > 0 ? context.labels.claim(`p_${label}__def`) : undefined;
  const variables = locals.map((local) => `${typeOf(local)} ${identifier(local.name)};`);
  const statement = `${label}: ${directive} property (${named ?? property})`;
  return [
    ...(named ? [`property ${named};`, ...indent([...variables, `${property};`]), 'endproperty'] : []),
    ...(reportsFailure(check) ? [statement, `  else ${failure};`] : [`${statement};`]),
  ];
}

/** `event` is the wire that is 1 when the check fails, or when the cover is hit. A flag remembers that it was. */
function immediate(label: string, check: Check, event: string, failure: string, context: Context): string[] {
  const covers = check.directive === 'cover';
  const flag = context.labels.claim(`${label}__${covers ? 'hit' : 'failed'}`);
  const directive = check.directive === 'restrict' ? 'assume' : check.directive;
  const body = [
    `if (${event}) ${flag} <= 1'b1;`,
    '`ifdef FORMAL',
    `${label}: ${directive} (${covers ? '' : '!'}${event});`,
    ...(reportsFailure(check) ? ['`elsif SYNTHESIS', '`else', `if (${event}) ${failure};`] : []),
    '`endif',
  ];
  return [`(* keep *) logic ${flag} = 1'b0;`, `always ${printEvent(check.clock!)} begin`, ...indent(body), 'end'];
}

function monitored(label: string, check: Check, failure: string, context: Context): string[] | Unwritten {
  const monitor = compileMonitor(check, context.labels.claim(`${label}__m`), context.scope);
  if ('unsupported' in monitor) return monitor;
  const covers = check.directive === 'cover';
  const event = covers ? monitor.triggered! : monitor.fails;
  // The logic has taken in the reset and the clock's gate.
  const body: Node = covers ? name(event) : not(name(event));
  const rest: Check = { directive: check.directive, body, clock: { ...check.clock!, iff: undefined }, locals: [] };
  return [
    `//   As logic: ${check.directive} property (${printSva(propertyOf(check))})`,
    ...monitor.items,
    ...(context.target === 'monitor'
      ? immediate(label, rest, event, failure, context)
      : concurrent(label, rest, failure, context)),
  ];
}

/** A condition on parameters without `inside` and `->`, which Icarus and Yosys lack. */
function spellOut(condition: Node): Node {
  return rewrite(
    rewrite(condition, (node) => (node.kind === 'inside' ? spellInside(node) : node)),
    (node) => {
      if (node.kind !== 'binary') return node;
      return node.op === '==?' && !isUnknownLiteral(node.right) ? { ...node, op: '==' } : spellArrow(node);
    },
  );
}

function elaboration(label: string, { body }: Check, failure: string, { target }: Context): string[] {
  // Icarus has no elaboration tasks, so there the rule fails at time zero.
  const task = [...(target === 'monitor' ? ['`ifdef __ICARUS__', 'initial', '`endif'] : []), `${failure};`];
  const condition = target === 'monitor' ? spellOut(body) : body;
  return [
    ...(printSva(condition) === printSva(body) ? [] : comment('  Spelt out from:', printSva(body))),
    `if (!(${printSva(condition)})) begin : ${label}`,
    ...indent(task),
    'end',
  ];
}

/** Yosys has no `final`, so a monitor also has a wire that says what the verdict would be if the run ended now. */
function atEnd(label: string, check: Check, failure: string, context: Context): string[] | Unwritten {
  const now = compileMonitor(
    { ...check, clock: { ...check.clock!, iff: undefined } },
    context.labels.claim(`${label}__m`),
    context.scope,
  );
  if (context.target === 'monitor') {
    if ('unsupported' in now) return now;
    const flag = context.labels.claim(`${label}__failed`);
    const guards = ['`ifdef FORMAL', '`elsif SYNTHESIS', '`else'];
    return [
      ...now.items,
      `(* keep *) wire ${flag};`,
      `assign ${flag} = ${now.fails};`,
      ...guards,
      `final if (${flag}) ${failure};`,
      '`endif',
    ];
  }
  const enabled = check.disable ? `if ((${printSva(check.disable)}) !== 1'b1) ` : '';
  const lines = [`final ${enabled}${label}: assert (${printSva(check.body)})`, `  else ${failure};`];
  return context.profile === 'formal' ? ['`ifndef FORMAL', ...lines, '`endif'] : lines;
}

function linesOf({ label, guard, check: bare }: Statement, failure: string, context: Context): string[] | Unwritten {
  const check = guard ? guarded(bare, guard) : bare;
  if (context.vhdlNames) return vhdlStatement(label, check, failure, context);
  if (check.atEnd) return atEnd(label, check, failure, context);
  if (check.directive === 'elaboration') return elaboration(label, check, failure, context);
  const asLogic = context.target === 'monitor' || (context.target === 'verilator' && !verilatorRuns(check));
  const lines = (asLogic ? monitored : concurrent)(label, check, failure, context);
  if ('unsupported' in lines || context.profile !== 'formal' || !testsUnknowns(check.body)) return lines;
  const body = withoutUnknowns(check.body, context.scope);
  // Monitor logic finds no X where there is none, so it serves a formal tool as it is.
  if (body && asLogic) return lines;
  const rest = body ? ['`else', ...concurrent(label, { ...check, body }, failure, context)] : [];
  return ['`ifndef FORMAL', ...lines, ...rest, '`endif'];
}

/** Adds the values that a check shows to a call whose one argument is its message. */
function withValues(failure: string, { shows, atEnd }: Check, { target }: Context): string {
  if (!shows?.length) return failure;
  // An action block runs after the registers have moved on. Verilator runs it before, and lacks $sampled there.
  const late = (target ?? 'sva') === 'sva' && !atEnd;
  const values = shows.map((each) => (late ? `$sampled(${identifier(each)})` : identifier(each)));
  const list = shows.map((each) => `${each}='h%0h`).join(', ');
  return `${failure.slice(0, -2)} [${atEnd ? 'at the end of the run: ' : ''}${list}]", ${values.join(', ')})`;
}

/** One statement in the form that the target takes. `failure` is the call that reports it. */
export function writeStatement(
  statement: Statement,
  failure: string,
  context: Context,
): { lines: string[]; assertion: Assertion } | Unwritten {
  const { label, check } = statement;
  const lines = linesOf(statement, withValues(failure, check, context), context);
  if ('unsupported' in lines) return lines;
  const property = textOf(check);
  const lead = statement.guard ? comment('  Once there is a past:', property) : [];
  return { lines: [...lead, ...lines], assertion: { label, directive: check.directive, property } };
}
