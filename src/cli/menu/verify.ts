import { countFlag, draftsFlag, emitFlags, flag, forceFlag, prefixFlag, translatingFlags } from '../flags.js';
import type { Group } from './entry.js';

export const VERIFY: Group = {
  heading: 'Verify a design:',
  entries: [
    {
      usage: 'generate <specs...>',
      summary: 'write the checker module',
      example: 'generate my-fifo -o fifo_checker.sv --bind fifo_bind.sv',
      flags: [
        flag(
          '-o, --output <file>',
          'the checker; a folder if there are several projects (default: NAME_checker.sv in the project)',
        ),
        draftsFlag(),
        flag('--check', 'write nothing; exit with 1 if an output is stale').conflicts('watch'),
        flag('--strict', 'exit with 1 while a rule is open'),
        flag('--watch', 'generate again whenever an input is saved').conflicts('json'),
        forceFlag('svaloom did not write, or that was edited'),
        ...translatingFlags(),
        ...emitFlags(),
      ],
      load: () => import('../commands/generate.js'),
    },
    {
      usage: 'check <spec> <waveform>',
      summary: 'run the assertions on a VCD or FST file',
      example: 'check my-fifo my-fifo/bug.vcd --drafts',
      flags: [
        draftsFlag(),
        flag('--scope <path>', 'where in the waveform the signals are'),
        prefixFlag('check'),
        flag('--all-instances', 'check every scope and every interface that has the signals'),
        countFlag(
          '--sample-period <time>',
          "for a waveform with no clock: the length of a cycle, in the waveform's units",
        ),
        flag('--strict', 'exit with 1 if a rule that is not waived could not be run'),
        countFlag('--max-failures <n>', 'how many failures to list for each rule (default: 100)', 0),
        flag('--junit <file>', 'also write JUnit XML'),
        forceFlag(),
        ...translatingFlags(),
      ],
      load: () => import('../commands/check.js'),
    },
    {
      usage: 'report <spec>',
      summary: 'write one HTML page for a reviewer, and its traceability table as CSV',
      example: 'report my-fifo -o report.html --waveform my-fifo/bug.vcd',
      flags: [
        flag('-o, --output <file>', 'the page (default: NAME_report.html in the project)'),
        flag('--csv <file>', 'the table (default: beside the page, under the same stem)'),
        flag('--waveform <file>', 'also show the results of "check" on this VCD file'),
        flag('--scope <path>', 'where in the waveform the signals are'),
        flag('--labels <file>', 'score the classifier against this table of id and level'),
        draftsFlag(),
        forceFlag(),
        ...translatingFlags(),
      ],
      load: () => import('../commands/report.js'),
    },
  ],
};
