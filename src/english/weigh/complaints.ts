import { diagnostic, type Diagnostic } from '../../model/diagnostic.js';
import type { Token } from '../parse/tokens.js';
import { CONDITIONAL, OBLIGING } from '../segment/aside.js';
import { TIMELESS } from './torn.js';

interface Statement {
  text: string;
  tokens: Token[];
}

const DEMANDING =
  /\b(?:may|can|will|ought|only|needs?|require\w*|expect\w*|allowed|permitted|supported|illegal|forbidden|error|do not|don't)\b|^(?:no|keep|hold)\b/i;
/** Nobody asks a design to lack these. */
const LACKS_VIRTUE =
  /^[^,]* (?:is|are)(?: not|n't) (?:an? )?(?:power of|one-?hot|aligned|multiple of|(?:evenly )?divisible)|^[^,]* do(?:es)?(?: not|n't) match\b/i;

function complains({ text }: Statement): boolean {
  const isExclaimed = /[\w)\]]!+$/.test(text);
  if (!isExclaimed && !LACKS_VIRTUE.test(text)) return false;
  if (OBLIGING.test(text) || TIMELESS.test(text)) return false;
  return isExclaimed
    ? !DEMANDING.test(text.replace(/\bdo not match\b/i, ''))
    : !CONDITIONAL.test(text) && !/\b(?:or|implies|either)\b/i.test(text);
}

/** "WIDTH must match data" is about the number of its bits more often than about its value. */
function matchesWidth({ tokens }: Statement): boolean {
  const at = tokens.findIndex(({ form }) => form === 'match' || form === 'matches');
  if (at < 0) return false;
  const sides = [tokens.slice(0, at).findLast(({ mention }) => mention), tokens[at + 1]].map((each) => each?.mention);
  const isMeasured = tokens.slice(0, at).some(({ form }) => form === 'width' || form === '$bits');
  return (
    !isMeasured &&
    sides.some((each) => each?.type === 'parameter' && /width|_w$|bits/i.test(each.value)) &&
    sides.some((each) => each?.type === 'signal')
  );
}

/** A checker's message is worded for whoever reads the log, and taken as a rule it may say the opposite. */
export function complaint(statements: readonly Statement[]): Diagnostic | undefined {
  const message = statements.find(complains);
  if (message)
    return diagnostic('warning', 'describes-violation', `"${message.text}" reads as the report of a failure`, {
      hint: 'Say what must hold, with "must" or "must not".',
    });
  const loose = statements.find(matchesWidth);
  return (
    loose &&
    diagnostic('warning', 'two-readings', `"${loose.text}" may speak of the signal's width or of its value`, {
      hint: 'Say "the width of", or "must equal".',
    })
  );
}
