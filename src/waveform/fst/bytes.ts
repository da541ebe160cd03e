/** A part of an FST file is not what the format says. The reader adds the place. */
export class Damage extends Error {}

/** Reads the numbers and names of FST from a buffer. */
export class Cursor {
  constructor(
    readonly bytes: Buffer,
    public at = 0,
  ) {}

  get done(): boolean {
    return this.at >= this.bytes.length;
  }

  /** Steps over `count` bytes, and tells where they start. */
  skip(count: number): number {
    if (this.at + count > this.bytes.length) throw new Damage('an entry runs past its end');
    return (this.at += count) - count;
  }

  byte(): number {
    return this.bytes[this.skip(1)]!;
  }

  long(): number {
    const value = Number(this.bytes.readBigUInt64BE(this.skip(8)));
    if (!Number.isSafeInteger(value)) throw new Damage('a size or a time is too large');
    return value;
  }

  /** Seven bits a byte, the lowest first. */
  varint(signed = false): number {
    for (let [value, scale] = [0, 1]; ;) {
      const byte = this.byte();
      value += (byte & 127) * scale;
      scale *= 128;
      if (byte < 128) return signed && byte & 64 ? value - scale : value;
    }
  }

  text(): string {
    const end = this.bytes.indexOf(0, this.at);
    if (end < 0) throw new Damage('a name has no end');
    return this.bytes.toString('latin1', this.skip(end + 1 - this.at), end);
  }

  rest(): Buffer {
    return this.bytes.subarray(this.at);
  }
}
