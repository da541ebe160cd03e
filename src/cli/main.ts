import { CommanderError } from 'commander';
import { formatDiagnostic, InputError } from '../model/diagnostic.js';
import { clearProgress, EXIT } from './output.js';
import { buildProgram } from './program.js';

// `svaloom classify ... | head` closes the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? process.exitCode : EXIT.unusable),
);

try {
  await buildProgram().parseAsync();
} catch (error) {
  clearProgress();
  if (error instanceof InputError) console.error(formatDiagnostic(error.diagnostic));
  else if (!(error instanceof CommanderError))
    console.error(`svaloom met a fault of its own; please report it with this text.\n${(error as Error).stack}`);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.done : EXIT.unusable;
}
