import { flag, forceFlag } from '../flags.js';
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
  ],
};
