import { getDocumentProxy, getResolvedPDFJS } from 'unpdf';
import { InputError } from '../../model/diagnostic.js';
import type { Progress } from '../document.js';
import { checkLimit } from '../../model/limits.js';
import { LETTER_GAP, linesOf, overlap, type Horizontal, type Page, type Word } from './geometry.js';
import { Painter, type Font, type Matrix } from './painter.js';

type PdfDocument = Awaited<ReturnType<typeof getDocumentProxy>>;
type PdfPage = Awaited<ReturnType<PdfDocument['getPage']>>;

/** pdf.js calls this method of Node 21, and without it drops all that a page draws after its first font. */
function supportNode20(): void {
  if ('transferToFixedLength' in ArrayBuffer.prototype) return;
  Object.defineProperty(ArrayBuffer.prototype, 'transferToFixedLength', {
    configurable: true,
    writable: true,
    value(this: ArrayBuffer, length = this.byteLength): ArrayBuffer {
      const copy = new Uint8Array(length);
      copy.set(new Uint8Array(this, 0, Math.min(length, this.byteLength)));
      return copy.buffer;
    },
  });
}

function choosePages(count: number, file: string, ranges = `1-${count}`): number[] {
  const chosen = new Set<number>();
  for (const range of ranges.split(',')) {
    const [, first, dash, last] = /^\s*(\d+)\s*(?:([-–])\s*(\d*)\s*)?$/.exec(range) ?? [];
    const [from, to] = [Number(first), Number(dash ? last || count : first)];
    if (!(from >= 1 && from <= to && to <= count)) {
      throw new InputError('bad-selection', `"${range}" is not a range within pages 1 to ${count}.`, {
        place: { file },
        hint: 'Count pages as a PDF viewer does, and write them like --pages 3-7,12.',
      });
    }
    checkLimit('pages', chosen.size + to - from + 1, { file });
    for (let page = from; page <= to; page++) chosen.add(page);
  }
  return [...chosen].sort((a, b) => a - b);
}

async function loadFont(page: PdfPage, id: string): Promise<Font> {
  const font = await new Promise<{ name?: string; fontMatrix?: number[] }>((found) => page.commonObjs.get(id, found));
  const name = font?.name ?? '';
  return {
    scale: font?.fontMatrix?.[0] ?? 0.001,
    bold: /bold|black|heavy|demi|CMBX|-Medi/i.test(name),
    italic: /ital|oblique|CMTI|-It$/i.test(name),
    mono: /mono|courier|consol|typewrite|CMTT|menlo/i.test(name),
  };
}

/** Joins the pieces in which a table's lines are drawn, cell by cell. */
function joinHorizontals(pieces: Horizontal[]): Horizontal[] {
  const levels: Horizontal[][] = [];
  for (const piece of pieces.toSorted((a, b) => a.y - b.y)) {
    if (!levels.at(-1) || piece.y - levels.at(-1)![0]!.y > 1) levels.push([]);
    levels.at(-1)!.push(piece);
  }
  const joined: Horizontal[] = [];
  for (const level of levels) {
    let line: Horizontal | undefined;
    for (const piece of level.sort((a, b) => a.x0 - b.x0)) {
      if (line && piece.x0 - line.x1 < 3) line.x1 = Math.max(line.x1, piece.x1);
      else joined.push((line = { ...piece }));
    }
  }
  return joined;
}

/** TeX draws an underscore as a short line on the baseline, beside a word. */
function drawnUnderscores(words: Word[], horizontals: Horizontal[]): Word[] {
  return horizontals.flatMap((mark) => {
    const length = mark.x1 - mark.x0;
    if (length < 1.5 || length > 16) return [];
    const near = words.filter(
      (word) =>
        Math.abs(mark.y - word.y - 0.05 * word.size) < 0.15 * word.size &&
        overlap(word, mark) > -LETTER_GAP * word.size,
    );
    const beside = near[0];
    if (!beside || length > 0.8 * beside.size || near.some((word) => overlap(word, mark) > length / 2)) return [];
    return [{ ...beside, text: '_', x0: mark.x0, x1: mark.x1 }];
  });
}

