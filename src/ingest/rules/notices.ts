import type { Section } from '../context/sections.js';
import type { Table } from '../document.js';
import { headerKey } from '../headers.js';

/** The parts of a document that oblige, but not the design. */

const LEGAL_WORD =
  '(?:licen[cs](?:es?|ing)|copyrights?|legal|disclaimers?|proprietary|confidentiality|trademarks?|patents?|warrant(?:y|ies)|notices?|terms (?:of use|and conditions))';
const LEGAL_TITLE = new RegExp(
  `^(?:(?:[\\w.-]+ ){0,4}licen[cs]e(?: agreement| terms)?(?:,? v(?:ersion)? ?[\\d.]+)?|(?:(?:non-confidential|important) )?${LEGAL_WORD}(?:(?:,? and|,| &)? (?:${LEGAL_WORD}|information|status|statement))*):?$`,
  'i',
);
const HISTORY_TITLE =
  /^(?:(?:revisions?|document|version|change|release|edition)s? ?(?:history|log|record|information|notes)|revisions|history of changes|list of changes)\b/i;
const LEGAL_SENTENCE =
  /\b(?:copyrights?|licen[sc](?:e[ds]?|ee|or)|liable|liability|warrant(?:y|ies)|patents?|trademarks?|this agreement|governed by the laws?|export (?:laws?|control)|intellectual property|redistribut\w+|written (?:permission|consent))\b/i;
const ABOUT_KEYWORDS =
  /["“](?:must|shall|should)(?: not)?,?["”]|\bRFC ?2119\b|\b(?:key ?)?words? (?:must|shall)(?:,| and)/i;
const ABOUT_TOOLS =
  /\b(?:(?:working |sub)?director(?:y|ies) of|working directory|folders?|install(?:ed|ation)?|makefiles?|scripts?|toolchain|compilers?|assembler|linker|command[- ]line|source code|documentation|schematic|web ?site|e-?mail|tutorial|the reader|synthesis tools?)\b|\w\.(?:s?v|vhdl?|[ch]|sh|tcl|py|exe|txt)\b/i;
/** In "selects which byte should be written", the word is part of a question that the signal answers. */
const EMBEDDED =
  /\b(?:select|indicate|tell|control|determine|decide|specif(?:y|ie)|define|show|choose)s? (?:to \w+ )?(?:which|what|whether|where|how|if)\b[^,;]*$|\bhow (?:many|much|long)\b[^,;]*$|^(?:Number|Amount) of [^,;]* the [^,;]*$/;
const MODAL = /\b(?:must|shall|should|(?:has|have|needs?) to|cannot)\b/gi;

export function isHistoryTable({ rows: [header] }: Table): boolean {
  const has = (pattern: RegExp): boolean => !!header?.cells.some((cell) => pattern.test(headerKey(cell)));
  return (
    has(/^(?:rev(?:ision)?|ver(?:sion)?|issue|release|edition)(?: no| number| #)?$/) &&
    has(/^(?:(?:\w+ )?date|authors?|changes?)$/) &&
    !has(/\b(?:id|requirement|rule)\b/)
  );
}

export const HISTORY = 'it is part of a revision history';
const LEGAL = 'it is part of a licence or a notice';

/** Why nothing in a section is a rule. */
export function whyNoRules({ title }: Section): string | undefined {
  return HISTORY_TITLE.test(title) ? HISTORY : LEGAL_TITLE.test(title) ? LEGAL : undefined;
}

/** Why a sentence that obliges is not a rule. One that names a signal gets the benefit of the doubt. */
export function whyNoRule(sentence: string, section: Section, namesSignal: boolean): string | undefined {
  if (ABOUT_KEYWORDS.test(sentence)) return 'it explains the words of the document';
  const modals = [...sentence.matchAll(MODAL)];
  if (modals.length > 0 && modals.every(({ index }) => EMBEDDED.test(sentence.slice(Math.max(0, index - 200), index))))
    return 'it describes a choice, and obliges nothing';
  // The clauses of a licence, and the versions of a history, have headings of their own.
  if (/^(?:v|version |rev\w* )?\d/i.test(section.title) && HISTORY_TITLE.test(section.within.at(-1) ?? ''))
    return HISTORY;
  if (namesSignal) return undefined;
  if (LEGAL_SENTENCE.test(sentence) || LEGAL_TITLE.test(section.within.at(-1) ?? '')) return LEGAL;
  return ABOUT_TOOLS.test(sentence) ? 'it is about tools or files, and names no signal' : undefined;
}
