// Runs a CommonJS bundle from the code that V8 compiled for it during the build. This file is bundled into dist/.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';

export const codeFileOf = (bundle) => `${bundle}.code`;

function codeOf(bundle) {
  try {
    return readFileSync(codeFileOf(bundle));
  } catch {
    return undefined;
  }
}

/** V8 refuses code from another version of itself, and then compiles the text as usual. */
export function runBundle(bundle) {
  const cachedData = codeOf(bundle);
  const script = new Script(readFileSync(bundle, 'utf8'), { filename: `dist/${basename(bundle)}`, cachedData });
  const module = { exports: {} };
  script.runInThisContext()(module, createRequire(bundle), pathToFileURL(bundle).href);
  return { script, exports: module.exports };
}

/** What the text of such a bundle begins and ends with. */
export const WRAPPING = {
  banner: { js: '(function (module, require, __url) {' },
  footer: { js: '})' },
};
