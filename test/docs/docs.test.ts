import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CATALOGUE } from '../../src/model/diagnostic.js';
import { QUICK_MAKE } from '../emit/simulators.js';
import { BIN, ROOT, svaloom } from '../support/cli.js';
import { judge, translateSentences } from '../support/judge.js';
import { WITH_SIGNALS } from '../support/signals.js';
import { hasTool, scratch } from '../support/tools.js';

const inFolder = (folder) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => join(folder, name));
const PAGES = ['README.md', ...inFolder('docs'), ...inFolder('corpora')];
const read = (page) => readFileSync(join(ROOT, page), 'utf8');

/** Files to write and commands to run, in the page's order. A `console` block gives lines that the output must hold. */
function stepsOf(text) {
  const blocks =
    /<!-- file: (\S+) -->\n```\w*\n([^]*?)```|```(console|sh)\n([^]*?)```|```[^]*?```|^ {4}((?:svaloom|yosys|iverilog|vvp|verilator) .*)$/gm;
  return [...text.matchAll(blocks)].flatMap(([, file, content, language, session, command]) => {
    if (file || command) return [file ? { file, content } : { command, expected: [] }];
    const entries = language === 'console' ? session.split(/^\$ /m).slice(1) : (session?.trim().split('\n') ?? []);
    return entries
      .map((entry) => entry.trimEnd().split('\n'))
      .map(([line, ...output]) => ({ command: line, expected: output.filter((each) => each !== '...') }));
  });
}

function workspace() {
  const folder = scratch({ 'bin/svaloom': `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n` });
  chmodSync(join(folder, 'bin/svaloom'), 0o755);
  for (const shipped of ['corpora', 'examples', 'queries'])
    cpSync(join(ROOT, shipped), join(folder, shipped), { recursive: true });
  return folder;
}

/** The shell splits the words of a lone svaloom command, which then runs in this process. */
function runInShell(command, cwd) {
  const env = { ...process.env, PATH: `${cwd}/bin:${process.env.PATH}`, MAKEFLAGS: QUICK_MAKE };
  const bash = (script) => spawnSync('bash', ['-c', script], { cwd, encoding: 'utf8', env });
  if (!/^svaloom [^|&;<>]*$/.test(command.replace(/'[^']*'|"[^"]*"/g, ''))) return bash(command);
  return svaloom(bash(`printf '%s\\0' ${command}`).stdout.split('\0').slice(1, -1), { cwd });
}

function runSteps(steps) {
  const cwd = workspace();
  for (const { file, content, command, expected } of steps) {
    if (file) {
      mkdirSync(dirname(join(cwd, file)), { recursive: true });
      writeFileSync(join(cwd, file), content);
      continue;
    }
    // The editor needs a terminal and has tests of its own.
    const tool = command.split(' ')[0];
    if (command.startsWith('svaloom edit') || (tool !== 'svaloom' && !hasTool(tool))) continue;
    const { status, stdout, stderr } = runInShell(command, cwd);
    // Every waveform that the pages check holds a seeded bug.
    expect(status, `${command}\n${stderr}`).toBe(command.startsWith('svaloom check ') ? 1 : 0);
    for (const line of expected) expect(stdout, command).toContain(line);
  }
}

describe('the commands of a page run and print what it shows', () => {
  test.each(PAGES.filter((page) => stepsOf(read(page)).length > 0))('%s', (page) => runSteps(stepsOf(read(page))));

  test('the examples of --help', () => {
    const names = [...svaloom(['--help']).stdout.matchAll(/^ {2}([a-z]+) \[options\]/gm)].map(([, name]) => name);
    const files = [
      { file: 'guide.md', content: 'AWVALID must be low during reset.\n' },
      { file: 'bus.sv', content: 'module bus (input clk, input rst_n, input s_axi_awvalid); endmodule\n' },
    ];
    runSteps([
      ...files,
      ...names.map((name) => ({
        command: /Example:\n {2}(.*)/.exec(svaloom([name, '--help']).stdout)[1],
        expected: [],
      })),
    ]);
  });
});

test('the library example runs', () => {
  const { stdout } = spawnSync(process.execPath, ['docs/examples/open-rules.js', 'corpora/fifo'], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  expect(stdout).toMatch(/^FIFO_COUNT_UP: .*\nFIFO_COUNT_DOWN: .*\n27 assertions\n$/);
});

test('every row of the idioms page holds', async () => {
  const rows = [...read('docs/idioms.md').matchAll(/^\| (.+?\.) \| `(.+?)` \|/gm)].map(([, text, result]) => [
    text,
    result.replaceAll('\\|', '|'),
  ]);
  const { outcomes, suite } = await translateSentences(
    rows.map(([text]) => text),
    WITH_SIGNALS,
  );
  expect(rows.length).toBeGreaterThan(40);
  for (const [index, [text, result]] of rows.entries()) {
    if (result in CATALOGUE) expect(outcomes[index].problem?.code, text).toBe(result);
    else expect(await judge(outcomes[index].rule, result, suite), text).toBe('right');
  }
});

test('the diagnostics page is the catalogue', () => {
  const rows = [...read('docs/diagnostics.md').matchAll(/^\| `(.+?)` \| (.+) \|$/gm)].map(([, code, meaning]) => [
    code,
    meaning.replaceAll('\\|', '|'),
  ]);
  expect(rows.sort()).toEqual(Object.entries(CATALOGUE).sort());
});

test('every link leads to a file, and to a heading if it names one', () => {
  const anchors = (page) =>
    [...read(page).matchAll(/^#+ (.*)$/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w ]/g, '')
        .replaceAll(' ', '-'),
    );
  const broken = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\(([^)#]*)(?:#([^)]+))?\)/g)]
      .filter(([, file, anchor]) => {
        const target = file ? join(dirname(page), file) : page;
        return !existsSync(join(ROOT, target)) || (anchor && !anchors(target).includes(anchor));
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});
