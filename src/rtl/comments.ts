import { oneLine } from '../model/text.js';

const COMMENT_LINE = /^\s*(?:\/\/+|--+)(?!\s*psl\b)(.*)$/i;
/** Rulers, and comments that are for a tool. */
const NOT_PROSE =
  /^[^a-z\d]*$|^\s*(?:ri lint|verilator|verilog_|synopsys|synthesis|pragma|spyglass|slang |lint_|coverage (?:on|off)|VCS |SPDX|Copyright)|\b(?:assert|assume|cover) +property\b|^\s*`/i;
const LONGEST = 2000;

/** The comment just above a line, or else at its end. `line` counts from 1. */
export function commentAt(lines: readonly string[], line: number): string | undefined {
  const above: string[] = [];
  let at = line - 2;
  if (/^(?:\s*\/\*.*|(?:(?!\/\*).)*)\*\/\s*$/.test(lines[at] ?? '')) {
    const first = lines.slice(0, at + 1).findLastIndex((each) => each.includes('/*'));
    if (/^\s*\/\*/.test(lines[first] ?? ''))
      above.push(...lines.slice(first, at + 1).map((each) => each.replace(/^\s*\/?\*+(?!\/)|\*+\/\s*$/g, '')));
  } else for (let found; (found = COMMENT_LINE.exec(lines[at] ?? '')); at--) above.unshift(found[1]!);
  const trailing = /[;)]\s*(?:\/\/|--)(.*)$/.exec(lines[line - 1] ?? '')?.[1] ?? '';
  const [text] = [above, [trailing]]
    .map((each) => oneLine(each.filter((part) => !NOT_PROSE.test(part)).join(' ')))
    .filter(Boolean);
  return text?.slice(0, LONGEST).replace(/\S{200,}/g, '...');
}
