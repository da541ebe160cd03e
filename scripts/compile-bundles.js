// Runs `generate` and `check` once, so that V8 compiles the functions that they use, and keeps that code beside each
// bundle. Only code is kept, and nothing that the commands work out.
import { once } from 'node:events';
import { mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import threads from 'node:worker_threads';
import { tuneEngine } from '../bin/tune-engine.js';
import { codeFileOf, runBundle } from './compiled-script.js';

const local = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

function keepCode(bundle, script) {
  const unfinished = `${codeFileOf(bundle)}.${process.pid}`;
  writeFileSync(unfinished, script.createCachedData());
  renameSync(unfinished, codeFileOf(bundle));
}

async function compileCommands() {
  // V8 takes kept code only under the settings that it was compiled with.
  tuneEngine();
  const { port1: toEngine, port2: fromEngine } = new threads.MessageChannel();
  // The query thread starts in this file too, where it can be asked for its code.
  threads.Worker = class extends threads.Worker {
    constructor(_file, options) {
      super(new URL(import.meta.url), { ...options, workerData: fromEngine, transferList: [fromEngine] });
    }
  };
  const folder = mkdtempSync(join(tmpdir(), 'svaloom-build-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  const bundle = local('dist/quick.bundle');
  const { script, exports } = runBundle(bundle);
  for (const args of [
    ['generate', local('corpora/axi4'), '--drafts', '-o', join(folder, 'axi4.sv')],
    ['generate', local('corpora/apb'), '--drafts', '-o', join(folder, 'apb.sv')],
    ['check', local('corpora/fifo'), local('corpora/fifo/bug.vcd'), '--drafts'],
  ])
    await exports.runCommandLine(args);
  keepCode(bundle, script);
  toEngine.postMessage('keep');
  await once(toEngine, 'message');
  toEngine.close();
}

function compileEngine(port) {
  const bundle = local('dist/query-worker.bundle');
  const { script } = runBundle(bundle);
  port.once('message', () => (keepCode(bundle, script), port.postMessage('kept')));
}

if (threads.isMainThread) await compileCommands();
else compileEngine(threads.workerData);
