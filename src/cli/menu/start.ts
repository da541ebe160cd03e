import type { Option } from 'commander';
import { documentFlags, flag, listFlag, sourceFlags } from '../flags.js';
import type { Group } from './entry.js';

const packFlag = (): Option =>
  flag('--pack <name>', 'the bus\'s vocabulary: one that "packs" lists, or a team\'s .yaml file');

export const START: Group = {
  heading: 'Start a project:',
  entries: [
    {
      usage: 'init <dir>',
      summary: 'start a project: empty, with the rules of a pack, or as a copy of a corpus',
      example: 'init my-fifo --corpus fifo',
      flags: [flag('--corpus <name>', 'apb, axi4 or fifo'), packFlag()],
      load: () => import('../commands/init.js'),
    },
    {
      usage: 'ingest <documents...>',
      summary:
        'find the rules and signals of documents, or the assertions of SVA and PSL, and write or update a project',
      example: 'ingest guide.md -o my-bus --rtl bus.sv --top bus --prefix s_axi_',
      flags: [
        flag('-o, --output <dir>', 'the project folder').makeOptionMandatory(),
        packFlag(),
        flag('--add', 'add to the rules of the project; without it, the documents are its new edition'),
        flag('--skipped', 'list the rows and sentences that were passed over'),
        listFlag('--rtl <file>', 'take signals from Verilog, SystemVerilog or VHDL'),
        flag('--top <name>', 'the module, interface or entity to take them from'),
        flag('--prefix <text>', "what the design puts before the specification's names"),
        listFlag('--map <spec=design>', "tie one of the specification's names to the design's, or to an expression"),
        ...sourceFlags(),
        listFlag('-G, --parameter <name=value>', 'the value of a parameter, for assertions in source files'),
        ...documentFlags(),
      ],
      load: () => import('../commands/ingest.js'),
    },
    {
      usage: 'packs',
      summary: 'list the buses that svaloom has a vocabulary for',
      example: 'packs --json',
      flags: [],
      load: () => import('../commands/packs.js'),
    },
  ],
};
