import type { AnalysedRule } from '../../pipeline/analysis.js';
import { saveLabel } from '../../project/edits.js';
import type { Level } from '../../model/model.js';
import { change, type Context } from '../context.js';
import { cells, field, widest } from '../draw/layout.js';
import { paragraph, span } from '../draw/line.js';
import { sentenceLines } from '../draw/results.js';
import { bind, unless } from '../input/bindings.js';
import { queryTask, scoreLine } from '../tasks/query.js';
import type { Listing } from './browser.js';
import { openEditor } from './editor.js';
import { treePane } from './rule-panes.js';

const isWrong = ({ rule, classified }: AnalysedRule): boolean => rule.level !== undefined && rule.level !== classified;

export function classifierListing(context: Context): Listing<AnalysedRule> {
  const { analysis, folder } = context.workspace;
  const { rules, project } = analysis;
  const scores = scoreLine(
    rules,
    rules.map((rule) => rule.classified),
  );
  const idWidth = widest(
    rules.map(({ id }) => id),
    40,
  );
  const widths = (width: number): number[] => [5, 7, Math.min(idWidth, Math.floor(width / 3))];
  return {
    title: 'Classifier',
    items: rules,
    empty: 'The project has no rules.',
    banner: (width) => paragraph(scores, width, 'bold'),
    heading: (width) =>
      cells(
        ['query', 'label', 'rule'].map((name) => [span(name, 'dim')]),
        widths(width),
      ),
    filters: {
      misclassified: isWrong,
      unlabelled: ({ rule }) => !rule.level,
      low: ({ classified }) => classified === 'low',
      high: ({ classified }) => classified === 'high',
    },
    text: ({ id, rule }) => `${id} ${rule.text}`,
    row: (each, width) => {
      const label = isWrong(each)
        ? span(`! ${each.rule.level}`, 'bad')
        : span(each.rule.level ? `✓ ${each.rule.level}` : '', 'good');
      return cells([[span(each.classified)], [label], [span(each.id)], [span(each.sentence.text)]], widths(width));
    },
    panes: ({ id, sentence, decision }) => [
      {
        title: 'Rule',
        lines: (width) => [
          ...sentenceLines(context.workspace.outcomeOf(id)!.rule, width),
          ...(decision.level
            ? field('Moved', [span(`to the ${decision.level} level, whatever the query says`)], width)
            : []),
        ],
      },
      { title: 'Query', lines: (width) => paragraph(project.query.text, width) },
      treePane(sentence),
    ],
    bindings: (each) => {
      const label = (level: Level | undefined) => () =>
        change(context, () => {
          saveLabel(folder, each!.id, level);
          return `${each!.id} ${level ? `is labelled ${level}` : 'has no label now'}.`;
        });
      return [
        bind('e', 'edit the query', () => openEditor(context, queryTask(context)), { hint: 'edit query' }),
        ...unless(!each && 'No rule is selected.', [
          bind('l', 'label the rule low level', label('low'), { hint: 'low' }),
          bind('h', 'label the rule high level', label('high'), { hint: 'high' }),
          bind('x', 'remove its label', label(undefined), {
            hint: 'unlabel',
            unavailable: !each?.rule.level && 'This rule has no label.',
          }),
        ]),
      ];
    },
  };
}
