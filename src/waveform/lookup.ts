import { numberOf } from '../sva/shapes.js';
import { type DataType, isAscending } from '../sva/types.js';
import type { Channel, Header, Variable } from './header.js';

/** Where the file keeps one bit of a signal. `place` counts from the channel's last digit. */
export interface Tap {
  channel: Channel;
  place: number;
}

/** What is known of a signal that may be dumped in parts or as words. */
export interface Shape {
  type?: DataType;
  /** The bits that stand for a channel of words. */
  decode?(channel: Channel, type: DataType | undefined, name: string): Tap[];
}

function tapsByIndex(variables: Variable[]): Map<number, Tap> {
  const taps = new Map<number, Tap>();
  for (const { channel, range: [left, right] = [channel.width - 1, 0] } of variables) {
    for (let place = 0; place < channel.width; place++)
      taps.set(right + (left < right ? -place : place), { channel, place });
  }
  return taps;
}

/** The bits from index `right` to index `left`, if the file has them all. */
function tapsBetween(taps: Map<number, Tap>, left: number, right: number): Tap[] | undefined {
  const length = Math.abs(left - right) + 1;
  if (length > taps.size) return undefined;
  const found = Array.from({ length }, (_, bit) => taps.get(right + (left < right ? -bit : bit)));
  return found.every((tap) => tap !== undefined) ? found : undefined;
}

function wholeOf(variables: Variable[]): Tap[] | undefined {
  const taps = tapsByIndex(variables);
  const indexes = [...taps.keys()].sort((a, b) => a - b);
  const [low, high] = [indexes[0]!, indexes.at(-1)!];
  const ascending = variables.some(({ range }) => range && range[0] < range[1]);
  return ascending ? tapsBetween(taps, low, high) : tapsBetween(taps, high, low);
}

/** Finds signals by name in a header. */
export class Lookup {
  private readonly folded = new WeakMap<object, Map<string, string | undefined>>();

  constructor(readonly header: Header) {}

  /** A signal's bits, the lowest first. The name may reach into an inner scope and select bits: `core.status[3:2]`. */
  find(scope: string, name: string, anyCase: boolean, shape: Shape = {}): Tap[] | undefined {
    const whole = this.variables(scope, name, anyCase);
    if (whole?.[0]?.channel.wordListeners) return shape.decode?.(whole[0].channel, shape.type, name);
    if (whole) return wholeOf(whole);
    const [, vector, left, right = left] = /^(.+)\[(\d+)(?::(\d+))?\]$/.exec(name) ?? [];
    const variables = vector === undefined ? undefined : this.variables(scope, vector, anyCase);
    return variables
      ? tapsBetween(tapsByIndex(variables), Number(left), Number(right))
      : this.joinParts(scope, name, anyCase, shape);
  }

  /** Whether the file has the signal, or a first part of it. */
  has(scope: string, name: string, anyCase: boolean): boolean {
    const bare = name.replace(/\[[\d:]+\]$/, '');
    const inner = (each: string): boolean =>
      this.get(this.header.scopes, [scope, each].filter(Boolean).join('.'), anyCase) !== undefined;
    return [name, bare, `${name}[0]`, `${name}[1]`].some((each) => this.variables(scope, each, anyCase) ?? inner(each));
  }

  /** A struct may be dumped member by member, and an array element by element. */
  private joinParts(scope: string, name: string, anyCase: boolean, shape: Shape): Tap[] | undefined {
    const { type } = shape;
    const part = (path: string, inner?: DataType): Tap[] | undefined =>
      this.find(scope, path, anyCase, { ...shape, type: inner });
    if (type?.kind === 'struct' || type?.kind === 'union') {
      const members = type.members.map((member) => part(`${name}.${member.name}`, member.type)).reverse();
      return type.kind === 'union'
        ? members.find(Boolean)
        : members.includes(undefined)
          ? undefined
          : (members as Tap[][]).flat();
    }
    const array = type?.kind === 'array' ? type : undefined;
    const elements: Tap[][] = [];
    const least = (array && numberOf(isAscending(array) ? array.left : array.right)) ?? 0;
    for (let path; this.has(scope, (path = `${name}[${least + elements.length}]`), anyCase);) {
      const element = part(path, array?.element);
      if (!element) break;
      elements.push(element);
    }
    if (array?.packed && isAscending(array)) elements.reverse();
    return elements.length > 0 ? elements.flat() : undefined;
  }

  /** As in SystemVerilog, a path that is not found below a scope is looked for from those around it. */
  variables(scope: string, name: string, anyCase: boolean): Variable[] | undefined {
    const inScope = (path: string, last: string): Variable[] | undefined => {
      const variables = this.get(this.header.scopes, path, anyCase);
      return variables && this.get(variables, last, anyCase);
    };
    const below = (outer: string, at: number): Variable[] | undefined =>
      at < 0
        ? undefined
        : inScope([outer, name.slice(0, at)].filter(Boolean).join('.'), name.slice(at).replace(/^\./, ''));
    const dot = name.lastIndexOf('.');
    const here = inScope(scope, name) ?? below(scope, dot) ?? below(scope, name.search(/\[\d+\]$/));
    // A member of a port, such as `bus.valid`, is not a path: another scope's would be another wire.
    if (here || name.indexOf('.') === dot) return here;
    const outers = scope.split('.').map((_, depth, parts) => parts.slice(0, depth).join('.'));
    return outers.reduceRight<Variable[] | undefined>((found, outer) => found ?? below(outer, dot), undefined);
  }

  /** VHDL simulators write names in lower case, so a name matches in another case if only one does. */
  private get<Value>(map: Map<string, Value>, key: string, anyCase: boolean): Value | undefined {
    if (map.has(key) || !anyCase) return map.get(key);
    let folded = this.folded.get(map);
    if (!folded) {
      this.folded.set(map, (folded = new Map()));
      for (const each of map.keys()) folded.set(each.toLowerCase(), folded.has(each.toLowerCase()) ? undefined : each);
    }
    const match = folded.get(key.toLowerCase());
    return match === undefined ? undefined : map.get(match);
  }
}
