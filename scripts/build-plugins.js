// What esbuild leaves out of the bundle of `generate` and `check`.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';

/** Leaves out the other commands, and so all that only they use. */
export const onlyCommands = (names) => ({
  name: 'only-commands',
  setup(build) {
    build.onResolve({ filter: /^\.\.\/commands\// }, ({ path }) =>
      names.includes(basename(path, '.js')) ? undefined : { external: true },
    );
  },
});

const COPY_OF_MODEL = 'JSON.parse(JSON.stringify(originalModel))';

/** wink's model is read as JSON, which is faster than as code, and is not copied, since there is only one tagger. */
export const leanTagger = () => ({
  name: 'lean-tagger',
  setup(build) {
    build.onResolve({ filter: /\/eng-[\w-]+-model\.json$/ }, ({ path }) => ({
      path: `wink-eng-lite-web-model/dist/${path.slice(2)}`,
      external: true,
    }));
    build.onLoad({ filter: /read-core-model\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(COPY_OF_MODEL, 'originalModel'),
    }));
  },
});
