import { unzipSync } from 'node:zlib';
import lz4 from 'lz4js';
import { Cursor, Damage } from './bytes.js';

export type Packing = 'zlib' | 'lz4' | 'fastlz';

const LARGEST_PART = 2 ** 31 - 1;
const FAR_DISTANCE = 8191;

/** Returns how many bytes it wrote. The top three bits of the first byte give the level, 1 or 2. */
function fastLz(packed: Buffer, target: Buffer): number {
  const source = new Cursor(packed);
  const secondLevel = packed[0]! >> 5 === 1;
  let at = 0;
  for (let control = source.byte() & 31; ; control = source.byte()) {
    if (control < 32) {
      const from = source.skip(control + 1);
      if (at + control >= target.length) return -1;
      at += packed.copy(target, at, from, source.at);
    } else {
      let length = (control >> 5) + 2;
      if (length === 9)
        for (let more = 255; more === 255; more = secondLevel ? more : 0) length += more = source.byte();
      let distance = ((control & 31) << 8) + source.byte();
      if (secondLevel && distance === FAR_DISTANCE) distance += (source.byte() << 8) + source.byte();
      if (distance >= at || at + length > target.length) return -1;
      for (const end = at + length; at < end; at++) target[at] = target[at - distance - 1]!;
    }
    if (source.done) return at;
  }
}

export function unpack(packed: Buffer, size: number, packing: Packing): Buffer {
  // No packing of FST gains more than deflate's 1,032 to 1.
  if (size > LARGEST_PART || size > 1100 * packed.length + 64)
    throw new Damage('a compressed part claims an impossible size');
  let [target, written]: [Buffer, number] = [Buffer.alloc(packing === 'zlib' ? 0 : size), -1];
  if (packing === 'lz4') written = lz4.decompressBlock(packed, target, 0, packed.length, 0);
  else if (packing === 'fastlz') written = fastLz(packed, target);
  else {
    try {
      written = (target = unzipSync(packed, { maxOutputLength: size + 1 })).length;
    } catch {
      // It is reported below.
    }
  }
  if (written !== size) throw new Damage('its compressed data is damaged');
  return target;
}

/** A table is stored as it is when packing would gain nothing. */
export const unpackTable = (stored: Buffer, size: number): Buffer =>
  stored.length === size ? stored : unpack(stored, size, 'zlib');
