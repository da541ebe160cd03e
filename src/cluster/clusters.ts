import { createHash } from 'node:crypto';
import type { Sentence } from '../english/analyse.js';
import { byCodePoint } from '../model/text.js';
import { patternOf, type Pattern } from './pattern.js';

const SHORT_ID = 7;

/** Rules whose normalised graphs are isomorphic. */
export class Cluster<Member extends { sentence: Sentence }> {
  private chosen: { pattern: Pattern; sentence: Sentence } | undefined;

  constructor(
    /** From the graph alone, so it does not change when rules are added or reordered. */
    readonly id: string,
    readonly members: Member[],
  ) {}

  /** The shortest wording, which does not depend on the members' order. */
  private choose(): NonNullable<typeof this.chosen> {
    return (this.chosen ??= this.members
      .map(({ sentence }) => ({ sentence, pattern: patternOf(sentence) }))
      .reduce((best, next) =>
        (next.pattern.text.length - best.pattern.text.length || byCodePoint(next.pattern.text, best.pattern.text)) < 0
          ? next
          : best,
      ));
  }

  get pattern(): Pattern {
    return this.choose().pattern;
  }

  /** The member's sentence that the pattern is worded after. */
  get representative(): Sentence {
    return this.choose().sentence;
  }
}

/** In the order of their ids. */
export function clusterAll<Member extends { sentence: Sentence }>(members: readonly Member[]): Cluster<Member>[] {
  const byKey = new Map<string, Member[]>();
  for (const member of members) {
    const { key } = member.sentence.graph;
    (byKey.get(key) ?? byKey.set(key, []).get(key)!).push(member);
  }
  const hashed = [...byKey]
    .map(([key, group]) => ({ hash: createHash('sha256').update(key).digest('hex'), group }))
    .sort((a, b) => byCodePoint(a.hash, b.hash));
  return hashed.map(({ hash, group }, index) => {
    const clashes = [hashed[index - 1], hashed[index + 1]].some((other) =>
      other?.hash.startsWith(hash.slice(0, SHORT_ID)),
    );
    return new Cluster(`c${hash.slice(0, clashes ? 2 * SHORT_ID : SHORT_ID)}`, group);
  });
}
