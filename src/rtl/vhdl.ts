import type { Direction, Signal } from '../model/model.js';
import { locate, type Place } from '../model/place.js';
import { namesIn, rangeWidth, toConstant } from './constant.js';
import { blankOut, definedOnly, splitOutside, takeList, type DesignUnit } from './syntax.js';

const MODES: Record<string, Direction> = { in: 'input', out: 'output', buffer: 'output', inout: 'inout' };
const INTERFACE_ITEM = /^(?:(?:signal|constant) )?([\w, ]+?) ?: ?(?:(in|out|inout|buffer) )?(.*?)(?: ?:= ?(.*))?$/i;

/** VHDL ignores letter case, so a generic gets the spelling of its declaration. */
function expression(text: string, generics: string[]): string | undefined {
  const value = toConstant(
    text
      .replace(/^'([01])'$/, "1'b$1")
      .replace(/^x"([\da-f]+)"$/i, (_, digits: string) => `${4 * digits.length}'h${digits}`)
      .replace(/^b?"([01]+)"$/i, (_, digits: string) => `${digits.length}'b${digits}`)
      .replace(/^16#([\da-f_]+)#$/i, "'h$1")
      .replace(/\w+/g, (word) => generics.find((name) => name.toLowerCase() === word.toLowerCase()) ?? word),
  );
  return value && namesIn(value).every((name) => generics.includes(name)) ? value : undefined;
}

function widthOf(type: string, generics: string[]): string | undefined {
  if (/^(?:std_u?logic|bit|boolean)$/i.test(type)) return '1';
  const [, left = '', right = ''] = /^(?:\w+_vector|(?:un)?signed) ?\((.+) (?:downto|to) (.+)\)$/i.exec(type) ?? [];
  const [msb, lsb] = [expression(left, generics), expression(right, generics)];
  return msb && lsb ? rangeWidth(msb, lsb) : undefined;
}

function signalsOf(body: string, place: Place): Signal[] {
  const items = (lead: RegExp): { name: string; mode: string; type: string; value: string }[] =>
    splitOutside(takeList(body, lead, place).list, ';').flatMap((item) => {
      const [, names = '', mode = 'in', type = '', value = ''] = INTERFACE_ITEM.exec(item.replace(/\s+/g, ' ')) ?? [];
      return splitOutside(names, ',').map((name) => ({ name, mode: mode.toLowerCase(), type, value }));
    });
  const generics = items(/\bgeneric\s*\(/i);
  const names = generics.map(({ name }) => name);
  return [
    ...generics.map(({ name, value }) => definedOnly({ name, kind: 'parameter', value: expression(value, names) })),
    ...items(/\bport\s*\(/i).map(({ name, mode, type }) => {
      const signed = /^signed\b/i.test(type) || undefined;
      return definedOnly({ name, kind: 'signal', width: widthOf(type, names), direction: MODES[mode], signed });
    }),
  ];
}

export function vhdlUnits(source: string, file: string): DesignUnit[] {
  const text = blankOut(source, /--.*|\/\*[^]*?\*\//g);
  return [...text.matchAll(/\bentity\s+(\w+)\s+is\b([^]*?)(?:\bend\b|$)/gi)].map(({ 1: name, 2: body, index }) => ({
    name: name!,
    body: body!,
    signals: () => signalsOf(body!, locate(file, text, { start: index, end: index }).place),
  }));
}