/** Some programs make bold type by printing a word twice. */
function withoutOverprints(words: Word[]): Word[] {
  return words.filter((word, index) => {
    const twin = (other: Word): boolean =>
      other.text === word.text && Math.abs(other.x0 - word.x0) + Math.abs(other.y - word.y) < 1;
    return !words.slice(Math.max(0, index - 20), index).some(twin);
  });
}

async function readPage(page: PdfPage, names: Map<number, string>): Promise<Page & { pictured: boolean }> {
  const { fnArray, argsArray } = await page.getOperatorList({ annotationMode: 0 });
  const steps = fnArray.map((code, index) => ({ name: names.get(code)!, operands: argsArray[index] ?? [] }));
  const fonts = new Map<string, Font>();
  for (const { name, operands } of steps) {
    if (name === 'setFont' && !fonts.has(operands[0])) fonts.set(operands[0], await loadFont(page, operands[0]));
  }
  const paint = (rotation: number): { painter: Painter; height: number } => {
    const { transform, height } = page.getViewport({ scale: 1, rotation });
    const painter = new Painter(transform as Matrix, fonts);
    for (const { name, operands } of steps) {
      if (name === 'constructPath') painter.path(names.get(operands[0])!, operands[1][0] ?? []);
      else painter.operators[name]?.(...(operands as never[]));
    }
    return { painter, height };
  };
  const upright = paint(page.rotate);
  // A wide table is often printed sideways.
  const turn = upright.painter.turns.indexOf(Math.max(...upright.painter.turns));
  const { painter, height } = turn === 0 ? upright : paint(page.rotate + 360 - 90 * turn);
  const words = withoutOverprints(painter.words);
  return {
    number: page.pageNumber,
    height,
    lines: linesOf([...words, ...drawnUnderscores(words, painter.horizontals)]),
    horizontals: joinHorizontals(painter.horizontals),
    verticals: painter.verticals,
    pictured: words.length === 0 && steps.some(({ name }) => name === 'transform'),
  };
}

function explain(error: unknown, file: string): InputError {
  if (error instanceof InputError) return error;
  const place = { file };
  if ((error as Error).name === 'PasswordException') {
    const hint = 'Open it with its password, and save or print a copy without one.';
    return new InputError('encrypted-document', 'This PDF is encrypted.', { place, hint });
  }
  const hint = 'Download or export it again.';
  return new InputError('damaged-document', `This PDF is damaged or truncated: ${(error as Error).message}`, {
    place,
    hint,
  });
}

/** The words and lines of the chosen pages. A page is `pictured` if it shows something, but no text. */
export async function loadPages(
  bytes: Buffer,
  file: string,
  ranges: string | undefined,
  onProgress?: Progress,
): Promise<(Page & { pictured: boolean })[]> {
  supportNode20();
  let pdf: PdfDocument | undefined;
  try {
    // pdf.js would read what is left of a cut file, and rules would go missing without a word.
    if (!bytes.subarray(-4096).includes('%%EOF')) throw new Error('its end is missing.');
    const names = new Map(Object.entries((await getResolvedPDFJS()).OPS).map(([name, code]) => [code, name]));
    pdf = await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0, maxImageSize: 1, disableFontFace: true });
    const pages = [];
    const chosen = choosePages(pdf.numPages, file, ranges);
    for (const number of chosen) {
      onProgress?.(`Reading page ${number} of ${pdf.numPages}`, pages.length / chosen.length);
      const page = await pdf.getPage(number);
      pages.push(await readPage(page, names));
      page.cleanup();
    }
    return pages;
  } catch (error) {
    throw explain(error, file);
  } finally {
    await pdf?.loadingTask.destroy();
  }
}
