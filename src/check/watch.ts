import type { ClockEvent, Node } from '../sva/ast.js';
import { sizeOf } from '../sva/constants.js';
import type { Scope } from '../sva/scope.js';
import type { Reading } from '../sva/whole-words.js';
import type { Clock } from './clock.js';
import { SampledWords } from './sampled-words.js';
import type { Tracks } from './tracks.js';

export type Sampled = bigint | string | undefined;

/** Asks for some sampled values at each clock edge where `when` holds. None of its expressions may look back. */
export interface Watch {
  clock: ClockEvent;
  when: Node;
  values: Node[];
  /** A signal that has an X comes as its digits. Any other such value, or one that the waveform lacks, is undefined. `instance` is the name of the one that is checked. */
  seen(cycle: number, time: number, values: Sampled[], instance: string): void;
}

const digitsIn = (levels: Uint8Array): string => {
  let digits = '';
  for (let bit = levels.length - 1; bit >= 0; bit--) digits += '01zx'[levels[bit]!];
  return digits;
};

export class Watcher {
  private readonly when: Reading;
  private readonly values: (() => Sampled)[];
  private cycles = 0;

  constructor(
    private readonly watch: Watch,
    private readonly clock: Clock,
    scope: Scope,
    tracks: Tracks,
    words: SampledWords,
    canRead: (node: Node) => boolean,
    private readonly instance: string,
  ) {
    const reading = (node: Node): Reading => (canRead(node) ? words.assigned(node, sizeOf(node, scope)) : () => null);
    this.when = reading(watch.when);
    this.values = watch.values.map((node) => {
      const [read, track] = [
        reading(node),
        node.kind === 'name' && canRead(node) ? tracks.byName.get(node.name) : undefined,
      ];
      return () => {
        const word = read();
        return word === null ? track && digitsIn(track.before.levels) : word;
      };
    });
  }

  settle(time: number): void {
    if (!this.clock.ticks) return;
    if (this.when())
      this.watch.seen(
        this.cycles,
        time,
        this.values.map((value) => value()),
        this.instance,
      );
    this.cycles++;
  }
}
