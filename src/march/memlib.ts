import { InputError } from '../model/diagnostic.js';
import { locate, type Span } from '../model/place.js';
import { MAX_WIDTH } from '../sva/literal.js';
import { addressOf, bitsFor, MOST_WORDS, type AddressField, type Memory } from './memory.js';

export type PortRole = 'clock' | 'cs' | 'we' | 'addr' | 'wdata' | 'rdata';

export interface MemoryPort {
  name: string;
  width: number;
  activeLow: boolean;
}

/** `Key : value;`, `Key [a:b];` or `Key(argument) { … }`. */
interface Entry extends Span {
  key: string;
  value: string;
  entries: Entry[];
}

const ROLES: Readonly<Record<string, PortRole>> = {
  clock: 'clock',
  select: 'cs',
  writeenable: 'we',
  address: 'addr',
  datainput: 'wdata',
  dataoutput: 'rdata',
};

class MemLib {
  readonly root: Entry = { key: '', value: '', entries: [], start: 0, end: 0 };

  constructor(
    private readonly text: string,
    private readonly file: string,
  ) {
    const bare = text.replace(/"[^"\n]*"|\/\/.*|\/\*[^]*?\*\//g, (hidden) => hidden.replace(/./g, ' '));
    const open = [this.root];
    for (const { 1: words, 2: mark, index } of bare.matchAll(/([^;{}]*)([;{}]|$)/g)) {
      const start = index + words!.search(/\S|$/);
      const span = { start, end: start + words!.trim().length };
      const [, key, value] = /^(\w+)\s*([^]*)$/.exec(words!.trim()) ?? [];
      if (words!.trim() && (!key || !/[;{]/.test(mark!) || (mark === ';' && /^:[^]*\n\s*\w+\s*:/.test(value!))))
        this.fail(span, 'Expected "Key : value;" here.');
      const entry = {
        key: key?.toLowerCase() ?? '',
        value: (value ?? '').replace(/^:|^\(|\)$|\s/g, ''),
        entries: [],
        ...span,
      };
      if (key) open.at(-1)!.entries.push(entry);
      if (mark === '{') open.push(entry);
      if (mark === '}' && open.pop() === this.root) this.fail(span, 'This brace closes nothing.');
    }
  }

  fail(at: Span | undefined, message: string, hint?: string): never {
    throw new InputError('bad-memlib', message, {
      ...(at ? locate(this.file, this.text, at) : { place: { file: this.file } }),
      hint,
    });
  }

  all(parent: Entry | undefined, key: string, value?: string): Entry[] {
    return (parent?.entries ?? []).filter(
      (entry) => entry.key === key.toLowerCase() && (!value || entry.value.toLowerCase() === value),
    );
  }

  number(parent: Entry, key: string, most: number): number | undefined {
    const [entry] = this.all(parent, key);
    if (entry && !(/^\d+$/.test(entry.value) && Number(entry.value) >= 1 && Number(entry.value) <= most))
      this.fail(entry, `${key} must be a whole number from 1 to ${most}.`);
    return entry && Number(entry.value);
  }

  fields(counter: Entry | undefined): AddressField[] {
    return (this.all(this.all(counter, 'Function', 'address')[0], 'LogicalAddressMap')[0]?.entries ?? []).map(
      (entry) => {
        const of = /^(row|column)address$/.exec(entry.key)?.[1] as AddressField['of'] | undefined;
        const [, high, low = high, top, bottom = top] =
          /^\[(\d+)(?::(\d+))?\]:Address\[(\d+)(?::(\d+))?\]$/i.exec(entry.value) ?? [];
        if (!of) this.fail(entry, 'Only RowAddress and ColumnAddress can be mapped.');
        const width = Number(high) - Number(low) + 1;
        if (!(width >= 1) || Number(top) - Number(bottom) + 1 !== width || Number(top) >= 40)
          this.fail(entry, 'Expected two ranges of one length, as in RowAddress[7:0] : Address[11:4].');
        return { of, from: Number(low), to: Number(bottom), width };
      },
    );
  }

  countRange(
    counter: Entry | undefined,
    of: AddressField['of'],
    fields: AddressField[],
  ): { first: number; count: number } | undefined {
    const bits = fields.filter((field) => field.of === of).reduce((sum, { width }) => sum + width, 0);
    const [entry] = this.all(this.all(counter, 'Function', `${of}address`)[0], 'CountRange');
    if (!entry) return fields.length > 0 ? { first: 0, count: 2 ** bits } : undefined;
    const [, first, last] = (/^\[(\d+):(\d+)\]$/.exec(entry.value) ?? []).map(Number);
    if (!(first! <= last!)) this.fail(entry, 'Expected a range that counts up, as in CountRange [0:15].');
    if (fields.length > 0 && last! >= 2 ** bits)
      this.fail(entry, `This range does not fit the ${bits} bits that the map gives to the ${of}.`);
    return { first: first!, count: last! - first! + 1 };
  }

  ports(template: Entry): Partial<Record<PortRole, MemoryPort>> {
    const ports: Partial<Record<PortRole, MemoryPort>> = {};
    for (const port of this.all(template, 'Port')) {
      const [use, direction, polarity] = ['Function', 'Direction', 'Polarity'].map(
        (key) => this.all(port, key)[0]?.value.toLowerCase() ?? '',
      );
      const key = use === 'data' ? use + direction : use!;
      if (!Object.hasOwn(ROLES, key)) continue;
      const [, name, high = 0, low = 0] =
        /^([A-Za-z_]\w*)(?:\[(\d+):(\d+)\])?$/.exec(port.value) ??
        this.fail(port, 'Expected a name and perhaps a range, as in Port(A[11:0]).');
      if (!/^(?:|active(?:high|low))$/.test(polarity!))
        this.fail(this.all(port, 'Polarity')[0], 'A polarity is ActiveHigh or ActiveLow.');
      if (ports[ROLES[key]!])
        this.fail(
          port,
          `${ports[ROLES[key]!]!.name} has this function too.`,
          'Keep only the ports that the self-test uses.',
        );
      ports[ROLES[key]!] = {
        name: name!,
        width: Math.abs(Number(high) - Number(low)) + 1,
        activeLow: polarity === 'activelow',
      };
    }
    return ports;
  }
}

/** The geometry and the ports of the one memory that a MemLib file describes. */
export function readMemLib(
  text: string,
  file: string,
): { memory: Memory; ports: Partial<Record<PortRole, MemoryPort>> } {
  const memLib: MemLib = new MemLib(text, file);
  const [template, second] = memLib.all(memLib.root, 'MemoryTemplate');
  if (!template || second) memLib.fail(second, 'A MemLib file holds one MemoryTemplate(NAME) { … }.');
  const ports = memLib.ports(template);
  const [counter] = memLib.all(template, 'AddressCounter');
  const fields = memLib.fields(counter);
  const [rows, columns] = [memLib.countRange(counter, 'row', fields), memLib.countRange(counter, 'column', fields)];
  const mux = columns?.count ?? (Number(/\/\/\s*ColumnMux\s*:\s*(\d+)/i.exec(text)?.[1]) || 1);
  const words = memLib.number(template, 'NumberOfWords', MOST_WORDS) ?? (rows && rows.count * mux);
  const bits = memLib.number(template, 'NumberOfBits', MAX_WIDTH) ?? ports.wdata?.width;
  if (!words || !bits) memLib.fail(template, `This memory has no ${words ? 'NumberOfBits' : 'NumberOfWords'}.`);
  const isRanged = memLib.all(memLib.all(counter, 'Function', 'rowaddress')[0], 'CountRange').length > 0;
  if (rows && (words > rows.count * mux || (isRanged && words <= (rows.count - 1) * mux)))
    memLib.fail(
      memLib.all(template, 'NumberOfWords')[0],
      `The address counter has ${rows.count} rows of ${mux}, which is not ${words} words.`,
    );
  const grouping = memLib.number(template, 'BitGrouping', bits) ?? 1;
  if (bits % grouping !== 0)
    memLib.fail(memLib.all(template, 'BitGrouping')[0], `This does not divide a word of ${bits} bits.`);
  for (const port of [ports.wdata, ports.rdata])
    if (port && port.width !== bits)
      memLib.fail(template, `${port.name} has ${port.width} bits, and a word has ${bits}.`);
  const taken = fields.flatMap(({ to, width }) => Array.from({ length: width }, (_, bit) => to + bit));
  if (new Set(taken).size < taken.length) memLib.fail(counter, 'The map uses a bit of the address twice.');
  if (fields.length === 0 && (rows?.first || columns?.first))
    memLib.fail(counter, 'A range that starts above 0 needs a LogicalAddressMap.');
  const map = fields.length > 0 ? { fields, firstRow: rows!.first, firstColumn: columns!.first } : undefined;
  const needed = map ? Math.max(...taken) + 1 : bitsFor(words - 1);
  if (ports.addr && ports.addr.width < needed)
    memLib.fail(template, `${ports.addr.name} has ${ports.addr.width} bits, and the addresses need ${needed}.`);
  const memory: Memory = { words, bits, columns: mux, grouping, addressBits: ports.addr?.width ?? needed, map };
  // A map that moves no single bit of a cell's number moves no cell.
  const probes = [
    0,
    words - 1,
    mux % words,
    ...Array.from({ length: bitsFor(words - 1) }, (_, bit) => 2 ** bit % words),
  ];
  return {
    memory: probes.every((cell) => addressOf(memory, cell) === cell) ? { ...memory, map: undefined } : memory,
    ports,
  };
}
