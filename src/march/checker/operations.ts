import { farthestOf } from '../cells.js';
import { bitsFor } from '../memory.js';
import type { Slot } from './program.js';
import { all, any, choose, FALSE, Index, not, sized, TRUE } from './sheet.js';
import type { Machine, Visits } from './visits.js';

export interface Operations {
  slots: Slot[];
  slot: Index;
  /** The cell that this operation goes to. */
  target: string;
  visitEnds: string;
  /** Adds the registers, given the condition that an access ends or abandons the element. */
  close(leaves: string): void;
}

/** The loop over the other cells of the memory, a row or a column. */
function trackSweep(
  { sheet, grid, addr }: Machine,
  base: string,
  slot: Index,
  slots: Slot[],
): { other: string; isLast: string; next: string; down: string } {
  const { width } = grid;
  const ofSweeps = (value: (sweep: NonNullable<Slot['sweep']>['group']) => string): string =>
    slot.lookUp(slots.map((each) => [each.number, value(each.sweep!.group)]));
  const [low, high, step] = ['low', 'high', 'step'].map((name, at) =>
    sheet.wire(
      `sweep_${name}`,
      width,
      ofSweeps(({ over }) => grid.line(base, over)[at]!),
      'Of the cells that a group goes over, the base among them.',
    ),
  );
  const first = sheet.wire(
    'lowest_other',
    width,
    choose(`${low} == ${base}`, `${low} + ${step}`, low!),
    'The lowest but for the base.',
  );
  const last = sheet.wire(
    'highest_other',
    width,
    choose(`${high} == ${base}`, `${high} - ${step}`, high!),
    'The highest but for the base.',
  );
  const hasChoice = slots.some(({ sweep }) => sweep!.group.direction === 'any');
  const top = hasChoice && grid.address('highest_addr', last, 'Where a group starts that runs downwards.');
  const sweeping = sheet.name('sweeping');
  const chosen = choose(sweeping, sheet.name('swept_down'), `${addr} === ${top}`);
  const down = sheet.wire(
    'sweep_down',
    1,
    ofSweeps(({ direction }) => ({ up: FALSE, down: TRUE, any: chosen })[direction]),
    'The group runs downwards.',
  );
  const other = sheet.named(
    'other',
    width,
    choose(sweeping, sheet.name('sweep_cursor'), choose(down, last, first)),
    'The other cell.',
  );
  const past = (sign: string): string =>
    choose(`${other} ${sign} ${step} == ${base}`, `${base} ${sign} ${step}`, `${other} ${sign} ${step}`);
  return {
    other,
    down,
    isLast: sheet.wire('last_other', 1, `${other} == (${choose(down, first, last)})`, 'It is the last one.'),
    next: choose(down, past('-'), past('+')),
  };
}

