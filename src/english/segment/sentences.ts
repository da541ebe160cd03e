import { SENTENCE_GAP } from '../../model/footnotes.js';
import { pattern, type Aside, type Names } from './aside.js';
import { continuing, suppositionOf } from './lead-ins.js';

const GAP = new RegExp(`${SENTENCE_GAP}| (?=(?:Why|Reason|Rationale|Note|Timing|TODO|FIXME)(?:\\(\\w+\\))?: )`);
const ABBREVIATION = /\b(?:figs?|sec|sect|ch|no|vs|cf|etc|approx|max|min|e\.g|i\.e|pp?|pg|ref|rev)\.$/i;
const NUMBERING = /^[A-Z]{0,3}-?\d{1,3}(?:\.\d+)*\.$/;

/** The text on one line, with a "•" before each item of a list. */
export function tidy(text: string): string {
  if (/^[ -~]*$/.test(text) && !text.includes('  ')) return text.trim();
  return text
    .normalize('NFC')
    .replace(/[\u00ad\u200b\ufeff]/g, '')
    .replace(/[\ufb00-\ufb06]/g, (ligature) => ligature.normalize('NFKC'))
    .replace(/\n[ \t]*[-*•][ \t]+/g, ' • ')
    .replace(/\n[ \t]*\/\/+/g, ' ')
    .replace(/\s+/g, ' ')
    .trim();
}

/** A list stays with the sentence that opens it. */
export function splitSentences(text: string): string[] {
  const sentences: string[] = [];
  for (const piece of /[.!?:].* /.test(text) ? text.split(GAP) : [text]) {
    const previous = sentences.at(-1);
    const goesOn =
      previous &&
      ((ABBREVIATION.test(previous) && !/^[A-Z][a-z]/.test(piece)) ||
        NUMBERING.test(previous) ||
        piece.startsWith('• '));
    if (goesOn) sentences[sentences.length - 1] += ` ${piece}`;
    else sentences.push(piece);
  }
  return sentences;
}

const THIS_RULE = String.raw`(?:but |however,? )?(?:this|it)(?: (?:rule|check|requirement|assertion|property|restriction))?`;

/** A sentence that is part of the one before it: `%1` is that one, and `$1` what the pattern caught. */
// prettier-ignore
const SEQUELS: readonly (readonly [RegExp, string, string])[] = [
  [pattern`^${THIS_RULE} (?:only (?:applies|holds)|(?:applies|holds) only|is only (?:checked|required)|is (?:checked|required) only) ((?:if|when|while|during) (?:(?!enabled|present).)*?)\.?$`, '$1, %1.', 'This applies only if a is high.'],
  [pattern`^${THIS_RULE} (?:does not (?:apply|hold)|is not (?:checked|required)|is (?:disabled|waived)) (?:if|when|while) ((?:(?!enabled|present).)*?)\.?$`, 'Unless $1, %1.', 'This does not apply when a is high.'],
  [pattern`^(?:${THIS_RULE} (?:does not (?:apply|hold)|is not (?:checked|required)|is disabled|should be disabled)|disable (?:it|this|the (?:check|assertion))) (?:during|in|on|under) reset\.?$`, '%1.', 'This does not apply during reset.'],
  [pattern`^((?:otherwise|else)\b.*)$`, '%1; $1', 'Otherwise b is low.'],
  [pattern`^((?:during (?:this|that) (?:time|period)|meanwhile|in the meantime)\b.*)$`, '%1, and $1', 'During this time b is low.'],
];

/** Joins each sentence that limits or continues another to that one. */
export function joinSequels(sentences: readonly string[], names: Names): string[] {
  const joined: string[] = [];
  for (const sentence of sentences) {
    const previous = joined.at(-1);
    const row = previous === undefined ? undefined : SEQUELS.find(([shape]) => shape.test(sentence));
    const supposed = previous && suppositionOf(previous);
    if (row) {
      const earlier = previous!.replace(/\.$/, '');
      const caught = continuing(row[0].exec(sentence)![1] ?? '', names);
      const body = row[1].startsWith('%') ? earlier : continuing(earlier, names);
      joined[joined.length - 1] = row[1].replace(/[%$]1/g, (part) => (part === '%1' ? body : caught));
    } else if (supposed) joined[joined.length - 1] = supposed + continuing(sentence.replace(/^then,? /i, ''), names);
    else joined.push(sentence);
  }
  return joined;
}

const EXEMPTS = pattern`^${THIS_RULE} does not apply to ([a-z-]+) ([a-z]+s)(?:(, (?:i\.e\.|that is),? .*)|\.?)$`;

/** A rule of one statement, with the limit that a remark after it sets. Undefined if that is not understood. */
export function withRemark(
  rule: readonly string[],
  remark: string,
  names: Names,
  asides: Aside[],
): string[] | undefined {
  if (rule.length !== 1 || splitSentences(remark).length > 1) return undefined;
  const [, kind, noun, gloss] = EXEMPTS.exec(remark) ?? [];
  const [before, after, ...more] = noun ? rule[0]!.split(new RegExp(`\\b${noun}\\b`)) : [];
  if (after !== undefined && more.length === 0) {
    if (gloss) asides.push({ role: 'gloss', text: gloss.slice(2) });
    return [`${before}${noun} that are not ${kind}${after}`];
  }
  const joined = joinSequels([...rule, remark], names);
  return joined.length === 1 ? joined : undefined;
}
