import { diagnostic, InputError } from '../../model/diagnostic.js';
import type { Place } from '../../model/place.js';
import { someOf } from '../../model/text.js';
import type { Document, Progress, Row, Table } from '../document.js';
import { headerKey } from '../headers.js';
import { withoutFurniture } from '../pdf/furniture.js';
import type { Line, Page } from '../pdf/geometry.js';
import { habitsOf, joinLines, type Habits } from '../pdf/habits.js';
import { loadPages } from '../pdf/load.js';
import { columnsOf, panesOf } from '../pdf/page-columns.js';
import { continues, extend, rightEdge, textParagraphsOf, toBlock, type Paragraph } from '../pdf/paragraphs.js';
import { rowsOf } from '../pdf/table-cells.js';
import { continuationOf, regionAt, type Region } from '../pdf/table-region.js';
import { isFinished, listItem } from '../wording.js';

const CONTINUED = /\bcont(?:inued|['’]?d|\.)/i;

/** Gathers paragraphs and tables page by page, and joins those that run over a page break. */
class Flow {
  readonly parts: (Paragraph | Table)[] = [];
  /** The table that the last page ended with. */
  private open?: { table: Table; region: Region; key: number };
  /** The latest table, even if text has followed it, and the page or column that it ended in. */
  private latest?: { table: Table; key: number; page: Page };
  private right = 0;

  constructor(
    private readonly file: string,
    private readonly habits: Habits,
  ) {}

  addPage(page: Page): void {
    const place = { file: this.file, page: page.number };
    let from = this.open && CONTINUED.test(page.lines[0]?.text ?? '') ? 1 : 0;
    const rest = this.open && page.lines[from] && continuationOf(this.open.region, page, from);
    const headed =
      rest && page.lines.slice(from, from + 3).some((_, index) => this.repeatsHeader(page, from + index, from, place));
    if (rest && !headed) from = this.addTable(page, rest, place);
    for (let at = from; at < page.lines.length; at++) {
      const region = regionAt(page, at, from);
      if (!region) continue;
      this.addText(page, page.lines.slice(from, region.start), place);
      from = this.addTable(page, region, place);
      at = from - 1;
    }
    this.addText(page, page.lines.slice(from), place);
  }

  private isOpenHeader(row?: Row): boolean {
    return !!this.open && isHeaderOf(this.open.table, row);
  }

  private repeatsHeader(page: Page, at: number, floor: number, place: Place): boolean {
    const region = regionAt(page, at, floor);
    return !!region && this.isOpenHeader(rowsOf(page, region, place, this.habits).rows[0]);
  }

  private addText(page: Page, lines: Line[], place: Place): void {
    if (lines.length === 0 || (this.open && lines.length === 1 && CONTINUED.test(lines[0]!.text))) return;
    this.open = undefined;
    const columns = columnsOf(lines);
    for (const column of columns) {
      const right = rightEdge(columns.length > 1 ? column : page.lines);
      const paragraphs = textParagraphsOf(column, place, this.habits, right);
      const [last, first] = [this.parts.at(-1), paragraphs[0]!];
      if (last && 'lines' in last && this.runsOn(last, first))
        extend(last, paragraphs.shift()!.lines, first.text, this.habits);
      this.parts.push(...paragraphs);
      this.right = right;
    }
  }

  private runsOn(last: Paragraph, next: Paragraph): boolean {
    const isText = (one: Paragraph): boolean => /paragraph|item/.test(toBlock(one, this.habits).kind);
    const isCut = !isFinished(last.text) && (last.lines.at(-1)!.x1 > 0.8 * this.right || /^[a-z]/.test(next.text));
    return isCut && !next.term && isText(last) && isText(next) && continues(last, next.lines[0]!, this.right);
  }

  private addTable(page: Page, region: Region, place: Place): number {
    const { rows, key } = rowsOf(page, region, place, this.habits);
    const { open, latest } = this;
    const runsOn = open && (region.headLines === 0 || this.isOpenHeader(rows[0]));
    const head = region.headLines === 0 ? [] : rows.splice(0, 1);
    // Footnotes may stand between the two halves of a row.
    if (
      latest &&
      latest.page !== page &&
      (runsOn || (isHeaderOf(latest.table, head[0]) && !rows[0]?.cells[latest.key]))
    ) {
      const [last, first] = [latest.table.rows.at(-1)!, rows[0]];
      if (first && latest.table.rows.length > 1 && isOneRow(last, first, latest.key)) {
        last.cells = last.cells.map((cell, column) => this.joinCells(cell, first.cells[column] ?? ''));
        rows.shift();
      }
    }
    if (runsOn) {
      open.table.rows.push(...rows);
      if (region.headLines > 0) open.region = region;
    } else {
      this.open = { table: { kind: 'table', rows: [...head, ...rows] }, region, key };
      this.parts.push(this.open.table);
    }
    this.latest = { ...this.open!, page };
    return region.end;
  }

  private joinCells(before: string, after: string): string {
    if (!before || !after) return before + after;
    return listItem(after) ? `${before}\n${after}` : joinLines(before, after, this.habits);
  }
}

function isHeaderOf(table: Table, row: Row | undefined): boolean {
  const key = (one?: Row): string | undefined => one?.cells.map(headerKey).join('|');
  return key(row) === key(table.rows[0]);
}

/** A row that crosses a page has its name on one side only, or half on each. */
function isOneRow(last: Row, first: Row, key: number): boolean {
  const [before = '', after = ''] = [last.cells[key], first.cells[key]];
  return !before || !after || /[-_]$/.test(before) || after.startsWith('_');
}

export async function readPdf(bytes: Buffer, file: string, ranges?: string, onProgress?: Progress): Promise<Document> {
  const loaded = await loadPages(bytes, file, ranges, onProgress);
  const details = {
    place: { file },
    hint: 'Run it through OCR (ocrmypdf, for one), or get the file that it was printed from.',
  };
  if (loaded.every((page) => page.lines.length === 0)) {
    throw new InputError('scanned-document', 'This PDF has no text: it is scanned, or blank.', details);
  }
  const pictured = loaded.filter((page) => page.pictured).map((page) => String(page.number));
  const warning = diagnostic(
    'warning',
    'scanned-document',
    `These pages have no text and may be scanned: ${someOf(pictured)}.`,
    details,
  );
  const pages = withoutFurniture(loaded);
  const habits = habitsOf(pages);
  const flow = new Flow(file, habits);
  for (const page of pages.flatMap(panesOf)) flow.addPage(page);
  return {
    blocks: flow.parts.map((part) => ('lines' in part ? toBlock(part, habits) : part)),
    diagnostics: pictured.length > 0 ? [warning] : [],
  };
}
