import { InputError } from '../model/diagnostic.js';
import type { Signal } from '../model/model.js';
import type { Place } from '../model/place.js';

/** A module, an interface or an entity. Its ports are read only if it is the one that is asked for. */
export interface DesignUnit {
  name: string;
  body: string;
  signals: () => Signal[];
}

/** Replaces what `pattern` matches with spaces, so that lines keep their numbers. */
export function blankOut(text: string, pattern: RegExp): string {
  return text.replace(pattern, (found) => found.replace(/[^\n]/g, ' '));
}

/** Splits at each `separator` that is outside all brackets. */
export function splitOutside(text: string, separator: string): string[] {
  const parts: string[] = [];
  let [depth, start] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    if ('([{'.includes(text[at]!)) depth++;
    else if (')]}'.includes(text[at]!)) depth--;
    else if (text[at] === separator && depth === 0) {
      parts.push(text.slice(start, at));
      start = at + 1;
    }
  }
  return [...parts, text.slice(start)].map((part) => part.trim()).filter(Boolean);
}

/** What stands in the parentheses that follow `lead` at the start of `text`, and what comes after them. */
export function takeList(text: string, lead: RegExp, place: Place): { list: string; rest: string } {
  const start = lead.exec(text);
  if (!start) return { list: '', rest: text };
  const from = start.index + start[0].length;
  for (let at = from, depth = 1; at < text.length; at++) {
    if (text[at] === '(') depth++;
    if (text[at] === ')' && --depth === 0) return { list: text.slice(from, at), rest: text.slice(at + 1) };
  }
  throw new InputError('bad-rtl', 'A list of ports or parameters is never closed.', {
    place,
    hint: 'Check that the file compiles, or describe the ports in a table with --signals.',
  });
}

/** Drops the fields that have no value. */
export function definedOnly(signal: Signal): Signal {
  return Object.fromEntries(Object.entries(signal).filter(([, value]) => value !== undefined)) as unknown as Signal;
}
