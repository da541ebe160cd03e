import type { RuleStatus } from '../sva/suite.js';
import type { RuleResult } from '../check/tally.js';
import { joined, markup, type Content, type Markup } from './markup.js';
import type { ReportRule, ShownProof } from './model.js';

export type Verdict = RuleResult['verdict'];
export type Standing = RuleStatus | 'draft';

/** A state always has its words and its sign, so that its colour is never needed. */
export interface State {
  words: string;
  sign: string;
  tone: 'good' | 'doubt' | 'bad' | 'plain';
  meaning: string;
}

// prettier-ignore
export const STANDINGS: Readonly<Record<Standing, State>> = {
  translated: { words: 'Translated', sign: '✓', tone: 'good', meaning: 'by a template or by hand' },
  draft: { words: 'Draft', sign: '✎', tone: 'doubt', meaning: 'translated, but nobody has accepted it' },
  waived: { words: 'Waived', sign: '–', tone: 'plain', meaning: 'left unchecked, with a reason' },
  open: { words: 'Open', sign: '○', tone: 'bad', meaning: 'nothing checks it yet' },
};

// prettier-ignore
export const VERDICTS: Readonly<Record<Verdict, State>> = {
  passed: { words: 'Passed', sign: '✓', tone: 'good', meaning: 'triggered, and never broken' },
  failed: { words: 'Failed', sign: '✕', tone: 'bad', meaning: 'broken in some cycle' },
  'never-triggered': { words: 'Never triggered', sign: '∅', tone: 'doubt', meaning: 'its condition never arose' },
  'left-open': { words: 'Left open', sign: '…', tone: 'doubt', meaning: 'still waiting at the end' },
  'not-evaluated': { words: 'Not evaluated', sign: '–', tone: 'plain', meaning: 'it could not be run' },
};

// prettier-ignore
export const PROOFS: Readonly<Record<`proof-${ShownProof['verdict']}`, State>> = {
  'proof-proved': { words: 'Proved', sign: '✓', tone: 'good', meaning: 'no run breaks it' },
  'proof-failed': { words: 'Refuted', sign: '✕', tone: 'bad', meaning: 'some run breaks it' },
  'proof-bounded': { words: 'Bounded', sign: '…', tone: 'doubt', meaning: 'the time ran out' },
  'proof-never-triggered': { words: 'Never triggered', sign: '∅', tone: 'doubt', meaning: 'no run meets its condition' },
  'proof-assumed': { words: 'Assumed', sign: '→', tone: 'plain', meaning: 'the proofs rely on it' },
  'proof-not-evaluated': { words: 'Not evaluated', sign: '–', tone: 'plain', meaning: 'it was not put to the design' },
  'proof-outdated': { words: 'Outdated', sign: '!', tone: 'doubt', meaning: 'it must be proved again' },
};

export const proofTag = ({ proof }: ReportRule): keyof typeof PROOFS | undefined => proof && `proof-${proof.verdict}`;

export const standingOf = ({ draft, status }: ReportRule): Standing => (draft ? 'draft' : status);

export function badge({ words, sign, tone }: State, count?: number): Markup {
  return markup`<span class="badge ${tone}"><span aria-hidden="true">${sign}</span> ${count !== undefined && `${count} `}${words}</span>`;
}

/** From the id alone, so that a link to a rule outlives changes to the others. */
export function anchorOf(id: string): string {
  return `rule-${id.replace(/[^\w.-]/g, (mark) => `~${mark.charCodeAt(0).toString(16)}~`)}`;
}

export const ruleLink = (id: string): Markup => markup`<a href="#${anchorOf(id)}">${id}</a>`;

/** The first few rules as links, and how many more there are. */
export function ruleLinks(ids: readonly string[], most = 12): Content {
  return [joined(ids.slice(0, most).map(ruleLink), ', '), ids.length > most && ` and ${ids.length - most} more`];
}

/** A cluster's pattern with its slots set off. */
export function pattern(text: string): Content {
  return text.split(/\$\{(\w+)\}/).map((part, at) => (at % 2 ? markup`<var>${part}</var>` : part));
}

/** What may be wider than the page scrolls by itself, by keyboard too. */
export function figure(caption: Content, picture: Markup): Markup {
  return markup`<figure><figcaption>${caption}</figcaption><div class="scroll" tabindex="0">${picture}</div></figure>`;
}

/** The width in pixels of a text in the pictures' fixed-width font. */
export const textWidth = (text: string): number => Math.ceil(text.length * 7.3);
