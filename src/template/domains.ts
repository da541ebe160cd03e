import type { Signal } from '../model/model.js';
import type { ClockEvent, Node } from '../sva/ast.js';
import { binary, literal, name, not } from '../sva/build.js';
import { flatName } from '../sva/selects.js';
import { misfit } from './mappings.js';

export interface Domain {
  clock: ClockEvent;
  reset?: {
    name: string;
    /** True in reset. */ active: Node;
    /** True in reset and while the reset is unknown. */ disable: Node;
  };
}

function conditionsOf(reset: Signal): Domain['reset'] {
  const [signal, low] = [name(reset.name), reset.active === 'low'];
  return {
    name: reset.name,
    active: low ? not(signal) : signal,
    disable: binary('!==', signal, literal(low ? "1'b1" : "1'b0")),
  };
}

/** Which clock and reset each signal belongs to. */
export class Domains {
  private readonly signals: Map<string, Signal>;
  private readonly resets: Signal[];
  private usual: Domain | undefined;

  /** `defaults` serve the signals that name no domain of their own. */
  constructor(
    signals: readonly Signal[],
    private readonly defaults: { clock?: string; reset?: string },
  ) {
    this.signals = new Map(signals.map((signal) => [signal.name, signal]));
    this.resets = signals.filter((signal) => signal.kind === 'reset');
  }

  private resetOf(signal: Signal | undefined, clock: string): string | undefined {
    const ofClock = this.signals.get(clock)?.reset ?? this.resets.find((reset) => reset.clock === clock)?.name;
    const fallback = this.signals.get(this.defaults.reset ?? '');
    return signal?.reset ?? ofClock ?? ((fallback?.clock ?? clock) === clock ? fallback?.name : undefined);
  }

  /** The domain of a property that reads `names`. Throws a `Fault` if there is no single one. */
  of(names: readonly string[]): Domain {
    const read: Signal[] = [];
    for (const each of names) {
      const signal =
        this.signals.get(each) ?? this.signals.get(flatName(each)) ?? this.signals.get(each.split('.')[0]!);
      if (signal) read.push(signal);
    }
    // Most rules read only signals that name no domain, and these share one.
    const isUsual =
      read.length > 0 &&
      read.every(({ kind, clock, reset }) => kind === 'signal' && clock === undefined && reset === undefined);
    return isUsual ? (this.usual ??= this.domainOf(read)) : this.domainOf(read);
  }

  private domainOf(read: readonly Signal[]): Domain {
    const sampled = read.filter((signal) => signal.kind === 'signal');
    const namedResets = read.filter((signal) => signal.kind === 'reset');
    const clocks = new Set(
      (sampled.length > 0 ? sampled : [namedResets[0]]).map((signal) => signal?.clock ?? this.defaults.clock),
    );
    const [clock] = clocks;
    const hint = 'Give each signal its clock and reset in signals.csv, or write a property with its own clock.';
    if (clocks.has(undefined))
      throw misfit('mixed-domains', 'there are several clocks, and its signals do not all name theirs', hint);
    if (clocks.size > 1)
      throw misfit('mixed-domains', `its signals run on different clocks: ${[...clocks].join(' and ')}`, hint);
    const foreign = sampled.length > 0 && namedResets.find((reset) => this.belongsElsewhere(reset, clock!));
    if (foreign) throw misfit('mixed-domains', `its signals run on ${clock}, and ${foreign.name} does not`, hint);
    const resets = new Set(
      namedResets.length > 0
        ? namedResets.map((reset) => reset.name)
        : (sampled.length > 0 ? sampled : [undefined]).map((signal) => this.resetOf(signal, clock!)),
    );
    if (resets.size > 1)
      throw misfit(
        'mixed-domains',
        `its signals have different resets: ${[...resets].map((each) => each ?? 'none').join(' and ')}`,
        hint,
      );
    const reset = this.signals.get([...resets][0] ?? '');
    if (!reset && this.resets.length > 1 && !this.defaults.reset && this.resets.some((each) => !each.clock))
      throw misfit('mixed-domains', 'there are several resets, and its signals do not name theirs', hint);
    const event: ClockEvent = {
      edge: this.signals.get(clock!)?.active === 'low' ? 'negedge' : 'posedge',
      signal: name(clock!),
    };
    return { clock: event, reset: reset && conditionsOf(reset) };
  }

  resetOfClock(clock: string): Domain['reset'] {
    const onClock = [...this.signals.values()].filter((signal) => signal.kind === 'signal' && signal.clock === clock);
    const names = new Set((onClock.length > 0 ? onClock : [undefined]).map((signal) => this.resetOf(signal, clock)));
    const reset = names.size === 1 ? this.signals.get([...names][0] ?? '') : undefined;
    return reset && conditionsOf(reset);
  }

  private belongsElsewhere(reset: Signal, clock: string): boolean {
    const users = [...this.signals.values()].filter((signal) => signal.reset === reset.name);
    const clocks = [reset.clock, ...users.map((signal) => (signal.kind === 'clock' ? signal.name : signal.clock))];
    return clocks.some(Boolean) && !clocks.includes(clock);
  }
}
