import type { Analyser, Passage } from '../english/analyse.js';
import { InputError } from '../model/diagnostic.js';
import type { Project } from '../project/project.js';
import { fits, wordingsOf, type Wording } from '../template/match.js';
import { hasQuery, parseTemplate } from '../template/parse-template.js';
import { speltOut } from '../template/spelt-out.js';

function ownWordings({ templates, glossary }: Project, analyser: Analyser): Wording[] {
  return templates
    .filter(({ rank, text }) => rank !== 'library' && !hasQuery(text))
    .flatMap(({ text, path }) => {
      try {
        return wordingsOf(parseTemplate(text, path), analyser, glossary.tables);
      } catch (error) {
        // The template set reports it.
        if (error instanceof InputError) return [];
        throw error;
      }
    });
}

/** A template whose pattern has a rule's every word, framing and remarks too, is for the rule in one piece. */
export function keepingWhole(
  project: Project,
  analyser: Analyser,
): (passage: Passage, text: string, subject?: string) => Passage {
  let wordings: Wording[] | undefined;
  return (passage, text, subject) => {
    const [first, second] = passage.sentences;
    if (!second && (passage.obstacle || first!.text === text)) return passage;
    wordings ??= ownWordings(project, analyser);
    const whole = wordings.length > 0 && analyser.whole(text, subject);
    if (!whole || (!second && whole.graph.key === first!.graph.key)) return passage;
    const isClaimed = wordings.some((wording) => fits(wording, whole) || speltOut(wording, whole));
    return isClaimed ? { sentences: [whole], asides: [], notes: [] } : passage;
  };
}
