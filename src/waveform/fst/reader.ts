import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { InputError } from '../../model/diagnostic.js';
import type { Channel, WaveformSink } from '../header.js';
import { Cursor, Damage } from './bytes.js';
import { ChangeBlock, type Followed, type ReadPart } from './changes.js';
import { readHierarchy } from './hierarchy.js';
import { unpack, unpackTable } from './unpack.js';

const BLOCKS = { header: [0], changes: [1, 5, 8], blackouts: [2], geometry: [3], hierarchy: [4, 6, 7] };
const [SIGNED_ALIASES, GZIPPED_NAMES, TWICE_PACKED_NAMES, UNFINISHED] = [8, 4, 7, 255];
const [LEAD_BYTES, TIMESCALE_AT, WRITER_BYTES] = [9, 64, 128];
const [REAL_SIZE, VARYING_SIZE] = [0, 0xffffffff];
const CUT_SHORT = 'It is cut short. Did the simulation finish, and close the dump?';

interface Block {
  type: number;
  at: number;
  length: number;
  read: ReadPart;
}

function timescaleOf(exponent: number): string {
  const step = Math.min(0, Math.floor(exponent / 3));
  const unit = ['s', 'ms', 'us', 'ns', 'ps', 'fs', 'as', 'zs'][-step];
  return unit ? `${10 ** (exponent - 3 * step)}${unit}` : '';
}

function namesIn({ type, length, read }: Block): Buffer {
  const cursor = new Cursor(read(0, length));
  const size = cursor.long();
  if (type !== TWICE_PACKED_NAMES) return unpack(cursor.rest(), size, type === GZIPPED_NAMES ? 'zlib' : 'lz4');
  const once = cursor.varint();
  return unpack(unpack(cursor.rest(), once, 'lz4'), size, 'lz4');
}

function followedIn({ length, read }: Block, channels: Channel[]): Followed[] {
  const cursor = new Cursor(read(0, length));
  const [size] = [cursor.long(), cursor.long()];
  const sizes = new Cursor(unpackTable(cursor.rest(), size));
  let next = 0;
  return channels.flatMap((channel, handle) => {
    const [own, frameOffset] = [sizes.varint(), next];
    next += own === REAL_SIZE ? 8 : own === VARYING_SIZE ? 0 : own;
    if (channel.listeners.length > 0 && own !== channel.width) throw new Damage('its two lists of widths differ');
    return (channel.wordListeners ?? channel.listeners).length > 0 ? [{ channel, handle, frameOffset }] : [];
  });
}

function blackoutsIn({ length, read }: Block): { on: boolean; time: number }[] {
  const cursor = new Cursor(read(0, length));
  const found = [];
  for (let [left, time] = [cursor.varint(), 0]; left > 0; left--)
    found.push({ on: cursor.byte() !== 0, time: (time += cursor.varint()) });
  return found;
}

class FstFile {
  private readonly size: number;
  /** The start of the block that is being read. */
  private at = 0;

  constructor(
    private readonly descriptor: number,
    private readonly file: string,
  ) {
    this.size = fstatSync(descriptor).size;
  }

  play(sink: WaveformSink, onProgress?: (done: number, total: number) => void): void {
    const blocks = this.blocks();
    const all = (kind: keyof typeof BLOCKS): Block[] => blocks.filter(({ type }) => BLOCKS[kind].includes(type));
    const only = (kind: keyof typeof BLOCKS): Block => {
      const block = all(kind)[0] ?? this.fail(`the file ends without its ${kind}`, CUT_SHORT);
      return ((this.at = block.at), block);
    };
    const { header, channels } = readHierarchy(namesIn(only('hierarchy')));
    const about = only('header').read(TIMESCALE_AT, 1 + WRITER_BYTES);
    sink.header({
      ...header,
      timescale: timescaleOf(about.readInt8()),
      writer: `FST ${about.toString('latin1', 1).split('\0')[0]}`,
    });
    const followed = followedIn(only('geometry'), channels);
    const blackouts = all('blackouts').length > 0 ? blackoutsIn(only('blackouts')).reverse() : [];
    let now = -1;
    const moveTo = (time: number): void => {
      if (time < now) throw new Damage(`time goes back from ${now} to ${time}`);
      for (let next; (next = blackouts.at(-1)) && next.time <= time; blackouts.pop()) {
        if (next.time > now) sink.time((now = next.time));
        sink.dumping(next.on);
      }
      if (time > now) sink.time((now = time));
    };
    for (const [index, { type, at, length, read }] of all('changes').entries()) {
      this.at = at;
      const block = new ChangeBlock(read, length, type === SIGNED_ALIASES);
      if (index === 0) {
        moveTo(block.startTime);
        block.playFrame(followed);
      }
      block.play(followed, moveTo);
      onProgress?.(at + length, this.size);
    }
  }

  fail(message: string, hint?: string): never {
    throw new InputError('malformed-waveform', `${message} (in the FST block at byte ${this.at})`, {
      place: { file: this.file },
      hint,
    });
  }

  private bytes(at: number, length: number): Buffer {
    const bytes = Buffer.allocUnsafe(length);
    if (readSync(this.descriptor, bytes, 0, length, at) < length) this.fail('the file ends too early', CUT_SHORT);
    return bytes;
  }

  private blocks(): Block[] {
    const blocks: Block[] = [];
    for (let at = 0; at < this.size;) {
      this.at = at;
      const lead = new Cursor(this.bytes(at, LEAD_BYTES));
      const [type, length, start] = [lead.byte(), lead.long() - 8, at + LEAD_BYTES];
      if (type === UNFINISHED && length < 0) break;
      if (length < 0 || start + length > this.size) this.fail('the file ends too early', CUT_SHORT);
      const read: ReadPart = (offset, count) => {
        if (offset < 0 || count < 0 || offset + count > length) throw new Damage('a part lies outside its block');
        return this.bytes(start + offset, count);
      };
      blocks.push({ type, at, length, read });
      at = start + length;
    }
    return blocks;
  }
}

/** Plays the FST file at `path`, a block at a time. `file` is its name in errors. */
export function readFst(
  path: string,
  file: string,
  sink: WaveformSink,
  onProgress?: (done: number, total: number) => void,
): void {
  const descriptor = openSync(path, 'r');
  const fst = new FstFile(descriptor, file);
  try {
    fst.play(sink, onProgress);
  } catch (error) {
    if (error instanceof Damage) fst.fail(error.message, 'The file is damaged. Dump or copy it again.');
    throw error;
  } finally {
    closeSync(descriptor);
  }
}
