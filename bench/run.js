// Times whole processes: `generate` beside the floor and beside the paper's plain method.
// Usage: node bench/run.js [LARGEST_SIZE] [SECONDS_FOR_THE_PLAIN_METHOD]
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { medians, SVALOOM, timeNode } from './process.js';
import { makeGuide } from './rules.js';

const [largest = 150_000, plainCap = 45] = process.argv.slice(2).map(Number);
const SIZES = [150, 1500, 15_000, 150_000].filter((size) => size <= largest);
const local = (path) => fileURLToPath(new URL(path, import.meta.url));
const [PLAIN, PARTITION] = [local('../build/plain.js'), local('../build/partition.js')];
buildSync({
  entryPoints: [local('plain.ts'), local('partition.ts')],
  outdir: local('../build'),
  bundle: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
});

/** Each rule's cluster, numbered by first appearance as the plain method numbers them; -1 for a high-level rule. */
function partitionOf(folder, size) {
  const clusters = JSON.parse(timeNode([PARTITION, folder]).stdout);
  const ordered = clusters.map((members) => members.map((id) => Number(id.slice(1)))).sort((a, b) => a[0] - b[0]);
  const partition = Array(size).fill(-1);
  ordered.forEach((members, index) => members.forEach((member) => (partition[member] = index)));
  return { partition, clusters: clusters.length };
}

function measure(root, size, varied) {
  const folder = join(root, `guide_${size}_${varied}`);
  const { sentences, signals } = makeGuide(size, varied);
  mkdirSync(folder);
  writeFileSync(
    join(folder, 'rules.csv'),
    `id,text\n${sentences.map((text, index) => `R${index},"${text}"\n`).join('')}`,
  );
  writeFileSync(join(folder, 'signals.csv'), signals);
  writeFileSync(join(folder, 'sentences.txt'), sentences.join('\n'));
  const output = join(folder, 'checker.sv');
  const [floor, generate] = medians(
    size > 15_000 ? 1 : 3,
    () => timeNode([local('floor.js'), join(folder, 'sentences.txt')]),
    () => (rmSync(output, { force: true }), timeNode([SVALOOM, 'generate', folder, '--drafts', '-o', output])),
  );
  const plain = timeNode([PLAIN, folder, String(plainCap)]);
  const reached = JSON.parse(plain.stdout);
  const { partition, clusters } = partitionOf(folder, size);
  rmSync(folder, { recursive: true });
  return {
    size,
    varied,
    clusters,
    floor,
    generate,
    plain,
    reached: reached.length,
    same: reached.every((cluster, index) => cluster === partition[index]),
  };
}

const root = mkdtempSync(join(tmpdir(), 'svaloom-bench-'));
console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}\n`);
console.log(
  '| Rules | Clusters | Floor | generate | Times the floor | In CPU time | Peak memory | Plain method | Same result |\n|---|---|---|---|---|---|---|---|---|',
);
const results = [false, true].flatMap((varied) =>
  SIZES.map((size) => {
    const result = measure(root, size, varied);
    const { clusters, floor, generate, plain, reached, same } = result;
    const seconds = (run) => `${run.seconds.toFixed(2)} s`;
    const cells = [
      size,
      clusters,
      seconds(floor),
      seconds(generate),
      (generate.seconds / floor.seconds).toFixed(1),
      (generate.cpu / floor.cpu).toFixed(1),
      `${Math.round(generate.megabytes)} MB`,
    ];
    console.log(
      `| ${[...cells, reached < size ? `stopped after ${reached} rules, ${seconds(plain)}` : seconds(plain), same ? 'yes' : 'NO'].join(' | ')} |`,
    );
    return result;
  }),
);

// A real guide is short, so starting up is most of its cost.
writeFileSync(join(root, 'short.txt'), makeGuide(100, true).sentences.join('\n'));
const [shortFloor, shortGenerate, shortCheck] = medians(
  9,
  () => timeNode([local('floor.js'), join(root, 'short.txt')]),
  () => timeNode([SVALOOM, 'generate', local('../corpora/axi4'), '--force', '-o', join(root, 'axi4.sv')]),
  () => timeNode([SVALOOM, 'check', local('../corpora/fifo'), local('../corpora/fifo/bug.vcd')], 1),
);
const overFloor = ({ seconds, cpu }) =>
  `${seconds.toFixed(2)} s, ${(seconds / shortFloor.seconds).toFixed(1)} times the floor (${(cpu / shortFloor.cpu).toFixed(1)} in CPU time)`;
console.log(`\nThe AXI4 corpus: ${overFloor(shortGenerate)}. A short check: ${overFloor(shortCheck)}.`);
rmSync(root, { recursive: true });

const few = (size) => results.find((result) => result.size === size && !result.varied);
const steps = results
  .slice(1)
  .flatMap((result, at) => (result.varied === results[at].varied ? [[results[at].generate, result.generate]] : []));
const goals = {
  '150 rules take at most 3 times the floor': few(150).generate.seconds <= 3 * few(150).floor.seconds,
  ...(few(15_000) && {
    '15,000 rules take at most 5 times the floor': few(15_000).generate.seconds <= 5 * few(15_000).floor.seconds,
    '15,000 rules take at most 700 MB': few(15_000).generate.megabytes <= 700,
    '15,000 rules are at least 5 times as fast as the plain method':
      few(15_000).plain.seconds >= 5 * few(15_000).generate.seconds,
  }),
  ...Object.fromEntries(
    results
      .filter(({ varied, size }) => varied && size >= 15_000)
      .map(({ size, floor, generate }) => [
        `${size} varied rules take at most 3 times the floor and 1,200 MB`,
        generate.seconds <= 3 * floor.seconds && generate.megabytes <= 1200,
      ]),
  ),
  'the AXI4 corpus and a short check take at most twice the floor':
    Math.max(shortGenerate.seconds, shortCheck.seconds) <= 2 * shortFloor.seconds,
  'ten times the rules take at most 12 times the time': steps.every(
    ([small, large]) => large.seconds <= 12 * small.seconds,
  ),
  'ten times the rules take at most 10 times the memory': steps.every(
    ([small, large]) => large.megabytes <= 10 * small.megabytes,
  ),
  "every result is the plain method's": results.every(({ same }) => same),
};
console.log(
  `\n${Object.entries(goals)
    .map(([goal, met]) => `${met ? 'met   ' : 'MISSED'} ${goal}`)
    .join('\n')}`,
);
process.exitCode = Object.values(goals).every(Boolean) ? 0 : 1;
