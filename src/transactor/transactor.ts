import { basename } from 'node:path';
import { diagnostic, type Diagnostic } from '../model/diagnostic.js';
import type { Description } from './description.js';
import { describeBus, type Source } from './english/describe.js';
import { planTasks } from './plan.js';
import type { Task } from './task.js';
import { writeModule } from './verilog/module.js';
import { Names } from './verilog/names.js';

export interface Transactor {
  module: string;
  description: Description;
  tasks: Task[];
  names: Names;
  verilog: string;
}

/** There is no transactor if any diagnostic is an error, so that no task ever lacks a step. */
export function buildTransactor(
  source: Source,
  module: string,
): { transactor?: Transactor; diagnostics: Diagnostic[] } {
  const diagnostics: Diagnostic[] = [];
  const description = describeBus(source, diagnostics);
  const tasks = planTasks(description, diagnostics);
  const isSound = (): boolean => diagnostics.every(({ severity }) => severity !== 'error');
  if (isSound() && tasks.length === 0)
    diagnostics.push(
      diagnostic('error', 'no-transactions', 'No sentence defines a transaction.', {
        place: { file: source.file },
        hint: 'Write one such as "Sending a bit is performed by setting TXD to a bit from Tx."',
      }),
    );
  diagnostics.sort(
    (a, b) => (a.place?.page ?? 0) - (b.place?.page ?? 0) || (a.place?.line ?? 0) - (b.place?.line ?? 0),
  );
  if (!isSound()) return { diagnostics };
  const names = new Names(module, [...description.lines.values()], tasks);
  const verilog = writeModule(module, basename(source.file), description, tasks, names);
  return { transactor: { module, description, tasks, names, verilog }, diagnostics };
}
