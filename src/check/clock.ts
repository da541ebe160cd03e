import type { ClockEvent, Node } from '../sva/ast.js';
import type { Scope } from '../sva/scope.js';
import { known, type Bit } from '../logic/circuits/four-state.js';
import { Netlist } from '../logic/circuits/netlist.js';
import { Unsupported } from '../sva/unsupported.js';
import { Engine } from './engine.js';
import type { Track, Tracks } from './tracks.js';

/** One bit that is worked out from the signals at any time, and not only at clock edges. */
export class Probe {
  private readonly engine: Engine;
  private readonly bit: Bit;

  constructor(node: Node, reading: 'truth' | 'lowest bit', scope: Scope, tracks: Tracks, moment: keyof Track) {
    const netlist = new Netlist(scope);
    const expressions = netlist.expressions();
    this.bit = reading === 'truth' ? known(expressions.holds(node)) : expressions.alone(node)[0]!;
    this.engine = new Engine(netlist, [this.bit.value, this.bit.unknown], tracks, moment);
  }

  level(): number {
    this.engine.refresh();
    return this.engine.level(this.bit);
  }
}

/** The levels 0, 1, Z and X by height: a move up is a rising edge (IEEE 1800, table 9-2). */
const HEIGHTS = [0, 2, 1, 1];

export class Clock {
  private readonly signal: Probe;
  private readonly gate?: Probe;
  private readonly edge: NonNullable<ClockEvent['edge']>;
  /** Absent until the first value, which is no edge. */
  private height?: number;
  /** Whether it has an edge at the present time. */
  ticks = false;

  constructor({ edge, signal, iff }: ClockEvent, scope: Scope, tracks: Tracks) {
    if (!edge) throw new Unsupported('its clock is not an edge of a signal');
    this.edge = edge;
    this.signal = new Probe(signal, 'lowest bit', scope, tracks, 'now');
    this.gate = iff && new Probe(iff, 'truth', scope, tracks, 'before');
  }

  /** Call once for each time, when all its changes are in. */
  settle(): void {
    const height = HEIGHTS[this.signal.level()]!;
    const rise = height - (this.height ?? height);
    this.height = height;
    const active = this.edge === 'posedge' ? rise > 0 : this.edge === 'negedge' ? rise < 0 : rise !== 0;
    this.ticks = active && (!this.gate || this.gate.level() === 1);
  }

  interrupt(): void {
    this.height = undefined;
  }
}
