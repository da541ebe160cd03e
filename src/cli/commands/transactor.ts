import { parse } from 'node:path';
import type { IngestOptions } from '../../ingest/document.js';
import { readDocument } from '../../ingest/readers/read-document.js';
import { readSignalTable } from '../../ingest/signal-table.js';
import { InputError } from '../../model/diagnostic.js';
import { plural } from '../../model/text.js';
import { earlierOutput, seal, writePlans } from '../../project/outputs.js';
import { isKeyword } from '../../sva/keywords.js';
import { drawRehearsal, rehearse } from '../../transactor/rehearse.js';
import { buildTransactor } from '../../transactor/transactor.js';
import { drawTree } from '../../transactor/tree.js';
import { answer, EXIT, printDiagnostics, showProgress } from '../output.js';

interface Flags extends IngestOptions {
  output?: string;
  module?: string;
  draw?: string;
  signals?: string;
  clock?: string;
  force?: boolean;
  json?: boolean;
}

function moduleName(document: string, given?: string): string {
  if (given === undefined)
    return `${parse(document)
      .name.replace(/\W+/g, '_')
      .replace(/^(?=\d)/, '_')}_transactor`;
  if (/^[A-Za-z_]\w*$/.test(given) && !isKeyword(given)) return given;
  throw new InputError('bad-usage', `--module ${given} is not a name that Verilog allows`);
}

export async function run(file: string, flags: Flags): Promise<number> {
  const module = moduleName(file, flags.module);
  const { blocks, diagnostics: ofReading = [] } = await readDocument(file, flags, showProgress);
  const signals = flags.signals ? await readSignalTable(flags.signals) : undefined;
  const { transactor, diagnostics } = buildTransactor({ file, blocks, signals, clock: flags.clock }, module);
  printDiagnostics([...ofReading, ...diagnostics]);
  if (!transactor) return EXIT.unusable;

  const { description, tasks, names } = transactor;
  const waveform = flags.draw === undefined ? undefined : rehearse(flags.draw, transactor);
  if (flags.output) {
    const [text, earlier] = [seal(transactor.verilog), earlierOutput(flags.output)];
    writePlans([{ files: [{ path: flags.output, text, earlier, stale: text !== earlier }] }], flags.force);
  }
  const data = {
    module,
    file: flags.output,
    ports: [...description.lines.values()].map(({ name, direction, width }) => ({ name, direction, width })),
    tasks: tasks.map((task) => ({
      name: names.task(task),
      transaction: task.title,
      arguments: task.arguments.map(({ queue, width }) => ({
        name: names.argument(queue),
        direction: queue === 'Rx' ? 'output' : 'input',
        width,
      })),
    })),
    waveform: waveform?.signals,
  };
  answer(flags, data, () => [
    ...drawTree(tasks, names),
    ...(waveform ? drawRehearsal(waveform, transactor, process.stdout.columns || 100) : []),
    '',
    flags.output
      ? `Wrote ${module}, with ${plural(tasks.length, 'task')}, to ${flags.output}.`
      : `To write ${module}, give -o FILE.`,
  ]);
  return EXIT.done;
}
