/** What a label points to, as Sphinx would show it. */
interface Target {
  /** Such as `Table 2`. */
  number: string;
  title?: string;
}

const LABEL = /^\s*(?:\.\. _([^:]+):|:name: (\S.*?))\s*$/;
const NUMBERED = /^\s*\.\. (figure|(?:list-|csv-)?table|code-block)::/;
const UNDERLINE = /^([-=~^"'#*+])\1{2,}\s*$/;
const REFERENCE = /:(numref|ref|doc|any):`([^`<]*?)(?: ?<([^`>]+)>)?`/g;

const kindOf = (word: string): string =>
  /^fig/i.test(word)
    ? 'Figure'
    : /^(?:list-|csv-)?t(?:ab|bl)/i.test(word)
      ? 'Table'
      : /^code/i.test(word)
        ? 'Listing'
        : 'Section';

export function targetsOf(lines: string[]): Map<string, Target> {
  const targets = new Map<string, Target>();
  const counts = new Map<string, number>();
  let [waiting, latest]: [string[], Target?] = [[]];
  lines.forEach((line, at) => {
    const [, before, own] = LABEL.exec(line) ?? [];
    if (before) return void waiting.push(before.toLowerCase());
    if (own && latest) targets.set(own.toLowerCase(), latest);
    const directive = NUMBERED.exec(line)?.[1];
    const isTitle = /\w/.test(line) && UNDERLINE.test(lines[at + 1] ?? '');
    if (!directive && !isTitle) return;
    const kind = kindOf(directive ?? '');
    counts.set(kind, (counts.get(kind) ?? 0) + 1);
    latest = isTitle
      ? { number: `Section "${line.trim()}"`, title: `"${line.trim()}"` }
      : { number: `${kind} ${counts.get(kind)}` };
    for (const label of waiting) targets.set(label, latest);
    waiting = [];
  });
  return targets;
}

/** Puts what a reader would see for each cross-reference. Left as it is, a label would pass for a signal. */
export function withReferences(text: string, targets: Map<string, Target>): string {
  return text.replace(REFERENCE, (_, role: string, shown: string, label?: string) => {
    const name = label ?? shown;
    const words = name.replace(/^(?:fig(?:ure)?|tab(?:le)?|tbl|sec(?:tion)?)[-_:. ]/i, '').replace(/[-_:/]+/g, ' ');
    const { number, title } = targets.get(name.toLowerCase()) ?? { number: `${kindOf(name)} "${words}"` };
    if (label && shown)
      return shown.replace(/%s|\{number\}/, number.replace(/^\w+ /, '')).replace('{name}', title ?? words);
    return role === 'numref' ? number : (title ?? number);
  });
}
