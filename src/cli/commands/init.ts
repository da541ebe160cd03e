import { initProject, type InitOptions } from '../../project/create.js';
import { answer } from '../output.js';

export async function run(folder: string, flags: InitOptions & { json?: boolean }): Promise<void> {
  await initProject(folder, flags);
  const first = flags.corpus
    ? []
    : flags.pack
      ? [`Check a waveform with "svaloom check ${folder} RUN.vcd --drafts".`]
      : [`Add rules to ${folder}/rules.csv, or run "svaloom ingest DOCUMENT -o ${folder}".`];
  answer(flags, { project: folder }, () => [
    `Started the project ${folder}.`,
    ...first,
    `Next: svaloom edit ${folder}`,
  ]);
}
