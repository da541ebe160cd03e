import type { Channel, Header, Variable } from './header.js';

/** Where the file keeps one bit of a signal. `place` counts from the channel's last digit. */
export interface Tap {
  channel: Channel;
  place: number;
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
  find(scope: string, name: string, anyCase: boolean): Tap[] | undefined {
    const whole = this.variables(scope, name, anyCase);
    if (whole) return wholeOf(whole);
    const [, vector, left, right = left] = /^(.+)\[(\d+)(?::(\d+))?\]$/.exec(name) ?? [];
    const variables = vector === undefined ? undefined : this.variables(scope, vector, anyCase);
    return variables
      ? tapsBetween(tapsByIndex(variables), Number(left), Number(right))
      : this.joinElements(scope, name, anyCase);
  }

  /** Verilator dumps a packed array element by element. */
  private joinElements(scope: string, name: string, anyCase: boolean): Tap[] | undefined {
    const elements: (Tap[] | undefined)[] = [];
    for (let next; (next = this.variables(scope, `${name}[${elements.length}]`, anyCase));)
      elements.push(wholeOf(next));
    return elements.length > 0 && elements.every((taps) => taps !== undefined) ? elements.flat() : undefined;
  }

  variables(scope: string, name: string, anyCase: boolean): Variable[] | undefined {
    const inScope = (path: string, last: string): Variable[] | undefined => {
      const variables = this.get(this.header.scopes, path, anyCase);
      return variables && this.get(variables, last, anyCase);
    };
    const dot = name.lastIndexOf('.');
    return (
      inScope(scope, name) ??
      (dot < 0 ? undefined : inScope([scope, name.slice(0, dot)].filter(Boolean).join('.'), name.slice(dot + 1)))
    );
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
