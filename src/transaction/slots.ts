import type { StateText } from './declaration.js';

const GROUP = 8;

/**
 * Writes the state of a table with one slot for each transaction under way. A set of slots is a vector with a bit for
 * each, and an array is one wide register, so that every target can hold them.
 */
export class Slots {
  readonly state: StateText[] = [];
  readonly none: string;
  readonly indexWidth: number;

  constructor(
    readonly name: string,
    readonly count: number,
  ) {
    this.none = `${count}'d0`;
    this.indexWidth = Math.max(1, Math.ceil(Math.log2(count)));
  }

  wire(name: string, width: string | number, is: string): string {
    this.state.push({ name, width: String(width), is });
    return name;
  }

  register(name: string, width: string | number, next: string): string {
    this.state.push({ name, width: String(width), next });
    return name;
  }

  set(name: string, is: string): string {
    return this.wire(name, this.count, is);
  }

  /** A set that gains `added`, and loses each slot when its transaction ends. */
  growingSet(name: string, added: string): string {
    return this.register(name, this.count, `(${name} & ${this.name}_live) | ${added}`);
  }

  when(condition: string, set: string): string {
    return `(${condition} ? ${set} : ${this.none})`;
  }

  /** A set from a test of each slot. Groups with no slot `among` those given are not tested: most are empty. */
  each(among: string, test: (slot: number) => string): string {
    const groups: string[] = [];
    for (let low = 0; low < this.count; low += GROUP) {
      const size = Math.min(GROUP, this.count - low);
      const tests = Array.from({ length: size }, (_, slot) => test(low + size - 1 - slot)).join(', ');
      groups.unshift(size === this.count ? tests : `${among}[${low} +: ${size}] != 0 ? {${tests}} : ${size}'d0`);
    }
    return `{${groups.join(', ')}}`;
  }

  /** The one slot of `among` that was taken first. Row n of the order holds the slots that are older than slot n. */
  oldest(name: string, among: string): string {
    const { count } = this;
    const pool = this.set(`${name}_pool`, among);
    const first = this.each(
      pool,
      (slot) => `${pool}[${slot}] && (${this.name}_order[${slot * count} +: ${count}] & ${pool}) == 0`,
    );
    return this.set(name, `(${pool} & (${pool} - ${count}'d1)) == 0 ? ${pool} : ${first}`);
  }

  /** The number of the one slot in a set. */
  index(name: string, set: string): string {
    const withBit = (bit: number): string =>
      `${this.count}'b${Array.from({ length: this.count }, (_, slot) => (slot >> bit) & 1)
        .reverse()
        .join('')}`;
    const bits = Array.from({ length: this.indexWidth }, (_, bit) => `|(${set} & ${withBit(bit)})`);
    return this.wire(name, this.indexWidth, `{${bits.reverse().join(', ')}}`);
  }

  /** An array with an entry of `width` bits a slot. Each write is a condition, an index and a value. */
  array(name: string, width: string, ...writes: [when: string, at: string, value: string][]): void {
    const written = writes.reduce(
      (before, [when, at, value]) =>
        `(${when} ? (${before} & ~({${width}{1'b1}} << ${at} * ${width})) | ({${value}} << ${at} * ${width}) : ${before})`,
      name,
    );
    this.register(name, `${this.count} * ${width}`, written);
  }
}

export const entryOf = (array: string, width: string, at: string | number): string =>
  `${array}[${at} * ${width} +: ${width}]`;
