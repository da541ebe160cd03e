import { parse, type DefaultTreeAdapterTypes as Tree } from 'parse5';
import type { Block, Document, Row, TextBlock } from '../document.js';
import { opensBlock } from '../labels.js';
import { checkLimit } from '../../model/limits.js';
import { withMarker } from '../rules/found.js';
import { unwrap } from '../typography.js';

const IGNORED = /^(?:head|script|style|nav|footer|template|svg|noscript|button|del|s|strike)$/;
const BLOCK =
  /^(?:p|div|li|ul|ol|dl|dt|dd|h[1-6]|pre|blockquote|section|article|aside|header|main|caption|figcaption|figure|tr|td|th|hr|details|summary|table)$/;
const KINDS: [RegExp, TextBlock['kind']][] = [
  [/^(?:h[1-6]|caption|figcaption)$/, 'heading'],
  [/^li$/, 'item'],
  [/^pre$/, 'code'],
];
const WIDEST_SPAN = 1000;
const INDENT = 2;

const isElement = (node: Tree.Node): node is Tree.Element => 'tagName' in node;
const attribute = (element: Tree.Element, name: string): string =>
  element.attrs.find((one) => one.name === name)?.value ?? '';

const isRaised = ({ parentNode }: Tree.Element): boolean => parentNode?.nodeName === 'sup';

function descendants(element: Tree.Element, tag: RegExp): Tree.Element[] {
  return element.childNodes
    .filter(isElement)
    .flatMap((child) => (tag.test(child.tagName) ? [child] : descendants(child, tag)));
}

/** Turns a tree into blocks, keeping the line on which each starts. */
class Collector {
  readonly blocks: Block[] = [];
  /** The text of the block that is being read. */
  private pieces: string[] = [];
  private line = 1;
  private style: Pick<TextBlock, 'kind' | 'marker' | 'aside' | 'indent' | 'rank' | 'caption'> = { kind: 'paragraph' };

  constructor(private readonly file: string) {}

  collect(parent: Tree.ParentNode, depth: number): this {
    this.children(parent, depth);
    this.flush();
    return this;
  }

  private children(parent: Tree.ParentNode, depth: number): void {
    checkLimit('nesting', depth, { file: this.file, line: this.line });
    for (const node of parent.childNodes) {
      if (isElement(node)) this.element(node, depth + 1);
      else if ('value' in node) this.addText(node);
    }
  }

  private isBlank(): boolean {
    return this.pieces.every((piece) => !piece.trim());
  }

  private addText({ value, sourceCodeLocation }: Tree.TextNode): void {
    const blankLines = /^\s*/.exec(value)![0].split('\n').length - 1;
    if (this.isBlank()) this.line = (sourceCodeLocation?.startLine ?? this.line) + blankLines;
    this.pieces.push(value.replaceAll('\n', ' '));
  }

  /** A line break ends the paragraph only before an id, a field or a bullet. */
  private flush(): void {
    const paragraphs: string[][] = [];
    for (const line of this.pieces.join('').split('\n').map(unwrap).filter(Boolean)) {
      if (paragraphs[0] && !opensBlock(line, paragraphs.at(-1)!)) paragraphs.at(-1)!.push(line);
      else paragraphs.push([line]);
    }
    for (const lines of paragraphs) {
      this.blocks.push({ ...this.style, text: lines.join(' '), place: { file: this.file, line: this.line } });
      const { kind, aside, indent = 0 } = this.style;
      if (kind === 'item') this.style = { kind: 'paragraph', aside, indent: indent + INDENT };
    }
    this.pieces = [];
  }

  private element(element: Tree.Element, depth: number): void {
    const tag = element.tagName;
    if (IGNORED.test(tag) || /\bheaderlink\b/.test(attribute(element, 'class'))) return;
    if (!BLOCK.test(tag)) return this.inline(element, depth);
    this.flush();
    // A table with headings or tables in it lays out the page.
    if (tag === 'table' && descendants(element, /^(?:table|h[1-3])$/).length === 0) return this.table(element, depth);
    const [outer, kind] = [this.style, KINDS.find(([tags]) => tags.test(tag))?.[1]];
    const { aside, indent = 0 } = outer;
    const isList = /^[ou]l$/.test(tag);
    if (isList) this.style = { kind: 'paragraph', aside, indent: indent + INDENT };
    if (kind) this.style = { kind, marker: markerOf(element), aside, indent };
    if (kind === 'heading')
      Object.assign(
        this.style,
        tag.endsWith('caption') ? { caption: true } : { rank: Number(attribute(element, 'aria-level') || tag[1]) },
      );
    if (tag === 'blockquote') this.style = { ...outer, aside: true };
    this.collect(element, depth);
    if (kind || isList || tag === 'blockquote') this.style = outer;
  }

