import type { Block, TextBlock } from '../document.js';
import { opensBlock } from '../labels.js';
import { unwrap } from '../typography.js';
import { listItem } from '../wording.js';
import { drawnTable } from './text-tables.js';

/** How one kind of text file differs from another. */
export interface Dialect {
  /** Reads a construct of the dialect that starts at line `at`, and gives the line after it. */
  special: (lines: string[], at: number) => { blocks: Block[]; end: number } | undefined;
  /** Whether `line` goes on with the paragraph whose last line is `before`. */
  wraps: (before: string, line: string) => boolean;
  withoutMarkup: (text: string) => string;
}

const UNDERLINE = /^([-=~^"'#*+_])\1{2,}\s*$/;

export const indentOf = (line: string): number => line.length - line.trimStart().length;

/** Stars around a word are emphasis; those in 2*a*b are not. */
export function withoutEmphasis(text: string): string {
  return text.replace(/(?<![\w*)\]])(\*\*?)(?=[\w[])([^*\n]{1,200}?)(?<=[^\s(])\1(?![\w*(])/g, '$2');
}

/** Paragraphs, list items, underlined headings and drawn tables: what all text files share. */
export function textBlocks(lines: string[], file: string, { special, wraps, withoutMarkup }: Dialect): Block[] {
  const blocks: Block[] = [];
  /** The lines of the last block, while it can still grow. */
  let open: string[] = [];
  /** Each new way to underline is a level further down. */
  const underlines: string[] = [];
  for (let at = 0; at < lines.length; at++) {
    const text = unwrap(lines[at]!);
    const place = { file, line: at + 1 };
    const drawn = text ? drawnTable(lines, at, file) : undefined;
    const read = drawn ? { blocks: [drawn.table], end: drawn.end } : text ? special(lines, at) : undefined;
    if (read || !text || UNDERLINE.test(text)) {
      open = [];
      blocks.push(...(read?.blocks ?? []));
      at = (read?.end ?? at + 1) - 1;
    } else if (open.length === 0 && UNDERLINE.test(lines[at + 1] ?? '') && !text.endsWith('.')) {
      const style = lines[at + 1]![0]! + (UNDERLINE.test(lines[at - 1] ?? '') ? 'over' : '');
      if (!underlines.includes(style)) underlines.push(style);
      blocks.push({ kind: 'heading', text, place, rank: underlines.indexOf(style) });
    } else {
      const plain = withoutMarkup(text);
      if (open.length > 0 && wraps(lines[at - 1]!, lines[at]!) && !opensBlock(plain, open)) {
        (blocks.at(-1) as TextBlock).text += /[a-z][-_]$/i.test(open.at(-1)!) ? text : ` ${text}`;
      } else {
        blocks.push({ kind: 'paragraph', text, place, indent: indentOf(lines[at]!.replaceAll('\t', '    ')) });
        open = [];
      }
      open.push(plain);
    }
  }
  return blocks.map((block) => {
    if (block.kind === 'table')
      return { ...block, rows: block.rows.map((row) => ({ ...row, cells: row.cells.map(withoutMarkup) })) };
    const item = block.kind === 'paragraph' ? listItem(block.text) : undefined;
    return {
      ...block,
      ...(item && { kind: 'item', marker: item.marker }),
      text: withoutMarkup(item?.text ?? block.text),
    };
  });
}
