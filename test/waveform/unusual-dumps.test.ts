import { expect, test } from 'vitest';
import { svaloom } from '../support/cli.js';
import { scratch } from '../support/tools.js';

const FILES = {
  'p/rules.csv': 'id,text\nR1,d must be 9.\nR2,OFFSET must be less than 0.\n',
  'p/signals.csv': 'name,kind,width,value\nclk,clock,1,\nd,signal,4,\nOFFSET,parameter,,-3\n',
};

/** One rising edge of the variable `!`, at `time`. */
function check(variables, values, time = '5') {
  const header = `$scope module tb $end\n${variables.map((each) => `$var wire ${each} $end\n`).join('')}$upscope $end`;
  const cwd = scratch({ ...FILES, 'run.vcd': `${header}\n$enddefinitions $end\n#0\n0!\n${values}\n#${time}\n1!\n` });
  return svaloom(['check', 'p', 'run.vcd', '--drafts', '--json'], { cwd });
}

test('a packed array is joined, and a narrow parameter keeps its sign', () => {
  const { json } = check(['1 ! clk', '2 a d[0] [1:0]', '2 b d[1] [1:0]', '8 c OFFSET'], 'b01 a\nb10 b\nb11111101 c');
  expect(json.rules.map(({ verdict }) => verdict)).toEqual(['passed', 'passed']);
});

test.each([
  [['1 ! clock', '4 a d'], 'b0 a', 'The nearest there is clock.'],
  [['1 ! clk', '1 a d [0]', '1 b d [3]'], '0a\n0b', 'some bits of d are not in tb'],
])('a run that checks nothing is no success: %s', (variables, values, message) => {
  const { status, stderr } = check(variables, values);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test('a time that would be rounded is refused', () => {
  expect(check(['1 ! clk', '4 a d'], 'b0 a', '9007199254740993').stderr).toContain('run.vcd:9: error');
});
