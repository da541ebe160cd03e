import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { checkWaveform } from '../../src/check/check.js';
import { randomTrace, seeded } from '../logic/random.js';
import { hasTool, scratch } from '../support/tools.js';
import { checkText, failedCycles, SCOPE, suiteOf, vcdOf } from '../support/traces.js';

const SUITE = suiteOf(['a |=> b', 'p != q', '^d', '!$isunknown({c, h})', "d[3:0] !== 4'bx && !$countbits(d, 'z)"]);
const outcome = async (file) =>
  (await checkWaveform(SUITE, file, { maxFailures: Infinity })).rules.map(({ failures }) =>
    failures.map(({ time }) => time),
  );

describe.skipIf(!hasTool('vcd2fst'))('FST', () => {
  const rows = randomTrace(seeded(3), SCOPE, 40, 0.1);
  // Repeats give the packers something to find, and `e` copies `d` so that its changes are stored once.
  const long = Array.from({ length: 30_000 }, (_, at) => rows[at % 40]).map((row) => ({ ...row, e: row.d }));
  const folder = scratch({
    'run.vcd': vcdOf(long)
      .replace(/^b(.) (s\d+)$/gm, '$1$2')
      .replace('#5005\n', '#5002\n$dumpoff\n$end\n#5003\n$dumpon\n$end\n#5005\n'),
  });
  const convert = (name, ...flags) => {
    execFileSync('vcd2fst', ['-v', join(folder, 'run.vcd'), '-f', join(folder, name), ...flags]);
    return join(folder, name);
  };
  const wanted = outcome(join(folder, 'run.vcd'));

  it.each([['--fourpack'], ['--fastpack'], ['--zlibpack'], ['--compress']])(
    'gives the verdicts of the VCD under %s',
    async (flag) => {
      expect((await wanted).every((times) => times.length > 0)).toBe(true);
      expect(await outcome(convert(`${flag}.fst`, flag))).toEqual(await wanted);
    },
  );

  it('says where a cut or a damaged file is at fault', async () => {
    const [bytes, file] = [readFileSync(convert('whole.fst', '--zlibpack')), join(folder, 'bad.fst')];
    writeFileSync(file, bytes.subarray(0, bytes.length >> 1));
    await expect(outcome(file)).rejects.toThrow(/ends too early.*at byte 330/);
    writeFileSync(file, Buffer.from(bytes).fill(7, bytes.length - 60));
    await expect(outcome(file)).rejects.toThrow(/damaged.*at byte \d+/);
  });
});

describe('dialects of VCD', () => {
  const cyclesOf = async (text, options) => {
    const { rules, diagnostics } = await checkText(suiteOf(['a |=> b']), text, options);
    return [failedCycles(rules[0]), ...diagnostics.map(({ code }) => code)];
  };
  const [CLOCK, SIGNALS] = [
    '$var wire 1 ! clk $end',
    '$scope module top $end $var wire 1 A a $end $var wire 1 B b $end',
  ];

  it('reads fractional times, with no end to the declarations', async () => {
    expect(await cyclesOf(`${SIGNALS} ${CLOCK} #0.0 0! 1A 0B #0.5 1! #1.0 0! #1.5 1!`)).toEqual([[1]]);
  });

  it("takes each step of Yosys's as a cycle, whatever its clock does", async () => {
    const head = `$comment Generated from SAT problem in module top $end ${SIGNALS} ${CLOCK} $enddefinitions $end`;
    expect(await cyclesOf(`${head} $dumpvars #0 0! $end 0A 0B #2 1A #3 1A #4`)).toEqual([[2]]);
  });

  it("counts a logic analyser's samples, though it leaves out those that change nothing", async () => {
    const head = `$version libsigrok 0.5 $end $comment Acquisition with 2/8 channels at 1 MHz $end $timescale 100 ns $end ${SIGNALS} $enddefinitions $end`;
    expect(await cyclesOf(`${head} #0 0A 0B #30 1A #40 0A #60`)).toEqual([[4], 'no-clock']);
    expect(await cyclesOf(`${SIGNALS} $enddefinitions $end #0 0A 0B #30 1A #40 0A`)).toEqual([[2], 'no-clock']);
    expect(await cyclesOf(`${SIGNALS} $enddefinitions $end #0 0A 0B #30 1A #35 0A`, { samplePeriod: 5 })).toEqual([
      [7],
    ]);
  });

  it('remarks on a dump that reached its size limit', async () => {
    const text = `${SIGNALS} ${CLOCK} $enddefinitions $end #0 0! 0A 0B #5 1! $comment Dump file limit (90 bytes) exceeded. $end`;
    expect(await cyclesOf(text)).toEqual([[], 'waveform-gap']);
  });
});
