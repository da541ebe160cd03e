import { identifier, isKeyword } from '../../sva/keywords.js';
import type { Line, Queue } from '../description.js';
import type { Task } from '../task.js';

/** The names in the module. The signals keep theirs, and all else gives way to them. */
export class Names {
  private readonly taken: Set<string>;
  private readonly given = new Map<unknown, string>();

  constructor(module: string, lines: readonly Line[], tasks: readonly Task[]) {
    this.taken = new Set([module, 'Ad', 'Tx', 'Rx', ...lines.map(({ name }) => name)]);
    for (const each of ['STEP', 'TIMEOUT', 'QUIET', 'errors', 'value']) this.own(each);
    for (const task of tasks) this.reserve(task, task.words.join('_').replace(/^(?=\d|$)/, 'do_'), '_task');
  }

  private reserve(key: unknown, wanted: string, suffix = '_'): string {
    let name = this.given.get(key);
    if (name) return name;
    for (name = wanted; this.taken.has(name) || isKeyword(name);) name += suffix;
    this.taken.add(name);
    this.given.set(key, name);
    return name;
  }

  own = (name: string): string => this.reserve(name, name);
  task = (task: Task): string => this.given.get(task)!;
  port = ({ name }: Line): string => identifier(name);
  argument = (queue: Queue): string => (queue === 'value' ? this.own(queue) : queue);

  /** In the code, `@name` stands for one of the module's own names. */
  fill = (code: string): string => code.replace(/@(\w+)/g, (_, name: string) => this.own(name));
}

export const rangeOf = (width: number): string => (width > 1 ? `[${width - 1}:0] ` : '');
export const literalOf = (bits: bigint, width: number): string =>
  width === 1 ? `1'b${bits}` : `${width}'h${bits.toString(16)}`;
