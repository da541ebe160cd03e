import { execFile } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { analyseProject } from '../../src/pipeline/analysis.js';
import { translate } from '../../src/pipeline/translation.js';
import { openProject } from '../../src/project/project.js';
import { Inquiry } from '../../src/suggest/inquiry.js';
import { readReply } from '../../src/suggest/reply.js';
import { vcdOf } from '../march/support.js';
import { BIN, svaloom, svaloomProcess } from '../support/cli.js';
import { scratch } from '../support/tools.js';
import { start } from '../tui/support.js';
import { completion, fenced, scriptedServer } from './server.js';

const KEY = 'sk-not-for-showing';
const SIGNALS =
  'name,kind,width\nclk,clock,1\nrst_n,reset,1\nreq,signal,1\nack,signal,1\nerr,signal,1\ndata,signal,8\ntag,signal,4\n';
const ACCEPTED = 'QUIET,err must be low when ack is high.';
const PROMPT = 'PROMPT,Nobody who raises req is kept hanging about for ack.';
const GOOD = vcdOf([{}, { req: 1 }, {}, { ack: 1 }, {}, {}, {}], { req: 1, ack: 1, err: 1, data: 8, tag: 4 });

const project = (...rules) =>
  scratch({
    'rules.csv': ['id,text', ACCEPTED, ...rules, ''].join('\n'),
    'signals.csv': SIGNALS,
    'svaloom.yaml': 'version: 1\nname: bus\n',
    'decisions.yaml': 'QUIET:\n  property: ack |-> !err\n',
    'good.vcd': GOOD,
  });

