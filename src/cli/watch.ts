import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { isFolder } from '../project/files.js';

const POLL_MS = 200;
const INPUT = /\.(?:csv|yaml|rq|svt)$/;

function stampOf(path: string): string {
  try {
    const files = isFolder(path)
      ? readdirSync(path, { recursive: true, encoding: 'utf8' })
          .filter((name) => INPUT.test(name))
          .map((name) => join(path, name))
      : [path];
    return files.map((file) => `${file} ${statSync(file).mtimeMs} ${statSync(file).size}`).join();
  } catch {
    // An editor that saves by renaming leaves the file missing for a moment.
    return '';
  }
}

/** Runs `work` now and after each change of the inputs. Polling, unlike `fs.watch`, also works on network drives. */
export async function watch(inputs: () => string[], work: () => Promise<void>): Promise<never> {
  let done: string | undefined;
  for (let seen: string | undefined; ; await setTimeout(POLL_MS)) {
    const stamp = inputs().map(stampOf).join();
    const settled = stamp === seen || done === undefined;
    seen = stamp;
    if (stamp === done || !settled) continue;
    done = stamp;
    await work();
  }
}
