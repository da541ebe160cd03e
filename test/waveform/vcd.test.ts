import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/model/diagnostic.js';
import { checkWaveform } from '../../src/check/check.js';
import { VcdReader } from '../../src/waveform/vcd/reader.js';
import { run } from '../emit/monitor/simulate.js';
import { hasTool, scratch } from '../support/tools.js';
import { randomTrace, seeded } from '../logic/random.js';
import { checkText, failedCycles, SCOPE, scopeOf, signal, suiteOf, vcdOf } from '../support/traces.js';

const header = (variables) =>
  `$scope module top $end\n$var wire 1 ! clk $end ${variables}\n$upscope $end $enddefinitions $end\n`;
const cycles = (...changes) =>
  changes.map((change, cycle) => `#${2 * cycle} 0! ${change}\n#${2 * cycle + 1} 1!\n`).join('');
const P = '$var wire 4 p p [3:0] $end';
const errorOf = (promise) =>
  promise.then(
    () => expect.unreachable(),
    (error) => error.diagnostic,
  );

describe('reading VCD', () => {
  it.each([
    ['short values', P, ['b1 p', 'bx1 p', 'bz p', 'B0x p'], ['0001', 'xxx1', 'zzzz', '000x']],
    ['the values of std_logic', '$var reg 4 p P[3:0] $end', ['bUHL- p'], ['x10x']],
    [
      'a split vector',
      '$var wire 1 # p [0] $end $var wire 2 $ p[3:2] $end $var wire 1 b p [1] $end',
      ['1# b10 $ 0b', '1b'],
      ['1001', '1011'],
    ],
    ['an ascending range', '$var wire 4 p p [0:3] $end', ['b1100 p'], ['1100']],
    ['an alias', '$var wire 4 long_code q $end $var wire 4 long_code p $end', ['b11 long_code'], ['0011']],
    [
      'reals, strings and comments',
      `${P} $var real 64 r t $end $var string 0 s u $end`,
      ['r1.5e3 r sIDLE s $comment b1 p $end'],
      ['xxxx'],
    ],
  ])('%s', async (_, variables, changes, values) => {
    const { rules } = await checkText(suiteOf(["p === 4'hf"]), header(variables) + cycles(...changes));
    expect(rules[0].failures.at(-1).waveform.signals[0].values).toEqual(values.slice(-3));
  });

  it('takes no first value for a clock edge', async () => {
    const { cycles: count } = await checkText(suiteOf(['p']), `${header(P)}#0 $dumpvars x! $end 1! #5 0! #10 1!`);
    expect(count).toBe(1);
  });

  it('checks nothing across $dumpoff', async () => {
    const body = `${cycles('b1 p', '')}#4 $dumpoff x! bx p $end #9 $dumpon 1! b10 p $end #10 0! #11 1! #12 0! #13 1! #14 0! b11 p #15 1!`;
    const { rules, diagnostics } = await checkText(
      suiteOf(['p == 1 |=> p == 1', 'p > 1 |-> $stable(p)']),
      header(P) + body,
    );
    expect(rules.map(({ failures }) => failures.map(({ time }) => time))).toEqual([[], [15]]);
    expect(diagnostics).toMatchObject([{ code: 'waveform-gap' }]);
  });

  it('leaves open what was still owed when dumping stopped', async () => {
    const { rules } = await checkText(
      suiteOf(['p == 1 |-> s_eventually p == 2']),
      `${header(P)}${cycles('b1 p')}#2 $dumpoff x! bx p $end`,
    );
    expect(rules[0].verdict).toBe('left-open');
  });

  it('reads gzip and CRLF, and reports a cut in the compressed data', async () => {
    const text = vcdOf(randomTrace(seeded(1), SCOPE, 4000));
    const suite = suiteOf(['a |=> d > e']);
    const packed = gzipSync(text.replaceAll('\n', '\r\n'));
    expect(await checkText(suite, packed)).toEqual(await checkText(suite, text));
    expect(await errorOf(checkText(suite, packed.subarray(0, -500)))).toMatchObject({
      code: 'unreadable-waveform',
      message: expect.stringContaining('cut short'),
    });
  });

  it('does not depend on where the chunks end', () => {
    const bytes = Buffer.from(vcdOf(randomTrace(seeded(2), SCOPE, 5)));
    const eventsAt = (size) => {
      const events = [];
      const listen = ({ scopes }) =>
        scopes
          .get('top')
          .get('d')[0]
          .channel.listeners.push((levels) => events.push(levels.slice(0, 32).join('')));
      const reader = new VcdReader('run.vcd', { header: listen, time: (time) => events.push(time), dumping: () => {} });
      const chunk = Buffer.alloc(size);
      for (let at = 0; at < bytes.length; at += size) reader.push(chunk.subarray(0, bytes.copy(chunk, 0, at)));
      reader.end();
      return events;
    };
    expect(eventsAt(bytes.length)).toHaveLength(17);
    for (const size of [1, 2, 7]) expect(eventsAt(size)).toEqual(eventsAt(bytes.length));
  });
});

