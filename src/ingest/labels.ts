import { InputError } from '../model/diagnostic.js';
import { hasLeader, listItem, obliges } from './wording.js';

/** The id that opens or closes a paragraph. */
export interface Label {
  id: string;
  rest: string;
  /** The id without its numbers. Ids are believed or not as a family. */
  family: string;
  /** A colon or the like sets it off from the text. */
  delimited: boolean;
}

const RULE_WORD = 'rule|requirement|req\\.?|check|assertion|property|constraint';
const ASIDE_WORD = 'recomm?endation|suggestion|permission|observation';
const BY_WORD = new RegExp(`^(?:${RULE_WORD}|${ASIDE_WORD}) #?\\d+(?:[.-]\\d+)*[a-z]?\\b`, 'i');
const INTRODUCTION = new RegExp(`^(?:${RULE_WORD}) (?=[A-Za-z]+[-_.\\d]\\w)`, 'i');
const TOKEN = /^[A-Za-z][\w.-]{0,150}(?:\[\w\/\w\])?(?<![.-])/;
const BRACKETED = /^[[(]([A-Za-z][\w.-]{0,80}\d[a-z]?)[\])]/;
const CLOSING = /^(.+) [[(]([A-Z][A-Z_-]*[-_]\d+(?:\.\d+)*)[\])](\.?)$/;
const DELIMITER = /^(?: ?:(?!:) ?|[.)](?: |$)| [-–—] |—|$)/;
/** After these, the first word was the subject of a sentence. */
const PREDICATE =
  /^(?:is|are|was|has|have|must|shall|should|may|can|cannot|will|would|could|might|does|and|or|to|of|in|goes|[a-z]+s)\b|^[^\p{L}[("“`$!]/u;

export const isAside = ({ id }: Label): boolean => new RegExp(`^(?:${ASIDE_WORD}) `, 'i').test(id);

/** An id that says by itself that it names a rule. */
export const namesRule = (id: string): boolean =>
  /^(?:r|req|rq|fr|rule|requirement|check|assertion|property|constraint)[-_. #]*\d|(?:^|[-_])(?:req(?=[-_]\d)|rule|chk|check|assert|asrt|err[a-z]?(?=_\w+_))(?:[-_\d]|$)/i.test(
    id,
  );

export function compileIdPattern(source: string): RegExp {
  try {
    return new RegExp(`^(?:${source.replace(/^\^|(?<!\\)\$$/g, '')})(?![\\w-]|\\.\\d)`);
  } catch {
    throw new InputError('bad-selection', `The id pattern "${source}" is not a regular expression.`, {
      hint: String.raw`Write one such as --id-pattern 'REQ-\d+'.`,
    });
  }
}

function labelled(id: string, after: string, family = id.replace(/[\d.]+[a-z]?$/, '').replace(/\d+/g, '')): Label {
  return { id, rest: after.replace(DELIMITER, '').trim(), family, delimited: DELIMITER.test(after) };
}

function opening(text: string): Label | undefined {
  const worded = BY_WORD.exec(text)?.[0];
  const bracketed = BRACKETED.exec(text);
  const head = worded ?? bracketed?.[0] ?? TOKEN.exec(text)?.[0];
  if (!head) return undefined;
  const after = text.slice(head.length);
  const delimited = DELIMITER.test(after);
  const standsApart = after[0] === ' ' && !PREDICATE.test(after.slice(1));
  if (worded || bracketed) return delimited || standsApart ? labelled(bracketed?.[1] ?? head, after) : undefined;
  const label = labelled(head, after);
  // In "ack_1: must be low" and "a_1 - b_1 is even", the name is part of the rule.
  if (/^(?:must|shall|should|is)\b/i.test(label.rest) || (/^[a-z]/.test(head) && /^ - [a-z]/.test(after)))
    return undefined;
  const beforeCapital = standsApart && /^ [A-Z]/.test(after);
  if (/\d[a-z]?$/.test(head)) {
    const plainlyAnId = /^[A-Z].*(?:[-_.]\d|\d\d\d)/.test(head) || namesRule(head);
    return delimited || beforeCapital || (standsApart && plainlyAnId) ? label : undefined;
  }
  const isName = /_|[a-z][A-Z][a-z]|^[A-Z]+(?:-[A-Z]+)+$/.test(head);
  return isName && (delimited || (beforeCapital && /_.+_/.test(head))) ? { ...label, family: 'name' } : undefined;
}

export function parseLabel(text: string, pattern?: RegExp): Label | undefined {
  if (pattern) {
    const bare = text.replace(/^[[(]([^\])]+)[\])]/, '$1');
    const id = pattern.exec(bare)?.[0];
    return id ? labelled(id, bare.slice(id.length), 'chosen') : undefined;
  }
  const label = opening(text.replace(INTRODUCTION, ''));
  if (label) return label;
  const [, number, clause = ''] = /^(\d+(?:\.\d+)+)\.? ([A-Z[].*|\w+_.*)/.exec(text) ?? [];
  if (number && obliges(clause) && clause.endsWith('.')) return labelled(number, clause, 'clause');
  const [, sentence, id, stop] = CLOSING.exec(text) ?? [];
  return id ? labelled(id, sentence! + (sentence!.endsWith('.') ? '' : stop)) : undefined;
}

/** A line such as `Severity: error`. */
export function parseField(text: string): { name: string; value: string } | undefined {
  const [, name, value = ''] = /^([A-Z][\w/-]{0,24}(?: [\w/-]{1,24}){0,3}) ?:(?: (.*)|$)/.exec(text) ?? [];
  return name ? { name, value } : undefined;
}

/** Whether a line opens a new item, rule or field, right under the lines of a paragraph. */
export function opensBlock(line: string, above: string[]): boolean {
  const paragraph = above.slice(0, 2).join(' ');
  const ended = /[.:;!?)]/.test(above.at(-1)!.slice(-1));
  if (hasLeader(above.at(-1)!)) return true;
  if (listItem(line)) return ended || /^[^-*+–—\d(a-z]/.test(line) || listItem(paragraph) !== undefined;
  const previous = parseLabel(paragraph);
  const label = parseLabel(line);
  if (label && (label.rest !== '' || !line.endsWith('.'))) return ended || previous?.family === label.family;
  return parseField(line) !== undefined && (parseField(paragraph) !== undefined || previous?.rest === '');
}
