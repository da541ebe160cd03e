import { LEVEL_X, LEVELS, NO_LEVEL, type Channel } from '../header.js';
import { Cursor, Damage } from './bytes.js';
import { unpack, unpackTable, type Packing } from './unpack.js';

/** Bytes of the file, from an offset into the block's content. */
export type ReadPart = (offset: number, length: number) => Buffer;

/** A channel that somebody listens to. */
export interface Followed {
  channel: Channel;
  handle: number;
  /** Where its value is in a block's first frame. */
  frameOffset: number;
}

const PACKINGS: Readonly<Record<string, Packing>> = { '4': 'lz4', F: 'fastlz' };
/** The levels of a single bit that is neither 0 nor 1. */
const OTHER_LEVELS = [...Buffer.from('xzhuwl-?')].map((digit) => LEVELS[digit]!);
const [TAIL_BYTES, LONGEST_HEAD] = [24, 64];

function fromDigits(bytes: Buffer, start: number, levels: Uint8Array): void {
  for (let bit = 0; bit < levels.length; bit++)
    if ((levels[bit] = LEVELS[bytes[start + levels.length - 1 - bit]!] ?? NO_LEVEL) === NO_LEVEL)
      throw new Damage('a value has a digit that is no level');
}

/** The changes of one channel within a block. */
class Chain {
  /** The next chain that changes at the same time. */
  next?: Chain;
  private head = 0;
  private readonly levels: Uint8Array;

  constructor(
    private readonly channel: Channel,
    private readonly cursor: Cursor,
  ) {
    this.levels = new Uint8Array(channel.width);
  }

  /** How many of the block's times pass before its next change, if it has one. */
  wait(): number | undefined {
    if (this.cursor.done) return undefined;
    const head = (this.head = this.cursor.varint());
    const isBit = this.levels.length === 1 && !this.channel.wordListeners;
    return Math.floor(head / (!isBit ? 2 : head % 2 ? 16 : 4));
  }

  change(): void {
    const { channel, cursor, levels, head } = this;
    const { bytes } = cursor;
    if (channel.wordListeners) {
      const word = bytes.toString('latin1', cursor.skip(cursor.varint()), cursor.at);
      for (const listener of channel.wordListeners) listener(word);
      return;
    }
    if (levels.length === 1) levels[0] = head & 1 ? OTHER_LEVELS[(head >> 1) & 7]! : (head >> 1) & 1;
    else if (head & 1) fromDigits(bytes, cursor.skip(levels.length), levels);
    else {
      const start = cursor.skip((levels.length + 7) >> 3);
      for (let at = 0; at < levels.length; at++)
        levels[levels.length - 1 - at] = (bytes[start + (at >> 3)]! >> (7 - (at & 7))) & 1;
    }
    for (const listener of channel.listeners) listener(levels);
  }
}

/** By handle: where its chain starts and ends. A chain that equals an earlier one is stored once. */
function readIndex(cursor: Cursor, signedAliases: boolean, end: number): Map<number, { start: number; end: number }> {
  const spans = new Map<number, { start: number; end: number }>();
  let [handle, last, alias] = [0, { start: 0, end }, 0];
  while (!cursor.done) {
    const odd = cursor.bytes[cursor.at]! % 2 === 1;
    const entry = cursor.varint(signedAliases && odd);
    const step = Math.floor(entry / 2);
    if (!odd && (signedAliases || entry > 0)) handle += step;
    else if (odd && step > 0) {
      last.end = last.start + step;
      spans.set(handle++, (last = { start: last.end, end }));
    } else {
      alias = signedAliases ? -step || alias : cursor.varint();
      const span = spans.get(alias - 1);
      if (span) spans.set(handle, span);
      handle++;
    }
  }
  return spans;
}

/** One block of value changes. Only the chains of the followed channels are read and unpacked. */
export class ChangeBlock {
  readonly startTime: number;
  private readonly frame: { at: number; stored: number; size: number };

  constructor(
    private readonly read: ReadPart,
    private readonly length: number,
    private readonly signedAliases: boolean,
  ) {
    const head = new Cursor(read(0, Math.min(LONGEST_HEAD, length)));
    this.startTime = head.long();
    head.skip(16);
    const [size, stored] = [head.varint(), head.varint(), head.varint()];
    this.frame = { at: head.at, stored, size };
  }

  /** Gives each channel the value that it has as the block starts. */
  playFrame(followed: Followed[]): void {
    const values = unpackTable(this.read(this.frame.at, this.frame.stored), this.frame.size);
    for (const { channel, frameOffset } of followed) {
      if (channel.wordListeners || frameOffset >= values.length) continue;
      const levels = new Uint8Array(channel.width);
      fromDigits(values, frameOffset, levels);
      if (levels.some((level) => level !== LEVEL_X)) for (const listener of channel.listeners) listener(levels);
    }
  }

  play(followed: Followed[], moveTo: (time: number) => void): void {
    const { read, length } = this;
    const tail = new Cursor(read(length - TAIL_BYTES, TAIL_BYTES));
    const [size, stored, count] = [tail.long(), tail.long(), tail.long()];
    const timesAt = length - TAIL_BYTES - stored;
    const times = new Cursor(unpackTable(read(timesAt, stored), size));
    // Chains are queued by the time of their next change.
    const due = new Map<number, Chain>();
    const queue = (chain: Chain, now: number): void => {
      const wait = chain.wait();
      if (wait === undefined) return;
      if (now + wait >= count) throw new Damage('a change comes after the last time of its block');
      chain.next = due.get(now + wait);
      due.set(now + wait, chain);
    };
    for (const chain of this.chains(followed, timesAt - 8)) queue(chain, 0);
    for (let [index, time] = [0, 0]; index < count; index++) {
      moveTo((time += times.varint()));
      for (let chain; (chain = due.get(index));) {
        if (chain.next) due.set(index, chain.next);
        else due.delete(index);
        chain.change();
        queue(chain, index);
      }
    }
  }

  private chains(followed: Followed[], indexEnd: number): Chain[] {
    const { read, frame } = this;
    const lead = new Cursor(read(frame.at + frame.stored, 12));
    lead.varint();
    const base = frame.at + frame.stored + lead.at;
    const packing = PACKINGS[String.fromCharCode(lead.byte())] ?? 'zlib';
    const indexLength = new Cursor(read(indexEnd, 8)).long();
    const indexAt = indexEnd - indexLength;
    const spans = readIndex(new Cursor(read(indexAt, indexLength)), this.signedAliases, indexAt - base);
    return followed.flatMap(({ channel, handle }) => {
      const span = spans.get(handle);
      if (!span) return [];
      const part = new Cursor(read(base + span.start, span.end - span.start));
      const size = part.varint();
      return new Chain(channel, new Cursor(size > 0 ? unpack(part.rest(), size, packing) : part.rest()));
    });
  }
}
