import { UNSURE } from '../sva/whole-words.js';
import type { Tap } from '../waveform/lookup.js';
import { LEVEL_X } from '../waveform/header.js';

const CHUNK_BITS = 28;

export interface Snapshot {
  /** The lowest bit first. */
  levels: Uint8Array;
  /** Grows with each change, so that a reader can skip what it has seen. */
  version: number;
  /** The levels as a number, if `wordIn` was asked since the last change. */
  word?: bigint;
}

/** `UNSURE` if any bit is X or Z. */
export function wordIn(snapshot: Snapshot): bigint {
  if (snapshot.word !== undefined) return snapshot.word;
  const { levels } = snapshot;
  let [word, seen] = [0n, 0];
  for (let top = levels.length; top > 0; top -= CHUNK_BITS) {
    const bottom = Math.max(0, top - CHUNK_BITS);
    let chunk = 0;
    for (let bit = top - 1; bit >= bottom; bit--) {
      seen |= levels[bit]!;
      chunk = (chunk << 1) | levels[bit]!;
    }
    word = (word << BigInt(top - bottom)) | BigInt(chunk);
  }
  return (snapshot.word = seen > 1 ? UNSURE : word);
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

  /** Whether any signal has changed at the present time. */
  get changing(): boolean {
    return this.changed.length > 0;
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
    track.now.word = undefined;
    return track.now.levels;
  }

  setWord(track: Track, word: bigint): void {
    if (word === track.now.word) return;
    const levels = this.change(track);
    const digits = word.toString(16);
    for (let at = 0; 4 * at < levels.length; at++) {
      const code = at < digits.length ? digits.charCodeAt(digits.length - 1 - at) : 0;
      const digit = (code & 15) + (code >> 6) * 9;
      for (let bit = 4 * at; bit < 4 * at + 4 && bit < levels.length; bit++) levels[bit] = (digit >> (bit & 3)) & 1;
    }
    track.now.word = word;
  }

  /** Time moves on. */
  commit(): void {
    for (let track; (track = this.changed.pop());) {
      const { now, before } = track;
      if (now.levels.length > CHUNK_BITS) before.levels.set(now.levels);
      else for (let bit = 0; bit < now.levels.length; bit++) before.levels[bit] = now.levels[bit]!;
      before.word = now.word;
      before.version = now.version;
    }
  }
}
