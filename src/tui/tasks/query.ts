import { basename, join } from 'node:path';
import { formatRatio, score } from '../../cluster/scores.js';
import type { AnalysedRule } from '../../pipeline/analysis.js';
import { FILES, writeFiles } from '../../project/files.js';
import { prepareQuery } from '../../rdf/query.js';
import type { Level } from '../../model/model.js';
import { plural } from '../../model/text.js';
import type { Context } from '../context.js';
import { cells } from '../draw/layout.js';
import { paragraph, span, type Line } from '../draw/line.js';
import { sentenceLines } from '../draw/results.js';
import { Later } from '../later.js';
import { treePane } from '../screens/rule-panes.js';
import { storedFile, type Review, type Task } from './task.js';
import { classifyRules } from '../../pipeline/statements.js';

export const QUERY_PAUSE_MS = 250;
/** A half-typed query may run away, and the next waits for it. */
export const PREVIEW_SECONDS = 5;
export const SPARQL_WORDS = ['ASK', 'SELECT', 'WHERE', 'FILTER', 'NOT EXISTS', 'OPTIONAL', 'UNION', 'VALUES', 'PREFIX'];

/** How the rules are split by `levels`, and how well where there are labels. */
export function scoreLine(rules: readonly AnalysedRule[], levels: readonly Level[]): string {
  const labelled = rules.flatMap(({ id, rule }, at) =>
    rule.level ? [{ id, label: rule.level, classified: levels[at]! }] : [],
  );
  const low = levels.filter((level) => level === 'low').length;
  const split = `${low} low, ${levels.length - low} high`;
  if (labelled.length === 0) return `${split}; label some rules to score the query`;
  const { precision, recall } = score(labelled);
  return `${split}; precision ${formatRatio(precision)}, recall ${formatRatio(recall)} on ${plural(labelled.length, 'label')}`;
}

function reviewOf({ workspace }: Context, levels: readonly Level[]): Review {
  const { rules } = workspace.analysis;
  const moved = rules.filter(({ classified }, at) => classified !== levels[at]);
  const before = scoreLine(
    rules,
    rules.map(({ classified }) => classified),
  );
  const row = (index: number, width: number): Line => {
    const { id, classified, rule, sentence } = moved[index]!;
    const verdict = !rule.level
      ? span('')
      : rule.level === classified
        ? span('! wrong', 'bad')
        : span('✓ right', 'good');
    const move = span(classified === 'low' ? 'low to high' : 'high to low');
    return cells([[move], [verdict], [span(id)], [span(sentence.text)]], [11, 7, Math.floor(width / 5)]);
  };
  return {
    verdict: scoreLine(rules, levels),
    list: { title: `${plural(moved.length, 'rule')} would change level`, count: moved.length, row },
    panes: (index) => {
      const rule = moved[index];
      const lines = (width: number): Line[] => [
        ...(rule ? sentenceLines(workspace.outcomeOf(rule.id)!.rule, width) : []),
        ...paragraph(`As saved: ${before}`, width, 'dim'),
      ];
      return [{ title: 'Rule', lines }, ...(rule ? [treePane(rule.sentence)] : [])];
    },
  };
}

export function queryTask(context: Context): Task {
  const { analysis, folder, options } = context.workspace;
  const path = options.query ?? join(folder, FILES.query);
  const later = new Later<Review>(context.ui, QUERY_PAUSE_MS);
  const run = async (text: string, seconds: number | undefined): Promise<Level[]> =>
    (await classifyRules(analysis.rules, prepareQuery(text, path), seconds)).map(({ classified }) => classified);
  let last = reviewOf(
    context,
    analysis.rules.map(({ classified }) => classified),
  );
  return {
    subject: { kind: 'query', id: '' },
    title: basename(path),
    fileName: FILES.query,
    proposal: analysis.project.query.text,
    stored: () => storedFile(path),
    words: (text) => [
      ...new Set([
        ...SPARQL_WORDS,
        ...(`${text} ${analysis.project.query.text}`.match(/\b(?:sv|dep):\w+(?=\s)/g) ?? []),
      ]),
    ],
    review(text) {
      const { value, fault } = later.ask(text, async () =>
        reviewOf(context, await run(text, options.timeout ?? PREVIEW_SECONDS)),
      );
      last = value ?? last;
      return value ?? { ...last, fault, verdict: 'Running the query…' };
    },
    verify: (text) => run(text, options.timeout).then(() => undefined),
    save(text) {
      writeFiles([{ path, text }]);
      return `Saved ${basename(path)}.`;
    },
  };
}
