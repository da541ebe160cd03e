import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** Runs a tool in `folder`, and gives its exit status with all that it printed. */
export function run(folder, command, ...args) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd: folder, encoding: 'utf8', maxBuffer: 1 << 28 });
  return { status, output: stdout + stderr };
}

function mustRun(...given) {
  const { status, output } = run(...given);
  if (status !== 0) throw new Error(`${given.slice(1).join(' ')} failed:\n${output}`);
  return output;
}

export function icarus(folder, args, plusArgs = []) {
  mustRun(folder, 'iverilog', '-g2012', '-o', 'simulation', ...args);
  return run(folder, 'vvp', '-n', 'simulation', ...plusArgs).output;
}

const OBJECT_CACHE = fileURLToPath(new URL('../support/object-cache.sh', import.meta.url));
/** No optimisation, and a runtime that is compiled once. */
export const QUICK_MAKE = `OPT_FAST=-O0 OPT_GLOBAL=-O0 OBJCACHE=${OBJECT_CACHE} VM_PARALLEL_BUILDS=0`;
export const QUICK_BUILD = ['-MAKEFLAGS', QUICK_MAKE];

/** Builds, and runs on past failures. */
export function verilator(folder, args) {
  mustRun(folder, 'verilator', '--binary', '--assert', ...QUICK_BUILD, '-o', 'simulation', ...args);
  return run(folder, 'obj_dir/simulation', '+verilator+error+limit+100000').output;
}
