import { printable } from '../model/text.js';
import { identifiersIn } from './text.js';

/** The line above the first rule. A blank line ends each rule's block. */
export const RULES_HEADING = '// ---- Rules ----';
/** Leads the comment that ties a rule to helper code elsewhere, so that a change there shows as a change of the rule. */
export const HELPER_LEAD = '//   Uses helper';

const FIRST_LINE = /^\/\/ Rule ("(?:[^"\\]|\\.)*"|[\w.-]+):/;
const DEFINITION = /^(?:if \(.*\) |else )?(\w+) <= |^(?:localparam|parameter|logic|wire|assign) .*?(\w+) = /;
const MESSAGE = /(?<= report )"(?:[^"]|"")*"|(?<=\$(?:error|warning)\()"(?:[^"\\]|\\.)*"/g;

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

/** The lines above the rules that give each parameter, constant and register its value. */
function definitionsIn(lines: string[]): Map<string, string> {
  const definitions = new Map<string, string>();
  for (const line of lines) {
    const [, assigned, declared] = DEFINITION.exec(line) ?? [];
    const name = assigned ?? declared;
    if (name) definitions.set(name, `${definitions.get(name) ?? ''}${line.replace(/,?(?: \/\/.*)?$/, '')}\n`);
  }
  return definitions;
}

function withDefinitions(code: string, definitions: Map<string, string>): string {
  const parts = new Set([code]);
  for (const part of parts) for (const name of identifiersIn(part)) parts.add(definitions.get(name) ?? '');
  return [...parts].join('');
}

/**
 * The rules of a generated module by id. `wording` is their comments and messages. `code` is all the rest, with the
 * definitions that it reads, so that a changed constant or register is a changed meaning.
 */
export function readRuleBlocks(text: string): Map<string, { wording: string; code: string }> {
  const blocks = new Map<string, { wording: string; code: string }>();
  const lines = text.split('\n').map((line) => line.trim().replace(/^--/, '//'));
  let block: { wording: string; code: string } | undefined;
  const heading = lines.lastIndexOf(RULES_HEADING);
  for (const line of lines.slice(heading + 1)) {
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
  const definitions = definitionsIn(lines.slice(0, heading + 1));
  for (const each of blocks.values()) each.code = withDefinitions(each.code, definitions);
  return blocks;
}
