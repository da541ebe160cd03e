import type { Tap } from '../waveform/vcd/lookup.js';
import { LEVEL_X } from '../waveform/vcd/reader.js';

export interface Snapshot {
  /** The lowest bit first. */
  levels: Uint8Array;
  /** Grows with each change, so that a reader can skip what it has seen. */
  version: number;
}

/** One signal: what it is `now`, and what it was `before` the present time, which is what a clock edge samples. */
export interface Track {
  now: Snapshot;
  before: Snapshot;
}

export class Tracks {
  readonly byName = new Map<string, Track>();
  private readonly changed: Track[] = [];

  /** Whether any signal has had a value. */
  get started(): boolean {
    return [...this.byName.values()].some(({ now }) => now.version > 0);
  }

  add(name: string, width: number): Track {
    const unknown = (): Snapshot => ({ levels: new Uint8Array(width).fill(LEVEL_X), version: 0 });
    const track = { now: unknown(), before: unknown() };
    this.byName.set(name, track);
    return track;
  }

  /** Adds a signal that follows the file. */
  follow(name: string, taps: Tap[]): void {
    const track = this.add(name, taps.length);
    for (const channel of new Set(taps.map((tap) => tap.channel))) {
      const bits = [...taps.keys()].filter((bit) => taps[bit]!.channel === channel);
      const places = bits.map((bit) => taps[bit]!.place);
      channel.listeners.push((levels) => {
        const target = this.change(track);
        for (let index = 0; index < bits.length; index++) target[bits[index]!] = levels[places[index]!]!;
      });
    }
  }

  /** The present levels, for writing. */
  change(track: Track): Uint8Array {
    if (track.now.version++ === track.before.version) this.changed.push(track);
    return track.now.levels;
  }

  /** Time moves on. */
  commit(): void {
    for (let track; (track = this.changed.pop());) {
      const { now, before } = track;
      for (let bit = 0; bit < now.levels.length; bit++) before.levels[bit] = now.levels[bit]!;
      before.version = now.version;
    }
  }
}
