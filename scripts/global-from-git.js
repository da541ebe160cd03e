// `npm install --global GIT_URL` prepares its clone with a second npm, which inherits --global. That one replaces the
// folder being installed with a link to the clone, while the first is still unpacking dependencies into it. Left alone,
// the install ends as a dangling link; and even with the link undone, some dependencies have lost files.
import { cpSync, existsSync, lstatSync, mkdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { join } from 'node:path';

/** Undoes the link, and gives the folder that is being installed; or nothing, in any other kind of install. */
export function reclaimTarget(root) {
  const { _PACOTE_NO_PREPARE_: preparingGit, npm_config_global_prefix: prefix } = process.env;
  const target =
    preparingGit && prefix && join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'svaloom');
  if (!target || !lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()) return undefined;
  if (!existsSync(target) || realpathSync(target) !== realpathSync(root)) return undefined;
  rmSync(target);
  mkdirSync(target, { recursive: true });
  return target;
}

/** Puts a whole copy of the dependencies where the bundle looks first. */
export function supplyDependencies(root, target) {
  const { packages } = JSON.parse(readFileSync(join(root, 'package-lock.json'), 'utf8'));
  for (const [path, { dev }] of Object.entries(packages)) {
    if (path && !dev && existsSync(join(root, path)))
      cpSync(join(root, path), join(target, 'dist', path), { recursive: true });
  }
}
