import type { ClockEvent, Node } from '../sva/ast.js';
import { sizeOf } from '../sva/constants.js';
import type { Scope } from '../sva/scope.js';
import { UNSURE, type Reading } from '../sva/whole-words.js';
import { Clock } from './clock.js';
import { SampledWords } from './sampled-words.js';
import type { Tracks } from './tracks.js';

/** Asks for some sampled values at each clock edge where `when` holds. None of its expressions may look back. */
export interface Watch {
  clock: ClockEvent;
  when: Node;
  values: Node[];
  /** A value is undefined if it has an X, or reads what the waveform lacks. `instance` is the name of the one that is checked. */
  seen(cycle: number, time: number, values: (bigint | undefined)[], instance: string): void;
}

export class Watcher {
  private readonly clock: Clock;
  private readonly words: SampledWords;
  private readonly when: Reading;
  private readonly values: Reading[];
  private cycles = 0;

  constructor(
    private readonly watch: Watch,
    scope: Scope,
    tracks: Tracks,
    canRead: (node: Node) => boolean,
    private readonly instance: string,
  ) {
    const reading = (node: Node): Reading =>
      canRead(node) ? this.words.assigned(node, sizeOf(node, scope)) : () => UNSURE;
    this.clock = new Clock(watch.clock, scope, tracks);
    this.words = new SampledWords(scope, tracks);
    this.when = reading(watch.when);
    this.values = watch.values.map(reading);
  }

  settle(time: number): void {
    if (!this.clock.ticks()) return;
    this.words.nextEdge();
    const known = (reading: Reading): bigint | undefined => {
      const word = reading();
      return word === UNSURE ? undefined : word;
    };
    if (this.when() > 0n) this.watch.seen(this.cycles, time, this.values.map(known), this.instance);
    this.cycles++;
  }

  interrupt(): void {
    this.clock.forget();
  }
}
