import { readIfPresent } from '../../project/files.js';
import type { Diagnostic } from '../../model/diagnostic.js';
import type { Line } from '../draw/line.js';
import type { Binding } from '../input/bindings.js';
import type { TextBuffer } from '../input/buffer.js';
import type { Pane } from '../screens/details.js';
import type { Subject } from '../unsaved.js';

/** What a text would do if it were saved. */
export interface Review {
  fault?: Diagnostic;
  /** Shown when there is no fault. */
  verdict?: string;
  /** The rules that it touches. */
  list?: { title: string; count: number; row: (index: number, width: number) => Line };
  panes(selected: number): Pane[];
}

interface Stored {
  text?: string;
  /** Differs whenever a save would overwrite something else than before. */
  version: string;
}

/** One thing that the editor can edit. */
export interface Task {
  subject: Subject;
  title: string;
  /** For the user's own editor, which chooses its mode by the name. */
  fileName: string;
  oneLine?: boolean;
  /** The text to start from if none is stored. */
  proposal: string;
  isDraft?: boolean;
  /** Reads the disk. */
  stored(): Stored;
  /** What can be completed. */
  words: (text: string, cursor: number) => readonly string[];
  review(text: string): Review;
  /** Says why the user might not want to save this. Throws `InputError` if it cannot be saved at all. */
  verify(text: string): Promise<string | undefined> | string | undefined;
  /** Returns what was done, as a sentence. */
  save(text: string): string;
  bindings?(buffer: TextBuffer): Binding[];
}

export function storedFile(path: string): Stored {
  const text = readIfPresent(path)?.text;
  return { text, version: text ?? '' };
}

/** Remembers the last answer, since the screen is also drawn when the text has not changed. */
export function remembering<Value>(work: (text: string) => Value): (text: string) => Value {
  let last: { text: string; value: Value } | undefined;
  return (text) => (last?.text === text ? last : (last = { text, value: work(text) })).value;
}
