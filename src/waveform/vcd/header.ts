/** What one identifier code of the file stands for. Aliases share one. */
export interface Channel {
  width: number;
  /** Gets each new value: a level for each bit, the lowest first. The array is reused. */
  listeners: ((levels: Uint8Array) => void)[];
}

export interface Variable {
  channel: Channel;
  /** The indexes of its first and last digit, where it has them. */
  range?: [left: number, right: number];
}

export interface Header {
  /** Such as `1ns`; empty if the file gives none. */
  timescale: string;
  /** By dotted path, then by name. A vector that is split has several variables. */
  scopes: Map<string, Map<string, Variable[]>>;
}

const NOT_BITS = ['real', 'realtime', 'shortreal', 'real_parameter', 'string', 'event'];
const MAX_VARIABLE_WIDTH = 1 << 24;

function splitReference(words: string[], width: number): { name: string; range?: Variable['range'] } {
  const reference = words.join('').replace(/^\\/, '');
  const [, name, left, right = left] = /^(.+)\[(-?\d+)(?::(-?\d+))?\]$/.exec(reference) ?? [];
  if (!name) return { name: reference };
  if (Math.abs(Number(left) - Number(right)) + 1 === width) return { name, range: [Number(left), Number(right)] };
  // An element of an array, or a packed array of several dimensions.
  return { name: reference.replace(/(\[-?\d+:-?\d+\])+$/, '') };
}

/** Collects the declarations of a VCD file (IEEE 1800, 21.7.2). */
export class HeaderBuilder {
  readonly header: Header = { timescale: '', scopes: new Map() };
  readonly channels = new Map<string, Channel>();
  private readonly path: string[] = [];

  constructor(private readonly fail: (message: string) => never) {}

  /** Takes the words between a keyword and its `$end`. Other keywords are comments of one kind or another. */
  declare(keyword: string, words: string[]): void {
    if (keyword === '$var') this.variable(words);
    if (keyword === '$timescale') this.header.timescale = words.join('');
    if (keyword === '$upscope' && this.path.pop() === undefined) this.fail('this $upscope closes no scope');
    if (keyword !== '$scope') return;
    if (words.length === 0 || words.includes('$var')) this.fail('a $scope needs a kind, a name and $end');
    this.path.push(words.slice(1).join(' ').replace(/^\\/, ''));
  }

  private variable([type = '', size = '', code = '', ...reference]: string[]): void {
    if (!/^\d+$/.test(size) || reference.length === 0 || reference.includes('$var'))
      this.fail('a $var needs a type, a width, a code, a name and $end');
    const width = Number(size);
    if (width > MAX_VARIABLE_WIDTH) this.fail(`a variable of ${size} bits is too wide`);
    const channel = this.channels.get(code) ?? { width, listeners: [] };
    this.channels.set(code, channel);
    if (NOT_BITS.includes(type) || width === 0) return;
    if (channel.width !== width) this.fail(`the code ${code} is declared with ${channel.width} bits and with ${width}`);
    const { name, range } = splitReference(reference, width);
    const path = this.path.filter(Boolean).join('.');
    const variables = this.header.scopes.get(path) ?? new Map<string, Variable[]>();
    this.header.scopes.set(path, variables);
    if (!variables.has(name)) variables.set(name, []);
    variables.get(name)!.push({ channel, range });
  }
}
