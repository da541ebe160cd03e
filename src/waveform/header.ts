/** What one identifier code of the file stands for. Aliases share one. */
export interface Channel {
  width: number;
  /** Gets each new value: a level for each bit, the lowest first. The array is reused. */
  listeners: ((levels: Uint8Array) => void)[];
  /** Present if its values are words, as VHDL's booleans and enumerations are. It then has no bits. */
  wordListeners?: ((word: string) => void)[];
}

/** A bit's level: its value rail, plus twice its unknown rail. */
export const LEVEL_X = 3;
export const NO_LEVEL = 4;
/** By character code. GHDL writes all nine values of std_logic. */
export const LEVELS = new Uint8Array(256).fill(NO_LEVEL);
['0lL', '1hH', 'zZ', 'xXuUwW-?'].forEach((digits, level) =>
  Buffer.from(digits).forEach((byte) => (LEVELS[byte] = level)),
);

/** Values reach their channels' listeners; all else that a waveform holds comes here. */
export interface WaveformSink {
  header(header: Header): void;
  /** Time moves on to this. */
  time(time: number): void;
  dumping(on: boolean): void;
  /** The simulator says that it stopped dumping before the run ended. */
  limited(): void;
}

export interface Variable {
  channel: Channel;
  /** The indexes of its first and last digit, where it has them. */
  range?: [left: number, right: number];
}

export interface Header {
  /** Such as `1ns`; empty if the file gives none. */
  timescale: string;
  /** What the file says of the tool that wrote it. */
  writer: string;
  /** By dotted path, then by name. A vector that is split has several variables. */
  scopes: Map<string, Map<string, Variable[]>>;
}

const NOT_BITS = ['real', 'realtime', 'shortreal', 'real_parameter', 'event'];
const MAX_VARIABLE_WIDTH = 1 << 24;

/** Verilator and VHDL simulators write an index in round brackets. */
const plainName = (name: string): string => name.replace(/^\\/, '').replace(/\((-?\d+)\)/g, '[$1]');

function splitReference(words: string[], width: number): { name: string; range?: Variable['range'] } {
  const reference = plainName(words.join(''));
  const [, name, left, right = left] = /^(.+)\[(-?\d+)(?::(-?\d+))?\]$/.exec(reference) ?? [];
  if (!name) return { name: reference };
  if (Math.abs(Number(left) - Number(right)) + 1 === width) return { name, range: [Number(left), Number(right)] };
  // An element of an array, or a packed array of several dimensions.
  return { name: reference.replace(/(\[-?\d+:-?\d+\])+$/, '') };
}

/** Collects declarations in the words of VCD (IEEE 1800, 21.7.2), which those of FST map onto. */
export class HeaderBuilder {
  readonly header: Header = { timescale: '', writer: '', scopes: new Map() };
  readonly channels = new Map<string, Channel>();
  private readonly path: string[] = [];

  constructor(private readonly fail: (message: string) => never) {}

  /** Takes the words between a keyword and its `$end`. Other keywords are comments of one kind or another. */
  declare(keyword: string, words: string[]): void {
    if (keyword === '$var') this.variable(words);
    if (keyword === '$timescale') this.header.timescale = words.join('');
    if (keyword === '$version' || keyword === '$comment') this.header.writer += `${words.join(' ')}\n`;
    if (keyword === '$upscope' && this.path.pop() === undefined) this.fail('this $upscope closes no scope');
    if (keyword !== '$scope') return;
    if (words.length === 0 || words.includes('$var')) this.fail('a $scope needs a kind, a name and $end');
    this.path.push(plainName(words.slice(1).join(' ')));
  }

  private variable([type = '', size = '', code = '', ...reference]: string[]): void {
    if (!/^\d+$/.test(size) || reference.length === 0 || reference.includes('$var'))
      this.fail('a $var needs a type, a width, a code, a name and $end');
    const width = Number(size);
    if (width > MAX_VARIABLE_WIDTH) this.fail(`a variable of ${size} bits is too wide`);
    const channel = this.channels.get(code) ?? { width, listeners: [] };
    this.channels.set(code, channel);
    if (type === 'string') channel.wordListeners ??= [];
    else if (NOT_BITS.includes(type) || width === 0) return;
    if (channel.width !== width) this.fail(`the code ${code} is declared with ${channel.width} bits and with ${width}`);
    const { name, range } = splitReference(reference, width);
    const path = this.path.filter(Boolean).join('.').replaceAll('.[', '[');
    const variables = this.header.scopes.get(path) ?? new Map<string, Variable[]>();
    this.header.scopes.set(path, variables);
    if (!variables.has(name)) variables.set(name, []);
    variables.get(name)!.push({ channel, range });
  }
}
