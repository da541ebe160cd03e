import { diagnostic, type Diagnostic } from '../../model/diagnostic.js';
import { setAside, type Aside, type Names } from './aside.js';
import { spellOutShorthand } from './shorthand.js';
import { spellOutPorts } from './ports.js';
import { plainly } from './restatements.js';
import { readContext, type Surroundings } from './context.js';
import { askedBy, FRAMING } from './framing.js';
import { GLOSSES } from './glosses.js';
import { LABELS } from './labels.js';
import { continuing, suppositionOf } from './lead-ins.js';
import { unfoldList } from './lists.js';
import { unfoldPassage } from './passages.js';
import { COMMENTARY, REMARKS } from './remarks.js';
import { joinSequels, withRemark, splitSentences, tidy } from './sentences.js';

export interface Segments {
  /** Each must hold by itself. There is at least one. */
  statements: string[];
  asides: Aside[];
  /** Why the statements cannot be taken as they stand. */
  obstacle?: Diagnostic;
  /** It was asked, or found in running prose, so a bare level in it may be a situation and no rule. */
  tentative?: boolean;
}

export const LONGEST_RULE = 2000;

const OPENINGS = [...LABELS, ...FRAMING];
const WITHIN = [...REMARKS, ...GLOSSES];
/** "(WIDE = 1) The ..." */
const BRACKETED_CONDITION = /^\((\w+ ?[=!<>]=? ?\w+)\) (?=[A-Z][a-z])/;
/** Without one of these, no row of `WITHIN` can match. */
const MAY_HAVE_REMARK =
  /[([;%]|, (?:the|an?|see|as|since|no|not|neither|or|which|this|that|namely|i\.e|per|refer|cf|for|please)\b| [-–—] |otherwise|else|because|so that|avoid|prevent|protect|to (?:save|guard|comply|work|function)|\b(?:as|per|according)\b/i;

/** Whether a sentence leans on the one before it, which a statement taken alone cannot do. */
function leansBack(sentence: string): boolean {
  const isOwnHold = /\b(?:it|they) (?:must |shall |should |will )?(?:stay|remain|hold|be held)/i.test(sentence);
  const refers = /\b(?:it|its|they|their|them)\b(?! (?:is|must be) (?:an error|illegal|required|recommended))/i;
  return (
    /^(?:then|next|after that|afterwards|now|but|however|here|and|or)\b/i.test(sentence) ||
    (refers.test(sentence) && !isOwnHold)
  );
}

function unweighed(remark: string): Diagnostic {
  const hint = 'Reword the rule, with the exception if it binds, or write its property.';
  return diagnostic('warning', 'limiting-remark', `a remark may limit it: "${remark}"`, { hint });
}

/** Sorts a rule's text into statements and the words around them. Every word ends up in one or the other. */
export function segment(ruleText: string, names: Names, around: Surroundings = {}): Segments {
  if (ruleText.length > LONGEST_RULE) {
    const message = `it has ${ruleText.length} characters, and a rule may have ${LONGEST_RULE}`;
    return {
      statements: [''],
      asides: [],
      obstacle: diagnostic('warning', 'too-long', message, { hint: 'Split it into several rules.' }),
    };
  }
  const text = tidy(ruleText);
  const asides: Aside[] = [];
  const all = splitSentences(text);
  let tentative = around.prose || text.endsWith('?');
  const sentences = all.flatMap((whole, index) => {
    const beside: Aside[] = [];
    if (all.length > 1 && setAside(setAside(whole, LABELS, names, beside), COMMENTARY, names, beside) === '') {
      // "This prevents ..." explains something only if something came before it.
      const pointsBack = beside.at(-1)!.role === 'reason' && !/(?:supported|implemented)\.?$/.test(whole);
      if (index > 0 || !pointsBack) return (asides.push(...beside), []);
    }
    if (index < all.length - 1 && suppositionOf(whole)) return [whole];
    const before = asides.length;
    let sentence = setAside(whole, OPENINGS, names, asides);
    const framing = asides.slice(before).findLast(({ role, text: words }) => role === 'framing' && /\w/.test(words));
    const asked = framing && askedBy(sentence);
    if (asked) {
      framing.text += ` ${asked}`;
      [sentence, tentative] = [sentence.slice(asked.length + 1), true];
    }
    if (MAY_HAVE_REMARK.test(sentence)) sentence = setAside(sentence, WITHIN, names, asides);
    const condition = BRACKETED_CONDITION.exec(sentence);
    const rest = sentence.slice(condition?.[0].length);
    const parts = /[:•]/.test(rest)
      ? unfoldList(rest, names).map((each) => plainly(each, names))
      : unfoldPassage(plainly(rest, names));
    return condition ? parts.map((each) => `If ${condition[1]}, ${continuing(each, names)}`) : parts;
  });
  const joined = sentences.length > 1 ? joinSequels(sentences, names) : sentences;
  const limited = around.remark ? withRemark(joined, tidy(around.remark), names, asides) : joined;
  const own = (limited ?? joined)
    .flatMap((each) => spellOutShorthand(each, (name) => names.has(name)))
    .flatMap((each) => spellOutPorts(each, names, asides));
  if (!limited) return { statements: own.length > 0 ? own : [text], asides, obstacle: unweighed(around.remark!) };
  if (own.length === 0) return { statements: [text], asides: [] };
  const stem = readContext(around, text, asides);
  if (typeof stem !== 'string') return { statements: own, asides, obstacle: stem };
  const leaning = all.length > 1 ? own.slice(1).find(leansBack) : undefined;
  const obstacle =
    leaning === undefined
      ? undefined
      : diagnostic('warning', 'limiting-context', `"${leaning}" leans on the sentence before it`, {
          hint: 'Reword it so that each sentence stands alone.',
        });
  return { statements: stem ? own.map((each) => stem + continuing(each, names)) : own, asides, obstacle, tentative };
}
