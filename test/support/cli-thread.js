// Runs command lines for `svaloom()` in cli.ts, which sleeps until `done` is set.
import { workerData } from 'node:worker_threads';

const { port, done } = workerData;
const program = import('../../dist/program.js');
let result;

for (const stream of ['stdout', 'stderr'])
  process[stream].write = (text, ...rest) => {
    result[stream] += text;
    if (typeof rest.at(-1) === 'function') rest.at(-1)();
    return true;
  };

function reply(status) {
  port.postMessage({ ...result, status });
  Atomics.store(done, 0, 1);
  Atomics.notify(done, 0);
}

process.on('uncaughtException', (error) => {
  result.stderr += error.stack;
  reply(null);
});

port.on('message', async (args) => {
  result = { stdout: '', stderr: '' };
  reply(await (await program).runCommandLine(args));
});
