// Builds dist/: the command line, the library and the thread that runs SPARQL.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { leanTagger, onlyCommands } from './build-plugins.js';
import { codeFileOf, WRAPPING } from './compiled-script.js';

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

const precompiled = { ...shared, ...WRAPPING, format: 'cjs', outExtension: { '.js': '.bundle' } };

// `generate` and `check` again, as one script whose compiled code can be kept, which a module's cannot.
const quick = await build({
  ...precompiled,
  entryPoints: { quick: 'src/cli/program.ts' },
  external: Object.keys(dependencies).filter((name) => !BUNDLED.includes(name) && !name.startsWith('wink-')),
  supported: { 'dynamic-import': false },
  define: { 'import.meta.url': '__url' },
  plugins: [onlyCommands(['generate', 'check']), leanTagger()],
});

// Comunica is some 200 packages, and loads several times faster as one file.
const worker = await build({
  ...precompiled,
  entryPoints: { 'query-worker': 'src/rdf/worker.ts' },
  minify: true,
  alias: {
    // This polyfill loads `punycode`, of which Node 21 and later warn on every run. Nothing is fetched, so any module
    // without side effects can stand in.
    'cross-fetch/polyfill': 'node:os',
    // The same engine, without its own command line, server and configuration loader.
    '@comunica/actor-init-query': '@comunica/actor-init-query/lib/index-browser.js',
    '@comunica/query-sparql-rdfjs-lite': '@comunica/query-sparql-rdfjs-lite/lib/index-browser.js',
  },
});

/** A file that Node can start, which runs one of those bundles. */
function starter(name, bundle, then = '') {
  const contents = `import { join } from 'node:path';
    import { runBundle } from './scripts/compiled-script.js';
    runBundle(join(__dirname, '${bundle}'))${then};`;
  const stdin = { contents, resolveDir: root };
  return build({ ...shared, stdin, format: 'cjs', outdir: undefined, outfile: join(dist, name) });
}

const builds = [
  own,
  quick,
  worker,
  await starter('quick-start.cjs', 'quick.bundle', '.exports.main()'),
  await starter('query-worker.cjs', 'query-worker.bundle'),
];

/** The licences of the packages that the bundles contain, each text once. */
function notices() {
  const folders = builds
    .flatMap(({ metafile }) => Object.keys(metafile.inputs))
    .flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
  const byText = new Map();
  for (const folder of [...new Set(folders)].sort()) {
    const { name, license } = JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8'));
    const file = readdirSync(join(root, folder)).find((each) => /^licen[cs]e/i.test(each));
    const text = file ? readFileSync(join(root, folder, file), 'utf8').trim() : `Licence: ${license}`;
    byText.set(text, [...(byText.get(text) ?? []), name]);
  }
  return [...byText].map(([text, names]) => `${names.join(', ')}\n\n${text}\n`).join('\n----\n\n');
}

const files = [
  ...builds.flatMap(({ outputFiles }) => outputFiles),
  { path: join(dist, 'NOTICES.txt'), text: notices() },
];
mkdirSync(dist, { recursive: true });
for (const { path, text } of files) {
  if (existsSync(path) && readFileSync(path, 'utf8') === text) continue;
  // V8 tells texts apart only by their length.
  rmSync(codeFileOf(path), { force: true });
  writeFileSync(`${path}.${process.pid}`, text);
  renameSync(`${path}.${process.pid}`, path);
}

const codeFiles = [quick, worker].map(({ outputFiles }) => codeFileOf(outputFiles[0].path));
const compiledBy = join(dist, 'compiled-by.txt');
const engine = `V8 ${process.versions.v8}, set up by:\n${readFileSync(join(root, 'bin/tune-engine.js'), 'utf8')}`;
if (![...codeFiles, compiledBy].every(existsSync) || readFileSync(compiledBy, 'utf8') !== engine) {
  for (const path of codeFiles) rmSync(path, { force: true });
  const { status, stderr } = spawnSync(process.execPath, [join(root, 'scripts/compile-bundles.js')], {
    timeout: 120_000,
  });
  if (status !== 0) console.error(`The bundles were not compiled ahead, so they will start more slowly.\n${stderr}`);
  writeFileSync(compiledBy, engine);
}

// A running `--watch` or editor may still load chunks of the last build, so only packing removes them.
const current = new Set([...files.map(({ path }) => path), ...codeFiles, compiledBy].map((path) => basename(path)));
for (const name of process.argv.includes('--clean') ? readdirSync(dist) : []) {
  if (!current.has(name) && statSync(join(dist, name)).isFile()) rmSync(join(dist, name));
}
