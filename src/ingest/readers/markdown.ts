import type { Nodes, TableRow } from 'mdast';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { gfmTableFromMarkdown } from 'mdast-util-gfm-table';
import { gfmTable } from 'micromark-extension-gfm-table';
import type { Document } from '../document.js';
import { checkLimit } from '../../model/limits.js';
import { readHtml, withoutEmbeddedFiles } from './html.js';

const TAGS: Partial<Record<Nodes['type'], string>> = {
  paragraph: 'p',
  heading: 'h4',
  blockquote: 'blockquote',
  listItem: 'li',
  table: 'table',
  tableRow: 'tr',
  tableCell: 'td',
  strong: 'strong',
  code: 'pre',
};
/** Anything else in angle brackets is a placeholder, as in `<channel>_valid`. */
const REAL_TAG =
  /^<(?:!--|\/?(?:a|b|i|u|s|p|br|em|tt|ul|ol|li|sup|sub|del|img|div|kbd|span|code|font|mark|small|strong|t[dhr])\b)/i;

const escape = (text: string): string => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

function attributesOf(node: Nodes): string {
  if (node.type === 'heading') return ` aria-level=${node.depth}`;
  return node.type === 'list' ? ` start=${node.start ?? 1}` : '';
}

/** Markdown may hold HTML anywhere, so all of it becomes HTML, with every block on its own source line. */
class Renderer {
  readonly parts: string[] = [];
  private line = 1;

  constructor(
    private readonly source: string,
    private readonly file: string,
  ) {}

  private write(html: string): void {
    this.parts.push(html);
    if (html.includes('\n')) this.line += html.split('\n').length - 1;
  }

  render(node: Nodes, depth: number, inline = false): void {
    const { start, end } = node.position!;
    checkLimit('nesting', depth, { file: this.file, line: start.line });
    if (start.line > this.line) this.write('\n'.repeat(start.line - this.line));
    if (node.type === 'html') return this.write(inline && !REAL_TAG.test(node.value) ? escape(node.value) : node.value);
    if (node.type === 'break') return this.write('<br>');
    const tag = node.type === 'list' ? (node.ordered ? 'ol' : 'ul') : TAGS[node.type];
    // In 2*a*b the stars multiply.
    const inWord = /\w/.test(this.source[start.offset! - 1] ?? '') && /\w/.test(this.source[end.offset!] ?? '');
    const stars = inWord ? { emphasis: '*', strong: '**' }[node.type as string] : undefined;
    this.write(stars ?? (tag ? `<${tag}${attributesOf(node)}>` : ''));
    if ('value' in node) this.write(escape(node.value).replaceAll('\n', '<br>\n'));
    if (node.type === 'table')
      for (const row of node.children.slice(1)) rejoinOperators(row, node.children[0]!.children.length);
    const holdsText = inline || /paragraph|heading|tableCell/.test(node.type);
    if ('children' in node) for (const child of node.children) this.render(child, depth + 1, holdsText);
    this.write(stars ?? (tag ? `</${tag}>` : ''));
  }
}

/** An unescaped `||` cuts a cell in three, and the rule would lose its end. */
function rejoinOperators({ children: cells }: TableRow, width: number): void {
  for (let at = 1; at < cells.length - 1 && cells.length > width; at++) {
    const { children, position } = cells[at]!;
    if (children.length > 0 || position!.end.offset! - position!.start.offset! > 1) continue;
    const [, right] = cells.splice(at--, 2);
    cells[at]!.children.push({ type: 'text', value: ' || ', position }, ...right!.children);
  }
}

export function readMarkdown(whole: string, file: string): Document {
  const text = withoutEmbeddedFiles(whole);
  checkLimit('markupSize', text.length, { file });
  // The parser takes quadratic time on long lines and deep nesting.
  text.split('\n').forEach(({ length }, index) => checkLimit('markdownLine', length, { file, line: index + 1 }));
  for (const [run] of text.matchAll(/^(?:[ \t]*(?:>|[-*+] |\d+\. ))+|\[+/gm))
    checkLimit('nesting', run.replace(/[\s\d]/g, '').length, { file });
  const source = text.replace(/^---\n(?:[\w -].*\n)*?---\n/, (matter) => matter.replace(/.+/g, ''));
  const renderer = new Renderer(source, file);
  renderer.render(fromMarkdown(source, { extensions: [gfmTable()], mdastExtensions: [gfmTableFromMarkdown()] }), 0);
  return readHtml(renderer.parts.join(''), file);
}
