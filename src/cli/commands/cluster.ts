import { basename } from 'node:path';
import { runClusterQueries, type Queried } from '../../cluster/cluster-query.js';
import { slotsInOrder } from '../../pipeline/explain.js';
import { TemplateSet, type QueryTemplate } from '../../pipeline/template-set.js';
import { needsTemplate } from '../../pipeline/translation.js';
import { plural } from '../../model/text.js';
import { loadAnalysis, type SpecFlags } from '../load.js';
import { answer, columns, indented, printDiagnostics } from '../output.js';

function describe({ cluster: { id, pattern }, query, members }: Queried, withQuery: boolean): string[] {
  const names = slotsInOrder(pattern);
  const rows = members.map((member) => [member.id, ...names.map((name) => member.values[name]!)]);
  return [
    `${id} (${plural(members.length, 'rule')}): ${pattern.text}`,
    ...columns([['rule', ...names], ...rows], '  '),
    ...(withQuery ? indented(query.split('\n')) : []),
    '',
  ];
}

/** A template's own query makes a cluster too, across those that the graphs make. */
function describeOwn({ file, key, members }: QueryTemplate): string[] {
  const names = key.variables.filter((name) => name !== 'id');
  const rows = members.map(({ id, queried: { values, ignored, problem } }) => [
    id,
    ...names.map((name) => values[name] ?? ''),
    problem ? `open: ${problem.message}` : ignored.length > 0 ? `ignores: ${ignored.join(', ')}` : '',
  ]);
  return [
    `${basename(file.path)} (${plural(members.length, 'rule')}), by its own query`,
    ...columns([['rule', ...names], ...rows], '  '),
    '',
  ];
}

const ownAsData = ({ file, members }: QueryTemplate): object => ({
  template: basename(file.path),
  members: members.map(({ id, queried: { values, ignored, problem } }) => ({
    id,
    values,
    ignored,
    open: problem?.message,
  })),
});

function asData({ cluster: { id, pattern, representative }, query, members }: Queried): object {
  return {
    id,
    pattern: pattern.text,
    slots: slotsInOrder(pattern).map((name) => ({
      name,
      type: representative.graph.slots[pattern.slotNames.indexOf(name)]!.type,
    })),
    members: members.map((member) => member.id),
    values: members.map((member) => member.values),
    query,
  };
}

export async function run(spec: string, flags: SpecFlags & { sparql?: boolean }): Promise<void> {
  const analysis = await loadAnalysis(spec, flags);
  const { clusters: proposed, statements, rules } = analysis;
  const subjects = statements.filter(({ level }) => level === 'low');
  const clusters = await runClusterQueries(proposed, subjects, flags.timeout);
  const templates = analysis.queries && new TemplateSet(analysis, statements.filter(needsTemplate));
  const own = templates?.byQuery ?? [];
  printDiagnostics(templates?.errors.map((error) => ({ ...error, severity: 'warning' })) ?? []);
  const low = rules.filter(({ level }) => level === 'low').length;
  answer(flags, flags.json && { clusters: clusters.map(asData), byQuery: templates && own.map(ownAsData) }, () => [
    ...clusters.flatMap((cluster) => describe(cluster, flags.sparql ?? false)),
    ...own.flatMap(describeOwn),
    `${plural(low, 'low-level rule')} in ${plural(clusters.length, 'cluster')}; ${rules.length - low} high level.`,
  ]);
}
