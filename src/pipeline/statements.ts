import { classify } from '../cluster/classify.js';
import type { Passage, Sentence } from '../english/analyse.js';
import type { Level, Rule } from '../model/model.js';
import type { Decision } from '../project/decisions.js';
import type { Query } from '../rdf/query.js';

/** A rule, or one of the statements of a rule that has several. */
export interface AnalysedRule {
  id: string;
  rule: Rule;
  decision: Decision;
  /** Of the rewording, if there is one. */
  passage: Passage;
  /** Of a rule with several, the first that is high level, or else the first. */
  sentence: Sentence;
  /** What the query says. A rule is low level when all its statements are. */
  classified: Level;
  /** The same, unless the user moved the rule. */
  level: Level;
  /** Only of a rule that has several. */
  statements?: AnalysedRule[];
  /** Which statement it is, from 1, if its rule has several. */
  part?: number;
}

/** These are what is clustered and translated. */
export const statementsOf = (rule: AnalysedRule): AnalysedRule[] => rule.statements ?? [rule];

/** Gives each rule, and each of its statements, its level. */
export async function classifyRules(
  rules: readonly Pick<AnalysedRule, 'id' | 'rule' | 'decision' | 'passage'>[],
  query: Query,
  seconds?: number,
  known?: Map<string, boolean>,
): Promise<AnalysedRule[]> {
  const subjects = rules.flatMap(({ id, passage }) => passage.sentences.map((sentence) => ({ id, sentence })));
  const levels = await classify(subjects, query, seconds, known);
  let next = 0;
  return rules.map(({ id, rule, decision, passage }) => {
    const statements = passage.sentences.map((sentence): AnalysedRule => {
      const classified = levels[next++]!;
      return { id, rule, decision, passage, sentence, classified, level: decision.level ?? classified };
    });
    if (statements.length === 1) return statements[0]!;
    const whole = { ...(statements.find(({ classified }) => classified === 'high') ?? statements[0]!), statements };
    statements.forEach((each, index) => (each.part = index + 1));
    return whole;
  });
}

/** What was set aside from a rule, a line for each span. */
export function asidesOf({ passage }: AnalysedRule): { role: string; text: string }[] {
  return passage.asides.filter(({ text }) => /[\w?]/.test(text));
}
