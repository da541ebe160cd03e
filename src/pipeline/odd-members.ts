import { fillerOf } from '../english/analyse.js';
import { diagnostic, type Diagnostic } from '../model/diagnostic.js';
import type { Analysis } from './analysis.js';

const backwards = (text: string): string => [...text].reverse().join('');

function commonEnd(names: string[]): string {
  let [end] = names as [string];
  while (!names.every((name) => name.endsWith(end))) end = end.slice(1);
  return end;
}

/** For each row of names, the channels that they belong to. A column such as `wr_valid`, `rd_valid` shows which there are. */
function channelsOf(rows: string[][]): Map<string, string>[] {
  const channels = rows[0]!.flatMap((_, column) => {
    const names = [...new Set(rows.map((row) => row[column]!))];
    const end = commonEnd(names);
    return names.length > 1 && end.length > 2 ? names.map((name) => name.slice(0, -end.length)) : [];
  });
  channels.sort((a, b) => b.length - a.length);
  return rows.map(
    (row) =>
      new Map(
        row.flatMap((name) =>
          channels
            .filter((each) => name.startsWith(each))
            .slice(0, 1)
            .map((each) => [each, name] as const),
        ),
      ),
  );
}

/** Finds the copy-and-paste slip: a rule that mixes two channels, in a cluster whose other rules each keep to one. */
export function oddMembers({ clusters }: Analysis): Diagnostic[] {
  return clusters.flatMap(({ members }) => {
    const rows = members.map(({ sentence: { graph, tokens } }) =>
      graph.slots.filter(({ type }) => type === 'signal').map((slot) => fillerOf(slot, tokens).value),
    );
    for (const turn of [(text: string): string => text, backwards]) {
      const channels = channelsOf(rows.map((row) => row.map(turn)));
      const [even, odd] = [channels.filter(({ size }) => size === 1), channels.filter(({ size }) => size > 1)];
      if (odd.length === 0 || even.length < 3 * odd.length) continue;
      return odd.map((mixed) => {
        const { id, rule } = members[channels.indexOf(mixed)]!;
        const message = `${id} mixes ${[...mixed.values()].map(turn).join(' and ')}, while ${even.length} rules of the same form each keep to one channel`;
        const hint = 'It may have been copied from another and not changed in full.';
        return diagnostic('warning', 'odd-member', message, { hint, rules: [id], place: { file: rule.source } });
      });
    }
    return [];
  });
}
