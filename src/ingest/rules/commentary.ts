import { addTo } from '../../model/collections.js';
import { diagnostic, type Diagnostic } from '../../model/diagnostic.js';
import type { Section } from '../context/sections.js';
import { obliges, share } from '../wording.js';
import { headsRules } from './prose.js';
import type { Candidate } from './sentences.js';

/** The rules that have ids. */
export interface Marked {
  /** The section of each. */
  sections: Section[];
  /** How many are numbered paragraphs. */
  paragraphs: number;
}

/** Ids speak for a whole document unless its prose obliges this many times as often. */
const OUTWEIGHED = 4;
/** A document that has numbered this many of its paragraphs as rules has left the others out on purpose. */
const CONVENTION = 10;

/** The sections whose prose only comments on the rules that have ids. */
export function commentarySections(candidates: Candidate[], marked: Marked): Set<Section> {
  const bySection = new Map<Section, Candidate[]>();
  for (const candidate of candidates) addTo(bySection, candidate.section, candidate);
  const idCounts = new Map<Section, number>();
  for (const section of marked.sections) idCounts.set(section, (idCounts.get(section) ?? 0) + 1);
  const duties = candidates.filter(({ text }) => obliges(text)).length;
  const idsPrevail = marked.sections.length > 0 && OUTWEIGHED * marked.sections.length >= duties;
  const isCommentary = ([section, own]: [Section, Candidate[]]): boolean => {
    const ids = idCounts.get(section) ?? 0;
    if (ids > 0) return own.length <= OUTWEIGHED * ids;
    if (!idsPrevail) return false;
    if (marked.paragraphs >= CONVENTION) return true;
    const onSignals = share(own, ({ isAboutSignal, text }) => isAboutSignal && (obliges(text) || headsRules(section)));
    return onSignals < 0.5;
  };
  return new Set([...bySection].filter(isCommentary).map(([section]) => section));
}

export function passedOverWarning(passed: Candidate[], taken: number, file: string): Diagnostic[] {
  const duties = passed.filter(({ text }) => obliges(text)).length;
  if (duties <= taken) return [];
  const message = `Most of the sentences that oblige were passed over as commentary on the rules that have ids: ${duties}, against ${taken} taken.`;
  const hint = 'Take them too with --prose. "ingest --skipped" lists them.';
  return [diagnostic('warning', 'prose-passed-over', message, { place: { file }, hint })];
}
