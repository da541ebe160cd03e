import type { Reading, WholeWord } from '../sva/whole-words.js';
import { wordIn, type Snapshot, type Tracks } from './tracks.js';

/** What a cell has read of one kind, and the version that each had. */
class Sources<Source> {
  readonly items: Source[] = [];
  readonly versions: number[] = [];
  count = 0;

  add(item: Source, version: number): void {
    // An expression often reads one word several times running.
    if (this.count > 0 && this.items[this.count - 1] === item) return;
    this.items[this.count] = item;
    this.versions[this.count++] = version;
  }
}

/** A word, and what was read to work it out. */
class Cell {
  word: WholeWord = null;
  private changes = 0;
  private moment = -1;
  /** The words alone did not settle it, so it may depend on any bit of any signal. */
  private unsure = true;
  readonly signals = new Sources<Snapshot>();
  readonly cells = new Sources<Cell>();

  constructor(
    private readonly sheet: Cells,
    private readonly work: Reading,
    private readonly settle?: (word: WholeWord) => WholeWord,
  ) {}

  /** A number that changes whenever the word does. */
  version(): number {
    const { moment } = this.sheet.tracks;
    if (this.moment !== moment) {
      this.moment = moment;
      if (this.isStale()) this.update();
    }
    return this.changes;
  }

  /** Signals first, which cost least. Then cells in the order of reading, so that a branch which is no longer taken is not worked out. */
  private isStale(): boolean {
    if (this.unsure) return true;
    const { signals, cells } = this;
    for (let at = 0; at < signals.count; at++) if (signals.items[at]!.version !== signals.versions[at]) return true;
    for (let at = 0; at < cells.count; at++) if (cells.items[at]!.version() !== cells.versions[at]) return true;
    return false;
  }

  private update(): void {
    const { sheet } = this;
    const outer = sheet.reader;
    sheet.reader = this;
    this.signals.count = this.cells.count = 0;
    let word = this.work();
    this.unsure = word === null;
    if (this.settle) word = this.settle(word);
    sheet.reader = outer;
    if (word !== this.word) this.changes++;
    this.word = word;
  }
}

/** Like the cells of a spreadsheet, a word is worked out again only when something that it last read has changed. */
export class Cells {
  /** The cell that is being worked out. */
  reader: Cell | undefined = undefined;

  constructor(readonly tracks: Tracks) {}

  signal(snapshot: Snapshot): Reading {
    return () => {
      this.reader?.signals.add(snapshot, snapshot.version);
      return wordIn(snapshot);
    };
  }

  /** `work` may read only other cells. `settle` sees each new result, and may replace it. */
  formula(work: Reading, settle?: (word: WholeWord) => WholeWord): Reading {
    const cell = new Cell(this, work, settle);
    return () => {
      const version = cell.version();
      this.reader?.cells.add(cell, version);
      return cell.word;
    };
  }
}
