import { describe, expect, test } from 'vitest';
import { ROWS } from '../../src/transactor/english/grammar.js';
import { rehearse } from '../../src/transactor/rehearse.js';
import { svaloom } from '../support/cli.js';
import { scratch } from '../support/tools.js';
import { build, transactorOf } from './support.js';

const LINES = `D and K are output signals, 1 bit wide. BUS is a 4-bit output. IN is an input. IO is bidirectional.

Sending a bit is performed by setting D to a value.
Sending a data bit is performed by assigning D to a bit from Tx.
A nibble is sent by transmitting 4 data bits.

`;

/** The values that a line takes after its first, one for each step. */
function trace(text, call, line = 'D') {
  const { signals } = rehearse(call, transactorOf(LINES + text));
  return signals
    .find(({ name }) => name === line)
    .values.slice(1)
    .join(line === 'BUS' ? ' ' : '');
}

describe('what a job does to a line', () => {
  test.each([
    ['setting D to 1, assigning 0 to D and releasing D', '', '10z'],
    ['driving D high, then pulling the D line low, followed by setting D to Z', '', '10z'],
    ['generating a pulse on D and generating a pulse on D', '', '01010'],
    ['generating two low pulses on D', '', '10101'],
    ['generating a rising edge on D and generating a falling edge on D', '', '010'],
    ['a not-ready mark. A not-ready mark is sent by raising D', '', '1'],
    ['the first mark. The first mark is sent by raising D', '', '1'],
    ['raising D, raising K and lowering D. All steps are synchronous to IN', '', 'z110'],
    ['pulsing D 2 times', '', '01010'],
    ['setting K to 1 while D is low', '', '00'],
    ['sending a bit whose value is 1 twice and sending a bit whose value is Z', '', '11z'],
    ['sending 3 bits whose value is 1', '', '111'],
    ['sending a nibble', '(Tx=12)', '1100'],
    ['sending a nibble, least significant bit first', '(Tx=12)', '0011'],
    ['sending 2 nibbles', '(0xc2)', '11000010'],
    ['sending 2 nibbles (LSB first)', '(0xc2)', '01000011'],
    ['sending 2 nibbles, least significant nibble first', '(0xc2)', '00101100'],
    ['sending 2 nibbles. A nibble is sent LSB first', '(0xc2)', '00110100'],
    ['sending 2 nibbles. Data is sent least significant bit first', '(0xc2)', '01000011'],
    ['sending 2 bits from Ad and 2 data bits. Ad is sent LSB first', '(Ad=1, Tx=1)', '1001'],
    ['a nibble and a bit whose value is the odd parity of Tx', '(3)', '00111'],
    ['a code whose value is 0x6. A code consists of 4 bits', '', '0110'],
    ['a chip whose value is 1. A chip is sent by setting D to a value and D to the inverse of the value', '', '10'],
    ['a nibble. A job starts with raising D. A job ends with releasing D', '(0)', '10000z'],
    ['raising D and a nibble. A job begins with raising D', '(0)', '10000'],
    [':\n\n1. Set D to 1.\n2. Wait 2 steps.\n3. Release D', '', '111z'],
  ])('%s', (steps, values, expected) => {
    expect(trace(`A job is performed by ${steps}.`.replace(' :', ':'), `job${values}`)).toBe(expected);
  });

  test('a vector takes as many bits as it has', () => {
    const text = 'A job is performed by putting Tx on BUS twice and setting BUS to all ones.';
    expect(trace(text, 'job(0x3a)', 'BUS')).toBe('0011 1010 1111');
  });
});