describe('choosing a scope', () => {
  const instance = (name, code) =>
    `$scope module ${name} $end $var wire 1 ! clk $end $var wire 1 ${code} a $end $upscope $end`;
  const vcd = header(`${instance('left', 'l')} ${instance('right', 'r')}`) + cycles('1l 0r');
  const suite = suiteOf(['a']);

  it('says when another would do as well', async () => {
    expect(await checkText(suite, vcd)).toMatchObject({
      scope: 'top.left',
      diagnostics: [{ code: 'ambiguous-scope' }],
    });
  });

  it.each(['top.right', 'right', '/top/right'])('takes %s', async (scope) => {
    expect(await checkText(suite, vcd, { scope })).toMatchObject({
      scope: 'top.right',
      diagnostics: [],
      rules: [{ verdict: 'failed' }],
    });
  });

  it('suggests the nearest', async () => {
    expect(await errorOf(checkText(suite, vcd, { scope: 'top.rihgt' }))).toMatchObject({
      code: 'unknown-scope',
      hint: 'Did you mean top.right?',
    });
  });

  it('follows a name into an inner scope and to some of its bits', async () => {
    const scope = scopeOf(SCOPE.get('clk'), signal('a', 1, { rtl: 'inner.p[2]' }));
    const text = header(`$scope module inner $end ${P} $upscope $end`) + cycles('b100 p', 'b1011 p');
    expect(failedCycles((await checkText(suiteOf(['a'], { scope }), text)).rules[0])).toEqual([1]);
  });
});

describe('bad VCD', () => {
  it.each([
    ['', 1, 'ends before $enddefinitions'],
    ['id,text\n', 1, 'expected a VCD declaration'],
    ['\0\0\0\x01', 1, 'binary data'],
    ['$scope module top $end\n$var wire 1 ! cl', 2, 'ends inside $var'],
    ['$var wire ! clk $end', 1, 'a $var needs'],
    ['$upscope $end', 1, 'closes no scope'],
    [`${header(P)}#0\nb101\n`, 5, 'ends inside a value change'],
    [`${header(P)}#0\n$dumpvars\n0!\n`, 6, 'ends inside $dumpvars'],
    [`${header(P)}#0\n1?\n`, 5, 'the code of a declared variable'],
    [`${header(P)}#0\nb12 p\n`, 5, 'binary digits'],
    [`${header(P)}#0\nb10000 p\n`, 5, '5 bits'],
    [`${header(P)}#120\n#13`, 5, 'time goes back'],
    [`${header(P)}#1x\n`, 4, 'expected a time'],
  ])('%j', async (text, line, message) => {
    const error = await errorOf(checkText(suiteOf(['p']), text));
    expect(error).toMatchObject({
      code: 'malformed-waveform',
      place: { line },
      message: expect.stringContaining(message),
    });
  });

  it('is told from a file that cannot be read', async () => {
    for (const path of [scratch(), join(scratch(), 'absent.vcd')])
      expect(await errorOf(checkWaveform(suiteOf(['p']), path))).toMatchObject({ code: 'unreadable-waveform' });
  });

  it('gives a result or an input error, however it is damaged', async () => {
    const random = seeded(3);
    const whole = vcdOf(randomTrace(random, SCOPE, 8));
    const pieces = [
      '$end',
      '$var',
      '$dumpoff',
      '$dumpon',
      '$scope',
      '#',
      'b',
      '\n',
      ' ',
      '[9:0]',
      '[99999999999]',
      '99999',
      '-1',
      'é',
      '',
    ];
    const suite = suiteOf(['a |=> $stable(d)', 'p[q] |-> s_eventually b']);
    const outcomes = new Set();
    for (let trial = 0; trial < 600; trial++) {
      let text = random.chance(0.2) ? whole.slice(0, random.below(whole.length)) : whole;
      for (let edits = random.below(3); edits >= 0; edits--) {
        const at = random.below(text.length);
        text = text.slice(0, at) + random.pick(pieces) + text.slice(at + random.below(6));
      }
      const outcome = await checkText(suite, text).catch((error) => error);
      if (outcome instanceof Error) expect(outcome, text).toBeInstanceOf(InputError);
      if (outcome.diagnostic?.code === 'malformed-waveform')
        expect(outcome.diagnostic.place.line).toBeLessThanOrEqual(text.split('\n').length);
      outcomes.add(outcome.diagnostic?.code ?? 'read');
    }
    expect([...outcomes]).toEqual(expect.arrayContaining(['read', 'malformed-waveform']));
  });
});

// Dumps by Icarus and Verilator are read in the differential tests.
describe.skipIf(!hasTool('ghdl'))('a dump by GHDL', () => {
  const design = `library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;
    entity tb is end;
    architecture sim of tb is
      signal CLK : std_logic := '0';
      signal Ready : std_logic;
      signal Count : unsigned(3 downto 0) := "0000";
      signal Total : integer := -2;
    begin
      CLK <= not CLK after 5 ns;
      process (CLK) begin
        if rising_edge(CLK) then
          Count <= Count + 1;
          Total <= Total + 1;
          if Count = 1 then Ready <= 'H'; end if;
        end if;
      end process;
    end;`;

  it('is read with its lower-case names and nine values', async () => {
    const folder = scratch({ 'tb.vhd': design });
    run(folder, 'ghdl', '-c', 'tb.vhd', '-r', 'tb', '--vcd=run.vcd', '--stop-time=60ns');
    const scope = scopeOf(SCOPE.get('clk'), signal('Ready'), signal('Count', 4), signal('Total', 32, { signed: true }));
    const result = await checkText(
      suiteOf(['Ready', 'Count != 3', 'Total >= 0'], { scope }),
      readFileSync(join(folder, 'run.vcd')),
    );
    expect(result).toMatchObject({ scope: 'tb', timescale: '1fs', cycles: 6 });
    expect(result.rules.map(failedCycles)).toEqual([[0, 1], [3], [0, 1]]);
  });
});
