import { LETTER_GAP, type Horizontal, type Style, type Vertical, type Word } from './geometry.js';

export type Matrix = [number, number, number, number, number, number];
type Glyph = { unicode: string; width: number; isSpace: boolean } | number;

export interface Font extends Style {
  /** From glyph widths to text space. */
  scale: number;
}

const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];
const THICKEST_LINE = 3;
/** How many numbers follow each command of a path: move, line, two kinds of curve, close. */
const PATH_OPERANDS = [2, 2, 6, 4, 0];

function multiply([a, b, c, d, e, f]: Matrix, [g, h, i, j, k, l]: Matrix): Matrix {
  return [a * g + c * h, b * g + d * h, a * i + c * j, b * i + d * j, a * k + c * l + e, b * k + d * l + f];
}

function shift(matrix: Matrix, x: number, y: number): Matrix {
  return multiply(matrix, [1, 0, 0, 1, x, y]);
}

type Spacing = Record<'letter' | 'word' | 'stretch' | 'leading' | 'rise', number>;
type State = Spacing & Record<'page' | 'text' | 'line', Matrix> & { font: Font; size: number; white: boolean };

function initialState(page: Matrix): State {
  const font: Font = { scale: 0.001, bold: false, italic: false, mono: false };
  const spacing = { letter: 0, word: 0, stretch: 1, leading: 0, rise: 0 };
  return { page, text: IDENTITY, line: IDENTITY, font, size: 0, white: false, ...spacing };
}

/**
 * Follows the drawing operators of a page, and notes where each word and straight line lands. The text that pdf.js
 * offers ready-made runs neighbouring cells together and gives no position within a run.
 */
export class Painter {
  readonly words: Word[] = [];
  readonly horizontals: Horizontal[] = [];
  readonly verticals: Vertical[] = [];
  /** How many letters run in each direction, in quarter turns. */
  readonly turns = [0, 0, 0, 0];
  private state: State;
  private readonly saved: State[] = [];
  private word?: Word;

  constructor(
    viewport: Matrix,
    private readonly fonts: Map<string, Font>,
  ) {
    this.state = initialState(viewport);
  }

  readonly operators: Record<string, (...operands: never[]) => unknown> = {
    save: () => this.saved.push({ ...this.state }),
    restore: () => (this.state = this.saved.pop() ?? this.state),
    transform: (...matrix: Matrix) => (this.state.page = multiply(this.state.page, matrix)),
    paintFormXObjectBegin: (matrix: Matrix | null) => {
      this.saved.push({ ...this.state });
      this.state.page = multiply(this.state.page, matrix ?? IDENTITY);
    },
    paintFormXObjectEnd: () => this.operators.restore!(),
    beginText: () => this.startLine(IDENTITY),
    setTextMatrix: (matrix: Matrix) => this.startLine([...matrix]),
    moveText: (x: number, y: number) => this.startLine(shift(this.state.line, x, y)),
    setLeadingMoveText: (x: number, y: number) => {
      this.state.leading = -y;
      this.startLine(shift(this.state.line, x, y));
    },
    nextLine: () => this.startLine(shift(this.state.line, 0, -this.state.leading)),
    setLeading: (leading: number) => (this.state.leading = leading),
    setCharSpacing: (spacing: number) => (this.state.letter = spacing),
    setWordSpacing: (spacing: number) => (this.state.word = spacing),
    setHScale: (percent: number) => (this.state.stretch = percent / 100),
    setTextRise: (rise: number) => (this.state.rise = rise),
    setFont: (name: string, size: number) =>
      Object.assign(this.state, { size, font: this.fonts.get(name) ?? this.state.font }),
    setFillRGBColor: (colour: string) => (this.state.white = colour === '#ffffff'),
    showText: (glyphs: Glyph[]) => this.show(glyphs),
    paintSolidColorImageMask: () => this.path('fill', [0, 0, 0, 1, 1, 0, 1, 1, 1, 1, 0, 1, 4]),
  };

  private startLine(matrix: Matrix): void {
    this.state.text = this.state.line = matrix;
  }

  private show(glyphs: Glyph[]): void {
    const { page, text, font, size, letter, word, stretch, rise } = this.state;
    const [a, b, c, d, x, y] = shift(multiply(page, text), 0, rise);
    const angle = Math.atan2(b, a) / (Math.PI / 2);
    const turn = Math.abs(angle - Math.round(angle)) < 0.02 ? (Math.round(angle) + 4) % 4 : undefined;
    // The unit of a bitmap font is a pixel, so its size is judged from its glyphs.
    const widest = (): number => Math.max(...glyphs.map((glyph) => (typeof glyph === 'number' ? 0 : glyph.width)));
    const em = font.scale < 0.002 ? 1 : 1.6 * font.scale * widest();
    const height = Math.round(Math.abs(size * em * Math.hypot(c, d)) * 10) / 10;
    let advance = 0;
    for (const glyph of glyphs) {
      if (typeof glyph === 'number') {
        advance -= (glyph * size * stretch) / 1000;
        continue;
      }
      const width = glyph.width * font.scale * size * stretch;
      if (turn !== undefined) this.turns[turn]!++;
      const x0 = x + a * advance;
      if (turn === 0) this.add({ text: glyph.unicode, x0, x1: x0 + a * width, y, size: height, style: font });
      advance += width + (letter + (glyph.isSpace ? word : 0)) * stretch;
    }
    this.state.text = shift(text, advance, 0);
  }

  private add(glyph: Word): void {
    const { word } = this;
    if (!/[^\s\0]/.test(glyph.text)) return;
    const gap = word ? (glyph.x0 - word.x1) / glyph.size : Infinity;
    if (word && gap > -0.3 && gap < LETTER_GAP && Math.abs(word.y - glyph.y) < 0.1 * glyph.size) {
      word.text += glyph.text;
      word.x1 = glyph.x1;
    } else this.words.push((this.word = glyph));
  }

  /** Notes the level and upright edges of a path. A thin filled box counts as one line. */
  path(paint: string, commands: ArrayLike<number>): void {
    const stroked = /stroke/i.test(paint);
    if (!stroked && (paint === 'endPath' || this.state.white)) return;
    const figures: [number, number][][] = [];
    for (let at = 0; at < commands.length; at += 1 + (PATH_OPERANDS[commands[at]!] ?? 0)) {
      const [command, end] = [commands[at]!, at + (PATH_OPERANDS[commands[at]!] ?? 0)];
      const [, , , , x, y] = shift(this.state.page, commands[end - 1]!, commands[end]!);
      const figure = figures.at(-1);
      if (command === 4) figure?.push(figure[0]!);
      else if (command === 1) figure?.push([x, y]);
      else figures.push([[x, y]]);
    }
    for (const points of figures) {
      if (points.length <= 6 && this.edge(points, THICKEST_LINE)) continue;
      points.slice(1).forEach((point, index) => this.edge([points[index]!, point], 0.5));
    }
  }

  private edge(points: [number, number][], thickness: number): boolean {
    const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
    const [x0, x1, y0, y1] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
    if (Math.min(x1 - x0, y1 - y0) > thickness) return false;
    if (x1 - x0 > y1 - y0) this.horizontals.push({ x0, x1, y: (y0 + y1) / 2 });
    else if (y1 - y0 > THICKEST_LINE) this.verticals.push({ x: (x0 + x1) / 2, y0, y1 });
    return true;
  }
}
