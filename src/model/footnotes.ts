/** A power of two. Footnotes are numbered from 1, so a small superscript after a 2 is more likely one of those. */
export const POWER_SIGN = String.raw`(?<=(?<![\w'.])2)\^(?![1-3](?!\d)|[a-d]\b|\[|\(\w\))`;

/** A footnote's mark as the readers write it: `4^1`, `low.^a`, `low^[2]`, `low[^note]`, `low. [3]`, `low [#]_`. */
export const FOOTNOTE_MARK = [
  String.raw`(?<=\S)\^(?:\[\w+\]|\(\w\)|\d{1,2}(?![\w']))`,
  String.raw`(?<=[.\d])\^[a-z]\b`,
  String.raw`\[\^\w+\]|\[(?:#\w*|\d{1,2}|\*)\]_`,
  String.raw`(?<=\. ?)\[\d{1,2}\]`,
].join('|');

/** The space between two sentences. A footnote's mark stays with the first. */
export const SENTENCE_GAP = String.raw`(?<=[.!?]["’”)]?(?: ?(?:${FOOTNOTE_MARK}))?) (?!${FOOTNOTE_MARK})`;
