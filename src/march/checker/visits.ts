import { addressOf } from '../memory.js';
import type { Grid } from './grid.js';
import type { Stage } from './program.js';
import { all, any, choose, FALSE, Index, not, sized, TRUE, type Sheet } from './sheet.js';

/** What the parts of the checker share. */
export interface Machine {
  sheet: Sheet;
  grid: Grid;
  stages: Stage[];
  element: Index;
  /** The address that the controller gives. */
  addr: string;
  /** This cycle is an operation of a test. */
  access: string;
  /** The element has had its first operation. */
  begun: string;
}

export interface Visits {
  /** The cell whose operations are under way. */
  base: string;
  /** For each part that commas join, whether the visit is its. */
  turns: string[];
  isLast: string;
  /** Adds the registers, given the conditions that an access ends a visit, and ends or abandons the element. */
  close(visitEnds: string, leaves: string): void;
}

/** Steps through the cells of each element. Each part has a cursor, and the one whose cell comes first has the turn. */
export function trackVisits({ sheet, grid, stages, element, addr, access, begun }: Machine): Visits {
  const { width, memory } = grid;
  const ofStages = (value: (stage: Stage) => string | undefined, otherwise?: string): string =>
    element.lookUp(
      stages.flatMap((stage) => {
        const found = value(stage);
        return found === undefined ? [] : [[stage.number, found] as const];
      }),
      otherwise,
    );
  const rank = (cell: number, fastRow: boolean): number =>
    fastRow ? (cell % memory.columns) * grid.rows + Math.floor(cell / memory.columns) : cell;
  const startsDown = ({ pass: { direction, fastRow }, parts }: Stage): string => {
    if (direction !== 'any') return direction === 'down' ? TRUE : FALSE;
    const [top] = parts
      .map(({ cells }) => grid.ends(cells, fastRow)[1])
      .sort((a, b) => rank(b, fastRow) - rank(a, fastRow));
    return `${addr} === ${sized(addressOf(memory, top!), memory.addressBits)}`;
  };
  const hasChoice = stages.some(({ pass }) => pass.direction === 'any');
  const down = sheet.wire(
    'down',
    1,
    choose(hasChoice ? begun : FALSE, sheet.name('went_down'), ofStages(startsDown)),
    'The element runs downwards. One of any order does if it starts at its highest address.',
  );
  if (hasChoice)
    sheet.register(
      'went_down',
      1,
      choose(access, down, sheet.name('went_down')),
      'The direction of the last operation.',
    );

  const count = Math.max(...stages.map(({ parts }) => parts.length));
  const cursors = Array.from({ length: count }, (_, at) => {
    const suffix = count > 1 ? `_${at + 1}` : '';
    const byDirection = (value: (stage: Stage, goesDown: boolean) => string): string => {
      const [downwards, upwards] = [true, false].map((goesDown) =>
        stages.some((stage) => stage.parts[at] && stage.pass.direction !== (goesDown ? 'up' : 'down'))
          ? ofStages((stage) =>
              stage.parts[at] && stage.pass.direction !== (goesDown ? 'up' : 'down')
                ? value(stage, goesDown)
                : undefined,
            )
          : undefined,
      );
      return choose(down, downwards ?? upwards!, upwards ?? downwards!);
    };
    const end = (isLast: boolean): string =>
      byDirection(({ parts, pass }, goesDown) =>
        grid.of(grid.ends(parts[at]!.cells, pass.fastRow)[Number(isLast !== goesDown)]!),
      );
    const cell = sheet.named(
      `cell_now${suffix}`,
      width,
      choose(begun, sheet.name(`cursor${suffix}`), end(false)),
      'The cell that is next.',
    );
    const live =
      count === 1
        ? TRUE
        : all(
            ofStages(({ parts }) => (parts[at] ? TRUE : FALSE)),
            not(sheet.name(`spent${suffix}`)),
          );
    const isFastRow = ofStages(({ pass }) => (pass.fastRow ? TRUE : FALSE));
    return {
      suffix,
      cell,
      next: byDirection(({ parts, pass }, goesDown) => grid.after(cell, parts[at]!.cells, pass.fastRow, goesDown)),
      atEnd: sheet.wire(`last_cell${suffix}`, 1, `${cell} == (${end(true)})`, 'It is the last one.'),
      live: sheet.wire(`live${suffix}`, 1, live, 'This part has cells left.'),
      rank:
        count === 1
          ? cell
          : sheet.wire(
              `rank${suffix}`,
              width,
              choose(isFastRow, `${grid.column(cell)} * ${grid.of(grid.rows)} + ${grid.row(cell)}`, cell),
              'Its place in the order of the pass.',
            ),
    };
  });
  const turns = cursors.map((own, at) => {
    const leads = cursors.map((other, index) => {
      const tie = index > at ? '=' : '';
      return (
        index !== at &&
        any(not(other.live), choose(down, `${own.rank} >${tie} ${other.rank}`, `${own.rank} <${tie} ${other.rank}`))
      );
    });
    return sheet.wire(`turn${own.suffix}`, 1, all(own.live, ...leads), 'Its cell comes first.');
  });
  const base = cursors.reduceRight((later, { cell }, at) => choose(turns[at]!, cell, later), cursors.at(-1)!.cell);
  return {
    base: sheet.wire('base', width, base, 'The cell whose operations are under way.'),
    turns,
    isLast: all(...cursors.map(({ live, atEnd }, at) => any(not(live), all(turns[at]!, atEnd)))),
    close(visitEnds, leaves) {
      cursors.forEach(({ suffix, cell, next, atEnd }, at) => {
        const [cursor, spent, moves] = [
          sheet.name(`cursor${suffix}`),
          sheet.name(`spent${suffix}`),
          all(visitEnds, turns[at]!),
        ];
        sheet.register(
          `cursor${suffix}`,
          width,
          choose(access, choose(moves, next, cell), cursor),
          'The cell that is next, once the element has begun.',
        );
        if (count > 1)
          sheet.register(
            `spent${suffix}`,
            1,
            choose(access, all(not(leaves), any(spent, all(moves, atEnd))), spent),
            'This part has done its last cell.',
          );
      });
    },
  };
}
