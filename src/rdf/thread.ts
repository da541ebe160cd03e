import { Worker } from 'node:worker_threads';
import { packagePath } from '../model/package-files.js';

/** A query that runs away can be stopped only from outside, so Comunica has a thread of its own. */
export interface QueryThread {
  worker: Worker;
  ready: Promise<unknown>;
}

const MEMORY_LIMIT_MB = 3072;
let current: QueryThread | undefined;

/** The thread, started if need be. Starting it early lets Comunica load while the rules are being read. */
export function queryThread(): QueryThread {
  if (current) return current;
  const worker = new Worker(packagePath('dist', 'query-worker.cjs'), {
    resourceLimits: { maxOldGenerationSizeMb: MEMORY_LIMIT_MB },
    execArgv: [],
  });
  const ready = new Promise((resolve, reject) => worker.once('message', resolve).once('error', reject));
  ready.catch(() => undefined);
  worker.unref();
  return (current = { worker, ready });
}

export function stopQueryThread(): void {
  void current?.worker.terminate();
  current = undefined;
}
