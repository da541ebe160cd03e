import { plural } from '../../model/text.js';
import { loadAnalysis, type SpecFlags } from '../load.js';
import { answer, columns } from '../output.js';

export async function run(spec: string, flags: SpecFlags): Promise<void> {
  const { rules } = await loadAnalysis(spec, flags);
  const low = rules.filter((rule) => rule.level === 'low').length;
  answer(flags, { rules: rules.map(({ id, level }) => ({ id, level })) }, () => [
    ...columns(
      rules.map(({ id, level, classified, rule }) => [
        level === classified ? level : `${level} (moved)`,
        id,
        rule.text,
      ]),
    ),
    `${plural(rules.length, 'rule')}: ${low} low level, ${rules.length - low} high level.`,
  ]);
}
