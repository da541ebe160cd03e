import { countFlag, flag, readingFlags, translatingFlags } from '../flags.js';
import type { Group } from './entry.js';

export const STUDY: Group = {
  heading: 'Study the rules:',
  entries: [
    {
      usage: 'classify <spec>',
      summary: 'sort the rules into signal level (low) and high level',
      example: 'classify my-fifo',
      flags: readingFlags(),
      load: () => import('../commands/classify.js'),
    },
    {
      usage: 'evaluate <spec>',
      summary: "score the classifier against the rules' labels",
      example: 'evaluate my-fifo',
      flags: [flag('--labels <file>', 'a table with the columns id and level'), ...readingFlags()],
      load: () => import('../commands/evaluate.js'),
    },
    {
      usage: 'cluster <spec>',
      summary: 'group the low-level rules by their graphs',
      example: 'cluster my-fifo',
      flags: [flag('--sparql', "print each cluster's query too"), ...readingFlags()],
      load: () => import('../commands/cluster.js'),
    },
    {
      usage: 'explain <spec> [rule]',
      summary: 'show how a rule, or any sentence, is parsed and translated',
      example: 'explain my-fifo "If push is high, empty is low two cycles later."',
      flags: [
        flag('--triples', 'print its triples too'),
        flag('--compare <sva>', 'say whether this property agrees with its assertion'),
        countFlag('--bound <cycles>', 'how far to compare'),
        ...translatingFlags(),
      ],
      load: () => import('../commands/explain.js'),
    },
    {
      usage: 'query <spec> [sparql]',
      summary: 'run SPARQL, given as text or as a file, on the rules; or export their triples',
      example: `query my-fifo 'SELECT DISTINCT ?name { ?w sv:isSignalName true; sv:word ?name }'`,
      flags: [flag('--export <format>', 'print all the triples').choices(['turtle', 'trig']), ...readingFlags()],
      load: () => import('../commands/query.js'),
    },
    {
      usage: 'lint <spec>',
      summary: 'find ambiguous rules, useless or clashing assertions, and the phrases worth defining',
      example: 'lint my-fifo',
      flags: translatingFlags(),
      load: () => import('../commands/lint.js'),
    },
  ],
};
