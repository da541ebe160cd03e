import { printSva } from '../../sva/print.js';
import { propertyOf } from '../../sva/suite.js';
import { Timeline } from '../bounded/timeline.js';
import { Unrolling, type Context } from '../bounded/unrolling.js';
import { compareChecks } from '../equivalence.js';
import { invert } from '../../logic/circuits/circuit.js';
import { reasonOf } from '../../sva/unsupported.js';
import { objects, type Profile } from './profile.js';
import { oneAttempt } from './study.js';

function grouped<Item>(items: Item[], keysOf: (item: Item) => string[]): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    for (const key of keysOf(item)) (groups.get(key) ?? groups.set(key, []).get(key)!).push(item);
  }
  return groups;
}

/** Looks at pairs of checks. Simulation clears nearly all of them, and the solver gets a ration of the rest. */
export class Pairs {
  /** Pairs that needed the solver and did not get an answer. */
  undecided = 0;

  constructor(
    private readonly context: Context,
    private ration: number,
  ) {}

  /** Sorts the checks into classes that mean the same. */
  async classes(profiles: Profile[]): Promise<Profile[][]> {
    const all: Profile[][] = [];
    for (const group of grouped(profiles, ({ clock, signals }) => [`${clock} ${signals.join()}`]).values()) {
      const classes: Profile[][] = [];
      for (const copies of grouped(group, ({ check }) => [printSva(propertyOf(check))]).values()) {
        const [profile] = copies as [Profile];
        let home: Profile[] | undefined;
        for (const each of classes.filter(
          ([other]) => objects(other!, profile, 'failing') && objects(profile, other!, 'failing'),
        )) {
          if (!home && (await this.decide(() => this.same(each[0]!, profile)))) home = each;
        }
        if (home) home.push(...copies);
        else classes.push(copies);
      }
      all.push(...classes);
    }
    return all;
  }

  /** The pairs in which the second lets the first be triggered, and then does not let it hold. */
  async contradictions(profiles: Profile[]): Promise<[Profile, Profile][]> {
    const keysOf = ({ clock, signals }: Profile): string[] => signals.map((name) => `${clock} ${name}`);
    const readers = grouped(profiles, keysOf);
    const found: [Profile, Profile][] = [];
    for (const first of profiles) {
      const shared = new Map<Profile, number>();
      for (const other of keysOf(first).flatMap((key) => readers.get(key)!))
        shared.set(other, (shared.get(other) ?? 0) + 1);
      for (const [second, count] of shared) {
        // A rule with a condition must have both that and its obligation forced.
        const forced = count > 1 || second.study.unconditional || count === second.signals.length;
        if (second === first || !forced || !objects(second, first, 'passing')) continue;
        if (found.some(([a, b]) => a === second && b === first)) continue;
        if (await this.decide(() => this.contradict(first, second))) found.push([first, second]);
      }
    }
    return found;
  }

  private async decide(question: () => Promise<boolean | undefined>): Promise<boolean> {
    const answer = this.ration-- > 0 ? await question().catch((error: unknown) => void reasonOf(error)) : undefined;
    if (answer === undefined) this.undecided++;
    return answer ?? false;
  }

  private async same(a: Profile, b: Profile): Promise<boolean | undefined> {
    const { verdict } = await compareChecks([[a.check], [b.check]], this.context);
    return verdict === 'unknown' ? undefined : verdict === 'same';
  }

  private async contradict(first: Profile, second: Profile): Promise<boolean> {
    const unrolling = new Unrolling([first.check, second.check], this.context);
    const { circuit, solver } = unrolling;
    const [a, b] = [unrolling.compile(first.check), unrolling.compile(second.check)];
    const { last, triggered } = oneAttempt(unrolling, a);
    const [holdsA, holdsB] = [a, b].map((each) => invert(new Timeline(unrolling, each).ever('failed', last)));
    const allowed = circuit.and(triggered, holdsB!);
    return !(await solver.solve(circuit.and(allowed, holdsA!))) && Boolean(await solver.solve(allowed));
  }
}
