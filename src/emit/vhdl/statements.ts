import { requireDeclared } from '../../logic/compile.js';
import { BeyondGhdl, lackedByPsl, PslPrinter } from '../../psl/print.js';
import type { Node, Range } from '../../sva/ast.js';
import { binary, literal } from '../../sva/build.js';
import { boundsOf, integerOf } from '../../sva/constants.js';
import { printSva } from '../../sva/print.js';
import { propertyOf, type Check } from '../../sva/suite.js';
import { reasonOf, Unsupported } from '../../sva/unsupported.js';
import { namesIn } from '../../sva/walk.js';
import { Logic, TRUE } from '../monitor/logic.js';
import { Lowering } from '../monitor/lower.js';
import { compileMonitor } from '../monitor/monitor.js';
import type { Context } from '../plan.js';
import { indent } from '../text.js';
import { VhdlPrinter } from './expressions.js';
import { edgeOf, VhdlBlock } from './logic.js';
import type { VhdlNames } from './names.js';

/** A directive with its own clock, since GHDL has one default clock for a whole block. */
function directive(
  block: VhdlBlock,
  label: string,
  { directive: word, clock }: Check,
  text: string,
  failure: string,
): void {
  const { printer } = block;
  block.declarations.push(`default clock is ${edgeOf(clock!, printer)};`);
  block.statements.push(
    word === 'cover'
      ? `${label} : cover ${text};`
      : word === 'assert'
        ? `${label} : assert ${text} ${failure};`
        : `${label} : assume ${text};`,
  );
}

function asPsl(label: string, check: Check, failure: string, { scope, labels }: Context, names: VhdlNames): VhdlBlock {
  if (check.clock!.iff) throw new BeyondGhdl('GHDL has no gated clock');
  const logic = new Logic(labels.claim(`${label}__p`));
  const lowering = new Lowering(logic, scope);
  const bounds = (range: Range): [number, number] => {
    // PSL's counts are plain numbers.
    for (const count of [range.min, range.max])
      if (typeof count === 'object' && namesIn(count).length > 0)
        logic.demand(lowering.text(binary('==', count, literal(integerOf(count, scope)))));
    return boundsOf(range, scope);
  };
  const print = (boolean: (node: Node, negated?: boolean) => string): string => {
    const printer = new PslPrinter((node, negated) => boolean(lowering.lower(node), negated), bounds);
    const off = check.disable && boolean(lowering.lower(check.disable));
    if (check.directive === 'cover')
      return off ? `{{${printer.sere(check.body, true)}} && {(not ${off})[+]}}` : `{${printer.sere(check.body, true)}}`;
    return off ? `always ((${printer.property(check.body)}) abort ${off})` : `always (${printer.property(check.body)})`;
  };
  // The first pass only declares the registers that the conditions need.
  print(() => '');
  const block = new VhdlBlock(logic, { clock: check.clock, gate: TRUE }, scope, names);
  directive(
    block,
    names.of(label),
    check,
    print((node, negated) =>
      negated ? `(sv_high(${block.printer.truth(node)}) = '0')` : `(${block.printer.truth(node)} = '1')`,
    ),
    failure,
  );
  return block;
}

function asLogic(
  label: string,
  check: Check,
  failure: string,
  { scope, labels, target }: Context,
  names: VhdlNames,
): VhdlBlock {
  const monitor = compileMonitor(check, labels.claim(`${label}__m`), scope);
  if ('unsupported' in monitor) throw new Unsupported(monitor.unsupported);
  const block = new VhdlBlock(monitor.logic, monitor.timing, scope, names);
  const covers = check.directive === 'cover';
  const [own, event] = [names.of(label), `(${block.isHigh(covers ? monitor.triggered! : monitor.fails)})`];
  if (target === 'psl') directive(block, own, check, covers ? `{${event}}` : `never ${event}`, failure);
  else {
    const [flag, edge] = [
      names.of(labels.claim(`${label}__${covers ? 'hit' : 'failed'}`)),
      edgeOf(check.clock!, block.printer),
    ];
    const report = covers || check.directive === 'restrict' ? [] : [`assert false ${failure};`];
    const body = [`if ${edge} and ${event} then`, ...indent([`${flag} <= '1';`, ...report]), 'end if;'];
    block.declarations.push(`signal ${flag} : std_logic := '0';`);
    block.statements.push(
      `${own} : process (${names.of(namesIn(check.clock!.signal)[0]!)})`,
      'begin',
      ...indent(body),
      'end process;',
    );
  }
  return block;
}

function blockOf(
  label: string,
  check: Check,
  failure: string,
  context: Context,
  names: VhdlNames,
): { block: VhdlBlock; lead: string } {
  try {
    if (context.target === 'psl') return { block: asPsl(label, check, failure, context, names), lead: 'In SVA' };
  } catch (error) {
    if (!(error instanceof BeyondGhdl)) throw error;
    const logic = compileMonitor(check, 'trial', context.scope);
    if ('unsupported' in logic) throw new Unsupported(`${error.message}, and ${logic.unsupported}`);
  }
  return { block: asLogic(label, check, failure, context, names), lead: 'As logic' };
}

/** One statement as VHDL, with or without PSL. `failure` is its `report` and `severity`. */
export function vhdlStatement(
  label: string,
  check: Check,
  failure: string,
  context: Context,
): string[] | { unsupported: string } {
  const names = context.vhdlNames!;
  try {
    requireDeclared(check, context.scope);
    if (check.directive === 'elaboration')
      return [`${names.of(label)} : assert ${new VhdlPrinter(context.scope, names).condition(check.body)} ${failure};`];
    if (check.atEnd) throw new Unsupported('VHDL has no counterpart of a final check');
    const lacked = context.target === 'psl' && lackedByPsl(check.body);
    if (lacked) throw new Unsupported(`PSL has no counterpart of ${lacked}`);
    const { block, lead } = blockOf(label, check, failure, context, names);
    return [
      `//   ${lead}: ${check.directive} property (${printSva(propertyOf(check))})`,
      ...block.lines(names.of(context.labels.claim(`${label}__logic`))),
    ];
  } catch (error) {
    return { unsupported: reasonOf(error) };
  }
}
