import { basename } from 'node:path';
import { diagnostic, type Diagnostic } from '../model/diagnostic.js';
import { byCodePoint, plural } from '../model/text.js';
import { unknownPhrases } from '../draft/explain-refusal.js';
import { unusedSlots } from '../template/match.js';
import { lintSuite } from '../solve/lint.js';
import { partsOf, type Translation } from './translation.js';
import { oddMembers } from './odd-members.js';
import { commentsThatDiffer } from './comments.js';

export interface BlockingPhrase {
  phrase: string;
  /** The open rules that use it. */
  rules: string[];
}

/** The words that keep rules open, those that block the most first. */
export function blockingPhrases({ outcomes }: Translation): BlockingPhrase[] {
  const blocked = new Map<string, string[]>();
  for (const { rule, analysed } of outcomes) {
    if (analysed.decision.imported || rule.status !== 'open') continue;
    for (const phrase of new Set(
      analysed.passage.sentences
        .flatMap(unknownPhrases)
        .map((each) => (/^.[^A-Z_]*$/.test(each) ? each.toLowerCase() : each)),
    )) {
      (blocked.get(phrase) ?? blocked.set(phrase, []).get(phrase)!).push(rule.id);
    }
  }
  return [...blocked]
    .map(([phrase, rules]) => ({ phrase, rules }))
    .sort((a, b) => b.rules.length - a.rules.length || byCodePoint(a.phrase, b.phrase));
}

function aboutRules({ outcomes }: Translation): Diagnostic[] {
  return outcomes.flatMap(({ rule, problem }): Diagnostic[] => {
    const about = (finding: Diagnostic): Diagnostic => ({
      ...finding,
      message: `${rule.id}: ${finding.message}`,
      place: { file: rule.source },
      rules: [rule.id],
    });
    if (!problem) return rule.notes.map((note) => about(diagnostic('note', 'reading-chosen', note)));
    if (problem.severity === 'error' || problem.code === 'stale-decision' || problem.code === 'ignored-words')
      return [];
    // A rule that is merely beyond the grammar is not thereby ambiguous.
    return [
      about(
        ['not-applicable', 'unknown-words', 'high-level', 'permission', 'limiting-context', 'too-long'].includes(
          problem.code,
        )
          ? { ...problem, severity: 'note' }
          : problem,
      ),
    ];
  });
}

function aboutTemplates({ templates, outcomes }: Translation): Diagnostic[] {
  const used = new Map(
    outcomes.flatMap(partsOf).flatMap(({ template }) => (template ? [[template.file, template] as const] : [])),
  );
  const own = new Set(
    [...templates.wordings, ...templates.byQuery]
      .map(({ file }) => file)
      .filter((file) => file.rank === 'project' && !used.has(file)),
  );
  return [
    ...[...own].map((file) =>
      diagnostic('note', 'unused-template', `${basename(file.path)} matches no rule`, { place: { file: file.path } }),
    ),
    ...[...used].flatMap(([file, match]) =>
      ('wording' in match ? unusedSlots(match.wording) : []).map((name) =>
        diagnostic(
          'note',
          'unused-slot',
          `\${${name}} is not used, so the template assumes the value that it has now`,
          { place: { file: file.path } },
        ),
      ),
    ),
  ];
}

/** Everything that is doubtful in a project's rules, templates and assertions. */
export async function lintProject(translation: Translation): Promise<Diagnostic[]> {
  const phrases = blockingPhrases(translation).map(({ phrase, rules }) =>
    diagnostic('note', 'undefined-phrase', `"${phrase}" blocks ${plural(rules.length, 'rule')}`, { rules }),
  );
  const gaps = translation.diagnostics.map((each) =>
    each.code === 'missing-width' || each.code === 'missing-value' ? { ...each, severity: 'warning' as const } : each,
  );
  return [
    ...translation.errors,
    ...gaps,
    ...aboutRules(translation),
    ...(await lintSuite(translation.suite)),
    ...oddMembers(translation.analysis),
    ...(await commentsThatDiffer(translation)),
    ...aboutTemplates(translation),
    ...phrases,
  ];
}
