import { strFromU8, unzipSync } from 'fflate';
import { checkLimit } from '../../model/limits.js';

export type Parts = Record<string, Uint8Array>;

/** The XML parts of an Office file. Sizes are checked before anything is unpacked. */
export function unpack(bytes: Buffer, file: string): Parts {
  let total = 0;
  unzipSync(bytes, {
    filter: ({ originalSize }) => {
      checkLimit('unpackedSize', (total += originalSize), { file });
      return false;
    },
  });
  return unzipSync(bytes, { filter: ({ name }) => /\.(?:xml|rels)$/.test(name) });
}

export const partText = (parts: Parts, name: string): string => strFromU8(parts[name] ?? new Uint8Array());
export const tags = (xml: string, name: string): string[] =>
  xml.match(new RegExp(`<(?:\\w+:)?${name}\\s[^<>]*>`, 'g')) ?? [];
export const attribute = (tag: string, name: string): string =>
  new RegExp(`\\s${name}=["']([^"']*)`).exec(tag)?.[1] ?? '';
