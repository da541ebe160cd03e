import { countFlag, flag, forceFlag, listFlag } from '../flags.js';
import type { Group } from './entry.js';

export const OTHER_SOURCES: Group = {
  heading: 'Beyond English rules:',
  entries: [
    {
      usage: 'transactor <document>',
      summary: 'write Verilog tasks that drive a bus, from its description in English',
      example: "transactor examples/transactors/uart.md -o uart.v --draw 'send_frame(Tx=0x5a)'",
      flags: [
        flag('-o, --output <file>', 'the Verilog module (default: only show the transactions)'),
        flag('--module <name>', "the module's name (default: DOCUMENT_transactor)"),
        flag('--draw <call>', 'draw the lines during a call of one task'),
        flag('--pages <list>', 'PDF pages, such as 34-47,50'),
        flag('--sheet <name>', 'a sheet of a workbook'),
        flag('--encoding <name>', 'the encoding of a text file, such as shift_jis'),
        forceFlag('svaloom did not write, or that was edited'),
      ],
      load: () => import('../commands/transactor.js'),
    },
    {
      usage: 'march [file]',
      summary: "write a project that checks a memory's self-test against its March notation",
      example: "march 'March C-' -o my-bist --words 1024 --bits 32 --mux 4",
      flags: [
        flag('-o, --output <dir>', 'the project folder'),
        flag('--list', 'show the tests of the library, whose names serve in place of a file'),
        listFlag('--test <name>', 'take only this test of the file'),
        flag('--words <n>', 'the words of the memory'),
        countFlag('--bits <n>', 'the bits of a word'),
        countFlag('--mux <n>', 'the words of a physical row (default: 1)'),
        flag('--memlib <file>', 'take the memory and its ports from a MemLib file').conflicts(['words', 'bits', 'mux']),
        flag('--bypass', 'lay row patterns across whole words, without the folding'),
        listFlag('--map <role=expression>', "the design's start, cs, we, addr, wdata or rdata"),
        countFlag('--read-latency <cycles>', 'also check the read data, this long after each read', 0),
        countFlag('--delay <cycles>', 'the least idle cycles of D'),
        flag('--no-idle', 'forbid idle cycles between operations'),
        flag('--same-cycle', 'the cycle of the start may hold the first operation'),
        flag('--start-level', 'a start that is still true when a test ends starts another'),
        flag('--draw <element>', 'draw the physical pattern after an element, such as M0'),
        forceFlag('"march" did not write, or that was edited'),
      ],
      load: () => import('../commands/march.js'),
    },
  ],
};
