/** A key by its name, such as `a`, `enter` or `ctrl+s`; or `paste`. `text` is what it would type. */
export interface Key {
  name: string;
  text?: string;
}

const ESC = '\x1b';
const [PASTE_START, PASTE_END] = [`${ESC}[200~`, `${ESC}[201~`];

// prettier-ignore
const CONTROLS: Readonly<Record<string, string>> = {
  '\r': 'enter', '\n': 'enter', '\t': 'tab', '\x7f': 'backspace', '\b': 'backspace', [ESC]: 'esc', '\x1f': 'ctrl+_',
};
// prettier-ignore
const SEQUENCES: Readonly<Record<string, string>> = {
  A: 'up', B: 'down', C: 'right', D: 'left', H: 'home', F: 'end', P: 'f1', Z: 'shift+tab', M: 'enter',
  1: 'home', 7: 'home', 4: 'end', 8: 'end', 3: 'delete', 5: 'pageup', 6: 'pagedown', 11: 'f1',
};
const MODIFIERS: Readonly<Record<string, string>> = { 2: 'shift+', 3: 'alt+', 5: 'ctrl+', 9: 'alt+' };
/** After Esc, these are the word keys. Any other character is a key of its own, typed quickly. */
const ALT_KEYS = ['b', 'f', 'd', '\x7f'];

function single(character: string): Key {
  const code = character.codePointAt(0)!;
  const name = CONTROLS[character] ?? (code < 32 ? `ctrl+${String.fromCharCode(code + 96)}` : undefined);
  return name ? { name } : { name: character, text: character };
}

/** Splits what a terminal sends into keys. A chunk may hold many, and a sequence or a paste may span chunks. */
export class KeyDecoder {
  private pending = '';

  /** An Esc is waiting to see whether a sequence follows. */
  get isUndecided(): boolean {
    return this.pending !== '' && !this.pending.startsWith(PASTE_START);
  }

  /** With `final`, nothing more is coming soon, so a waiting Esc is the key itself. */
  read(chunk: string, final = false): Key[] {
    const keys: Key[] = [];
    this.pending += chunk;
    for (let next; this.pending && (next = this.next(final)); this.pending = this.pending.slice(next[1]))
      keys.push(next[0]);
    return keys;
  }

  private next(final: boolean): [Key, number] | undefined {
    const input = this.pending;
    if (input.startsWith(PASTE_START)) {
      const end = input.indexOf(PASTE_END);
      return end < 0
        ? undefined
        : [{ name: 'paste', text: input.slice(PASTE_START.length, end) }, end + PASTE_END.length];
    }
    if (input.startsWith('\r\n')) return [single('\r'), 2];
    const character = String.fromCodePoint(input.codePointAt(0)!);
    if (character !== ESC) return [single(character), character.length];
    const rest = input.slice(1, 40);
    const sequence = /^(?:\[([0-?]*)[ -/]*([@-~])|O([A-Z]))/.exec(rest);
    if (sequence) {
      const [number = '', modifier = ''] = sequence[1]?.split(';') ?? [];
      const name = SEQUENCES[sequence[2] === '~' ? number : (sequence[2] ?? sequence[3]!)] ?? 'unknown';
      return [{ name: (MODIFIERS[modifier] ?? '') + name }, sequence[0].length + 1];
    }
    if (!final && /^(?:\[[0-?]*|O)?$/.test(rest)) return undefined;
    return ALT_KEYS.includes(rest[0] ?? '') ? [{ name: `alt+${single(rest[0]!).name}` }, 2] : [single(ESC), 1];
  }
}
