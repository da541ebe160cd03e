import { parentPort, Worker, workerData } from 'node:worker_threads';
import { findExamples, type Examples } from '../../solve/examples.js';
import type { Host } from '../context.js';
import { contrastReadings } from '../../pipeline/contrast.js';

// This module is also the thread's program, so it is imported only dynamically: the build then gives it its own file.
const ROLE = 'svaloom examples';
const TIME_LIMIT_SECONDS = 5;

const SEARCHES = { findExamples, contrastReadings };
type Search = keyof typeof SEARCHES;

let worker: Worker | undefined;
let queue: Promise<unknown> = Promise.resolve();

/** A SAT search cannot be interrupted, so it runs where it holds up no keystroke. One question at a time. */
function searchAside<Found>(search: Search, question: unknown[], failed: (reason: string) => Found): Promise<Found> {
  const thread = (worker ??= new Worker(new URL(import.meta.url), { workerData: ROLE, execArgv: [] }));
  return new Promise((resolve) => {
    const giveUp = (reason: string): void => {
      worker = undefined;
      clearTimeout(timer);
      void thread.terminate();
      resolve(failed(reason));
    };
    const timer = setTimeout(
      giveUp,
      TIME_LIMIT_SECONDS * 1000,
      `none was found in ${TIME_LIMIT_SECONDS} seconds`,
    ).unref();
    thread.removeAllListeners('error').on('error', (error) => giveUp(`the search failed (${error.message})`));
    thread.once('message', (found: Found) => (clearTimeout(timer), resolve(found)));
    thread.postMessage({ search, question });
    thread.unref();
  });
}

function inTurn<Found>(...job: Parameters<typeof searchAside<Found>>): Promise<Found> {
  const found = queue.then(() => searchAside(...job));
  queue = found;
  return found;
}

export const SEARCHES_ASIDE: Pick<Host, Search> = {
  findExamples: (...question) => inTurn<Examples>('findExamples', question, (reason) => ({ reason })),
  contrastReadings: (readings, { scope, registers }) =>
    inTurn('contrastReadings', [readings, { scope, registers }], () => []),
};

if (workerData === ROLE)
  parentPort!.on('message', ({ search, question }: { search: Search; question: [never, never] }) => {
    void SEARCHES[search](...question).then((found) => parentPort!.postMessage(found));
  });
