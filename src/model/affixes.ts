import { addTo } from './collections.js';

/** What a design puts around a specification's names. */
export interface Affix {
  prefix: string;
  suffix: string;
  /** The design's name for each name that it has so. */
  found: Map<string, string>;
}

/** These say which way a port goes, so they vary within one interface. */
const DIRECTED = { prefix: /^(?:i|o|io)_/, suffix: /_(?:i|o|io|in|out)$/ };
/** These make another signal of a name. */
const NOT_AN_AFFIX = /^_?(?:n|b|l)(?:_|$)/;

/** Each way in which `spelt` has some of `names` with one prefix and suffix, in any letter case. The best is first. */
export function findAffixes(names: Iterable<string>, spelt: Iterable<string>): Affix[] {
  const groups = new Map<string, [name: string, full: string][]>();
  const wanted = [...new Set(names)].map((name) => [name, name.toLowerCase()] as const);
  for (const full of new Set(spelt)) {
    const lower = full.toLowerCase();
    for (const [name, stem] of wanted) {
      const at = lower.lastIndexOf(stem);
      const [before, after] = [lower.slice(0, Math.max(at, 0)), lower.slice(at + stem.length)];
      if (at < 0 || NOT_AN_AFFIX.test(after) || /^[a-z]/.test(after) || (/[a-z]$/.test(before) && stem.length < 3))
        continue;
      addTo(groups, `${before.replace(DIRECTED.prefix, '')} ${after.replace(DIRECTED.suffix, '')}`, [name, full]);
    }
  }
  const affixes = [...groups].map(([key, pairs]): Affix => {
    const [prefix, suffix] = key.split(' ') as [string, string];
    const own = (part: string): string =>
      pairs.map(([, full]) => full.substr(full.toLowerCase().indexOf(part), part.length))[0]!;
    const exact = pairs.filter(([name, full]) => name === full);
    const alone = pairs.filter(([name]) => pairs.filter(([other]) => other === name).length === 1);
    return { prefix: own(prefix), suffix: own(suffix), found: new Map([...alone, ...exact]) };
  });
  const length = ({ prefix, suffix }: Affix): number => Math.min(1, prefix.length + suffix.length);
  return affixes
    .filter(({ found }) => found.size > 0)
    .sort((a, b) => b.found.size - a.found.size || length(a) - length(b));
}
