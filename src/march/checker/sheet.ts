import { bitsFor } from '../memory.js';

export const [TRUE, FALSE] = ["1'b1", "1'b0"];

export const sized = (value: number, width: number): string => `${width}'d${value}`;

const grouped = (text: string): string => (/^!?[\w']+$/.test(text) ? text : `(${text})`);

function joined(operator: string, neutral: string, decisive: string, terms: (string | false)[]): string {
  const kept = [...new Set(terms.filter((term) => term !== false && term !== neutral) as string[])];
  if (kept.includes(decisive)) return decisive;
  const isLoose = (term: string): boolean => /\?|\|\|/.test(term) && kept.length > 1;
  return kept.map((term) => (isLoose(term) ? `(${term})` : term)).join(` ${operator} `) || neutral;
}

/** These build expressions as text, and leave out what constants decide. A term that is `false` is absent. */
export const all = (...terms: (string | false)[]): string => joined('&&', TRUE, FALSE, terms);
export const any = (...terms: (string | false)[]): string => joined('||', FALSE, TRUE, terms);
export const not = (term: string): string =>
  term === TRUE ? FALSE : term === FALSE ? TRUE : /^!\w+$/.test(term) ? term.slice(1) : `!${grouped(term)}`;

export function choose(test: string, then: string, otherwise: string): string {
  if (test === TRUE || then === otherwise) return then;
  if (test === FALSE) return otherwise;
  if (then === TRUE || otherwise === FALSE) return then === TRUE ? any(test, otherwise) : all(test, then);
  if (then === FALSE) return all(not(test), otherwise);
  return `${test.includes('?') ? `(${test})` : test} ? ${then.includes('?') ? `(${then})` : then} : ${otherwise}`;
}

/** A number that says where the test is, by which other values are looked up. */
export class Index {
  readonly width: number;

  constructor(
    public name: string,
    most: number,
  ) {
    this.width = bitsFor(most);
  }

  of = (value: number): string => sized(value, this.width);
  is = (value: number): string => `${this.name} == ${this.of(value)}`;

  /** The value of each key. The commonest also serves the keys that are not given, unless `otherwise` does. */
  lookUp(entries: readonly (readonly [key: number, value: string])[], otherwise?: string): string {
    const byValue = new Map<string, number[]>();
    for (const [key, value] of entries) byValue.set(value, [...(byValue.get(value) ?? []), key]);
    const rest = otherwise ?? [...byValue].sort((a, b) => b[1].length - a[1].length)[0]![0];
    byValue.delete(rest);
    return [...byValue].reduceRight((later, [value, keys]) => choose(this.among(keys), value, later), rest);
  }

  private among(keys: number[]): string {
    const terms: string[] = [];
    for (let at = 0, end; at < keys.length; at = end) {
      for (end = at + 1; keys[end] === keys[end - 1]! + 1;) end++;
      if (end - at < 3) terms.push(...keys.slice(at, end).map(this.is));
      else terms.push(`${this.name} >= ${this.of(keys[at]!)} && ${this.name} <= ${this.of(keys[end - 1]!)}`);
    }
    return any(...terms);
  }
}

export interface Entry {
  name: string;
  width: number;
  /** What a wire carries, or what a register takes at each clock edge. */
  value: string;
  about: string;
}

/** The wires and registers of a checker, under names that no signal has. */
export class Sheet {
  readonly wires: Entry[] = [];
  readonly registers: Entry[] = [];

  constructor(private readonly signals: ReadonlySet<string>) {}

  name(wanted: string): string {
    return this.signals.has(wanted) ? this.name(`march_${wanted}`) : wanted;
  }

  /** Always a name, as a select or a failure's message needs. */
  named(wanted: string, width: number, value: string, about: string): string {
    this.wires.push({ name: this.name(wanted), width, value, about });
    return this.name(wanted);
  }

  /** A constant or a lone name gets no wire. */
  wire(wanted: string, width: number, value: string, about: string): string {
    return /^!?[\w']+$/.test(value) ? value : this.named(wanted, width, value, about);
  }

  /** It starts at 0. Its name may be used before this is called. */
  register(wanted: string, width: number, value: string, about: string): void {
    this.registers.push({ name: this.name(wanted), width, value, about });
  }
}
