import { clusterQuery } from '../../cluster/cluster-query.js';
import type { RuleCluster } from '../../pipeline/analysis.js';
import { slotsInOrder, slotValues } from '../../pipeline/explain.js';
import { plural } from '../../model/text.js';
import { loadAnalysis, type SpecFlags } from '../load.js';
import { answer, columns, indented } from '../output.js';

const queryOf = ({ representative, pattern }: RuleCluster): string =>
  clusterQuery(representative.graph, pattern.slotNames);

function describe(cluster: RuleCluster, withQuery: boolean): string[] {
  const { id, pattern, members } = cluster;
  const names = slotsInOrder(pattern);
  const rows = members.map((member) => {
    const values = slotValues(member.sentence, pattern);
    return [member.id, ...names.map((name) => values[name]!)];
  });
  return [
    `${id} (${plural(members.length, 'rule')}): ${pattern.text}`,
    ...columns([['rule', ...names], ...rows], '  '),
    ...(withQuery ? indented(queryOf(cluster).split('\n')) : []),
    '',
  ];
}

function asData(cluster: RuleCluster): object {
  const { id, pattern, members, representative } = cluster;
  return {
    id,
    pattern: pattern.text,
    slots: slotsInOrder(pattern).map((name) => ({
      name,
      type: representative.graph.slots[pattern.slotNames.indexOf(name)]!.type,
    })),
    members: members.map((member) => member.id),
    values: members.map((member) => slotValues(member.sentence, pattern)),
    query: queryOf(cluster),
  };
}

export async function run(spec: string, flags: SpecFlags & { sparql?: boolean }): Promise<void> {
  const { clusters, rules } = await loadAnalysis(spec, flags);
  const low = rules.filter(({ level }) => level === 'low').length;
  answer(flags, flags.json && { clusters: clusters.map(asData) }, () => [
    ...clusters.flatMap((cluster) => describe(cluster, flags.sparql ?? false)),
    `${plural(low, 'low-level rule')} in ${plural(clusters.length, 'cluster')}; ${rules.length - low} high level.`,
  ]);
}
