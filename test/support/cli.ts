import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = fileURLToPath(new URL('../../bin/svaloom.js', import.meta.url));

const PATIENCE_MS = 170_000;
let thread;

function startThread() {
  const { port1, port2 } = new MessageChannel();
  const done = new Int32Array(new SharedArrayBuffer(4));
  const options = { workerData: { port: port2, done }, transferList: [port2], execArgv: [] };
  const worker = new Worker(new URL('cli-thread.js', import.meta.url), options);
  worker.unref();
  return { worker, port: port1, done };
}

const withJson = (args, { status, stdout, stderr }) => ({
  status,
  stdout,
  stderr,
  json: args.includes('--json') && stdout ? JSON.parse(stdout) : undefined,
});

/**
 * Runs the built command line in this process, on a thread that keeps the tagger and the query engine loaded.
 * With `--json` among the arguments, `json` is what it printed.
 */
export function svaloom(args, { cwd = ROOT } = {}) {
  const { worker, port, done } = (thread ??= startThread());
  const before = process.cwd();
  process.chdir(cwd);
  Atomics.store(done, 0, 0);
  port.postMessage(args);
  const waited = Atomics.wait(done, 0, 0, PATIENCE_MS);
  process.chdir(before);
  if (waited !== 'timed-out') return withJson(args, receiveMessageOnPort(port).message);
  thread = undefined;
  void worker.terminate();
  throw new Error(`svaloom ${args.join(' ')} did not end`);
}

/** The same in a process of its own, which costs a second or two: for what only a fresh process shows. */
export function svaloomProcess(args, { cwd = ROOT, env = {} } = {}) {
  const options = { cwd, env: { ...process.env, ...env }, encoding: 'utf8', maxBuffer: 1 << 28 } as const;
  return withJson(args, spawnSync(process.execPath, [BIN, ...args], options));
}
