import type { Row } from '../document.js';
import { cellAt, headerKey } from '../headers.js';
import type { RuleColumns } from './columns.js';

const CONDITION =
  /^(?:(?:pre ?|(?:enabl|trigger)\w* )?conditions?|when|if|given|trigger|antecedent|(?:applies|valid|checked|enabled|active) (?:when|if))$/;
const MODE = /^(?:operating )?modes?$/;
const VERSION = /^(?:(?:\w+ )?(?:versions?|variants?)|protocols?|applies to|applicable to|applicability)$/;

const NO_LIMIT =
  /^(?:[-–—*]*|n\/?a|none|all(?: \w+)?|any(?: \w+)?|both|always|true|1|(?:every|each) (?:clock|cycle|clock cycle)|(?:pos|neg)edge \w+|sim\w*|formal)\.?$/i;
/** "AXI4" and "AXI4-Lite" are versions of a bus. "1.2" is one of the rule, and "Master" is who must keep it. */
const VERSION_NAME = /\b[A-Za-z]{2,}\d[\w-]*|\b(?:\w+-)?Lite\b/g;

function leadInOf(key: string, cell: string): string | undefined {
  if (VERSION.test(key)) {
    const versions = cell.match(VERSION_NAME);
    const isOpenEnded = /\b(?:from|since|later|onwards?|above|newer|up|not|except)\b|\+|>/i.test(cell);
    return versions && !isOpenEnded ? `Applies to ${versions.join(', ')}:` : undefined;
  }
  if (MODE.test(key)) return `In ${cell.replace(/ mode$/i, '')} mode:`;
  // A property is the rule again, and no condition of it.
  if (!CONDITION.test(key) || /\|[-=]>/.test(cell)) return undefined;
  return /^(?:when(?:ever)?|if|while|during|after|unless|once|(?:up)?on|in|at|for)\b/i.test(cell)
    ? `${cell}:`
    : `When ${cell}:`;
}

/** Reads what the other cells of a row say about when its rule holds, as a lead-in each. */
export function leadInReader({ header, text, id }: RuleColumns): (row: Row) => string[] {
  const columns = [...(header?.cells ?? []).map(headerKey).entries()].filter(
    ([column, key]) => column !== text && column !== id && [CONDITION, MODE, VERSION].some((kind) => kind.test(key)),
  );
  return (row) =>
    columns.flatMap(([column, key]) => {
      const cell = cellAt(row, column).replace(/[.:,]$/, '');
      const isRepeated = cell.includes(' ') && cellAt(row, text).toLowerCase().includes(cell.toLowerCase());
      return (!NO_LIMIT.test(cell) && !isRepeated && leadInOf(key, cell)) || [];
    });
}
