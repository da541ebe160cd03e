import { basename } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { InputError } from '../model/diagnostic.js';
import type { Line, Size, Style } from './draw/line.js';
import { explained } from './draw/results.js';
import { bind, type Binding } from './input/bindings.js';
import type { Key } from './input/decode.js';

export interface Screen {
  /** Exactly `size.height` rows. `beneath` draws the screen that this one was opened from. */
  draw(size: Size, beneath: () => Line[]): Line[];
  bindings(): Binding[];
  /** Present while the screen takes text. */
  type?: (text: string) => void;
  /** Called after each run of keys, and before the program ends. */
  settle?(): void;
}

/** The stack of screens and the keys that drive it. It knows nothing of a terminal. */
export class Ui {
  readonly screens: Screen[] = [];
  message: { text: string; style: Style } | undefined;
  header: (width: number) => Line[] = () => [];
  /** Changes whenever there is something new to draw. */
  version = 0;
  /** Settles when the user quits, or with a fault of the program's own. */
  readonly ended: Promise<void>;
  private end!: { resolve(): void; reject(error: unknown): void };
  private readonly listeners = new Set<() => void>();
  private readonly queue: Key[] = [];
  private readonly underway = new Set<Promise<unknown>>();
  private busy = false;
  private hasEnded = false;

  constructor(private readonly helpFor: (ui: Ui, bindings: Binding[]) => Screen) {
    this.ended = new Promise((resolve, reject) => (this.end = { resolve, reject }));
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  changed(): void {
    this.version++;
    for (const listener of this.listeners) listener();
  }

  open(screen: Screen): void {
    this.screens.push(screen);
  }

  close(screen: Screen): void {
    if (this.screens.includes(screen)) this.screens.splice(this.screens.indexOf(screen), 1);
  }

  say(text: string, style: Style = 'good'): void {
    this.message = { text, style };
  }

  quit(): void {
    this.settle();
    this.hasEnded = true;
    this.end.resolve();
  }

  draw(size: Size, depth = this.screens.length - 1): Line[] {
    const screen = this.screens[depth];
    return screen?.draw(size, () => this.draw(size, depth - 1)) ?? Array.from({ length: size.height }, () => []);
  }

  /** The keys that apply now. Where two share a key, the earlier has it. */
  bindings(): Binding[] {
    const screen = this.screens.at(-1);
    const help = (): void => this.open(this.helpFor(this, this.bindings()));
    return [
      ...(screen?.bindings() ?? []),
      bind(screen?.type ? 'f1' : '? f1', 'list the keys', help, { hint: 'keys', pinned: true }),
      bind('ctrl+c', 'quit at once; unsaved text is offered again next time', () => this.quit()),
    ];
  }

  /** Keys wait while an action is at work, so that typing ahead lands where it would have. */
  press(keys: readonly Key[]): void {
    this.queue.push(...keys);
    if (!this.busy) this.track(this.drain());
    else if (keys.some(({ name }) => name === 'ctrl+c')) this.quit();
  }

  private async drain(): Promise<void> {
    this.busy = true;
    for (let key; !this.hasEnded && (key = this.queue.shift());) {
      this.message = undefined;
      try {
        const result = this.handle(key);
        if (result instanceof Promise) await result;
      } catch (error) {
        this.report(error);
      }
    }
    this.busy = false;
    this.settle();
    this.changed();
  }

  private handle({ name, text }: Key): unknown {
    const type = this.screens.at(-1)?.type;
    if (type && text !== undefined) return type(text);
    if (name === 'paste') return this.say('There is nowhere to paste here.', 'warn');
    const binding = this.bindings().find(({ keys }) => keys.includes(name));
    // A terminal sends the same for Alt with a key as for Esc and then that key.
    if (!binding && /^alt\+.$/.test(name))
      return this.queue.unshift({ name: 'esc' }, { name: name.at(-1)!, text: name.at(-1) });
    return binding?.unavailable ? this.say(binding.unavailable, 'warn') : binding?.run();
  }

  private settle(): void {
    try {
      for (const screen of this.screens) screen.settle?.();
    } catch (error) {
      this.report(error);
    }
  }

  private report(error: unknown): void {
    if (!(error instanceof InputError)) return this.end.reject(error);
    const { place } = error.diagnostic;
    const where = place ? `${basename(place.file)}${place.line ? `:${place.line}` : ''}: ` : '';
    this.say(`! ${where}${explained(error.diagnostic)}`, 'bad');
  }

  /** Shows what is about to take a while, before it starts. */
  async announce(text: string): Promise<void> {
    this.settle();
    this.say(`${text}…`, 'dim');
    this.changed();
    await nextTurn();
    this.message = undefined;
  }

  track(work: Promise<unknown>): void {
    const tracked = work.catch((error: unknown) => this.report(error)).finally(() => this.underway.delete(tracked));
    this.underway.add(tracked);
  }

  /** Resolves when no action or preview is at work. */
  async idle(): Promise<void> {
    do {
      await Promise.all(this.underway);
      await nextTurn();
    } while (this.underway.size > 0);
  }
}
