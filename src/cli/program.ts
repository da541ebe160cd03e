import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { formatDiagnostic, InputError } from '../model/diagnostic.js';
import { packagePath } from '../model/package-files.js';
import { queryThread } from '../rdf/thread.js';
import { commonFlags } from './flags.js';
import { OTHER_SOURCES } from './menu/other-sources.js';
import { SETTLE } from './menu/settle.js';
import { START } from './menu/start.js';
import { STUDY } from './menu/study.js';
import { VERIFY } from './menu/verify.js';
import { clearProgress, EXIT } from './output.js';

const SPEC_HELP = `
<spec> is a project folder, or any document that "ingest" reads.
Exit status: 0 done, 1 findings, 2 unusable input.`;

function buildProgram(onStatus: (status: number) => void): Command {
  const { version, description } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as Record<
    string,
    string
  >;
  const program = new Command('svaloom')
    .description(description!)
    .version(version!)
    .exitOverride()
    .commandsGroup('Help:')
    .helpCommand(true)
    .addHelpText('after', SPEC_HELP);
  for (const { heading, entries } of [START, STUDY, SETTLE, VERIFY, OTHER_SOURCES])
    for (const { usage, summary, example, flags, load } of entries) {
      const command = program
        .command(usage)
        .description(summary)
        .helpGroup(heading)
        .addHelpText('after', `\nExample:\n  svaloom ${example}`);
      for (const option of [...flags, ...commonFlags()]) command.addOption(option);
      command.action(async (...args: unknown[]) => {
        // Comunica loads on its own thread while this one loads the tagger.
        if (usage.includes('<spec')) queryThread();
        onStatus((await (await load()).run(...(args.slice(0, -1) as never[]))) ?? EXIT.done);
      });
    }
  return program;
}

/** Runs one command line, and gives its exit status. */
export async function runCommandLine(args: readonly string[]): Promise<number> {
  let status: number = EXIT.done;
  try {
    await buildProgram((given) => (status = given)).parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    clearProgress();
    if (error instanceof InputError) console.error(formatDiagnostic(error.diagnostic));
    else if (!(error instanceof CommanderError))
      console.error(`svaloom met a fault of its own; please report it with this text.\n${(error as Error).stack}`);
    return error instanceof CommanderError && error.exitCode === 0 ? EXIT.done : EXIT.unusable;
  }
}

/** Runs the command line of this process. */
export async function main(): Promise<void> {
  // `svaloom classify ... | head` closes the pipe early, which is no fault.
  process.stdout.on('error', (error: NodeJS.ErrnoException) =>
    process.exit(error.code === 'EPIPE' ? process.exitCode : EXIT.unusable),
  );
  process.exitCode = await runCommandLine(process.argv.slice(2));
}
