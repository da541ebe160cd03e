import { InputError } from '../../model/diagnostic.js';
import { HeaderBuilder, LEVELS, NO_LEVEL, type Channel, type WaveformSink } from '../header.js';

const [NEWLINE, SPACE, HASH, DOLLAR, DIGIT_ZERO, LOWER_CASE] = [10, 32, 35, 36, 48, 32];
const [VECTOR, REAL, STRING] = Buffer.from('brs');
const MAX_WORD_BYTES = 1 << 25;
const MAX_DECLARATION_WORDS = 64;
const DUMP_KEYWORDS = ['$dumpvars', '$dumpall', '$dumpon', '$dumpoff'];
const BODY_START = /^(?:#[\d.]+|\$dumpvars)$/;
const SIZE_LIMIT = /dump.*limit|limit.*(?:exceeded|reached)/i;
const NOTHING: Buffer = Buffer.alloc(0);

/** Short codes are looked up as numbers, which saves making a string for each change. */
function keyOf(bytes: Buffer, start: number, end: number): number | string {
  if (end - start > 4) return bytes.toString('latin1', start, end);
  let key = 0;
  for (let at = start; at < end; at++) key = (key << 8) | bytes[at]!;
  return key;
}

/** Parses VCD as it arrives, and keeps none of it but the header. */
export class VcdReader {
  line = 1;
  private readonly builder = new HeaderBuilder((message) => this.fail(message));
  /** Absent while the header lasts. */
  private channels?: Map<number | string, Channel>;
  private partial = NOTHING;
  private lastWordLine = 1;
  private command?: { keyword: string; words: string[] };
  private openDump?: string;
  private skipsLine = false;
  private mayClose = false;
  private now = -1;
  /** A value that waits for its code, which is the next word. */
  private value?: Buffer;
  private valueStart = 0;
  private valueEnd = 0;
  private levels = new Uint8Array(64);

  constructor(
    private readonly file: string,
    private readonly sink: WaveformSink,
  ) {}

  /** The caller may overwrite the chunk afterwards. */
  push(chunk: Buffer): void {
    const rest = this.partial.length > 0 ? chunk.findIndex((byte) => byte <= SPACE) + 1 || chunk.length : 0;
    if (rest > 0) this.scan(Buffer.concat([this.partial, chunk.subarray(0, rest)]), this.partial.length);
    if (rest < chunk.length) this.scan(chunk.subarray(rest), 0);
  }

  end(): void {
    this.push(Buffer.from(' '));
    this.line = this.lastWordLine;
    const inside = this.value ? 'a value change' : (this.command?.keyword ?? this.openDump);
    if (inside || !this.channels)
      this.fail(
        `the file ends ${inside ? `inside ${inside}` : 'before $enddefinitions'}`,
        'It is cut short. Did the simulation finish?',
      );
  }

  /** Takes the words of `bytes`, the first of which goes on at least to `from`. */
  private scan(bytes: Buffer, from: number): void {
    let start = 0;
    for (let at = from; at < bytes.length; at++) {
      const byte = bytes[at]!;
      if (byte > SPACE) continue;
      if (at > start) this.word(bytes, start, at);
      if (byte === NEWLINE) this.line++;
      else if (byte !== SPACE && (byte < 9 || byte > 13))
        this.fail('this is binary data, not VCD text', 'Dump VCD or FST from the simulator.');
      start = at + 1;
    }
    this.partial = Buffer.from(bytes.subarray(start));
    if (this.value) {
      this.value = Buffer.from(this.value.subarray(this.valueStart, this.valueEnd));
      [this.valueStart, this.valueEnd] = [0, this.value.length];
    }
    if (this.partial.length > MAX_WORD_BYTES) this.fail('a word is too long to be VCD');
  }

  private fail(message: string, hint?: string): never {
    throw new InputError('malformed-waveform', message, {
      place: { file: this.file, line: this.line },
      ...(hint && { hint }),
    });
  }

  private unexpected(wanted: string, bytes: Buffer, start: number, end: number): never {
    this.fail(`expected ${wanted}, found "${bytes.toString('utf8', start, Math.min(end, start + 40))}"`);
  }

  private word(bytes: Buffer, start: number, end: number): void {
    const first = bytes[start]!;
    const letter = first | LOWER_CASE;
    this.lastWordLine = this.line;
    if (this.value) {
      const channel = this.channel(bytes, start, end);
      if ((this.value[this.valueStart]! | LOWER_CASE) === VECTOR)
        this.change(channel, this.value, this.valueStart + 1, this.valueEnd);
      else if (channel.wordListeners)
        for (const listener of channel.wordListeners)
          listener(this.value.toString('latin1', this.valueStart + 1, this.valueEnd));
      this.value = undefined;
    } else if (
      !this.channels &&
      !this.command &&
      this.builder.channels.size > 0 &&
      BODY_START.test(bytes.toString('latin1', start, end))
    ) {
      // Some writers leave out $enddefinitions.
      this.startBody();
      this.word(bytes, start, end);
    } else if (this.command || first === DOLLAR || !this.channels) {
      this.keywordOrText(bytes.toString('latin1', start, end));
    } else if (first === HASH) {
      this.time(bytes, start, end);
    } else if (LEVELS[first] !== NO_LEVEL && end > start + 1) {
      this.change(this.channel(bytes, start + 1, end), bytes, start, start + 1);
    } else if (letter === VECTOR || letter === REAL || letter === STRING) {
      this.value = bytes;
      this.valueStart = start;
      this.valueEnd = end;
    } else {
      this.unexpected('a time or a value with its code', bytes, start, end);
    }
  }

  private keywordOrText(word: string): void {
    const { command } = this;
    if (command && word !== '$end') {
      if (command.words.length < MAX_DECLARATION_WORDS) command.words.push(word);
    } else if (command) {
      this.command = undefined;
      if (this.channels && SIZE_LIMIT.test(command.words.join(' '))) this.sink.limited();
      if (this.channels) return;
      this.builder.declare(command.keyword, command.words);
      if (command.keyword === '$enddefinitions') this.startBody();
    } else if (word === '$end') {
      if (!this.openDump && !this.mayClose) this.fail('this $end closes nothing');
      this.mayClose = false;
      this.openDump = undefined;
    } else if (this.channels && DUMP_KEYWORDS.includes(word)) {
      this.openDump = word;
      if (word === '$dumpon' || word === '$dumpoff') this.sink.dumping(word === '$dumpon');
    } else if (this.channels ? word === '$comment' : word.startsWith('$')) {
      this.command = { keyword: word, words: [] };
    } else if (!this.channels && this.line === 1 && (this.skipsLine ||= word === 'META')) {
      // sigrok-cli puts a line of its own before the declarations.
    } else {
      this.unexpected(
        this.channels ? 'a time or a value' : 'a VCD declaration such as $var',
        Buffer.from(word, 'latin1'),
        0,
        word.length,
      );
    }
  }

  private startBody(): void {
    const { channels, header } = this.builder;
    this.channels = new Map(
      [...channels].map(([code, channel]) => [keyOf(Buffer.from(code, 'latin1'), 0, code.length), channel]),
    );
    this.sink.header(header);
  }

  private time(bytes: Buffer, start: number, end: number): void {
    let time = end > start + 1 ? 0 : NaN;
    for (let at = start + 1; at < end; at++) {
      const digit = bytes[at]! - DIGIT_ZERO;
      time = digit >= 0 && digit <= 9 ? time * 10 + digit : NaN;
    }
    if (Number.isNaN(time))
      time = Number(/^\d+\.\d*(?:e[-+]?\d+)?$/i.exec(bytes.toString('latin1', start + 1, end))?.[0]);
    if (!Number.isFinite(time)) this.unexpected('a time', bytes, start, end);
    if (time > Number.MAX_SAFE_INTEGER)
      this.fail('this time is too large to count exactly', 'Use a coarser timescale.');
    if (time < this.now)
      this.fail(
        `time goes back from ${this.now} to ${time}`,
        'The file may be cut short, or two runs may have written to it.',
      );
    // Some writers never close $dumpvars, and Yosys has a time inside it.
    this.mayClose = this.openDump !== undefined;
    this.openDump = undefined;
    if (time > this.now) this.sink.time((this.now = time));
  }

  private channel(bytes: Buffer, start: number, end: number): Channel {
    return (
      this.channels!.get(keyOf(bytes, start, end)) ??
      this.unexpected('the code of a declared variable', bytes, start, end)
    );
  }

  private change({ width, listeners }: Channel, bytes: Buffer, start: number, end: number): void {
    const count = end - start;
    if (this.levels.length < Math.max(count, width)) this.levels = new Uint8Array(Math.max(count, width));
    const { levels } = this;
    let seen = count === 0 && width > 0 ? NO_LEVEL : 0;
    for (let bit = 0; bit < count; bit++) seen |= levels[bit] = LEVELS[bytes[end - 1 - bit]!]!;
    if (seen & NO_LEVEL) this.unexpected('binary digits', bytes, start, end);
    if (listeners.length === 0) return;
    if (count > width && levels.subarray(width, count).some(Boolean))
      this.fail(`a value has ${count} bits, and its variable ${width}`);
    // A short value is extended with X or Z if it starts with one, and else with 0.
    const top = levels[count - 1]!;
    for (let bit = count; bit < width; bit++) levels[bit] = top > 1 ? top : 0;
    for (const listener of listeners) listener(levels);
  }
}
