// Times the built editor on a project of 5,000 rules, in a real terminal: from sending a key to the first changed
// output. Needs tmux, whose control mode reports each write of the program.
// Usage: node bench/keystroke.js [RULES]
import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as pause } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

const RULES = Number(process.argv[2] ?? 5000);
const GOAL_MS = 50;
const SIZES = ['80x24', '160x50'];
const KEY_GAP_MS = 90;
const SVALOOM = fileURLToPath(new URL('../bin/svaloom.js', import.meta.url));

// Half of the rules share one cluster, a tenth are high level, and the rest spread over some hundred clusters.
const VERBS = ['toggle', 'settle', 'drift', 'float', 'glitch', 'saturate', 'wobble', 'ring', 'droop', 'bounce'];
const ADVERBS = ['gently', 'sharply', 'noisily', 'smoothly', 'wildly', 'softly', 'oddly', 'evenly', 'loudly', 'calmly'];
function sentence(index) {
  const [data, valid, ready] = ['data', 'valid', 'ready'].map((name, at) => `${name}${(index >> (3 * at)) % 100}`);
  const [verb, adverb] = [VERBS[Math.floor(index / 10) % 10], ADVERBS[Math.floor(index / 100) % 10]];
  if (index % 2 === 0) return `${data} must remain stable while ${valid} is high and ${ready} is low.`;
  if (index % 10 === 1) return `The arbiter must ${verb} ${adverb} on port ${index}.`;
  if (index % 10 === 3) return `${valid} must be low when ${ready} is high.`;
  return `${data} must not ${verb} ${adverb} when ${valid} is high.`;
}

function writeProject(folder) {
  const widths = Object.entries({ data: 32, valid: 1, ready: 1 });
  const signals = widths.flatMap(([name, width]) =>
    Array.from({ length: 100 }, (_, at) => `${name}${at},signal,${width}`),
  );
  const rules = Array.from({ length: RULES }, (_, index) => `RULE_${index},${sentence(index)}`);
  writeFileSync(
    join(folder, 'signals.csv'),
    ['name,kind,width', 'clk,clock,1', 'rst,reset,1', ...signals, ''].join('\n'),
  );
  writeFileSync(join(folder, 'rules.csv'), ['id,text', ...rules, ''].join('\n'));
}

const times = (count, ...keys) => Array.from({ length: count }, () => keys).flat();
const typed = (text) => [...text].map((character) => `-H ${character.charCodeAt(0).toString(16)}`);
const STEPS = [
  ['move among clusters', times(40, 'Down')],
  ['open a cluster and leave it', ['Home', ...times(5, 'Enter', '1')]],
  ['switch tabs', [...times(3, '2', '3', '4', '5', '1'), '2']],
  ['page through rules', times(30, 'PageDown')],
  ['search rules', ['/', ...typed('valid42 high'), 'Enter', '1']],
  [
    'type a template',
    ['e', 'C-x', ...typed('${signal2} == ${active1} && ${signal3} == ${inactive1} |=> $stable(${signal1});')],
  ],
  ['page through its preview', times(30, 'PageDown')],
];

async function measure(size) {
  const folder = mkdtempSync(join(tmpdir(), 'svaloom-bench-'));
  writeProject(folder);
  const [width, height] = size.split('x');
  const command = [process.execPath, SVALOOM, 'edit', folder, '--no-library'];
  const tmux = spawn(
    'tmux',
    ['-S', join(folder, 'tmux'), '-f', '/dev/null', '-u', '-C', 'new', '-x', width, '-y', height, ...command],
    {
      stdio: ['pipe', 'pipe', 'inherit'],
    },
  );
  const lines = createInterface({ input: tmux.stdout });
  const output = (pattern, seconds) =>
    new Promise((resolve, reject) => {
      const timer = globalThis.setTimeout(
        () => reject(new Error(`the editor did not print ${pattern}`)),
        seconds * 1000,
      );
      lines.on('line', function look(line) {
        if (!line.startsWith('%output') || !pattern.test(line)) return;
        globalThis.clearTimeout(timer);
        lines.off('line', look);
        resolve();
      });
    });
  const press = async (key, shows) => {
    const [start, shown] = [performance.now(), output(shows, 30)];
    tmux.stdin.write(`send-keys ${key}\n`);
    await shown;
    const took = performance.now() - start;
    await pause(KEY_GAP_MS);
    return took;
  };
  try {
    await output(/ keys/, 120);
    await pause(1000);
    const results = [];
    for (const [name, keys] of STEPS) {
      const samples = [];
      // A row is erased before it is painted; a frame that only moves the cursor ends by showing it.
      for (const key of keys) samples.push(await press(key, /\[2K|\[\?25h/));
      results.push({ name, samples: samples.sort((a, b) => a - b) });
    }
    return { results, save: await press('C-s', /Saved/) };
  } finally {
    tmux.stdin.end('kill-server\n');
    await new Promise((resolve) => tmux.on('close', resolve));
    rmSync(folder, { recursive: true, force: true });
  }
}

const percentile = (sorted, share) => sorted[Math.ceil(sorted.length * share) - 1];
const summary = (sorted) => [0.5, 0.95, 1].map((share) => percentile(sorted, share).toFixed(0).padStart(7)).join('');
for (const size of SIZES) {
  const { results, save } = await measure(size);
  const all = results.flatMap(({ samples }) => samples).sort((a, b) => a - b);
  console.log(`${`${RULES} rules at ${size}, in ms`.padEnd(32)} median    95%   most`);
  for (const { name, samples } of [...results, { name: `all ${all.length} keys`, samples: all }])
    console.log(`  ${name.padEnd(30)}${summary(samples)}`);
  console.log(`  Saving the template and translating again took ${save.toFixed(0)} ms.`);
  if (percentile(all, 0.95) >= GOAL_MS) {
    console.log(`  The goal is missed: more than one key in twenty took ${GOAL_MS} ms.`);
    process.exitCode = 1;
  }
}
