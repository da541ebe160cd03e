// Installs what is missing and builds. With --package, as `prepare`, it also clears old files and writes the types.
import { execFileSync } from 'node:child_process';
import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { reclaimTarget, supplyDependencies } from './global-from-git.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const packaging = process.argv.includes('--package');
// `npm pack --json` owns standard output.
const run = (...args) => execFileSync(process.execPath, args, { cwd: root, stdio: ['ignore', 2, 2] });

const globalTarget = reclaimTarget(root);

if (!['esbuild', 'typescript', 'vitest'].every((name) => existsSync(join(root, 'node_modules', name)))) {
  // A global install from git runs `prepare` without the development tools, and hands its own settings down.
  const flags = [
    '--include=dev',
    '--ignore-scripts',
    '--global=false',
    '--location=project',
    '--dry-run=false',
    `--prefix=${root}`,
  ];
  if (process.env.npm_execpath) run(process.env.npm_execpath, 'ci', ...flags);
  else execFileSync('npm', ['ci', ...flags], { cwd: root, stdio: ['ignore', 2, 2] });
}

if (globalTarget) supplyDependencies(root, globalTarget);

run('scripts/build.js', ...(packaging ? ['--clean'] : []));
if (packaging) {
  rmSync(join(root, 'dist', 'types'), { recursive: true, force: true });
  run(
    'node_modules/typescript/bin/tsc',
    '--declaration',
    '--emitDeclarationOnly',
    '--noCheck',
    '--outDir',
    'dist/types',
  );
}
