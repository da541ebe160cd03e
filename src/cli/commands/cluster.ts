import { runClusterQueries, type Queried } from '../../cluster/cluster-query.js';
import { slotsInOrder } from '../../pipeline/explain.js';
import { plural } from '../../model/text.js';
import { loadAnalysis, type SpecFlags } from '../load.js';
import { answer, columns, indented } from '../output.js';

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
  const { clusters: proposed, statements, rules } = await loadAnalysis(spec, flags);
  const subjects = statements.filter(({ level }) => level === 'low');
  const clusters = await runClusterQueries(proposed, subjects, flags.timeout);
  const low = rules.filter(({ level }) => level === 'low').length;
  answer(flags, flags.json && { clusters: clusters.map(asData) }, () => [
    ...clusters.flatMap((cluster) => describe(cluster, flags.sparql ?? false)),
    `${plural(low, 'low-level rule')} in ${plural(clusters.length, 'cluster')}; ${rules.length - low} high level.`,
  ]);
}
