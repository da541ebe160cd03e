import { printable } from '../spec/text.js';

/** The line above the first rule. A blank line ends each rule's block. */
export const RULES_HEADING = '// ---- Rules ----';
/** Leads the comment that ties a rule to helper code elsewhere, so that a change there shows as a change of the rule. */
export const HELPER_LEAD = '//   Uses helper';

const FIRST_LINE = /^\/\/ Rule ("(?:[^"\\]|\\.)*"|[\w.-]+):/;
const MESSAGE = /(?<=\$(?:error|warning)\()"(?:[^"\\]|\\.)*"/g;

/** The words that start a rule's block, from which `readRuleBlocks` gets its id back. */
export function blockLead(id: string): string {
  if (/^[\w.-]+$/.test(id)) return `Rule ${id}:`;
  const escape = (mark: string): string => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const quoted = JSON.stringify(id).replace(/[^ -~]/g, (mark) =>
    /\s/.test(mark) || printable(mark) !== mark ? escape(mark) : mark,
  );
  return `Rule ${quoted}:`;
}

function idOf(line: string): string | undefined {
  const id = FIRST_LINE.exec(line)?.[1];
  try {
    return id?.startsWith('"') ? (JSON.parse(id) as string) : id;
  } catch {
    // The file was edited by hand; the line is then just a comment.
    return undefined;
  }
}

/** The rules of a generated module by id. `wording` is their comments and messages, and `code` all the rest. */
export function readRuleBlocks(text: string): Map<string, { wording: string; code: string }> {
  const blocks = new Map<string, { wording: string; code: string }>();
  const lines = text.split('\n').map((line) => line.trim());
  let block: { wording: string; code: string } | undefined;
  for (const line of lines.slice(lines.lastIndexOf(RULES_HEADING) + 1)) {
    const id = idOf(line);
    if (id !== undefined) blocks.set(id, (block = { wording: '', code: '' }));
    if (line === '') block = undefined;
    if (!block) continue;
    if (line.startsWith('//') && !line.startsWith(HELPER_LEAD)) block.wording += `${line}\n`;
    else {
      block.wording += line.match(MESSAGE)?.join('\n') ?? '';
      block.code += `${line.replace(MESSAGE, '')}\n`;
    }
  }
  return blocks;
}
