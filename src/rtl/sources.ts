import { existsSync, readdirSync, readFileSync, type Dirent } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { addTo } from '../model/collections.js';
import { readText } from '../model/read-file.js';
import { byCodePoint } from '../model/text.js';

const HDL = /\.(?:s?vh?|svi|inc|h|vhdl?)$/i;
const ROOT_MARKS = ['.git', 'LICENSE', 'LICENSE.txt', 'LICENSE.md'];
const [MOST_LEVELS, MOST_FOLDERS] = [8, 4000];

/** The top of the repository that holds a file, or else the file's own folder. */
function rootOf(file: string): { folder: string; isRepository: boolean } {
  let folder = dirname(resolve(file));
  for (let level = 0; level < MOST_LEVELS; level++, folder = dirname(folder))
    if (ROOT_MARKS.some((mark) => existsSync(join(folder, mark)))) return { folder, isRepository: true };
  return { folder: dirname(resolve(file)), isRepository: false };
}

/** Finds the files that sources refer to and that the user did not name: includes, packages and modules. */
export class Sources {
  /** Those that were found by searching, and not where a compiler would look. */
  readonly found = new Set<string>();
  private readonly texts = new Map<string, string>();
  private index?: Map<string, string[]>;
  private definers?: Map<string, string[]>;

  constructor(
    private readonly given: readonly string[],
    private readonly includeFolders: readonly string[] = [],
  ) {}

  text(path: string): string {
    // Only the contents of a memory make so long a word.
    if (!this.texts.has(path)) this.texts.set(path, readText(path).replace(/\b\w{20000,}/g, '0'));
    return this.texts.get(path)!;
  }

  include(name: string, from: string): string | undefined {
    const folders = [dirname(from), ...this.includeFolders, ...this.given.map(dirname)];
    return (
      folders.map((folder) => join(folder, name)).find(existsSync) ??
      this.nearest(this.files().get(basename(name)) ?? [], from)
    );
  }

  /** The file that declares a package, a module or an interface. */
  declaring(name: string, from: string, isPackage: boolean): string | undefined {
    const declares = (path: string): boolean =>
      new RegExp(String.raw`^\s*(?:package|module|interface|entity)\s+(?:automatic\s+)?${name}\b`, 'im').test(
        this.text(path),
      );
    const named = ['sv', 'v', 'svh', 'vhd', 'vhdl']
      .flatMap((suffix) => this.files().get(`${name}.${suffix}`) ?? [])
      .filter(declares);
    const others = (): string[] =>
      [...this.files()].flatMap(([file, paths]) => (/pkg|package|def/i.test(file) ? paths.filter(declares) : []));
    return this.nearest(named.length > 0 || !isPackage ? named : others(), from);
  }

  /** The header that defines a macro: the only one, or the only one in a folder of `beside`. */
  defining(macro: string, beside: readonly string[]): string | undefined {
    if (!this.definers) {
      this.definers = new Map();
      for (const path of [...this.files()].flatMap(([file, paths]) => (/\.s?vh$/i.test(file) ? paths : [])))
        for (const name of new Set(readFileSync(path, 'latin1').match(/`define[ \t]+\w+/g)))
          addTo(this.definers, name.split(/\s+/)[1]!, path);
    }
    const all = this.definers.get(macro) ?? [];
    const [only, other] =
      all.length > 1 ? all.filter((path) => beside.some((each) => dirname(resolve(each)) === dirname(path))) : all;
    if (only && !other) this.found.add(only);
    return other ? undefined : only;
  }

  /** Of two that are as near, neither: they may differ. */
  private nearest(paths: string[], from: string): string | undefined {
    const distance = (path: string): number => {
      const steps = relative(dirname(from), path).split(sep);
      return steps.length + 100 * steps.filter((step) => step === '..').length;
    };
    const [best, second] = paths.toSorted((a, b) => distance(a) - distance(b));
    if (!best || (second && distance(second) === distance(best) && this.text(second) !== this.text(best)))
      return undefined;
    this.found.add(best);
    return best;
  }

  private files(): Map<string, string[]> {
    if (this.index) return this.index;
    const index = (this.index = new Map<string, string[]>());
    const waiting = new Map([
      ...this.includeFolders.map((folder) => [resolve(folder), false] as const),
      ...this.given.map(rootOf).map((root) => [root.folder, root.isRepository] as const),
    ]);
    for (const [folder, deep] of waiting) {
      for (const entry of entriesOf(folder)) {
        const path = join(folder, entry.name);
        if (entry.isFile() && HDL.test(entry.name)) addTo(index, entry.name, path);
        else if (deep && entry.isDirectory() && !/^\.|^node_modules$/.test(entry.name) && waiting.size < MOST_FOLDERS)
          waiting.set(path, true);
      }
    }
    return index;
  }
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => byCodePoint(a.name, b.name));
  } catch {
    return [];
  }
}
