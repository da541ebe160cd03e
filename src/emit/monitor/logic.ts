import type { ClockEvent } from '../../sva/ast.js';

export const TRUE = "1'b1";
export const FALSE = "1'b0";

export const bracket = (text: string): string => (/^[!|]?[\w[\]']+$/.test(text) ? text : `(${text})`);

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

/** A declaration. Types and values are in Verilog: `signed [3:0]`. A register that is not `zeroed` starts unknown. */
export type Entry = { name: string } & (
  | { kind: 'wire'; type: string; value: string; twoState?: string }
  | { kind: 'register'; type: string; zeroed: boolean }
  | { kind: 'constant'; value: string }
  | { kind: 'demand'; condition: string; message: string }
  // It counts the bits that are at one of some levels, or turns X and Z into 0.
  | { kind: 'function'; job: 'count' | 'known'; type: string; width: string; levels: number }
);

export interface Update {
  target: string;
  value: string;
  /** It happens only at the edges where this is true. */
  when?: string;
  /** What it goes back to as soon as the logic is switched off. Without this, it goes on. */
  start?: string;
}

/** When the registers of some logic step: `gate` is the clock's `iff` condition, and `off` the wire that clears them. */
export interface Timing {
  clock?: ClockEvent;
  gate: string;
  off?: string;
}

/** The wires and registers of one monitor, as they are built up. Each language has a printer for it. */
export class Logic {
  readonly entries: Entry[] = [];
  readonly updates: Update[] = [];
  private readonly made = new Map<string, string>();
  private readonly counts = new Map<string, number>();

  constructor(private readonly prefix: string) {}

  name(stem: string): string {
    const count = (this.counts.get(stem) ?? 0) + 1;
    this.counts.set(stem, count);
    return `${this.prefix}_${stem}${count > 1 ? count : ''}`;
  }

  /** Declares something once for each `key`. */
  once(key: string, stem: string, declare: (name: string) => Entry[]): string {
    if (!this.made.has(key)) {
      const name = this.name(stem);
      this.entries.push(...declare(name));
      this.made.set(key, name);
    }
    return this.made.get(key)!;
  }

  wire(stem: string, value: string, type = ''): string {
    return this.once(`${stem} ${type} ${value}`, stem, (name) => [{ kind: 'wire', name, type, value }]);
  }

  /** A bit that only a four-state simulator can work out in full. */
  byStates(twoState: string, value: string): string {
    return this.once(`states ${value}`, 'match', (name) => [{ kind: 'wire', name, type: '', value, twoState }]);
  }

  register(stem: string, type: string): string {
    const name = this.name(stem);
    this.entries.push({ kind: 'register', name, type, zeroed: true });
    return name;
  }

  update(target: string, value: string, when?: string): void {
    this.updates.push({ target, value, when });
  }

  /** Like `update`, for what goes back to `start` as soon as the logic is switched off. */
  store(target: string, value: string, start = '0'): void {
    this.updates.push({ target, value, start });
  }

  /** Stops elaboration, or else the simulation as it starts, unless a condition on the parameters holds. */
  demand(condition: string): void {
    const message = `${this.prefix}: this monitor needs ${condition}. Generate it again with other defaults.`;
    this.once(`demand ${condition}`, 'needs', (name) => [{ kind: 'demand', name, condition, message }]);
  }
}
