import { blankOut } from './syntax.js';

const COMMENTS_AND_STRINGS = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:\\.|[^"\\\n])*"|\(\*(?!\s*\))[^;]*?\*\)/g;
const DIRECTIVE =
  /`(?:(ifdef|ifndef|elsif|undef)\s+(\w+)|(else|endif)\b|define[ \t]+(\w+)((?:\\\n|.)*)|(?:include|timescale|default_nettype)\b.*|(\w+))/g;

/**
 * Verilog without comments, attributes and inactive `ifdef` branches, and with simple macros expanded.
 * `macros` carries definitions from one file to the next, as a compiler does.
 */
export function preprocess(source: string, macros: Map<string, string>): string {
  const text = blankOut(source, COMMENTS_AND_STRINGS);
  const branches: { active: boolean; taken: boolean }[] = [];
  const active = (): boolean => branches.every((branch) => branch.active);
  const lineBreaks = (part: string): string => part.replace(/[^\n]+/g, ' ');
  let [result, from] = ['', 0];
  for (const match of text.matchAll(DIRECTIVE)) {
    const [whole, test, tested = '', turn, defined, body = '', used] = match;
    const before = text.slice(from, match.index);
    result += active() ? before : lineBreaks(before);
    result += used && active() ? (macros.get(used) ?? whole) : lineBreaks(whole);
    from = match.index + whole.length;
    if (test === 'ifdef' || test === 'ifndef') branches.push({ active: false, taken: false });
    const branch = branches.at(-1);
    if (turn === 'endif') branches.pop();
    else if (test === 'undef') {
      if (active()) macros.delete(tested);
    } else if (branch && (test || turn)) {
      branch.active = !branch.taken && (turn === 'else' || macros.has(tested) !== (test === 'ifndef'));
      branch.taken ||= branch.active;
    } else if (defined && active()) {
      const value = body.replace(/`(\w+)/g, (use, name: string) => macros.get(name) ?? use).trim();
      const simple = !body.startsWith('(') && !value.includes('\n') && value.length < 1000;
      macros.set(defined, simple ? value : `\`${defined}`);
    }
  }
  return result + text.slice(from);
}
