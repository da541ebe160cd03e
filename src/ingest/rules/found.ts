import type { Diagnostic } from '../../model/diagnostic.js';
import type { Rule } from '../../model/model.js';
import type { Place } from '../../model/place.js';
import type { Block, Skipped, TextBlock } from '../document.js';

/** A rule before it has a unique id. */
export interface Found extends Omit<Rule, 'id' | 'source'> {
  id?: string;
  place: Place;
  /** Words that stand near it, such as its heading, by which an index may list it. */
  title?: string;
}

/** The rules of one table or one family of ids, and the blocks that they came from. */
export interface Group {
  rules: Found[];
  blocks: Block[];
  skipped: Skipped[];
  diagnostics?: Diagnostic[];
}

export function withMarker({ kind, text, marker = '•' }: TextBlock): string {
  return kind === 'item' ? `${marker} ${text}` : text;
}

/** A paragraph and the list items after it, on one line. */
export function joinBlocks(blocks: TextBlock[]): string {
  return blocks.map((block, index) => (index > 0 ? withMarker(block) : block.text)).join(' ');
}

export function isProse(block?: Block): block is TextBlock & { kind: 'paragraph' | 'item' } {
  return block?.kind === 'paragraph' || block?.kind === 'item';
}