  private inline(element: Tree.Element, depth: number): void {
    const [tag, start, opens] = [element.tagName, this.pieces.length, this.isBlank()];
    this.children(element, depth);
    const inner = this.pieces.slice(start).join('');
    if (tag === 'br') this.pieces.push('\n');
    if (tag === 'sup' && /^(?!st$|nd$|rd$|th$)[\w[]/.test(inner)) {
      this.pieces.splice(start, Infinity, /[-+ ]/.test(inner) ? `^(${inner})` : `^${inner}`);
    }
    // Run together, a footnote's link would be a bit select, and the base of a number one more digit.
    if (tag === 'a' && /^\[\d+\]$/.test(inner) && attribute(element, 'href').startsWith('#') && !isRaised(element))
      this.pieces.splice(start, 0, '^');
    if (tag === 'sub' && /\d$/.test(this.pieces[start - 1] ?? '') && /^\d/.test(inner))
      this.pieces.splice(start, 0, '_');
    if (!/^(?:b|strong)$/.test(tag) || !opens || !/^\S{0,99}[_\d]\S{0,99}(?<![:.])$/.test(inner)) return;
    // A bold id may be set off from its sentence by the type alone.
    const siblings = element.parentNode!.childNodes;
    const next = siblings[siblings.indexOf(element) + 1];
    if (next && 'value' in next && /^\s*[A-Z][a-z]/.test(next.value)) this.pieces.push(': ');
  }

  private table(table: Tree.Element, depth: number): void {
    for (const caption of descendants(table, /^caption$/)) this.element(caption, depth);
    const sources = descendants(table, /^tr$/);
    const rows = sources.map((row): Row => {
      const line = (row.sourceCodeLocation ?? descendants(row, /^t[dh]$/)[0]?.sourceCodeLocation)?.startLine;
      return { cells: [], place: { file: this.file, line } };
    });
    let filled = 0;
    sources.forEach((source, top) => {
      let column = 0;
      for (const cell of descendants(source, /^t[dh]$/)) {
        while (rows[top]!.cells[column] !== undefined) column++;
        const span = (name: string): number => Math.min(WIDEST_SPAN, Math.max(1, parseInt(attribute(cell, name)) || 1));
        const parts = new Collector(this.file).collect(cell, depth).blocks as TextBlock[];
        const text = parts.map((part) => (parts.length > 1 ? withMarker(part) : part.text)).join('\n');
        for (const { cells } of rows.slice(top, top + span('rowspan'))) {
          checkLimit('cells', (filled += span('colspan')), rows[top]!.place);
          for (let offset = 0; offset < span('colspan'); offset++) cells[column + offset] = offset === 0 ? text : '';
        }
      }
    });
    for (const row of rows) row.cells = Array.from(row.cells, (cell) => cell ?? '');
    this.blocks.push({ kind: 'table', rows: rows.filter(({ cells }) => cells.some(Boolean)) });
  }
}

function markerOf(item: Tree.Element): string | undefined {
  const list = item.parentNode;
  if (!list || !isElement(list) || list.tagName !== 'ol') return undefined;
  return `${(parseInt(attribute(list, 'start')) || 1) + list.childNodes.filter(isElement).indexOf(item)}.`;
}

/** The parser takes quadratic time on deep nesting, so that is refused first. */
function checkNesting(html: string, file: string): void {
  let depth = 0;
  for (const [, closing] of html.matchAll(/<(\/?)(?:div|span|table|ul|ol|blockquote|section)\b/gi)) {
    checkLimit('nesting', (depth = Math.max(0, depth + (closing ? -1 : 1))), { file });
  }
}

export const withoutEmbeddedFiles = (source: string): string => source.replace(/\bdata:[\w/+-]+;base64,[\w+/=]+/g, '');

export function readHtml(source: string, file: string): Document {
  const html = withoutEmbeddedFiles(source);
  checkLimit('markupSize', html.length, { file });
  checkNesting(html, file);
  return { blocks: new Collector(file).collect(parse(html, { sourceCodeLocationInfo: true }), 0).blocks };
}
