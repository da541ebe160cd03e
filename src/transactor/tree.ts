import { rootsOf, type Task } from './task.js';
import type { Names } from './verilog/names.js';

export function signatureOf(task: Task, names: Names): string {
  const list = task.arguments.map(({ queue, width }) => names.argument(queue) + (width > 1 ? `[${width - 1}:0]` : ''));
  return `${names.task(task)}(${list.join(', ')})`;
}

/** Each transaction that no other uses, with its steps under it. A transaction is spelt out where it first appears. */
export function drawTree(tasks: readonly Task[], names: Names): string[] {
  const shown = new Set<Task>();
  const branches = (task: Task): string[] => {
    shown.add(task);
    return task.loops.flatMap(({ text, operations }, at) => {
      const callee = operations.find((each) => each.kind === 'call')?.task;
      const [fork, trunk] = at < task.loops.length - 1 ? ['├─ ', '│  '] : ['└─ ', '   '];
      const label = callee ? `  ${signatureOf(callee, names)}${shown.has(callee) ? ', as above' : ''}` : '';
      return [
        fork + text + label,
        ...(callee && !shown.has(callee) ? branches(callee) : []).map((line) => trunk + line),
      ];
    });
  };
  return rootsOf(tasks).flatMap((task) => [`${task.title}  ${signatureOf(task, names)}`, ...branches(task)]);
}
