import { headingOf, type Section } from '../context/sections.js';
import { isNarrative, leansBack, momentOf, REACH, situationOf } from '../context/situation.js';
import { skip, type Skipped } from '../document.js';
import type { Mentions } from '../signals/mentions.js';
import { limits, obliges, sentencesOf, wordCount } from '../wording.js';
import type { Found } from './found.js';
import { whyNoRule, whyNoRules } from './notices.js';
import { givesLevel, statesBehaviour } from './plain-present.js';

/** A rule of prose, with what decides whether its section is commentary. */
export interface Candidate extends Found {
  section: Section;
  isAboutSignal: boolean;
}

/** What stands around the sentences of one paragraph or cell. */
export interface Setting extends Pick<Found, 'place' | 'subject' | 'remark'> {
  section: Section;
  leadIns: string[];
  /** Sentences that govern all of it. */
  scene: string[];
  /** The sentences that it carries on from, as an item does from the paragraph above its list. */
  before: string[];
  /** The last sentence of the paragraph before. */
  previous?: string;
}

/** "Only" may also open a rule that stands by itself. */
const narrows = (sentence: string): boolean => limits(sentence) && !(/^only\b/i.test(sentence) && obliges(sentence));

/** The sentences of a text. One that limits a rule stays with that rule. */
export function statementsOf(text: string, isRule: (sentence: string) => boolean): string[] {
  const statements: string[] = [];
  let isOpen = false;
  for (const sentence of sentencesOf(text)) {
    if (isOpen && narrows(sentence)) statements[statements.length - 1] += ` ${sentence}`;
    else {
      statements.push(sentence);
      isOpen = isRule(sentence);
    }
  }
  return statements;
}

/** Sorts sentences into rules, each with its context, and those that are passed over. */
export class Sieve {
  readonly rules: Candidate[] = [];
  readonly skipped: Skipped[] = [];

  constructor(readonly mentions: Mentions) {}

  isRule(sentence: string, { subject, leadIns }: Setting): boolean {
    if (obliges(sentence)) return wordCount(sentence) >= 3;
    return statesBehaviour(sentence, this.mentions, { hasSubject: !!subject, hasLeadIn: leadIns.length > 0 });
  }

  /** `given` is for a sentence that is a rule by where it stands, whatever its words. */
  sift(statements: string[], setting: Setting, given?: Pick<Found, 'prose'>): void {
    const { place, section, subject, remark, leadIns, scene, previous } = setting;
    const before = [...setting.before];
    if (previous && before.length === 0 && leansBack(statements[0] ?? '')) before.push(previous);
    for (const text of statements) {
      const isRule = given !== undefined || this.isRule(text, setting);
      const situation = isRule
        ? [...new Set([...scene.slice(-REACH), ...situationOf(text, before), momentOf(text) ?? ''])].filter(Boolean)
        : [];
      before.push(text);
      if (!isRule) {
        if (givesLevel(text)) this.skipped.push(skip(place, text, 'it has no word such as must or shall'));
        continue;
      }
      const namesSignal = subject !== undefined || this.mentions.areIn(text);
      const isStory = !given && !obliges(text) && [text, ...situation].some(isNarrative);
      const reason =
        whyNoRules(section) ??
        (isStory
          ? 'it tells of an example'
          : given && !given.prose
            ? undefined
            : whyNoRule(text, section, namesSignal));
      if (reason) this.skipped.push(skip(place, text, reason));
      else
        this.rules.push({
          ...{ text, place, subject, remark, section },
          isAboutSignal: this.mentions.areTopicOf(text) || this.mentions.declared(subject ?? '') !== undefined,
          leadIn: leadIns.join('\n') || undefined,
          situation: situation.join(' ') || undefined,
          heading: headingOf(section),
          prose: given?.prose ?? true,
        });
    }
  }
}
