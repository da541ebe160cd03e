import type { LexiconRow } from './row.js';

// prettier-ignore
export const OPERATORS: LexiconRow[] = [
  ['UNARY', '!', '!'], ['UNARY', '~', '~'],
  ['UNARY', '&', '&'], ['UNARY', '|', '¦'], ['UNARY', '^', '^'], ['UNARY', '~&', '~&'], ['UNARY', '~|', '~¦'], ['UNARY', '~^', '~^'],
  ['TIMES', '*', '*|times|multiplied by'],
  ['TIMES', '/', '/|divided by'],
  ['TIMES', '%', '%|modulo|mod'],
  ['TIMES', '**', '**|to the power of'],
  ['PLUS', '+', '+|plus'],
  ['PLUS', '-', '-|minus'],
  ['SHIFT', '<<', '<<|shifted left by|left-shifted by'],
  ['SHIFT', '>>', '>>|shifted right by|right-shifted by'],
  ['BITWISE', '&', "&|anded with|and-ed with|and 'd with|masked with|masked by"],
  ['BITWISE', '|', "¦|ored with|or-ed with|or 'd with"],
  ['BITWISE', 'xor', "^|xor|xor with|exclusive-or|exclusive-or with|xored with|xor-ed with|xor 'd with|exclusive-ored with|xored"],
  ['BITWISE', 'xnor', "~^|xnor|exclusive-nor|xnored with|xnor-ed with|xnor 'd with"],
  ['BITWISE', 'nand', "nand|nanded with|nand-ed with|nand 'd with"],
  ['BITWISE', 'op-nor', "nored with|nor-ed with|nor 'd with"],
  ...['$countones', '$onehot', '$onehot0', '$isunknown', '$rose', '$fell', '$stable', '$changed', '$past', '$clog2', '$bits'].map(
    (name): LexiconRow => ['SYSTEM', name, name],
  ),
];
