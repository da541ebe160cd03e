import { skip } from '../document.js';
import { obliges, share } from '../wording.js';
import type { Found, Group } from './found.js';

const wordsOf = (text: string): string[] => text.toLowerCase().match(/\w{3,}/g) ?? [];
const numberOf = (id = ''): string => /(?<![\d.])\d+$/.exec(id)?.[0] ?? id;

function bulk({ rules }: Group): number {
  return rules.reduce((total, { text }) => total + text.length * (obliges(text) ? 2 : 1), 0) / rules.length;
}

/** An index repeats the ids of fuller rules, with their titles or a few of their words. */
function isIndex(group: Group, groups: Group[]): boolean {
  const bare = group.rules.every(({ id }) => id === numberOf(id));
  const fuller = groups.filter((other) => other !== group && bulk(other) > bulk(group)).flatMap(({ rules }) => rules);
  const byId = new Map(fuller.map((rule) => [bare ? numberOf(rule.id) : rule.id, rule]));
  const repeats = ({ id, text }: Found): boolean => {
    const original = id === undefined ? undefined : byId.get(id);
    if (!original) return false;
    const known = new Set(wordsOf(`${original.text} ${original.title ?? ''}`));
    const isSummary = !/^\d+$/.test(id!) && !obliges(text) && text.length < original.text.length;
    return isSummary || share(wordsOf(text), (word) => known.has(word)) >= (obliges(text) ? 0.9 : 0.6);
  };
  return share(group.rules, repeats) >= 0.8;
}

export function withoutIndexes(groups: Group[]): Group[] {
  const filled = groups.filter(({ rules }) => rules.length > 0);
  const idCounts = new Map<string, number>();
  if (filled.length < 2) return groups;
  for (const { id } of filled.flatMap(({ rules }) => rules))
    idCounts.set(numberOf(id), (idCounts.get(numberOf(id)) ?? 0) + 1);
  return groups.map((group) => {
    const mayRepeat = share(group.rules, ({ id }) => id !== undefined && idCounts.get(numberOf(id))! > 1) >= 0.8;
    if (!mayRepeat || !isIndex(group, filled)) return group;
    const listed = group.rules.map(({ id, text, place }) =>
      skip(place, `${id}: ${text}`, 'it is an index entry for a rule'),
    );
    return { ...group, rules: [], skipped: [...group.skipped, ...listed] };
  });
}