/** The real binary, while this process is free to be the server. */
const suggest = (cwd, url, ...flags) =>
  new Promise((resolve) => {
    const args = [BIN, 'suggest', '.', '--endpoint', url, '--model', 'tiny-1', ...flags];
    execFile(process.execPath, args, { cwd, env: { ...process.env, SVALOOM_API_KEY: KEY } }, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });

/** Runs the loop on a list of replies, with no server. */
async function inquire(folder, replies, { proposals = new Map(), ...terms } = {}) {
  const translation = translate(await analyseProject(await openProject(folder)), { drafts: true });
  const open = translation.outcomes.filter(({ rule }) => rule.status === 'open');
  const asked = [];
  const inquiry = new Inquiry(translation, open, {
    model: 'm',
    rounds: 3,
    waveforms: [],
    proposals,
    save() {},
    onProgress() {},
    ...terms,
  });
  await inquiry.run(async (messages) => (asked.push(messages.at(-1).content), fenced(replies[asked.length - 1])));
  return { asked, proposals, properties: [...proposals.values()].map(({ property }) => property) };
}

test('two faults are sent back, the third answer is kept, and nothing uses it until it is accepted', async () => {
  const cwd = project(PROMPT);
  const checker = () => (
    svaloom(['generate', '.', '--drafts'], { cwd }),
    readFileSync(join(cwd, 'bus_checker.sv'), 'utf8')
  );
  const before = checker();
  const answers = ['req |-> ##[1:3] akc', 'req |=> ack', 'req |-> ##[1:3] ack // `include "more.sv"'];
  const { url, requests } = await scriptedServer(
    answers.map((each) => completion(`${KEY}\n${fenced('1')}\n${fenced(each)}`)),
  );
  const planned = svaloom(['suggest', '.', '--endpoint', url, '--model', 'tiny-1', '--dry-run', '--json'], {
    cwd,
  }).json;
  const { status, stdout, stderr } = await suggest(cwd, url, '--waveform', 'good.vcd');

  expect(status).toBe(0);
  expect(requests[0]).toMatchObject({ path: '/v1/chat/completions', headers: { authorization: `Bearer ${KEY}` } });
  expect(requests[0].body).toEqual(planned.requests[0].body);
  expect(requests.map(({ body }) => body.messages.at(-1).content)).toEqual([
    expect.stringMatching(/ack \|-> !err[^]*data\[7:0\][^]*PROMPT: Nobody/),
    expect.stringContaining('akc is not in the signal table'),
    expect.stringContaining('fails on the known-good waveform good.vcd, in cycle 3'),
  ]);
  for (const part of ['req |-> ##[1:3] ack', 'Which says', 'Passes', 'Rejected: req |=> ack', 'real bug', '45 tokens'])
    expect(stdout).toContain(part);
  const written = readdirSync(cwd).map((name) => readFileSync(join(cwd, name), 'utf8'));
  expect([stdout, stderr, ...written].join()).not.toMatch(new RegExp(`${KEY}|include`));
  expect(checker()).toBe(before);

  const again = svaloom(['suggest', '.', '--endpoint', url, '--model', 'tiny-1', '--json'], { cwd }).json;
  expect(again).toMatchObject({
    rules: [{ id: 'PROMPT', property: expect.stringMatching(/##\[1:3\] ack$/) }],
    usage: { requests: 0 },
  });
  expect(svaloom(['explain', '.', 'PROMPT'], { cwd }).stdout).toContain('Proposal of tiny-1, not accepted');
  svaloom(['report', '.', '-o', 'report.html'], { cwd });
  expect(readFileSync(join(cwd, 'report.html'), 'utf8')).toContain('Proposed by tiny-1, not accepted');

  expect(svaloom(['decide', '.', 'PROMPT', '--proposal'], { cwd }).stdout).toContain('proposed by tiny-1');
  expect(checker()).toContain('req |-> ##[1:3] ack');
  svaloom(['decide', '.', 'PROMPT', '--property', 'req |=> ack'], { cwd });
  expect(readFileSync(join(cwd, 'decisions.yaml'), 'utf8')).not.toContain('tiny-1');
});

test('the editor shows a proposal, and accepts it on a key', async () => {
  const folder = project(PROMPT);
  const entry = `PROMPT:\n  sentence: ${PROMPT.slice(7)}\n  model: tiny-1\n  property: req |=> ack\n`;
  writeFileSync(join(folder, 'proposals.yaml'), entry);
  const { press } = await start(folder);
  expect(await press('2', '/', 'PROMPT', '\r')).toMatch(/by tiny-1, not yet accepted[^]*req \|=> ack/);
  await press('P');
  expect(readFileSync(join(folder, 'decisions.yaml'), 'utf8')).toContain('model: tiny-1');
});

test.each([
  ['for another sentence', 'Something else.', 'req |=> ack'],
  ['with helper code', PROMPT.slice(7), 'helper wire w; endhelper req |=> ack'],
])('a proposal %s cannot be accepted', (_, sentence, property) => {
  const cwd = project(PROMPT);
  writeFileSync(join(cwd, 'proposals.yaml'), JSON.stringify({ PROMPT: { sentence, model: 'm', property } }));
  expect(svaloom(['decide', '.', 'PROMPT', '--proposal'], { cwd }).status).toBe(2);
});

test('there is no default endpoint', () => {
  const cwd = project(PROMPT);
  expect(
    svaloomProcess(['suggest', '.', '--model', 'm'], { cwd, env: { SVALOOM_ENDPOINT: '', OPENAI_BASE_URL: '' } })
      .stderr,
  ).toContain('no endpoint is named');
});

test('measuring hides the answer, and compares with it', async () => {
  const cwd = project();
  const { url, requests } = await scriptedServer([completion(fenced('!(ack && err)'))]);
  expect((await suggest(cwd, url, '--measure')).stdout).toContain('1 rule: 1 equivalent');
  expect(JSON.stringify(requests[0].body)).not.toContain('!err');
  expect(readdirSync(cwd)).not.toContain('proposals.yaml');
});

describe('the loop', () => {
  test('lints each answer, and gives up after its rounds', async () => {
    const replies = ['req |-> req', 'req && !req |-> ack', 'ack |-> err', "tag == 8'hff"];
    const { proposals, asked } = await inquire(project(PROMPT), replies);
    expect(asked).toHaveLength(4);
    expect(proposals.get('PROMPT').rejected.map(({ fault }) => fault)).toEqual(
      [/never fail/, /never (?:trigger|fail)/, /QUIET cannot both hold/, /does not fit/].map((each) =>
        expect.stringMatching(each),
      ),
    );
  });

  test('goes on where an earlier run stopped', async () => {
    const folder = project(PROMPT);
    const { proposals } = await inquire(folder, ['akc'], { rounds: 0 });
    expect((await inquire(folder, [], { proposals, rounds: 0 })).asked).toEqual([]);
    const resumed = await inquire(folder, ['req |=> ack'], { proposals });
    expect(resumed).toMatchObject({ asked: [expect.stringContaining('akc is not')], properties: ['req |=> ack'] });
    const rejudged = await inquire(folder, ['CANNOT BE CHECKED'], { proposals, waveforms: [join(folder, 'good.vcd')] });
    expect(rejudged.asked).toEqual([expect.stringContaining('known-good')]);
    expect(proposals.get('PROMPT')).toMatchObject({ declined: 'true', rejected: { length: 2 } });
  });

  test.each([
    ['with slots', ['req |=> !$stable(${signal1})'], 1],
    ['for the first, which carries over', ['req |=> !$stable(data)'], 1],
    ['that leaves a slot out', ['${signal2} |=> !$stable(data)', '${signal2} |=> !$stable(${signal1})'], 2],
  ])('asks once for rules of one shape, and takes an answer %s', async (_, replies, count) => {
    const { asked, properties } = await inquire(
      project('A,data must wobble after req.', 'B,tag must wobble after req.'),
      replies,
    );
    expect(asked).toHaveLength(count);
    expect(properties).toEqual(['req |=> !$stable(data)', 'req |=> !$stable(tag)']);
  });

  test('does not carry over an answer that depends on a width', async () => {
    const replies = ["req |=> data != 8'hff", "req |=> tag != 4'hf"];
    const { properties } = await inquire(
      project('A,data must wobble after req.', 'B,tag must wobble after req.'),
      replies,
    );
    expect(properties).toEqual(replies);
  });
});

describe('a reply', () => {
  test.each([
    ['(req, $display("seen")) |=> ack'],
    ['$system("true") == 0'],
    ['req |=> `ACK'],
    ['`include "more.sv"'],
    ['helper initial $finish; endhelper req'],
    ['assume property (req)'],
    ['assert property (req |=> ack) else $finish;'],
    ['req |=> \\ack;$finish '],
    ['req); endmodule'],
    ['('.repeat(4000)],
  ])('that holds %s is a fault, of which no text is kept', (text) => {
    const { fault, property } = readReply(fenced(text));
    expect(property).toBeUndefined();
    expect(fault).toMatch(/^it [a-z ,]+$/);
  });

  test.each([
    [
      fenced('note: hello\nfast: assert property (@(posedge clk) req |=> /* soon */ ack);'),
      '@(posedge clk) req |=> ack',
    ],
    [
      `<think>\`\`\`</think>${fenced('local logic [3:0] t; (req, t = tag) |=> tag == t')}`,
      'local logic [3:0] t; (req, t = tag) |=> tag == t',
    ],
    ['Try ```req |=> ack```.', 'req |=> ack'],
  ])('is printed from its tree', (reply, property) => expect(readReply(reply)).toEqual({ property }));
});
