import { InputError } from '../../model/diagnostic.js';
import type { Place } from '../../model/place.js';
import type { Sources } from '../sources.js';
import { splitOutside } from '../syntax.js';

interface Macro {
  formals?: { name: string; fallback?: string }[];
  body: string;
}

/** Preprocessed text. What a macro stands for is on the line of its use. */
export interface Source {
  text: string;
  placeAt(offset: number): Place;
}

const COMMENTS = /`\\`"|`"|"(?:\\[^]|[^"\\\n])*"|\/\/.*|\/\*[^]*?(?:\*\/|$)|\(\*(?!\s*\))[^;]*?\*\)/g;
const NEXT = /"(?:\\[^]|[^"\\\n])*"|`(\w+)/g;
const WHOLE_LINE = /^(?:timescale|default_nettype|pragma|line|(?:un|noun)connected_drive|begin_keywords)$/;
const ALONE = /^(?:resetall|celldefine|endcelldefine|end_keywords|protect|endprotect)$/;
const [DEEPEST, LONGEST] = [60, 50_000_000];

/** A comment in a macro's body keeps the backslash that continues its line. */
const withoutComments = (text: string): string =>
  text.replace(COMMENTS, (found) =>
    /^["`]/.test(found) ? found : found.replace(/(\\$)|[^\n]/gm, (_, kept?: string) => kept ?? ' '),
  );

/** The offset after the bracket that closes the one at `open`. */
function closing(text: string, open: number): number {
  const marks = /"(?:\\[^]|[^"\\])*"|[()]/g;
  marks.lastIndex = open;
  for (let depth = 0, found; (found = marks.exec(text));)
    if ((depth += found[0] === '(' ? 1 : found[0] === ')' ? -1 : 0) === 0) return marks.lastIndex;
  return text.length;
}

function substitute({ formals = [], body }: Macro, actuals: string[]): string {
  const values = new Map(formals.map(({ name, fallback }, index) => [name, actuals[index] || (fallback ?? '')]));
  return body.replace(/`"[^]*?`"(?<!\\`")|"(?:\\[^]|[^"\\])*"|``|[\w$]+/g, (word) =>
    word.startsWith('`"') ? '""' : word === '``' ? '' : (values.get(word) ?? word),
  );
}

/** The directives of IEEE 1800, clause 22. Macros carry over from one file to the next, as in a compiler. */
export class Preprocessor {
  readonly macros = new Map<string, Macro>();
  /** Names that an `ifdef` asked for in vain. */
  readonly wanted = new Set<string>();
  /** Macros that are not defined, and that stand for the top of some paths. */
  readonly unknownTops = new Set<string>();
  readonly missingIncludes = new Map<string, Place>();
  /** Text that a condition left out. */
  readonly leftOut: { text: string; place: Place }[] = [];
  readonly uses: { name: string; place: Place }[] = [];
  private readonly included = new Set<string>();
  private pieces: string[] = [];
  private places: { offset: number; place: Place }[] = [];
  private length = 0;

  constructor(
    private readonly sources: Sources | undefined,
    defines: readonly string[] = [],
  ) {
    for (const each of defines) this.macros.set(each.split('=')[0]!, { body: each.split('=').slice(1).join('=') });
  }

