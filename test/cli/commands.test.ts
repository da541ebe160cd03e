import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { svaloom, svaloomProcess } from '../support/cli.js';
import { WITH_SIGNALS } from '../support/signals.js';
import { scratch } from '../support/tools.js';

const RULES = `id,text,level
HOLD,addr holds steady while valid is high and ready is low.,low
HOLD2,len must not change while req is high and ack is low.,low
COUNT,"If pop is high, count falls to 0 two cycles later.",low
FAIR,The arbiter must be fair.,high
ODD,"ack must be low 100% of the ""time"" */ \`x\u001b[31m",low
`;
const project = (files = {}) =>
  scratch({ 'p/rules.csv': RULES, 'p/signals.csv': WITH_SIGNALS['signals.csv'], ...files });
const run = (cwd, ...args) => svaloom(args, { cwd });

describe('the JSON of each command', () => {
  const cwd = project({ 'paper.rq': readFileSync('queries/paper.rq') });

  test('classify, with the default query and with another', () => {
    const levels = (...args) => run(cwd, 'classify', 'p', '--json', ...args).json.rules.map(({ level }) => level);
    expect(levels()).toEqual(['low', 'low', 'low', 'high', 'high']);
    expect(levels('--query', 'paper.rq')).toEqual(['low', 'low', 'low', 'high', 'low']);
  });

  test('evaluate', () => {
    expect(run(cwd, 'evaluate', 'p', '--json').json).toMatchObject({
      truePositives: 3,
      falsePositives: 0,
      falseNegatives: 1,
      trueNegatives: 1,
      accuracy: 0.8,
      precision: 1,
      recall: 0.75,
      misclassified: ['ODD'],
    });
    writeFileSync(join(cwd, 'labels.csv'), 'id,level\nFAIR,high\n');
    expect(run(cwd, 'evaluate', 'p', '--labels', 'labels.csv').stdout).toMatch(/Precision +undefined/);
  });

  test("cluster, whose query gives its members' values through the query command", () => {
    const { pattern, query, values } = run(cwd, 'cluster', 'p', '--json').json.clusters.find(
      ({ members }) => members.join() === 'HOLD,HOLD2',
    );
    expect(pattern).toBe('${signal1} holds steady while ${signal2} is ${active1} and ${signal3} is ${inactive1}');
    const { rows } = run(cwd, 'query', 'p', query, '--json').json;
    expect(rows.sort((a, b) => a.id.length - b.id.length)).toEqual([
      { id: 'HOLD', ...values[0] },
      { id: 'HOLD2', ...values[1] },
    ]);
  });

  test('generate, whose properties stand in the file, with drafts only on request', () => {
    const plain = run(cwd, 'generate', 'p', '-o', 'a.sv', '--json').json;
    expect(plain.rules.map(({ status }) => status)).toEqual(['translated', 'translated', 'open', 'open', 'open']);
    expect(run(cwd, 'generate', 'p', '-o', 'a.sv').stdout).toContain('Drafts would cover 1 more rule');
    const { rules } = run(cwd, 'generate', 'p', '-o', 'a.sv', '--drafts', '--json').json;
    const file = readFileSync(join(cwd, 'a.sv'), 'utf8').replace(/\s+/g, '');
    expect(rules[2]).toMatchObject({
      draft: true,
      assertions: [
        { directive: 'assert', property: "@(posedge clk) disable iff (rst_n !== 1'b1) pop |-> ##2 (count == 0)" },
      ],
    });
    for (const { property } of rules.flatMap(({ assertions }) => assertions))
      expect(file).toContain(property.replace(/\s+/g, ''));
  });

  test('explain, of a rule and of a typed sentence', () => {
    const { slots, assertions, level, triples } = run(cwd, 'explain', 'p', 'HOLD', '--json').json;
    expect([level, slots.signal1, assertions[0].english]).toEqual([
      'low',
      'addr',
      'If valid is high and ready is low, then in the next cycle addr is stable.',
    ]);
    expect(triples).toContain('sv:isSignalName true');
    expect(assertions[0].examples.failing.join('\n')).toContain('addr');
    expect(run(cwd, 'explain', 'TX_EN must be low when TX_ERR is high.').stdout).toContain('TX_ERR |-> !TX_EN');
  });

  test('explain --compare', () => {
    const compare = (property) => run(cwd, 'explain', 'p', 'HOLD', '--compare', property);
    expect(compare('valid && !ready |-> ##1 addr == $past(addr)')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('They agree'),
    });
    expect(compare('valid && !ready |-> $stable(addr)')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('They differ'),
    });
  });

  test('rule text cannot drive the terminal', () => {
    for (const args of [
      ['classify', 'p'],
      ['explain', 'p', 'ODD'],
      ['lint', 'p'],
      ['query', 'p', 'SELECT ?t { ?r sv:text ?t }'],
    ]) {
      const { stdout } = run(cwd, ...args);
      expect([stdout.includes('\u001b'), stdout.length > 0]).toEqual([false, true]);
    }
  });
});

