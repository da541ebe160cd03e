import { printEvent, printSva } from '../sva/print.js';

import type { Check } from '../sva/suite.js';
import { namesIn } from '../sva/walk.js';
import { cyclesTo, requireEasy, Timeline } from './bounded/timeline.js';
import { Unrolling, type Context } from './bounded/unrolling.js';
import { findWitness } from './bounded/witness.js';
import type { CompiledCheck } from '../logic/compile.js';
import { HIGH, invert, LOW, type Wire } from '../logic/circuits/circuit.js';
import { reasonOf, Unsupported } from '../sva/unsupported.js';
import type { Waveform } from '../waveform/picture.js';

export type Comparison =
  | { verdict: 'same'; bound: number }
  | { verdict: 'different'; waveform: Waveform }
  | { verdict: 'unknown'; reason: string };

const SPARE_CYCLES = 4;
const SIDES = ['first', 'second'];
const DIFFERENCES = [
  { event: 'failed', kind: 'failure', verb: 'fails' },
  { event: 'open', kind: 'open', verb: 'is still open' },
] as const;

/**
 * Two forms of one rule, such as `a |=> b` and `$past(a) |-> b`, differ just after the start and just after a reset.
 * So what one side flags counts only if its attempt began `warmUp` cycles after those, unless a side speaks of the reset.
 */
function lateStarts(unrolling: Unrolling, all: CompiledCheck[], warmUp: number): (cycle: number) => Wire {
  const read = new Set(all.flatMap(({ check }) => namesIn(check.body)));
  const resets = all.filter(({ check }) => check.disable && !namesIn(check.disable).some((name) => read.has(name)));
  const inReset = (cycle: number): Wire =>
    unrolling.circuit.any(resets.map(({ disabled }) => unrolling.at(disabled, cycle)));
  return (cycle) =>
    cycle < warmUp ? LOW : invert(unrolling.circuit.any(cyclesTo(warmUp - 1).map((back) => inReset(cycle - 1 - back))));
}

async function compare(sides: Check[][], context: Context, wanted?: number): Promise<Comparison> {
  const checks = sides.flat();
  if (new Set(checks.flatMap(({ clock }) => (clock ? printEvent(clock) : []))).size > 1)
    throw new Unsupported('the properties have different clocks');
  if (new Set(checks.map(({ atEnd }) => Boolean(atEnd))).size > 1)
    throw new Unsupported('only some of the properties are about the end of the run');
  const unrolling = new Unrolling(checks, context);
  const { circuit, solver } = unrolling;
  const compiled = sides.map((side) => side.map((check) => unrolling.compile(check)));
  const all = compiled.flat();
  const most = (depth: 'lookBack' | 'lookAhead'): number => Math.max(0, ...all.map((each) => each[depth]));
  const warmUp = most('lookBack') + most('lookAhead');
  const bound = wanted ?? warmUp + SPARE_CYCLES;
  const texts = sides.map((side) =>
    side.map(({ body, disable }) => [body, disable ?? []].flat().map(printSva).join(';')).sort(),
  );
  if (texts[0]!.join('\n') === texts[1]!.join('\n')) return { verdict: 'same', bound };

  const startsLate = lateStarts(unrolling, all, warmUp);
  const late = compiled.map((side) => side.map((each) => new Timeline(unrolling, each, startsLate)));
  const every = compiled.map((side) => side.map((each) => new Timeline(unrolling, each)));
  for (let last = warmUp; last < warmUp + bound; last++) {
    for (const { event, kind, verb } of DIFFERENCES) {
      const flags = (side: Timeline[]): Wire => circuit.any(side.map((timeline) => timeline.at(last)[event]));
      for (const [side, label] of SIDES.entries()) {
        const goal = circuit.and(flags(late[side]!), invert(flags(every[1 - side]!)));
        if (goal !== LOW) requireEasy(all);
        if (!(await solver.solve(goal))) continue;
        const running = cyclesTo(last).flatMap((cycle) =>
          all.map(({ disabled }) => invert(unrolling.at(disabled, cycle))),
        );
        const clean = every.flat().map((timeline) => invert(timeline.ever('failed', last - 1)));
        const names = checks.flatMap(({ body, disable }) => [body, disable ?? []].flat().flatMap(namesIn));
        const marks = [{ cycle: last, kind, label: `only the ${label} ${verb}`, when: HIGH }];
        return {
          verdict: 'different',
          waveform: await findWitness(unrolling, { goal, last, names, wishes: [...running, ...clean], marks }),
        };
      }
    }
  }
  return { verdict: 'same', bound };
}

/**
 * Whether two lists of checks flag the same cycles and leave the same strong obligations open, on every waveform,
 * for `bound` cycles after the first few. A check without a clock takes that of the others.
 */
export async function compareChecks(sides: Check[][], context: Context, bound?: number): Promise<Comparison> {
  return compare(sides, context, bound).catch((error: unknown) => ({ verdict: 'unknown', reason: reasonOf(error) }));
}
