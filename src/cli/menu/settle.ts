import { countFlag, flag, listFlag, queryFlags, templateFlags, translatingFlags } from '../flags.js';
import type { Group } from './entry.js';

export const SETTLE: Group = {
  heading: 'Settle the open rules:',
  entries: [
    {
      usage: 'edit <spec>',
      summary: 'write templates and settle the open rules in a terminal UI',
      example: 'edit my-fifo',
      flags: translatingFlags(),
      load: () => import('../commands/edit.js'),
    },
    {
      usage: 'accept <spec> [clusters...]',
      summary: "save drafts as the project's templates",
      example: 'accept my-fifo --all',
      flags: [flag('--all', 'every cluster that has a draft and no template'), ...templateFlags(), ...queryFlags()],
      load: () => import('../commands/accept.js'),
    },
    {
      usage: 'decide <spec> [rule]',
      summary: "waive, reword or move a rule, or give it a property; an id such as 'AW_*' chooses many",
      example: 'decide my-fifo FIFO_SIZING --waive "Checked in the design review."',
      flags: [
        flag('--waive <reason>', 'give the rule no assertion').conflicts('property'),
        listFlag('--signal <name>', 'choose the rules that name or read this signal'),
        flag('--property <sva>', 'give it this property'),
        flag('--reword <sentence>', 'translate this sentence in its place'),
        countFlag('--reading <n>', 'take this one of its readings, for its whole cluster').conflicts([
          'waive',
          'property',
          'reword',
          'level',
          'directive',
          'confirm',
          'clear',
        ]),
        flag('--level <level>', 'move it to this level').choices(['low', 'high']),
        flag('--directive <directive>', 'use its property in this way').choices([
          'assert',
          'assume',
          'restrict',
          'cover',
        ]),
        flag('--confirm', 'keep the earlier decision although the sentence has changed'),
        flag('--clear', 'forget the earlier decisions'),
        ...templateFlags(),
      ],
      load: () => import('../commands/decide.js'),
    },
  ],
};