test('lint is a gate for ambiguity', () => {
  const texts = [
    'ack must rise soon after req.',
    'addr_x must be 0.',
    'count must not be -1.',
    'data is X while we is high.',
    'ack is low if req is high or we is low and pop is high.',
    'ack is low in standby.',
    'ack is low if we is high.',
    'ack is not high if we is high.',
  ];
  const cwd = project({ 'p/rules.csv': `id,text\n${texts.map((text, index) => `R${index},${text}`).join('\n')}` });
  const { status, json } = run(cwd, 'lint', 'p', '--json');
  expect(status).toBe(1);
  expect(json.findings.map(({ code }) => code)).toEqual(
    expect.arrayContaining([
      'vague-time',
      'unknown-name',
      'negative-unsigned',
      'describes-violation',
      'unclear-grouping',
      'undefined-phrase',
    ]),
  );
  expect(json.findings.some(({ rules }) => rules.join() === 'R6,R7')).toBe(true);
});

test('accept and decide settle a project, and --strict then passes', () => {
  const cwd = project();
  expect(run(cwd, 'generate', 'p', '--strict').status).toBe(1);
  expect(run(cwd, 'accept', 'p', '--all').stdout).toContain('Accepted 1 draft.');
  expect(run(cwd, 'decide', 'p', 'FAIR', '--waive', 'Proved elsewhere: #12').status).toBe(0);
  expect(run(cwd, 'decide', 'p', 'ODD', '--reword', 'ack is low when req is low.').stdout).toContain('!req |-> !ack');
  expect(run(cwd, 'decide', 'p', 'HOLD', '--property', 'req ##1 ack |=> done', '--directive', 'cover').status).toBe(0);
  expect(run(cwd, 'decide', 'p', 'HOLD2', '--level', 'high').stdout).toContain('HOLD2 is open');
  expect(run(cwd, 'decide', 'p', 'HOLD2', '--clear').stdout).toContain('HOLD2 is translated');
  const { status, json } = run(cwd, 'generate', 'p', '--strict', '--json');
  expect([status, json.rules[3].reason, json.rules[0].assertions[0].directive, json.rules[2].draft]).toEqual([
    0,
    'Proved elsewhere: #12',
    'cover',
    false,
  ]);
});

test('init starts an empty project or a corpus, and overwrites nothing', () => {
  const cwd = scratch();
  expect(run(cwd, 'init', 'new', '--clock', 'aclk').status).toBe(0);
  expect(run(cwd, 'generate', 'new').stdout).toContain('0 rules');
  expect(run(cwd, 'init', 'new', '--corpus', 'apb').status).toBe(2);
  expect(run(cwd, 'init', 'apb', '--corpus', 'apb').status).toBe(0);
  expect(existsSync(join(cwd, 'apb/design'))).toBe(true);
});

