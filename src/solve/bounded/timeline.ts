import { railsOfLocals, type CompiledCheck } from '../../logic/compile.js';
import { gateOf, HIGH, invert, LOW, type Wire } from '../../logic/circuits/circuit.js';
import type { Attempt, Move } from '../../logic/temporal/machine.js';
import { mayStop } from '../../logic/temporal/properties.js';
import { FAILS, HOLDS, type Locals } from '../../logic/temporal/terms.js';
import { Unsupported } from '../../sva/unsupported.js';
import type { Unrolling } from './unrolling.js';

/** What some attempt does in one cycle. Each is a wire that is high on just the waveforms where it is so. */
interface Events {
  triggered: Wire;
  /** It succeeds, and not vacuously. */
  passed: Wire;
  failed: Wire;
  /** After this cycle it is triggered and undecided. */
  pending: Wire;
  /** After this cycle it owes something strong. */
  open: Wire;
}

const MAX_LIVE_STATES = 2000;
const knownMoves = new WeakMap<Attempt, Move[]>();

/** Runs a check on an unrolling, with an attempt in each cycle where `startsAt` is high. */
export class Timeline {
  private readonly events: Events[] = [];
  private live = new Map<Attempt, Wire>();

  constructor(
    private readonly unrolling: Unrolling,
    private readonly compiled: CompiledCheck,
    private readonly startsAt: (cycle: number) => Wire = () => HIGH,
  ) {}

  /** A single attempt. */
  static from(start: number, unrolling: Unrolling, compiled: CompiledCheck): Timeline {
    return new Timeline(unrolling, compiled, (cycle) => (cycle === start ? HIGH : LOW));
  }

  at(cycle: number): Events {
    while (this.events.length <= cycle) this.events.push(this.step(this.events.length));
    return this.events[cycle]!;
  }

  /** High if the event happens in any cycle up to `last`. */
  ever(event: keyof Events, last: number): Wire {
    return this.unrolling.circuit.any(cyclesTo(last).map((cycle) => this.at(cycle)[event]));
  }

  private step(cycle: number): Events {
    const { unrolling, compiled } = this;
    const { circuit } = unrolling;
    const events: Events = { triggered: LOW, passed: LOW, failed: LOW, pending: LOW, open: LOW };
    const enabled = invert(unrolling.at(compiled.disabled, cycle));
    const { start } = compiled.machine;
    const current = this.live.set(start, circuit.or(this.live.get(start) ?? LOW, this.startsAt(cycle)));
    this.live = new Map();
    for (const [attempt, alive] of current) {
      if (alive === LOW) continue;
      for (const { answers, next } of this.movesOf(attempt, cycle)) {
        const tests = answers.map(
          ({ condition, locals, holds }) =>
            this.read([compiled.conditions[condition]!], cycle, locals)[0]! ^ Number(!holds),
        );
        const taken = circuit.and(alive, circuit.all([enabled, ...tests]));
        if (taken === LOW) continue;
        const note = (event: keyof Events): Wire => (events[event] = circuit.or(events[event], taken));
        if (next.triggered && !attempt.triggered) note('triggered');
        if (next.term === FAILS) note('failed');
        else if (next.triggered) note(next.term === HOLDS ? 'passed' : 'pending');
        if (next.term === FAILS || next.term === HOLDS) continue;
        if (!mayStop(next.term)) note('open');
        this.live.set(next, circuit.or(this.live.get(next) ?? LOW, taken));
      }
    }
    if (this.live.size > MAX_LIVE_STATES) throw new Unsupported('it has too many states');
    return events;
  }

  private movesOf(attempt: Attempt, cycle: number): Move[] {
    const { machine, assignments } = this.compiled;
    const moves =
      knownMoves.get(attempt) ??
      machine.moves(attempt, (index, locals) => this.read(assignments[index]!, cycle, locals).join());
    if (assignments.length === 0) knownMoves.set(attempt, moves);
    return moves;
  }

  private read(wires: Wire[], cycle: number, locals: Locals): Wire[] {
    const { compiled, unrolling } = this;
    if (compiled.localRails.length === 0) return wires.map((wire) => unrolling.at(wire, cycle));
    const bound = railsOfLocals(compiled, locals).map(
      (rail, index) => [gateOf(compiled.localRails[index]!), rail] as const,
    );
    return unrolling.withLocals(wires, cycle, new Map(bound));
  }
}

/** 0, 1, ... `last`. */
export function cyclesTo(last: number): number[] {
  return Array.from({ length: last + 1 }, (_, cycle) => cycle);
}

/** Refuses what a solver might never finish. */
export function requireEasy(checks: CompiledCheck[]): void {
  if (checks.some(({ hard }) => hard))
    throw new Unsupported('it multiplies or divides wide signals, which is too hard to search');
}
