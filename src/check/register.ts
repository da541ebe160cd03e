import type { Scope } from '../sva/scope.js';
import type { StateRegister } from '../sva/suite.js';
import { LOW, type Wire } from '../logic/circuits/circuit.js';
import { railsOf, type Vector } from '../logic/circuits/four-state.js';
import { Netlist } from '../logic/circuits/netlist.js';
import { Clock } from './clock.js';
import { Engine } from './engine.js';
import type { Track, Tracks } from './tracks.js';

/** A register of the glossary, run as one more signal of the waveform. Its track must exist already. */
export class Register {
  /** It missed part of the waveform, and has not been reset since. */
  lost = false;
  private readonly clock: Clock;
  private readonly track: Track;
  private readonly engine: Engine;
  private readonly next: Vector;
  private readonly inReset: Wire;

  constructor(
    register: StateRegister,
    scope: Scope,
    private readonly tracks: Tracks,
  ) {
    const netlist = new Netlist(scope);
    const { start, next } = netlist.register(register);
    this.next = next;
    this.inReset = register.reset ? netlist.expressions().holds(register.reset) : LOW;
    this.clock = new Clock(register.clock, scope, tracks);
    this.track = tracks.byName.get(register.name)!;
    this.engine = new Engine(netlist, [...railsOf(next), this.inReset], tracks, 'before');
    this.take(start, new Engine(netlist, railsOf(start), tracks, 'now'));
  }

  settle(): void {
    if (!this.clock.ticks()) return;
    this.take(this.next, this.engine);
    this.lost &&= (this.engine.read(this.inReset) & 1) === 0;
  }

  interrupt(): void {
    this.clock.forget();
    this.lost = true;
  }

  private take(value: Vector, engine: Engine): void {
    engine.load(0);
    engine.advance(1);
    const levels = this.tracks.change(this.track);
    value.forEach((bit, index) => (levels[index] = engine.level(bit)));
  }
}