  run(text: string, file: string): Source {
    [this.pieces, this.places, this.length] = [[], [], 0];
    this.scan(withoutComments(text), { file, line: 1 }, 0, true);
    const { places } = this;
    // The rest of a path that starts with an unknown top is still found, by looking upwards.
    const joined = this.pieces.join('');
    for (const [, top] of joined.matchAll(/`(\w+)[ \t]*\.\s*\w+\s*\./g)) this.unknownTops.add(top!);
    const whole = joined.replace(/`(\w+)[ \t]*\./g, (found, top: string) =>
      this.unknownTops.has(top) ? ' '.repeat(found.length) : found,
    );
    const placeAt = (offset: number): Place => {
      const { offset: start, place } = places.findLast((each) => each.offset <= offset) ?? {
        offset: 0,
        place: { file, line: 1 },
      };
      return { file: place.file, line: place.line! + whole.slice(start, offset).split('\n').length - 1 };
    };
    return { text: whole, placeAt };
  }

  private scan(text: string, start: Place, depth: number, isFile: boolean): void {
    const branches: { active: boolean; taken: boolean }[] = [];
    const next = new RegExp(NEXT);
    let [from, line] = [0, start.line!];
    const here = (): Place => ({ file: start.file, line });
    const pass = (end: number, write: boolean): void => {
      const part = text.slice(from, end).replace(/\\$/gm, ' ');
      if (write && branches.every((branch) => branch.active))
        this.write(isFile ? part : part.replaceAll('\n', ' '), here());
      else if (write && part.trim()) this.leftOut.push({ text: part, place: here() });
      if (isFile) line += part.split('\n').length - 1;
      from = end;
    };
    if (depth > DEEPEST || this.length > LONGEST)
      throw new InputError('bad-rtl', 'A macro or an include never ends.', {
        place: start,
        hint: 'Look for one that uses itself.',
      });
    for (let found; (found = next.exec(text));) {
      const word = found[1];
      const active = branches.every((branch) => branch.active);
      if (word === undefined || (!active && !/^(?:ifn?def|elsif|else|endif|define)$/.test(word))) continue;
      pass(found.index, true);
      let end = next.lastIndex;
      const take = (pattern: RegExp): string[] => {
        pattern.lastIndex = end;
        const parts = pattern.exec(text) ?? [''];
        end += parts[0].length;
        return parts;
      };
      if (/^(?:ifn?def|elsif|else)$/.test(word)) {
        if (word.startsWith('if')) branches.push({ active: false, taken: false });
        const [branch, tested] = [branches.at(-1), word === 'else' ? undefined : (take(/\s*(\w+)/y)[1] ?? '')];
        if (tested !== undefined && word !== 'ifndef' && !this.macros.has(tested)) this.wanted.add(tested);
        if (branch)
          branch.active = !branch.taken && (tested === undefined || this.macros.has(tested) !== (word === 'ifndef'));
        if (branch) branch.taken ||= branch.active;
      } else if (word === 'endif') branches.pop();
      else if (word === 'undef') this.macros.delete(take(/\s*(\w+)/y)[1] ?? '');
      else if (word === 'define') {
        const [, name = '', rest = ''] = take(/[ \t]*(\w+)((?:\\[ \t]*\n|.)*)/y);
        if (active) this.define(name, rest.replace(/\\[ \t]*\n/g, '\n'));
      } else if (word === 'include') this.include(take(/\s*(?:["<]([^">\n]*)[">]|.*)/y)[1] ?? '', here(), depth);
      else if (WHOLE_LINE.test(word)) take(/.*/y);
      else if (word === '__FILE__' || word === '__LINE__')
        this.write(word === '__FILE__' ? '""' : String(line), here());
      else if (!ALONE.test(word) && this.isDefined(word, here(), depth)) {
        if (isFile) this.uses.push({ name: word, place: here() });
        const macro = this.macros.get(word)!;
        const open = macro.formals && take(/\s*\(/y)[0] ? end - 1 : undefined;
        if (open !== undefined) end = closing(text, open);
        const actuals = open === undefined ? [] : splitOutside(text.slice(open + 1, end - 1), ',', true);
        this.scan(substitute(macro, actuals), here(), depth + 1, false);
      } else if (!ALONE.test(word)) this.write(found[0], here());
      pass((next.lastIndex = end), false);
    }
    pass(text.length, true);
  }

  /** A file may rely on a header that its file list puts before it. That is looked for beside those that it includes. */
  private isDefined(name: string, place: Place, depth: number): boolean {
    const header = this.macros.has(name) ? undefined : this.sources?.defining(name, [...this.included, place.file]);
    if (header && !this.included.has(header)) this.read(header, depth);
    return this.macros.has(name);
  }

  private read(file: string, depth: number): void {
    this.included.add(file);
    this.scan(withoutComments(this.sources!.text(file)), { file, line: 1 }, depth + 1, true);
  }

  private write(part: string, place: Place): void {
    if (part === '') return;
    this.places.push({ offset: this.length, place });
    this.pieces.push(part);
    this.length += part.length;
  }

  private define(name: string, rest: string): void {
    const end = rest.startsWith('(') ? closing(rest, 0) : 0;
    const formals = splitOutside(rest.slice(1, Math.max(end - 1, 0)), ',').map((formal) => {
      const [own, ...fallback] = formal.split('=');
      return { name: own!.trim(), fallback: fallback.join('=').trim() };
    });
    this.macros.set(name, { ...(end > 0 && { formals }), body: rest.slice(end).trim() });
  }

  private include(name: string, place: Place, depth: number): void {
    const file = name && this.sources?.include(name, place.file);
    if (file) this.read(file, depth);
    else if (!this.missingIncludes.has(name)) this.missingIncludes.set(name, place);
    this.write('\n', place);
  }
}
