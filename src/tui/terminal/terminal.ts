import { Writable } from 'node:stream';
import type { Cursor } from '../app.js';
import type { Size } from '../draw/line.js';

const CSI = '\x1b[';
/** The other screen, bracketed paste, and no wrapping: a character of unexpected width then spoils only its own row. */
const ENTER = `${CSI}?1049h${CSI}?2004h${CSI}?7l`;
const LEAVE = `${CSI}0m${CSI}2J${CSI}?7h${CSI}?2004l${CSI}?25h${CSI}?1049l`;

/** The real terminal. Ink writes whole frames to `frames`, and only the rows that differ are sent on. */
export class Terminal {
  private shown: string[] = [];
  private active = false;

  readonly frames = Object.assign(
    new Writable({
      decodeStrings: false,
      write: (frame: string, _, done) => {
        if (this.active && frame) this.paint(frame.split('\n'));
        done();
      },
    }),
    // Rows come already fitted to the window, so Ink must never wrap them.
    { columns: 10_000 },
  ) as unknown as NodeJS.WriteStream;

  readonly size = (): Size => ({ width: process.stdout.columns || 80, height: process.stdout.rows || 24 });

  readonly placeCursor = (cursor: Cursor | undefined): void => {
    if (this.active && cursor) process.stdout.write(`${CSI}${cursor.row + 1};${cursor.column + 1}H${CSI}?25h`);
  };

  private paint(rows: string[]): void {
    const changes = rows.map((row, at) => (row === this.shown[at] ? '' : `${CSI}${at + 1};1H${CSI}2K${row}`));
    process.stdout.write(`${CSI}?25l${this.shown.length === 0 ? `${CSI}2J` : ''}${changes.join('')}`);
    this.shown = rows;
  }

  /** The next frame is painted whole. */
  forget(): void {
    this.shown = [];
  }

  enter(): void {
    this.active = true;
    this.forget();
    process.stdin.setRawMode(true).setEncoding('utf8').resume();
    process.stdout.write(ENTER);
  }

  readonly leave = (): void => {
    if (!this.active) return;
    this.active = false;
    process.stdout.write(LEAVE);
    process.stdin.setRawMode(false).pause();
  };
}
