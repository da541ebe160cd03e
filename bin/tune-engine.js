/**
 * V8's defaults suit a program that runs for hours. In a command they spend a third of the CPU time on optimising code
 * that is about to finish, and on compiling each regular expression twice. The library leaves its host's settings alone.
 */
export function tuneEngine() {
  // The flags differ between versions, and V8 complains of one that it does not know.
  if (!process.versions.node.startsWith('20.')) return;
  process
    .getBuiltinModule?.('node:v8')
    .setFlagsFromString('--interrupt-budget=500000 --max-inlined-bytecode-size-cumulative=200 --no-regexp-tier-up');
}
