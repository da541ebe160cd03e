// Builds dist/: the command line, the library and the thread that runs SPARQL.
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const dist = join(root, 'dist');
const shared = {
  absWorkingDir: root,
  outdir: dist,
  bundle: true,
  platform: 'node',
  target: 'node20',
  write: false,
  metafile: true,
};

// These load on every run and are many small files, so they are bundled too. The others load only when needed.
const BUNDLED = ['commander', 'csv-parse', 'n3', 'sparqljs', 'yaml', 'zod'];
const { dependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

const own = await build({
  ...shared,
  entryPoints: { cli: 'src/cli/main.ts', program: 'src/cli/program.ts', index: 'src/index.ts' },
  format: 'esm',
  splitting: true,
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name)),
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module';\nconst require = requireFrom(import.meta.url);",
  },
});

// Comunica is some 200 packages, and loads several times faster as one file.
const worker = await build({
  ...shared,
  entryPoints: { 'query-worker': 'src/rdf/worker.ts' },
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
  minify: true,
  // This polyfill loads `punycode`, of which Node 21 and later warn on every run. Nothing is fetched, so any module
  // without side effects can stand in.
  alias: { 'cross-fetch/polyfill': 'node:os' },
});

/** The licences of the packages that the bundles contain, each text once. */
function notices() {
  const folders = Object.keys({ ...own.metafile.inputs, ...worker.metafile.inputs }).flatMap(
    (file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? [],
  );
  const byText = new Map();
  for (const folder of [...new Set(folders)].sort()) {
    const { name, license } = JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8'));
    const file = readdirSync(join(root, folder)).find((each) => /^licen[cs]e/i.test(each));
    const text = file ? readFileSync(join(root, folder, file), 'utf8').trim() : `Licence: ${license}`;
    byText.set(text, [...(byText.get(text) ?? []), name]);
  }
  return [...byText].map(([text, names]) => `${names.join(', ')}\n\n${text}\n`).join('\n----\n\n');
}

const files = [...own.outputFiles, ...worker.outputFiles, { path: join(dist, 'NOTICES.txt'), text: notices() }];
mkdirSync(dist, { recursive: true });
for (const { path, text } of files) {
  if (existsSync(path) && readFileSync(path, 'utf8') === text) continue;
  writeFileSync(`${path}.${process.pid}`, text);
  renameSync(`${path}.${process.pid}`, path);
}

// A running `--watch` or editor may still load chunks of the last build, so only packing removes them.
const current = new Set(files.map(({ path }) => basename(path)));
for (const name of process.argv.includes('--clean') ? readdirSync(dist) : []) {
  if (!current.has(name) && statSync(join(dist, name)).isFile()) rmSync(join(dist, name));
}
