import type { WholeWord } from '../sva/whole-words.js';
import type { Tap } from '../waveform/lookup.js';
import { LEVEL_X } from '../waveform/header.js';

const CHUNK_BITS = 28;
/** Most signals are narrow, and making a `bigint` is slow. */
const SMALL_WORDS = Array.from({ length: 256 }, (_, value) => BigInt(value));

export interface Snapshot {
  /** The lowest bit first. */
  levels: Uint8Array;
  /** Grows with each change, so that a reader can skip what it has seen. */
  version: number;
  /** The levels as a number, if `wordIn` was asked since the last change. */
  word?: WholeWord;
  /** Of a register that was set as a word: how many of the levels have been filled in from it. */
  filled?: number;
}

/** The levels, of which at least the lowest `count` are up to date. A check reads few bits of a wide register. */
export function levelsIn(snapshot: Snapshot, count: number): Uint8Array {
  const { levels, filled = count, word } = snapshot;
  if (filled >= count) return levels;
  for (let bottom = 0; bottom < count; bottom += CHUNK_BITS) {
    const chunk = Number(BigInt.asUintN(CHUNK_BITS, bottom === 0 ? word! : word! >> BigInt(bottom)));
    const top = Math.min(count, bottom + CHUNK_BITS);
    for (let bit = bottom; bit < top; bit++) levels[bit] = (chunk >> (bit - bottom)) & 1;
  }
  snapshot.filled = count;
  return levels;
}

/** Null if any bit is X or Z. */
export function wordIn(snapshot: Snapshot): WholeWord {
  if (snapshot.word !== undefined) return snapshot.word;
  const { levels } = snapshot;
  let word = 0n;
  let seen = 0;
  for (let top = levels.length; top > 0; top -= CHUNK_BITS) {
    const bottom = Math.max(0, top - CHUNK_BITS);
    let chunk = 0;
    for (let bit = top - 1; bit >= bottom; bit--) {
      seen |= levels[bit]!;
      chunk = (chunk << 1) | levels[bit]!;
    }
    if (seen > 1) return (snapshot.word = null);
    const part = chunk < SMALL_WORDS.length ? SMALL_WORDS[chunk]! : BigInt(chunk);
    word = word === 0n ? part : (word << BigInt(top - bottom)) | part;
  }
  return (snapshot.word = word);
}

/** One signal: what it is `now`, and what it was `before` the present time, which is what a clock edge samples. */
export interface Track {
  now: Snapshot;
  before: Snapshot;
}

export class Tracks {
  readonly byName = new Map<string, Track>();
  private readonly changed: Track[] = [];
  /** Grows each time that time moves on. */
  moment = 0;

  /** Whether any signal has had a value. */
  get started(): boolean {
    return [...this.byName.values()].some(({ now }) => now.version > 0);
  }

  /** Whether any signal has changed at the present time. */
  get changing(): boolean {
    return this.changed.length > 0;
  }

  add(name: string, width: number): Track {
    const unknown = (): Snapshot => ({
      levels: new Uint8Array(width).fill(LEVEL_X),
      version: 0,
      word: undefined,
      filled: undefined,
    });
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
    track.now.word = track.now.filled = undefined;
    return track.now.levels;
  }

  setWord(track: Track, word: bigint): void {
    if (word === track.now.word) return;
    this.change(track);
    track.now.filled = 0;
    track.now.word = word;
  }

  /** Time moves on. */
  commit(): void {
    this.moment++;
    for (let track; (track = this.changed.pop());) {
      const { now, before } = track;
      before.word = now.word;
      before.filled = now.filled === undefined ? undefined : 0;
      if (before.filled === undefined)
        if (now.levels.length > CHUNK_BITS) before.levels.set(now.levels);
        else for (let bit = 0; bit < now.levels.length; bit++) before.levels[bit] = now.levels[bit]!;
      before.version = now.version;
    }
  }
}
