import { InputError } from './diagnostic.js';
import type { Place } from './place.js';

const MEGABYTE = 1024 * 1024;

const LIMITS = {
  fileSize: { most: 200 * MEGABYTE, what: 'bytes in a file', hint: 'Split the file, or keep only its rules.' },
  markupSize: {
    most: 10 * MEGABYTE,
    what: 'characters of markup',
    hint: 'Split the file, or save its rules as CSV.',
  },
  unpackedSize: { most: 200 * MEGABYTE, what: 'bytes when unpacked', hint: 'Save the rules as CSV.' },
  cells: { most: 20_000_000, what: 'cells in a table', hint: 'Delete the unused rows and columns.' },
  pages: { most: 3000, what: 'pages', hint: 'Choose the pages that hold the rules with --pages.' },
  ruleLength: { most: 20_000, what: 'characters in a rule', hint: 'Split the rule, or look for a missing quote.' },
  tokenLength: { most: 1000, what: 'characters in a word', hint: 'Remove the word, which cannot be a name.' },
  markdownLine: { most: 20_000, what: 'characters in a line', hint: 'Break the line, or save the rules as CSV.' },
  nesting: { most: 200, what: 'levels of nesting', hint: 'Flatten the document, or save its rules as CSV.' },
};

export function checkLimit(limit: keyof typeof LIMITS, amount: number, place: Place): void {
  const { most, what, hint } = LIMITS[limit];
  if (amount <= most) return;
  throw new InputError('over-limit', `There are more than ${most.toLocaleString('en-US')} ${what}.`, { place, hint });
}

export function checkRuleText(text: string, place: Place): void {
  if (text.length <= LIMITS.tokenLength.most) return;
  checkLimit('ruleLength', text.length, place);
  for (const word of text.split(/\s/)) checkLimit('tokenLength', word.length, place);
}
