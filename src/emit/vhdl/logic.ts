import type { ClockEvent, Node } from '../../sva/ast.js';
import { literal } from '../../sva/build.js';
import { parseSva } from '../../sva/parse.js';
import { parseType } from '../../sva/parse-type.js';
import type { Declaration, Scope } from '../../sva/scope.js';
import { bitsOf, sum } from '../../sva/types.js';
import { Unsupported } from '../../sva/unsupported.js';
import { namesIn } from '../../sva/walk.js';
import { constantOf } from '../../sva/widths.js';
import { FALSE, TRUE, type Logic, type Timing, type Update } from '../monitor/logic.js';
import { indent } from '../text.js';
import { isScalar, VhdlPrinter } from './expressions.js';
import { vhdlString, type VhdlNames } from './names.js';
import { addTo } from '../../model/collections.js';

export const widthNode = ({ width, widthExpression }: Declaration): Node => widthExpression ?? literal(width);

/** `kind` is the type of a vector. */
export function vhdlType(
  declaration: Declaration,
  printer: VhdlPrinter,
  kind: string,
  isVector = !isScalar(declaration),
): string {
  const { lsb } = declaration;
  const top = printer.integer(sum(widthNode(declaration), parseSva(String(lsb - 1))));
  return isVector ? `${kind}(${top.replace(/^\((.*)\)$/, '$1')} downto ${lsb})` : 'std_logic';
}

export function edgeOf({ edge, signal }: ClockEvent, printer: VhdlPrinter): string {
  if (signal.kind !== 'name' || (edge !== 'posedge' && edge !== 'negedge'))
    throw new Unsupported('its clock is not one edge of a signal');
  return `${edge === 'posedge' ? 'rising' : 'falling'}_edge(${printer.names.of(signal.name)})`;
}

/** A monitor's logic as the declarations and the concurrent statements of a VHDL block. */
export class VhdlBlock {
  readonly printer: VhdlPrinter;
  readonly declarations: string[] = [];
  readonly statements: string[] = [];
  private readonly scope: Map<string, Declaration>;
  private readonly narrow = new Set<string>();

  constructor(logic: Logic, timing: Timing, outer: Scope, names: VhdlNames) {
    const jobs = new Map(
      logic.entries.flatMap((entry) => (entry.kind === 'function' ? [[entry.name, entry.job] as const] : [])),
    );
    const scope = (this.scope = new Map(outer));
    const printer = (this.printer = new VhdlPrinter(scope, names, jobs, this.narrow));
    const plain = { lsb: 0, active: 'high' } as const;
    for (const entry of logic.entries) {
      const { name } = entry;
      if (entry.kind === 'demand')
        this.statements.push(
          `assert ${printer.condition(parseSva(entry.condition))} report ${vhdlString(entry.message)} severity std.standard.failure;`,
        );
      if (entry.kind === 'constant') {
        this.declarations.push(`constant ${names.of(name)} : integer := ${printer.integer(parseSva(entry.value))};`);
        scope.set(name, {
          ...plain,
          name,
          kind: 'constant',
          width: 32,
          signed: true,
          value: constantOf(parseSva(entry.value), scope),
        });
      }
      if (entry.kind !== 'wire' && entry.kind !== 'register') continue;
      const type = parseType(`logic ${entry.type}`);
      const bits = bitsOf(type)!;
      const own: Declaration = {
        ...plain,
        name,
        kind: 'state',
        width: Number(constantOf(bits, scope)),
        signed: type.signed === true,
        widthExpression: namesIn(bits).length > 0 ? bits : undefined,
      };
      scope.set(name, own);
      if (entry.type) this.narrow.add(name);
      const start = entry.kind === 'wire' || entry.zeroed ? "'0'" : "'X'";
      this.declarations.push(
        `signal ${names.of(name)} : ${vhdlType(own, printer, 'unsigned', entry.type !== '')} := ${entry.type ? `(others => ${start})` : start};`,
      );
    }
    for (const entry of logic.entries) if (entry.kind === 'wire') this.assign(entry.name, entry.value);
    const targets = new Map<string, Update[]>();
    for (const update of logic.updates) addTo(targets, update.target, update);
    for (const [target, updates] of targets) this.register(target, updates, timing);
  }

  assign(target: string, value: string): void {
    this.statements.push(`${this.target(target)} <= ${this.value(target, value)};`);
  }

  lines(label: string): string[] {
    return [`${label} : block`, ...indent(this.declarations), 'begin', ...indent(this.statements), 'end block;'];
  }

  isHigh(text: string): string {
    return `${this.printer.truth(parseSva(text))} = '1'`;
  }

  private target(text: string): string {
    const node = parseSva(text);
    return node.kind === 'name' ? this.printer.names.of(node.name) : this.printer.truth(node);
  }

  private value(target: string, text: string): string {
    const [node, value] = [parseSva(target), parseSva(text)];
    const own = node.kind === 'name' ? this.scope.get(node.name)! : undefined;
    return (
      this.printer.job(value) ??
      this.printer.assigned(value, own && (!isScalar(own) || this.narrow.has(own.name)) ? widthNode(own) : undefined)
    );
  }

  private register(target: string, updates: Update[], { clock, gate, off = FALSE }: Timing): void {
    const [{ start }] = updates as [Update];
    const cleared =
      start !== undefined && off !== FALSE ? [`${this.value(target, start)} when ${this.isHigh(off)}`] : [];
    const steps = updates.map(({ value, when = TRUE }) => {
      const tests = [gate, when].filter((each) => each !== TRUE).map((each) => this.isHigh(each));
      return `${this.value(target, value)} when ${[edgeOf(clock!, this.printer), ...tests].join(' and ')}`;
    });
    this.statements.push(`${this.target(target)} <= ${[...cleared, ...steps].join(' else ')};`);
  }
}
