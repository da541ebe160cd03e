import type { Signal } from '../model/model.js';

/** Splits at each `separator` that is outside all brackets. */
export function splitOutside(text: string, separator: string, keepEmpty = false): string[] {
  const parts: string[] = [];
  let [depth, start] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '"') at += /^"(?:\\[^]|[^"\\])*(?=")/.exec(text.slice(at))?.[0].length ?? 0;
    else if ('([{'.includes(text[at]!)) depth++;
    else if (')]}'.includes(text[at]!)) depth--;
    else if (text[at] === separator && depth === 0) {
      parts.push(text.slice(start, at));
      start = at + 1;
    }
  }
  return [...parts, text.slice(start)].map((part) => part.trim()).filter((part) => keepEmpty || part);
}

/** Drops the fields that have no value. */
export function definedOnly(signal: Signal): Signal {
  return Object.fromEntries(Object.entries(signal).filter(([, value]) => value !== undefined)) as unknown as Signal;
}