/** Steps through the operations on one base cell, and passes over those whose cell does not exist. */
export function trackOperations(machine: Machine, { base, turns }: Visits): Operations {
  const { sheet, grid, stages, element, access } = machine;
  const slots = stages.flatMap(({ parts }) => parts.flatMap((part) => part.slots));
  const slot = new Index('', slots.length);
  const ofSlots = (value: (each: Slot) => string, otherwise?: string): string =>
    slot.lookUp(
      slots.map((each) => [each.number, value(each)]),
      otherwise,
    );
  const hasDistances = slots.some(({ distances }) => distances);
  const distance = hasDistances
    ? sheet.named(
        'distance',
        grid.width,
        `${sheet.name('farther')} + ${grid.of(1)}`,
        'How far away the neighbours are.',
      )
    : '';
  const guards = new Map<string, string>();
  const guardOf = ({ sweep, bearing, distances }: Slot, far = distance): string => {
    const [low, high] = sweep ? grid.line(base, sweep.group.over) : [];
    const text = bearing
      ? grid.neighbour(base, bearing, distances && far).exists
      : sweep
        ? `(${low}) != (${high})`
        : TRUE;
    return (
      guards.get(text) ??
      guards.set(text, sheet.wire(`exists_${guards.size}`, 1, text, 'The base has such another cell.')).get(text)!
    );
  };
  /** For each slot, the first from it on whose cell exists; or 0 at the end of the visit. */
  const reached = new Map<number, string>();
  const from = (number: number, last: number): string => (number > last ? slot.of(0) : reached.get(number)!);
  for (const each of [...slots].reverse())
    reached.set(
      each.number,
      sheet.wire(
        `from_${each.number}`,
        slot.width,
        choose(guardOf(each), slot.of(each.number), from(each.number + 1, each.last)),
        'The first slot from this one on whose cell exists.',
      ),
    );

  const resume = sheet.name('resume');
  const opening = element.lookUp(
    stages.map(({ number, parts }) => [
      number,
      parts.reduceRight(
        (later, part, at) => choose(turns[at]!, slot.of(part.slots[0]!.number), later),
        slot.of(parts.at(-1)!.slots[0]!.number),
      ),
    ]),
  );
  const guarded = slots.filter((each) => guardOf(each) !== TRUE);
  const wanted = new Index(
    sheet.named(
      guarded[0] ? 'wanted_slot' : 'slot',
      slot.width,
      choose(`${resume} != ${slot.of(0)}`, resume, opening),
      'The next operation, counted through all the tests.',
    ),
    slots.length,
  );
  slot.name = sheet.wire(
    'slot',
    slot.width,
    wanted.lookUp(
      guarded.map(({ number }) => [number, reached.get(number)!]),
      wanted.name,
    ),
    'The same, past those that have no cell.',
  );

  const swept = slots.filter(({ sweep }) => sweep);
  const sweep = swept[0] && trackSweep(machine, base, slot, swept);
  const target = ofSlots(({ operation, bearing, distances, sweep: loop }) =>
    operation.onBase
      ? base
      : bearing
        ? grid.neighbour(base, bearing, distances && distance).cell
        : loop
          ? sweep!.other
          : base,
  );
  const endsRound = ({ number, last, distances }: Slot): string =>
    distances
      ? any(`${from(number + 1, last)} == ${slot.of(0)}`, `${from(number + 1, last)} > ${slot.of(distances.last)}`)
      : FALSE;
  const roundEnds = sheet.wire(
    'round_ends',
    1,
    ofSlots(endsRound, FALSE),
    'This is the last operation at this distance.',
  );
  const goesFarther = ({ distances }: Slot): string =>
    distances
      ? all(
          `${distance} < ${grid.of(farthestOf(distances.group, grid.memory))}`,
          any(...slots.slice(distances.first - 1, distances.last).map((each) => guardOf(each, `(${distance} << 1)`))),
        )
      : FALSE;
  const again = sheet.wire('next_round', 1, all(roundEnds, ofSlots(goesFarther, FALSE)), 'Another distance follows.');
  const following = (each: Slot): string => {
    const onward = from(each.number + 1, each.last);
    if (each.distances) return choose(again, slot.of(each.distances.first), onward);
    if (each.sweep?.last === each.number) return choose(sweep!.isLast, onward, slot.of(each.sweep.first));
    return onward === slot.of(each.number + 1) ? `${slot.name} + ${slot.of(1)}` : onward;
  };
  const next = sheet.named(
    'next_slot',
    slot.width,
    ofSlots(following),
    'The operation after this one, or 0 if the cell is done.',
  );

  const most = Math.max(...slots.map(({ operation }) => operation.times)) - 1;
  const [repeats, bits] = [sheet.name('repeats'), bitsFor(most)];
  const done =
    most === 0
      ? TRUE
      : sheet.wire(
          'operation_ends',
          1,
          `${repeats} == (${ofSlots(({ operation }) => sized(operation.times - 1, bits))})`,
          'This is its last repeat.',
        );
  return {
    slots,
    slot,
    target,
    visitEnds: sheet.wire(
      'visit_ends',
      1,
      all(done, `${next} == ${slot.of(0)}`),
      'This is the last operation on the cell.',
    ),
    close(leaves) {
      const add = (name: string, width: number, value: string, about: string): void =>
        sheet.register(
          name,
          width,
          choose(access, choose(leaves, width === 1 ? FALSE : sized(0, width), value), sheet.name(name)),
          about,
        );
      add(
        'resume',
        slot.width,
        choose(done, next, slot.name),
        'The next operation on this cell, or 0 before its first.',
      );
      if (most > 0)
        add(
          'repeats',
          bits,
          choose(done, sized(0, bits), `${repeats} + ${sized(1, bits)}`),
          'How often this operation has been done.',
        );
      if (hasDistances)
        add(
          'farther',
          grid.width,
          choose(
            all(done, roundEnds),
            choose(again, `(${distance} << 1) - ${grid.of(1)}`, grid.of(0)),
            sheet.name('farther'),
          ),
          'The distance, less one.',
        );
      if (!sweep) return;
      const moves = all(
        done,
        ofSlots((each) => (each.sweep?.last === each.number ? TRUE : FALSE), FALSE),
      );
      add(
        'sweeping',
        1,
        all(
          ofSlots((each) => (each.sweep ? TRUE : FALSE), FALSE),
          not(all(moves, sweep.isLast)),
        ),
        'A group is under way.',
      );
      add('sweep_cursor', grid.width, choose(moves, sweep.next, sweep.other), 'Its next cell.');
      if (swept.some((each) => each.sweep!.group.direction === 'any'))
        add('swept_down', 1, sweep.down, 'Its direction.');
    },
  };
}
