// V8's defaults suit a program that runs for hours. Only the command changes them: the library leaves its host alone.
// V8 is already running, so each must be a mere threshold. Switching a mechanism off would break what already uses it.
const FLAGS = [
  // A short run would spend a third of its CPU time on optimising code that is about to finish.
  '--interrupt-budget=500000',
  '--max-inlined-bytecode-size-cumulative=200',
  // The long patterns that read English would be compiled twice.
  '--regexp-tier-up-ticks=0',
  // The heap would grow to as much as four times what is in use.
  '--heap-growing-percent=50',
];

/** Only on Node 20, since the flags differ between versions and V8 complains of one that it does not know. */
export function tuneEngine() {
  if (process.versions.node.startsWith('20.'))
    process.getBuiltinModule?.('node:v8').setFlagsFromString(FLAGS.join(' '));
}
