import type { ClockEvent } from '../../sva/ast.js';
import { printEvent } from '../../sva/print.js';
import { indent } from '../text.js';

export const TRUE = "1'b1";
export const FALSE = "1'b0";

/** Tools in which nothing is X. */
const TWO_STATE_MACROS = ['FORMAL', 'SYNTHESIS', 'VERILATOR'];

const bracket = (text: string): string => (/^[!|]?[\w[\]']+$/.test(text) ? text : `(${text})`);

export function negate(bit: string): string {
  return bit === TRUE
    ? FALSE
    : bit === FALSE
      ? TRUE
      : /^!\w+$/.test(bit)
        ? bit.slice(1)
        : `!${bit.startsWith('|') ? `(${bit})` : bracket(bit)}`;
}

function join(op: string, unit: string, bits: string[]): string {
  const operands = [...new Set(bits)].filter((bit) => bit !== unit);
  if (operands.includes(negate(unit))) return negate(unit);
  return operands.length > 1 ? operands.map(bracket).join(` ${op} `) : (operands[0] ?? unit);
}

export const every = (...bits: string[]): string => join('&&', TRUE, bits);
export const some = (...bits: string[]): string => join('||', FALSE, bits);

/** A constant expression plus a number. */
export function plus(count: string, more: number): string {
  return /^\d+$/.test(count)
    ? String(Number(count) + more)
    : `${bracket(count)} ${more < 0 ? '-' : '+'} ${Math.abs(more)}`;
}

/** What a check does in the cycle that the next clock edge ends. Each is one bit, and never X. */
export interface Outcome {
  triggered: string;
  /** An attempt succeeds, and not vacuously. */
  passed: string;
  failed: string;
}

/** The module items of one monitor, as they are built up. Types are as in a declaration: `signed [3:0]`. */
export class Logic {
  private readonly lines: string[] = [];
  private readonly updates: string[] = [];
  private readonly stores: { target: string; value: string; start: string }[] = [];
  private readonly made = new Map<string, string>();
  private readonly counts = new Map<string, number>();

  constructor(private readonly prefix: string) {}

  name(stem: string): string {
    const count = (this.counts.get(stem) ?? 0) + 1;
    this.counts.set(stem, count);
    return `${this.prefix}_${stem}${count > 1 ? count : ''}`;
  }

  /** Declares something once for each `key`. */
  once(key: string, stem: string, declare: (name: string) => string[]): string {
    if (!this.made.has(key)) {
      const name = this.name(stem);
      this.lines.push(...declare(name));
      this.made.set(key, name);
    }
    return this.made.get(key)!;
  }

  wire(stem: string, value: string, type = ''): string {
    return this.once(`${stem} ${type} ${value}`, stem, (name) => [`wire ${type && `${type} `}${name} = ${value};`]);
  }

  /** A bit that only a four-state simulator can work out in full. */
  byStates(twoState: string, fourState: string): string {
    return this.once(`states ${fourState}`, 'match', (name) => [
      ...TWO_STATE_MACROS.flatMap((macro, index) => [
        `\`${index ? 'elsif' : 'ifdef'} ${macro}`,
        `wire ${name} = ${twoState};`,
      ]),
      ...['`else', `wire ${name} = ${fourState};`, '`endif'],
    ]);
  }

  register(stem: string, type: string): string {
    const name = this.name(stem);
    this.lines.push(`reg ${type && `${type} `}${name} = 0;`);
    return name;
  }

  update(statement: string): void {
    this.updates.push(statement);
  }

  /** Like `update`, for what goes back to `start` as soon as the logic is switched off. */
  store(target: string, value: string, start = '0'): void {
    this.stores.push({ target, value, start });
  }

  /** Stops elaboration, or else the simulation as it starts, unless a condition on the parameters holds. */
  demand(condition: string): void {
    const message = JSON.stringify(
      `${this.prefix}: this monitor needs ${condition}. Generate it again with other defaults.`.replaceAll('%', 'mod'),
    );
    this.once(`demand ${condition}`, 'needs', (name) => [
      `if (!(${condition})) begin : ${name}`,
      ...['`ifdef __ICARUS__', `initial $fatal(1, ${message});`, '`else', `$error(${message});`, '`endif'].map(
        (line) => `  ${line}`,
      ),
      'end',
    ]);
  }

  /** `gate` is the clock's `iff` condition, and `off` the wire that clears what is stored. */
  items(clock: ClockEvent | undefined, gate: string, off = FALSE): string[] {
    if (!clock) return this.lines;
    const [event, gated] = [printEvent({ ...clock, iff: undefined }), gate === TRUE ? '' : `if (${gate}) `];
    const stores = this.stores.map(({ target, value }) => `${target} <= ${value};`);
    const updates = off === FALSE ? [...this.updates, ...stores] : this.updates;
    const plain = updates.length > 0 ? [`always ${event} ${gated}begin`, ...indent(updates), 'end'] : [];
    if (off === FALSE || stores.length === 0) return [...this.lines, ...plain];
    return [
      ...this.lines,
      ...plain,
      // A formal tool has no time between the edges.
      ...['`ifdef FORMAL', `always ${event}`, '`else', `always ${event.slice(0, -1)} or posedge ${off})`, '`endif'],
      ...indent([`if (${off}) begin`, ...indent(this.stores.map(({ target, start }) => `${target} <= ${start};`))]),
      ...indent([`end else ${gated}begin`, ...indent(stores), 'end']),
    ];
  }
}
