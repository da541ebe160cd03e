import { formatRatio, score } from '../../cluster/scores.js';
import { readText } from '../../model/read-file.js';
import { parseLabels } from '../../ingest/rule-table.js';
import { labelledRules } from '../../pipeline/explain.js';
import { diagnostic, InputError } from '../../model/diagnostic.js';
import { plural, someOf } from '../../model/text.js';
import { loadAnalysis, type SpecFlags } from '../load.js';
import { answer, columns, printDiagnostics } from '../output.js';

export async function run(spec: string, flags: SpecFlags & { labels?: string }): Promise<void> {
  const labels = flags.labels === undefined ? undefined : parseLabels(readText(flags.labels), flags.labels);
  const analysis = await loadAnalysis(spec, flags);
  const labelled = labelledRules(analysis, labels);
  const place = { file: flags.labels ?? spec };
  if (labelled.length === 0)
    throw new InputError('no-labels', 'no rule has a label', {
      place,
      hint: 'Add a column "level" with low or high, or give --labels.',
    });
  const byId = new Map(analysis.rules.map((rule) => [rule.id, rule]));
  const strays = [...(labels?.keys() ?? [])].filter((id) => !byId.has(id));
  if (strays.length > 0)
    printDiagnostics([
      diagnostic('warning', 'unknown-rule', `these labels are of no rule: ${someOf(strays)}`, { place }),
    ]);
  const scores = score(labelled);
  const byGlossary = labelled.filter(({ id, classified }) => classified !== byId.get(id)!.classified).length;
  const unlabelled = byId.size - labelled.length;
  answer(flags, { ...scores, unlabelled, byGlossary }, () => [
    ...columns([
      ['', 'classified low', 'classified high'],
      ['labelled low', `${scores.truePositives}`, `${scores.falseNegatives}`],
      ['labelled high', `${scores.falsePositives}`, `${scores.trueNegatives}`],
    ]),
    '',
    ...columns(
      Object.entries({
        Accuracy: scores.accuracy,
        Precision: scores.precision,
        Recall: scores.recall,
        'F-measure': scores.f1,
      }).map(([name, value]) => [name, formatRatio(value)]),
    ),
    ...(unlabelled > 0 ? [`${plural(unlabelled, 'rule')} without a label: not counted.`] : []),
    ...(byGlossary > 0 ? [`${plural(byGlossary, 'rule')} low only through the glossary: counted as high.`] : []),
    ...(scores.misclassified.length > 0 ? ['', 'Misclassified:'] : []),
    ...columns(
      scores.misclassified.map((id) => {
        const { classified } = labelled.find((each) => each.id === id)!;
        return [id, `as ${classified}`, byId.get(id)!.rule.text];
      }),
      '  ',
    ),
  ]);
}
