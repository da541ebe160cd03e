import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const SVALOOM = fileURLToPath(new URL('../bin/svaloom.js', import.meta.url));
export const REPORT_MEMORY = `data:text/javascript,process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS))`;

/** Runs a whole Node process, and gives its wall time and its peak memory. */
export function timeNode(args, expectedStatus = 0) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', REPORT_MEMORY, ...args], {
    encoding: 'utf8',
    maxBuffer: 1 << 30,
  });
  if (status !== expectedStatus) throw new Error(`node ${args.join(' ')} ended with ${status}:\n${stderr}`);
  return {
    seconds: (performance.now() - start) / 1000,
    megabytes: Number(/peak (\d+)\s*$/.exec(stderr)[1]) / 1024,
    stdout,
  };
}
