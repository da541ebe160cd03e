/** A key's one definition: its handler, its hint in the footer and its line in the help. */
export interface Binding {
  keys: readonly string[];
  help: string;
  /** Without one, it is listed only in the help. */
  hint?: string;
  /** It stays in the footer however narrow the window. */
  pinned?: boolean;
  /** Why it does nothing now. */
  unavailable?: string | false;
  run(): unknown;
}

// prettier-ignore
const LABELS: Readonly<Record<string, string>> = { up: '↑', down: '↓', pageup: 'PgUp', pagedown: 'PgDn', ' ': 'Space' };

export function keyLabel(name: string): string {
  if (/^ctrl\+.$/.test(name)) return `^${name.at(-1)!.toUpperCase()}`;
  return name
    .split('+')
    .map((part) => LABELS[part] ?? (part.length > 1 ? part[0]!.toUpperCase() + part.slice(1) : part))
    .join('-');
}

export function bind(keys: string, help: string, run: Binding['run'], more: Partial<Binding> = {}): Binding {
  return { keys: keys.split(' '), help, run, ...more };
}

/** The same keys, all unavailable for one reason. */
export function unless(reason: string | false, bindings: Binding[]): Binding[] {
  return reason ? bindings.map((binding) => ({ ...binding, unavailable: reason })) : bindings;
}
