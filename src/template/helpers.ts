import type { Node, NodeOf } from '../sva/ast.js';
import { isKeyword } from '../sva/keywords.js';
import { printSva } from '../sva/print.js';

export const HELPER_SLOT = /\$\{\s*(\w+)\s*(?:\|\s*(\w+)\s*)?\}/g;

/** Helper code is not parsed, so a slot's value is bracketed unless it is a single name or number. */
export function fillHelper(text: string, fillSlot: (slot: NodeOf<'slot'>) => Node): string {
  const filled = text.replace(HELPER_SLOT, (_, name: string, table?: string) => {
    const value = fillSlot({ kind: 'slot', name, table });
    return ['name', 'literal', 'bit', 'slice'].includes(value.kind) ? printSva(value) : `(${printSva(value)})`;
  });
  return filled.replace(/^\s*\n|\s+$/g, '');
}

const DECLARATION =
  /\b(?:logic|bit|reg|wire|int|integer|byte|shortint|longint|event|time|localparam|let|function|sequence|property|typedef|\w+_t)\b([^;(]*)/g;

/** The names that helper code declares, so that a property may use them. */
export function declaredNames(helper: string): string[] {
  const code = helper.replace(/\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\]|\\.)*"|\[[^\]]*\]/g, ' ');
  return [...code.matchAll(DECLARATION)]
    .flatMap(([, rest]) => rest!.split(',').flatMap((part) => part.split('=')[0]!.match(/[A-Za-z_]\w*/g) ?? []))
    .filter((word) => !isKeyword(word));
}