describe('bad input gets one message with its place, status 2, and no file', () => {
  test.each([
    ['a missing file', {}, ['generate', 'nope.csv'], /^nope\.csv: error: /],
    ['malformed CSV', { 'p/rules.csv': 'id,text\nA,"open' }, ['generate', 'p'], /^p\/rules\.csv:2\S* error: /],
    ['duplicate ids', { 'p/rules.csv': 'id,text\nA,x\nA,y' }, ['generate', 'p'], /^p\/rules\.csv:3\S* error: /],
    [
      'YAML in a legacy code page',
      { 'p/decisions.yaml': Buffer.from('FAIR:\n  waived: \xc4\xe5\xeb\xee\n', 'latin1') },
      ['generate', 'p'],
      /^p\/decisions\.yaml: error: This file is not in UTF-8/,
    ],
    ['a bad query', { 'p/classify.rq': 'ASK {\n  ?a ?b }' }, ['generate', 'p'], /^p\/classify\.rq:2:9: error: /],
    [
      'a bad template',
      { 'p/templates/t.svt': 'pattern: ${signal1} hums\n\n${signal1} |->' },
      ['generate', 'p'],
      /^p\/templates\/t\.svt:3:15: error: /,
    ],
    [
      'a bad property',
      { 'p/decisions.yaml': 'FAIR:\n  property: req |-> akc\n' },
      ['generate', 'p'],
      /^p\/decisions\.yaml:2:21: error: FAIR: akc is not/,
    ],
    [
      'a property cut by a YAML comment',
      { 'p/decisions.yaml': 'FAIR:\n  property: req ##1 ack\n' },
      ['generate', 'p'],
      /^p\/decisions\.yaml:2:17: error: /,
    ],
    [
      'a waiver without a reason',
      { 'p/decisions.yaml': 'FAIR:\n  waived:\n' },
      ['generate', 'p'],
      /^p\/decisions\.yaml:2:3: error: /,
    ],
    [
      'a newer project',
      { 'p/svaloom.yaml': 'version: 2\nnovelty: 1\n' },
      ['generate', 'p'],
      /^p\/svaloom\.yaml:1:10: error: .* newer /,
    ],
    [
      'a bad setting',
      { 'p/svaloom.yaml': 'generate:\n  target: vcs\n' },
      ['generate', 'p'],
      /^p\/svaloom\.yaml:2:11: error: generate.target must be one of/,
    ],
    ['a folder that is no project', {}, ['generate', '.'], /^\.: error: /],
    [
      'an output below a file',
      {},
      ['generate', 'p', '--top', 't', '--bind', 'p/rules.csv/bind.sv'],
      /^p\/rules\.csv\/bind\.sv: error: /,
    ],
    ['an unknown flag', {}, ['generate', 'p', '--frobnicate'], /^error: unknown option/],
  ])('%s', (_, files, args, message) => {
    const cwd = project(files);
    const { status, stdout, stderr } = run(cwd, ...args, '-o', 'out.sv', '--json');
    expect([status, stdout, stderr.match(/error:/g).length]).toEqual([2, '', 1]);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/\n\s+at /);
    expect(readdirSync(cwd)).toEqual(['p']);
  });
});

test('the binary exits with the status of its command, and keeps messages off standard output', () => {
  const cwd = project();
  const outcomes = [['p'], ['p', '--strict'], ['nope.csv']].map((args) =>
    svaloomProcess(['generate', ...args, '--json'], { cwd }),
  );
  expect(outcomes.map(({ status, json }) => [status, json?.rules.length])).toEqual([
    [0, 5],
    [1, 5],
    [2, undefined],
  ]);
  expect(outcomes[2].stderr).toMatch(/^nope\.csv: error: /);
});

describe('--help', () => {
  const overview = svaloom(['--help']).stdout;
  const names = [...overview.matchAll(/^ {2}([a-z]+) \[options\]/gm)].map(([, name]) => name);

  test('lists every command, and each has an example', () => {
    const commands = readdirSync('src/cli/commands').map((file) => file.replace('.ts', ''));
    expect([...names].sort()).toEqual(commands.sort());
    for (const name of names) expect(svaloom([name, '--help']).stdout).toContain(`Example:\n  svaloom ${name} `);
  });

  test('groups the commands by job', () => {
    expect(overview).toMatch(/\nStart a project:\n {2}init [^]*\nVerify a design:\n {2}generate /);
  });

  test('loads neither the tagger, the query engine nor the UI', () => {
    const loaded = (...args) =>
      svaloomProcess(args, { env: { NODE_DEBUG: 'esm,worker' } }).stderr.match(
        /node_modules\/(?:wink-nlp|ink)\/|query-worker/g,
      ) ?? [];
    expect(loaded('--help')).toEqual([]);
    expect(loaded('classify', 'corpora/fifo')).toEqual(
      expect.arrayContaining(['node_modules/wink-nlp/', 'query-worker']),
    );
  });
});
