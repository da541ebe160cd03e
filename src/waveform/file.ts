import { mkdtemp, open, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError } from '../model/diagnostic.js';
import { VcdReader } from './vcd/reader.js';
import type { WaveformSink } from './header.js';

const CHUNK_BYTES = 1 << 18;
const [FST_HEADER_BYTES, FST_WRAPPER_BYTES] = [329n, 17];
const GZIP_MAGIC = 0x1f8b;
const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  Z_BUF_ERROR: 'its compressed data is cut short',
  Z_DATA_ERROR: 'its compressed data is damaged',
};

/** Bytes of the file as it is on disk. */
export type Progress = (done: number, total: number) => void;

/** Each chunk overwrites the last: fresh ones would pile up faster than they are collected. */
async function* chunksOf(path: string, onProgress?: Progress): AsyncGenerator<Buffer> {
  const file = await open(path);
  try {
    const { size } = await file.stat();
    const buffer = Buffer.alloc(CHUNK_BYTES);
    for (let done = 0, count; (count = (await file.read(buffer, 0, CHUNK_BYTES, null)).bytesRead) > 0;) {
      yield buffer.subarray(0, count);
      onProgress?.((done += count), size);
    }
  } finally {
    await file.close();
  }
}

/** Tells gzip by its first bytes and not by a name, and reads only forwards, so that a pipe will do. */
async function* unpacked(chunks: AsyncGenerator<Buffer>): AsyncGenerator<Buffer> {
  const first = await chunks.next();
  if (first.done) return;
  const zipped = first.value.length > 1 && first.value.readUInt16BE() === GZIP_MAGIC;
  const whole = async function* (): AsyncGenerator<Buffer> {
    try {
      for (let next: IteratorResult<Buffer> = first; !next.done; next = await chunks.next())
        yield zipped ? Buffer.from(next.value) : next.value;
    } finally {
      await chunks.return(undefined);
    }
  };
  // The pipeline's errors come out of the stream that it returns.
  yield* zipped ? pipeline(whole(), createGunzip(), () => undefined) : whole();
}

/** The first byte of an FST file is the type of a block, and the next is the top of its length. */
const isFst = (head: Buffer): boolean =>
  head.length > 8 && (head[0] === 254 ? head[1] === 0 : head[0] === 0 && head.readBigUInt64BE(1) === FST_HEADER_BYTES);

/** FST keeps its names at its end, so one that is wrapped or comes through a pipe is first copied to a file. */
async function readSpooled(chunks: AsyncIterable<Buffer>, read: (path: string) => Promise<void>): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'svaloom-'));
  try {
    await writeFile(join(folder, 'run.fst'), chunks);
    await read(join(folder, 'run.fst'));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

async function* withFirst(first: Buffer, rest: AsyncGenerator<Buffer>): AsyncGenerator<Buffer> {
  yield first;
  yield* rest;
}

/** Streams a VCD or an FST file, either of which may be gzipped, into `sink`. */
export async function readWaveform(path: string, sink: WaveformSink, onProgress?: Progress): Promise<void> {
  const reader = new VcdReader(path, sink);
  let fst = false;
  const chunks = unpacked(chunksOf(path, (done, total) => (fst ? undefined : onProgress?.(done, total))));
  try {
    const { value: head = Buffer.alloc(0) } = (await chunks.next()) as { value?: Buffer };
    if (!(fst = isFst(head))) {
      for await (const chunk of withFirst(head, chunks)) reader.push(chunk);
      return reader.end();
    }
    const { readFst } = await import('./fst/reader.js');
    const read = async (copy: string): Promise<void> => readFst(copy, path, sink, onProgress);
    if (head[0] === 254) await readSpooled(unpacked(withFirst(head.subarray(FST_WRAPPER_BYTES), chunks)), read);
    else if (await isPlainFile(path)) await read(path);
    else await readSpooled(withFirst(head, chunks), read);
  } catch (error) {
    const { code, errno, message } = error as NodeJS.ErrnoException;
    if (code === undefined || errno === undefined) throw error;
    const place = { file: path, ...(code.startsWith('Z_') && !fst && { line: reader.line }) };
    throw new InputError('unreadable-waveform', `cannot read the waveform: ${REASONS[code] ?? message}`, { place });
  } finally {
    await chunks.return(undefined);
  }
}

/** It can be read at any offset, and is not gzipped. */
async function isPlainFile(path: string): Promise<boolean> {
  if (!(await stat(path)).isFile()) return false;
  for await (const chunk of chunksOf(path)) return chunk[0] === 0;
  return false;
}
