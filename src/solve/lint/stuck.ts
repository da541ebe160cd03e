import { invert, type Wire } from '../../logic/circuits/circuit.js';
import { addTo } from '../../model/collections.js';
import { reasonOf } from '../../sva/unsupported.js';
import { fourStateNames } from '../bounded/freedom.js';
import { Timeline } from '../bounded/timeline.js';
import { Unrolling, type Context } from '../bounded/unrolling.js';
import type { Profile } from './profile.js';

/** Leaving rules out can only hide a finding, so the search keeps to the short ones that are near. */
const [LONGEST_RULE, MOST_RULES, MOST_SIGNALS] = [8, 24, 120];

/** The fewest of the rules under which the signal can never change; undefined if it can. */
async function pinning(signal: string, profiles: Profile[], context: Context): Promise<Profile[] | undefined> {
  const unrolling = new Unrolling(
    profiles.map(({ check }) => check),
    context,
  );
  const { circuit, solver } = unrolling;
  const compiled = profiles.map(({ check }) => unrolling.compile(check));
  const depth = Math.max(...compiled.map(({ lookBack, lookAhead }) => lookBack + lookAhead));
  const last = 2 * depth + 1;
  const [before, after] = [depth, depth + 1].map((cycle) => unrolling.railsAt(context.scope.get(signal)!, cycle)) as [
    Wire[],
    Wire[],
  ];
  const running = circuit.all(compiled.map((each) => unrolling.enabled(each, last)));
  const moves = circuit.and(running, circuit.any(before.map((rail, at) => circuit.xor(rail, after[at]!))));
  const holds = new Map(
    profiles.map((profile, at) => [profile, invert(new Timeline(unrolling, compiled[at]!).ever('failed', last))]),
  );
  const allows = async (goal: Wire, some: Profile[]): Promise<boolean> =>
    Boolean(await solver.solve(circuit.all([goal, ...some.map((each) => holds.get(each)!)])));
  if (await allows(moves, profiles)) return undefined;
  let needed = profiles;
  for (const each of profiles.toReversed())
    if (
      !(await allows(
        moves,
        needed.filter((other) => other !== each),
      ))
    )
      needed = needed.filter((other) => other !== each);
  // Rules that allow no waveform at all are a contradiction, which is reported as one.
  return (await allows(running, needed)) ? needed : undefined;
}

/** Signals that no single rule pins, but that several together do. */
export async function findStuckSignals(
  all: Profile[],
  context: Context,
): Promise<{ signal: string; rules: string[] }[]> {
  const readers = new Map<string, Profile[]>();
  for (const profile of all) {
    const { check, signals, study } = profile;
    if (check.clock && study.depth <= LONGEST_RULE && fourStateNames([check.body]).size === 0)
      for (const name of signals) if (context.scope.get(name)!.kind === 'signal') addTo(readers, name, profile);
  }
  const found = [];
  for (const [signal, own] of [...readers].slice(0, MOST_SIGNALS)) {
    const near = new Set(own);
    for (const profile of near)
      if (near.size < MOST_RULES)
        for (const name of profile.signals)
          for (const other of readers.get(name) ?? []) if (other.clock === own[0]!.clock) near.add(other);
    const asked = near.size > 1 ? [...near].slice(0, MOST_RULES) : undefined;
    const needed = asked && (await pinning(signal, asked, context).catch((error: unknown) => void reasonOf(error)));
    const rules = [...new Set(needed?.map(({ rule }) => rule.id))];
    if (rules.length > 1) found.push({ signal, rules });
  }
  return found;
}
