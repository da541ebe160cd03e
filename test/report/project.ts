import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { formatCsv } from '../../src/ingest/csv.js';
import { svaloom } from '../support/cli.js';
import { scratch } from '../support/tools.js';

export const HOSTILE = `</td></table><script>window.ran = 1</script><img src=x onerror="window.ran = 2"> &amp; <!-- "'`;
export const HOSTILE_ID = `"><b id=x>'&`;

export const RULES = [
  ['ACK_NEXT', 'If req is high, ack must be high in the next cycle.', 'low'],
  ['ERR_NEXT', 'If err is high, busy must be low in the next cycle.', 'low'],
  ['R-3.1', 'data should not be X when req is high.', 'high'],
  ['REWORDED', 'The error line keeps quiet whenever a grant is given.', ''],
  ['BY_HAND', 'Every request is served in the end.', 'high'],
  ['WAIVED', 'The bus should be easy to route.', 'high'],
  [HOSTILE_ID, HOSTILE, ''],
  ['FORMULA', '=HYPERLINK("x") is no rule.', ''],
];

/** Cycles 0 to 4: req is high in cycle 2, and ack never answers. */
const WAVEFORM = `$timescale 1ns $end
$scope module tb $end
$var wire 1 c clk $end $var wire 1 n rst_n $end $var wire 1 r req $end $var wire 1 a ack $end
$var wire 1 e err $end $var wire 1 b busy $end $var wire 8 d data $end
$upscope $end
$enddefinitions $end
#0 0c 0n 0r 0a 0e 0b b101 d
#5 1c #10 0c 1n #15 1c #20 0c 1r #25 1c #30 0c 0r #35 1c #40 0c #45 1c
`;

const FILES = {
  'svaloom.yaml': 'version: 1\nname: bus\nlibrary: false\n',
  'rules.csv': formatCsv([['id', 'text', 'level'], ...RULES]),
  'signals.csv': `name,kind,width,active,direction
clk,clock,1,,input
rst_n,reset,1,low,input
req,signal,1,,input
data,signal,8,,input
ack,signal,1,,output
err,signal,1,,output
busy,signal,1,,output
`,
  'templates/next.svt': `# ${HOSTILE}
pattern: If \${signal1} is \${level1}, \${signal2} must be \${level2} in the next cycle
note: The same cycle is too early.

\${signal1} == \${level1} |=> \${signal2} == \${level2};
`,
  'glossary.yaml': 'conditions:\n  stall: req && !ack\n',
  'decisions.yaml': JSON.stringify({
    REWORDED: { reworded: 'If ack is high, err must be low in the next cycle.' },
    BY_HAND: { property: 'req |-> s_eventually ack' },
    WAIVED: { waived: HOSTILE },
  }),
  'run.vcd': WAVEFORM,
};

/** A small project with a rule of every kind. `report` runs the command inside it. */
export function project(files = {}) {
  const folder = scratch({ ...FILES, ...files });
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  const run = (command, ...args) => svaloom([command, '.', ...args], { cwd: folder });
  const table = (name = 'bus_report.csv') => parse(read(name), { columns: true });
  return { folder, read, run, table, report: (...args) => run('report', ...args) };
}
