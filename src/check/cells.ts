import type { Reading, WholeWord } from '../sva/whole-words.js';
import { wordIn, type Snapshot, type Tracks } from './tracks.js';

interface Source {
  /** A number that changes whenever the word does. */
  version(): number;
}

class Signal implements Source {
  constructor(private readonly snapshot: Snapshot) {}

  version(): number {
    return this.snapshot.version;
  }
}

/** A word, and what was read to work it out. */
class Cell implements Source {
  word: WholeWord = null;
  private changes = 0;
  private moment = -1;
  /** The words alone did not settle it, so it may depend on any bit of any signal. */
  private unsure = true;
  private readonly sources: Source[] = [];
  private readonly versions: number[] = [];
  private count = 0;

  constructor(
    private readonly sheet: Cells,
    private readonly work: Reading,
    private readonly settle?: (word: WholeWord) => WholeWord,
  ) {}

  version(): number {
    const { moment } = this.sheet.tracks;
    if (this.moment !== moment) {
      this.moment = moment;
      if (this.isStale()) this.update();
    }
    return this.changes;
  }

  dependOn(source: Source, version: number): void {
    this.sources[this.count] = source;
    this.versions[this.count++] = version;
  }

  /** In the order of reading, so that a branch which is no longer taken is not worked out. */
  private isStale(): boolean {
    if (this.unsure) return true;
    for (let at = 0; at < this.count; at++) if (this.sources[at]!.version() !== this.versions[at]) return true;
    return false;
  }

  private update(): void {
    const { sheet } = this;
    const outer = sheet.reader;
    sheet.reader = this;
    this.count = 0;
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
    const source = new Signal(snapshot);
    return () => {
      this.reader?.dependOn(source, snapshot.version);
      return wordIn(snapshot);
    };
  }

  /** `work` may read only other cells. `settle` sees each new result, and may replace it. */
  formula(work: Reading, settle?: (word: WholeWord) => WholeWord): Reading {
    const cell = new Cell(this, work, settle);
    return () => {
      const version = cell.version();
      this.reader?.dependOn(cell, version);
      return cell.word;
    };
  }
}
