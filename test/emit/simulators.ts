import { spawnSync } from 'node:child_process';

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

/** Builds without optimisation, which is most of the time taken, and runs on past failures. */
export function verilator(folder, args) {
  const fast = ['-j', '2', '-MAKEFLAGS', 'OPT_FAST=-O0 OPT_GLOBAL=-O0'];
  mustRun(folder, 'verilator', '--binary', '--assert', ...fast, '-o', 'simulation', ...args);
  return run(folder, 'obj_dir/simulation', '+verilator+error+limit+100000').output;
}
