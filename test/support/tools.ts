import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** Whether a test may run. CI sets SVALOOM_REQUIRE_TOOLS, so that nothing is skipped there. */
export function available(what, present) {
  if (present) return true;
  if (process.env.SVALOOM_REQUIRE_TOOLS) throw new Error(`${what} is required but missing`);
  console.warn(`Skipping tests that need ${what}, which is missing.`);
  return false;
}

export function hasTool(...commands) {
  return commands.every((command) => available(command, spawnSync('which', [command]).status === 0));
}

const folders = [];

export function removeScratch() {
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
}

/** A new folder that holds `files` and is removed after the test file. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'svaloom-'));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
