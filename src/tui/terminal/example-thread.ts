import { parentPort, Worker, workerData } from 'node:worker_threads';
import { findExamples, type Examples } from '../../solve/examples.js';
import type { Host } from '../context.js';

// This module is also the thread's program, so it is imported only dynamically: the build then gives it its own file.
const ROLE = 'svaloom examples';
const TIME_LIMIT_SECONDS = 5;

type Question = Parameters<Host['findExamples']>;

let worker: Worker | undefined;

/** A SAT search cannot be interrupted, so it runs where it holds up no keystroke. One question at a time. */
export function findExamplesAside(...question: Question): Promise<Examples> {
  const thread = (worker ??= new Worker(new URL(import.meta.url), { workerData: ROLE, execArgv: [] }));
  return new Promise((resolve) => {
    const giveUp = (reason: string): void => {
      worker = undefined;
      clearTimeout(timer);
      void thread.terminate();
      resolve({ reason });
    };
    const timer = setTimeout(
      giveUp,
      TIME_LIMIT_SECONDS * 1000,
      `none was found in ${TIME_LIMIT_SECONDS} seconds`,
    ).unref();
    thread.removeAllListeners('error').on('error', (error) => giveUp(`the search failed (${error.message})`));
    thread.once('message', (examples: Examples) => (clearTimeout(timer), resolve(examples)));
    thread.postMessage(question);
    thread.unref();
  });
}

if (workerData === ROLE)
  parentPort!.on(
    'message',
    (question: Question) => void findExamples(...question).then((found) => parentPort!.postMessage(found)),
  );
