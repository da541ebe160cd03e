import { parseCsv } from '../csv.js';
import type { Block, Document, Row } from '../document.js';
import { parseLabel } from '../labels.js';
import { checkLimit } from '../../model/limits.js';
import { unwrap } from '../typography.js';
import { targetsOf, withReferences } from './rst-references.js';
import { indentOf, textBlocks, withoutEmphasis, type Dialect } from './text-blocks.js';

const DIRECTIVE = /^\s*\.\. ([\w:-]+)::(.*)/;
const OPTION = /^\s*:([\w -]+):(?: (.*)|$)/;
const LISTING = /^(?:code(?:-block)?|sourcecode|literalinclude|parsed-literal|raw|math|wavedrom|toctree|image)$/;

function withoutMarkup(text: string): string {
  return withoutEmphasis(
    text.replace(OPTION, (_, name: string, value = '') => `${name[0]!.toUpperCase()}${name.slice(1)}: ${value}`.trim()),
  )
    .replace(/(?:\\ )?:sup:`([^`]+)`/g, '^$1')
    .replace(/``(.+?)``/g, '$1')
    .replace(/(?::[\w:-]+:)?`([^`<]+?)(?: ?<[^`]*>)?`_{0,2}/g, '$1')
    .replace(/\\([_*|])/g, '$1')
    .replace(/::$/, ':');
}

/** The line after those that are indented under line `at`. */
function endOfBody(lines: string[], at: number): number {
  let end = at + 1;
  while (end < lines.length && (!lines[end]!.trim() || indentOf(lines[end]!) > indentOf(lines[at]!))) end++;
  return end;
}

function listTableRows(body: string[], file: string, firstLine: number): Row[] {
  const rows: Row[] = [];
  let cellIndent = -1;
  body.forEach((line, index) => {
    const opener = /^\s*\* +(?=-(?: |$))/.exec(line)?.[0];
    if (opener) {
      rows.push({ cells: [], place: { file, line: firstLine + index } });
      cellIndent = opener.length;
    }
    const cells = rows.at(-1)?.cells;
    if (opener || (indentOf(line) === cellIndent && line[cellIndent] === '-'))
      cells?.push(line.slice(cellIndent + 1).trim());
    else if (cells) cells[cells.length - 1] += line.trim() ? ` ${line.trim()}` : '\n';
  });
  return rows;
}

function csvTableRows(body: string[], header: string | undefined, file: string, firstLine: number): Row[] {
  const lines = body.map((line) => (OPTION.test(line) ? '' : line.trim()));
  // The declaration takes the place of the directive's own line, and the header that of its first option.
  if (header) lines[0] = header;
  return parseCsv(['sep=,', ...lines].join('\n'), file).map(({ cells, place }) => ({
    cells,
    place: { file, line: firstLine + place.line! - 2 },
  }));
}

function directive(lines: string[], at: number, file: string): ReturnType<Dialect['special']> {
  const [, name = '', argument = ''] = DIRECTIVE.exec(lines[at]!) ?? [];
  const [end, place] = [endOfBody(lines, at), { file, line: at + 1 }];
  const body = lines.slice(at + 1, end);
  const option = (wanted: string): string | undefined =>
    body.map((line) => OPTION.exec(line)).find((found) => found?.[1] === wanted)?.[2];
  if (!name || LISTING.test(name)) return { blocks: [], end };
  if (/^(?:list|csv)-table$/.test(name)) {
    const rows =
      name === 'list-table' ? listTableRows(body, file, at + 2) : csvTableRows(body, option('header'), file, at + 2);
    const caption: Block[] = argument.trim() ? [{ kind: 'heading', text: unwrap(argument), place, caption: true }] : [];
    return { blocks: [...caption, { kind: 'table', rows }], end };
  }
  // A directive with an id, as Sphinx-Needs writes requirements, is a heading over its body.
  const id = option('id');
  const text = unwrap(id ? `${id}: ${argument}` : argument);
  const options = body.findIndex((line) => !OPTION.test(line));
  const kind = id || name === 'table' ? 'heading' : 'paragraph';
  return {
    blocks: text ? [{ kind, text, place, caption: name === 'table' }] : [],
    end: options < 0 ? end : at + 1 + options,
  };
}

export function readRst(text: string, file: string): Document {
  checkLimit('markupSize', text.length, { file });
  const lines = text.split('\n');
  const targets = targetsOf(lines);
  const blocks = textBlocks(lines, file, {
    special: (lines, at) => {
      if (/^\s*\.\.(?: |$)/.test(lines[at]!)) return directive(lines, at, file);
      const lead = lines[at - 2] ?? '';
      const isLiteral = lead.endsWith('::') && !DIRECTIVE.test(lead) && indentOf(lines[at]!) > indentOf(lead);
      return isLiteral ? { blocks: [], end: endOfBody(lines, at - 2) } : undefined;
    },
    // The term of a definition list stands apart from its definition.
    wraps: (before, line) =>
      !(indentOf(line) > indentOf(before) && parseLabel(withoutMarkup(before.trim()))?.rest === ''),
    withoutMarkup: (marked) => withoutMarkup(withReferences(marked, targets)),
  });
  return { blocks };
}
