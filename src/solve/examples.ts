import type { Check } from '../sva/suite.js';
import { namesIn, nodesOf } from '../sva/walk.js';
import { cyclesTo, requireEasy, Timeline } from './bounded/timeline.js';
import { Unrolling, type Context } from './bounded/unrolling.js';
import { findWitness, startsFresh } from './bounded/witness.js';
import { HIGH, invert, type Wire } from '../logic/circuits/circuit.js';
import { reasonOf, Unsupported } from '../sva/unsupported.js';
import type { Waveform, WaveformMark } from '../waveform/picture.js';

export interface Examples {
  passing?: Waveform;
  failing?: Waveform;
  /** Why one of them is absent, or both. */
  reason?: string;
}

const MAX_CYCLES = 300;
/** Room for a register to count up to the value that matters. */
const REGISTER_CYCLES = 20;

/** One way for the shown attempt to end in cycle `last`. */
interface Ending {
  kind: WaveformMark['kind'];
  /** The earliest cycle worth trying, counted from the attempt's start. */
  after: number;
  goal: (shown: Timeline, last: number) => Wire;
}

async function search(check: Check, context: Context): Promise<Examples> {
  const unrolling = new Unrolling([check], context);
  const { circuit, solver } = unrolling;
  const compiled = unrolling.compile(check);
  const { lookBack, lookAhead } = compiled;
  requireEasy([compiled]);
  if (lookBack + lookAhead > MAX_CYCLES) throw new Unsupported(`it spans more than ${MAX_CYCLES} cycles`);
  if (nodesOf(check.body).some((node) => node.kind === 'call' && node.name === '$past' && node.args.length > 2))
    throw new Unsupported('a gated $past looks back for no fixed time');
  const names = namesIn(check.body);
  const every = new Timeline(unrolling, compiled);
  const fresh = startsFresh(unrolling, names);
  const clean = (last: number): Wire => invert(every.ever('failed', last));

  const tryEnding = async (
    { kind, after, goal: goalOf }: Ending,
    start: number,
    premise: Wire,
  ): Promise<Waveform | undefined> => {
    const shown = Timeline.from(start, unrolling, compiled);
    for (let last = start + after; last <= start + lookAhead + 2; last++) {
      const goal = circuit.all([goalOf(shown, last), premise, unrolling.enabled(compiled, last)]);
      if (!(await solver.solve(goal))) continue;
      const triggers =
        lookAhead === 0
          ? []
          : cyclesTo(last).map((cycle) => ({ cycle, kind: 'trigger' as const, when: shown.at(cycle).triggered }));
      const wishes = [clean(last - 1), invert(every.at(last).open), invert(every.at(last).pending)];
      return findWitness(unrolling, {
        goal,
        last,
        names,
        wishes,
        marks: [...triggers, { cycle: last, kind, when: HIGH }],
      });
    }
    return undefined;
  };
  // Registers start at their initial values if that is soon enough, and else wherever the example needs them.
  const starts = fresh === HIGH ? [] : cyclesTo(REGISTER_CYCLES).map((wait) => [lookBack + wait, fresh] as const);
  const find = async (endings: Ending[]): Promise<Waveform | undefined> => {
    for (const ending of endings) {
      for (const [start, premise] of [...starts, [lookBack, HIGH] as const]) {
        const waveform = await tryEnding(ending, start, premise);
        if (waveform) return waveform;
      }
    }
    return undefined;
  };

  if (check.directive === 'cover') {
    const hit = await find([{ kind: 'pass', after: 0, goal: (shown, last) => shown.at(last).passed }]);
    return { passing: hit, reason: hit ? 'a cover cannot fail' : 'it can never be hit' };
  }
  const sound = (event: Wire, last: number): Wire => circuit.all([event, clean(last), invert(every.at(last).open)]);
  const passing = await find([
    { kind: 'pass', after: 0, goal: (shown, last) => sound(shown.at(last).passed, last) },
    { kind: 'pass', after: lookAhead, goal: (shown, last) => sound(shown.at(last).pending, last) },
  ]);
  const failing = await find([
    { kind: 'failure', after: 0, goal: (shown, last) => circuit.and(shown.at(last).failed, clean(last - 1)) },
    { kind: 'failure', after: 0, goal: (shown, last) => shown.at(last).failed },
    { kind: 'open', after: lookAhead, goal: (shown, last) => shown.at(last).open },
  ]);
  if (passing && failing) return { passing, failing };
  if (passing) return { passing, reason: 'it can never fail' };
  return failing ? { failing, reason: 'it fails whenever it is triggered' } : { reason: 'it can never trigger' };
}

/** A short waveform on which the check is triggered and holds, and one on which it fails. */
export async function findExamples(check: Check, context: Context): Promise<Examples> {
  if (check.directive === 'elaboration') return { reason: 'it reads only parameters, so it has no waveform' };
  if (check.atEnd) return { reason: 'it is judged once, at the end of the run' };
  return search(check, context).catch((error: unknown) => ({ reason: reasonOf(error) }));
}
