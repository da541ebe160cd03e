import { open } from 'node:fs/promises';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { InputError } from '../../model/diagnostic.js';
import type { VcdReader } from './reader.js';

const CHUNK_BYTES = 1 << 18;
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

export async function readVcdFile(path: string, reader: VcdReader, onProgress?: Progress): Promise<void> {
  try {
    for await (const chunk of unpacked(chunksOf(path, onProgress))) reader.push(chunk);
  } catch (error) {
    const { code, errno, message } = error as NodeJS.ErrnoException;
    if (code === undefined || errno === undefined) throw error;
    const place = { file: path, ...(code.startsWith('Z_') && { line: reader.line }) };
    throw new InputError('unreadable-waveform', `cannot read the waveform: ${REASONS[code] ?? message}`, { place });
  }
  reader.end();
}