describe('errors name the words', () => {
  test.each([
    ['sending a nible', 'undefined-transaction', 'sending a nible', /nearest is "a nibble"/],
    ['receiving a data bit', 'undefined-transaction', 'receiving a data bit', /sending a data bit/],
    ['raising D. A job is executed by raising K', 'two-definitions', 'A job', /two definitions/],
    [
      'a chore. A chore is performed by a job',
      'circular-transaction',
      'a job',
      /"a job" needs "a chore" needs "a job"/,
    ],
    ['setting BUSS to 1', 'undeclared-line', 'BUSS', /not declared/],
    ['releasing strobe', 'undeclared-line', 'strobe', /not declared/],
    ['setting IN to 1', 'driven-input', 'IN', /input/],
    ['raising D while IN is low', 'driven-input', 'IN', /input/],
    ['slowly raising D and raising K', 'unused-step-words', 'slowly', /not used/],
    ['setting D to 1 unless K is low', 'unused-step-words', 'unless K is low', /not used/],
    ['raising D or raising K', 'unused-step-words', 'or', /not used/],
    ['not raising D', 'unused-step-words', 'not', /not used/],
    ['sending a nibble quickly', 'unused-step-words', 'quickly', /not used/],
    ['raising D. Then K goes up', 'unused-step-words', 'Then K goes up.', /not understood/],
    ['raising D.\n\nA gap is had by dawdling', 'unused-step-words', 'A gap', /not understood/],
    ['a nibble whose value is 3', 'unused-step-words', '3', /no use for the value/],
    ['raising D, LSB first', 'unused-step-words', 'LSB first', /does not fit/],
    ['sending a bit and a nibble', 'missing-step-value', 'sending a bit', /needs a value/],
    ['sending data bits', 'bad-step', 'sending data bits', /how many/],
    ['sending 0 data bits', 'bad-step', '0', /count/],
    ['setting BUS to 16', 'step-width', '16', /5 bits wide/],
    ['setting BUS to a bit from Tx', 'step-width', 'a bit from Tx', /4 bits wide/],
    ['2 nibbles. Tx is 4 bits wide', 'step-width', 'Tx is 4 bits wide.', /8 bits wide/],
    ['driving BUS high', 'unclear-step', 'high', /vector/],
    ['reading D into Rx', 'bad-step', 'D', /output/],
    ['waiting for 2 cycles', 'bad-step', '2 cycles', /no clock/],
    ['raising D within 2 steps', 'bad-step', 'within 2 steps', /timeout/],
    ['raising D. D is an input', 'bad-declaration', 'input', /direction/],
  ])('%s', (steps, code, words, message) => {
    const { transactor, diagnostics } = build(`${LINES}A job is performed by ${steps}.`);
    const { excerpt, ...error } = diagnostics.find(({ severity }) => severity === 'error');
    expect(transactor).toBeUndefined();
    expect(error).toMatchObject({ code, message: expect.stringMatching(message), place: { file: 'bus.md' } });
    expect(excerpt.line.slice(excerpt.start, excerpt.end)).toContain(words);
  });
});

test('commentary is passed over with a note', () => {
  const { transactor, diagnostics } = build(`This page describes our bus.\n\n${LINES}`);
  expect(transactor.tasks).toHaveLength(3);
  expect(diagnostics.map(({ code }) => code)).toEqual(['commentary']);
});

test('every category that a row of the grammar needs is made by a row or is a word', () => {
  const made = new Set(ROWS.map(([row]) => row.split(' ')[0]));
  const needed = ROWS.flatMap(([row]) => row.replace(/"[^"]*"/g, '').match(/\b[A-Z][a-z]+/g));
  expect(needed.filter((category) => !made.has(category))).toEqual([]);
});

describe('the command', () => {
  test('gives ports and tasks as JSON, and takes the design side of a signal table', () => {
    const cwd = scratch({
      'a b.txt': 'A poll is performed by setting SEL to Ad\nand reading DATA into Rx.\n',
      'signals.csv':
        'name,kind,width,direction,value\nW,parameter,,,6\nSEL,signal,2,input,\nDATA,signal,W*2,output,\nX,signal,1,input,\n',
    });
    expect(svaloom(['transactor', 'a b.txt', '-o', 'a.v', '--signals', 'signals.csv', '--json'], { cwd }).json).toEqual(
      {
        module: 'a_b_transactor',
        file: 'a.v',
        ports: [
          { name: 'SEL', direction: 'output', width: 2 },
          { name: 'DATA', direction: 'input', width: 12 },
        ],
        tasks: [
          {
            name: 'poll',
            transaction: 'a poll',
            arguments: [
              { name: 'Ad', direction: 'input', width: 2 },
              { name: 'Rx', direction: 'output', width: 12 },
            ],
          },
        ],
      },
    );
  });

  test.each([
    [['-o', 'bus.md'], 'protected-output'],
    [['--draw', 'send_nibble(16)'], 'does not fit'],
    [['--draw', 'send_nible(1)'], 'Did you mean send_nibble'],
    [['--draw', 'send_nibble'], 'Tx needs a value'],
  ])('refuses %s', (flags, message) => {
    const { status, stderr } = svaloom(['transactor', 'bus.md', ...flags], { cwd: scratch({ 'bus.md': LINES }) });
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  });
});
