export type Role = 'label' | 'framing' | 'citation' | 'reason' | 'gloss' | 'context';

/** Words around a rule that say nothing of what must hold. */
export interface Aside {
  role: Role;
  text: string;
}

/** What the segment stage needs to know of a project. */
export interface Names {
  /** Whether a word is a signal, a parameter or a constant. */
  has(word: string): boolean;
  isParameter(word: string): boolean;
  /** Whether a word belongs to a phrase of the glossary. */
  defines(word: string): boolean;
  /** The signals that go one way. None, unless every signal has a direction. */
  ports(direction: 'input' | 'output'): string[];
}

/** A span is set aside only where a row recognises its role. */
export interface AsideRow {
  role: Role;
  example: string;
  /** The group `keep` stays in the statement; the rest of the match goes. */
  pattern: RegExp;
  /** The near miss: the same shape, where the words do bear on the meaning. */
  unless?(found: string, rest: string, names: Names, keep: string): boolean;
  /** Words that take the span's place at the front of the statement. */
  leaves?: string;
}

/** Builds a pattern that ignores letter case. A space in it stands for itself. */
export const pattern = (parts: TemplateStringsArray, ...pieces: string[]): RegExp =>
  new RegExp(String.raw(parts, ...pieces), 'i');

export const wordsIn = (text: string): string[] => text.match(/[A-Za-z_]\w*/g) ?? [];
export const namesSignal = (text: string, names: Names): boolean => wordsIn(text).some((word) => names.has(word));

/** Words that make an exception, whatever they stand in. */
export const EXCEPTING =
  /\b(?:except\w*|exempt\w*|exclud\w+|unless|only|but|however|although|though|restrict\w*|appl(?:y|ies|icable)|optional\w*|waived?|ignored?|disabled?|provided|assum\w+)\b/i;
export const CONDITIONAL = /\b(?:if|when|whenever|where|while|during|after|before|until|once|as long as|in case)\b/i;
export const OBLIGING = /\b(?:must|shall|should|ha(?:s|ve) to|needs? to|cannot)\b/i;

/** What is left of a text when the rows have taken their spans. */
export function setAside(text: string, rows: readonly AsideRow[], names: Names, asides: Aside[]): string {
  for (const { role, pattern: shape, unless, leaves = '' } of rows) {
    const found = shape.exec(text);
    if (!found) continue;
    const keep = found.groups?.keep ?? '';
    const [before, after] = [text.slice(0, found.index), text.slice(found.index + found[0].length)];
    const rest = `${before}${keep && ` ${keep} `}${after}`
      .replace(/ +/g, ' ')
      .replace(/ (?=[.,;?]( |$))/g, '')
      .trim();
    if (unless?.(found[0], rest, names, keep)) continue;
    asides.push({ role, text: (keep ? found[0].replace(keep, '…') : found[0]).replace(/^[\s,;]+|[\s,]+$/g, '') });
    return leaves + setAside(rest, rows, names, asides);
  }
  return text;
}
