import { expect, it } from 'vitest';
import { graphPicture } from '../../src/report/graph.js';
import { waveformPicture } from '../../src/report/waveform.js';

const described = ({ source }) => /aria-label="(.*?)"/.exec(source)[1];
const waveform = (...values) => ({
  firstCycle: 7,
  cycles: values.length,
  signals: [{ name: 's', width: values[0].length, values }],
  marks: [{ cycle: 8, kind: 'failure' }],
});

it.each([
  ['11111111', '255'],
  ['0000000100000000', '0x100'],
  ['0000000000000011', '3'],
  ['1'.repeat(128), '0xffffffff…ffffffff'],
  ['xxxx', 'X'],
  ['z', 'Z'],
  ['10x1', '10X1'],
  ['x000000000', 'partly X'],
])('writes the value %s as %s', (bits, text) => {
  expect(described(waveformPicture(waveform(bits, bits)))).toBe(
    `Waveform: s is ${text} from cycle 7; fails in cycle 8`,
  );
});

it('draws a bit high above low, and breaks its line where it is unknown', () => {
  const { source } = waveformPicture(waveform('0', '1', '1', 'x', '0'));
  expect(/class="level" d="(.*?)"/.exec(source)[1]).toBe('M49 40H93V22H181M225 40H269');
});

it('hangs each word of a graph on its own parent', () => {
  const outline = ['be', '├─ advcl_if: be', '│  └─ nsubj: ${signal1}', '└─ obl_in: cycle', '   └─ amod: a: <b>'];
  expect(described(graphPicture(outline))).toBe(
    'Dependency graph: be (advcl_if be (nsubj signal1), obl_in cycle (amod a: &#60;b&#62;))',
  );
});
