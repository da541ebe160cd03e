import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const SVALOOM = fileURLToPath(new URL('../bin/svaloom.js', import.meta.url));
export const REPORT_MEMORY = `data:text/javascript,process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS))`;

// Node cannot ask for the CPU time of a child, and the shell can.
const WITH_TIMES = '"$@"; status=$?; times >&2; exit $status';

/** Runs a whole process, and gives its wall time and the CPU time of all its threads. */
export function timeProcess(command, args, { cwd, expectedStatus = 0 } = {}) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync('bash', ['-c', WITH_TIMES, 'bash', command, ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 1 << 30,
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== expectedStatus) throw new Error(`${command} ${args.join(' ')} ended with ${status}:\n${stderr}`);
  const [user, system] = [...stderr.matchAll(/(\d+)m(\d+)[.,](\d+)s/g)]
    .slice(-2)
    .map(([, minutes, whole, fraction]) => 60 * minutes + Number(`${whole}.${fraction}`));
  return { seconds, cpu: user + system, stdout, stderr };
}

/** The same for Node, with its peak memory. */
export function timeNode(args, expectedStatus = 0, cwd = undefined) {
  const run = timeProcess(process.execPath, ['--import', REPORT_MEMORY, ...args], { cwd, expectedStatus });
  return { ...run, megabytes: Number(/^peak (\d+)/m.exec(run.stderr)[1]) / 1024 };
}

/** The middle figures of each runner. They take turns, so that a busy spell of the machine slows them all alike. */
export function medians(rounds, ...runners) {
  const runs = Array.from({ length: rounds }, () => runners.map((run) => run()));
  return runners.map((_, at) => {
    const middle = (figure) => runs.map((round) => round[at][figure]).sort((a, b) => a - b)[rounds >> 1];
    return { seconds: middle('seconds'), cpu: middle('cpu'), megabytes: middle('megabytes') };
  });
}
