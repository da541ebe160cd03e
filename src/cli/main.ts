import { EXIT } from './output.js';
import { runCommandLine } from './program.js';

// `svaloom classify ... | head` closes the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? process.exitCode : EXIT.unusable),
);

process.exitCode = await runCommandLine(process.argv.slice(2));
