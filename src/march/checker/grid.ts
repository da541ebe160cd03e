import { endsOf, type Cells } from '../cells.js';
import { bitsFor, rowsOf, type Memory } from '../memory.js';
import { all, choose, sized, TRUE, type Sheet } from './sheet.js';

/** Arithmetic on the numbers of cells, as expressions. All have one width, at which no step overflows. */
export class Grid {
  readonly width: number;
  readonly rows: number;
  /** The last row is short. */
  readonly isRagged: boolean;

  constructor(
    readonly memory: Memory,
    private readonly sheet: Sheet,
  ) {
    this.rows = rowsOf(memory);
    this.width = Math.max(memory.addressBits, bitsFor(2 * this.rows * memory.columns + 1));
    this.isRagged = memory.words % memory.columns !== 0;
  }

  of = (value: number): string => sized(value, this.width);

  /** A shift and a mask are far fewer gates than a divider. */
  row(cell: string): string {
    const shift = Math.log2(this.memory.columns);
    return shift === 0
      ? cell
      : Number.isInteger(shift)
        ? `(${cell} >> ${shift})`
        : `(${cell} / ${this.of(this.memory.columns)})`;
  }

  column(cell: string): string {
    const { columns } = this.memory;
    return Number.isInteger(Math.log2(columns))
      ? `(${cell} & ${this.of(columns - 1)})`
      : `(${cell} % ${this.of(columns)})`;
  }

  /** The cell that follows `cell` among `cells`. It means nothing at the last one. */
  after(cell: string, cells: Cells, fastRow: boolean, down: boolean): string {
    const { words, columns } = this.memory;
    const { of } = this;
    const moved = (by: number): string => `${cell} ${down ? '-' : '+'} ${of(by)}`;
    if (cells.unit === 'cell') return moved(cells.step);
    const jump = cells.step * columns;
    if (!fastRow)
      return choose(`${this.column(cell)} == ${of(down ? 0 : columns - 1)}`, moved(jump - columns + 1), moved(1));
    const [top, bottom] = [cells.first * columns, cells.last * columns];
    if (!down)
      return choose(
        `${moved(jump)} < ${of(Math.min(words, bottom + columns))}`,
        moved(jump),
        `${this.column(cell)} + ${of(top + 1)}`,
      );
    const foot = (row: number): string => `${this.column(cell)} + ${of(row)} - ${of(1)}`;
    const isThere =
      bottom + columns <= words || bottom === top ? TRUE : `${this.column(cell)} <= ${of(words - bottom)}`;
    return choose(
      `${cell} >= ${of(top + jump)}`,
      moved(jump),
      choose(isThere, foot(bottom), isThere === TRUE ? '' : foot(bottom - jump)),
    );
  }

  ends(cells: Cells, fastRow: boolean): [number, number] {
    return endsOf(cells, fastRow, this.memory);
  }

  /** The cell so many rows south and columns east of `cell`, and whether there is one. */
  neighbour(
    cell: string,
    [south, east]: readonly [number, number],
    distance: string | undefined,
  ): { cell: string; exists: string } {
    const { words, columns } = this.memory;
    const far = distance ?? this.of(1);
    const step = south * columns + east;
    const other = `${cell} ${step < 0 ? '-' : '+'} ${!distance ? this.of(Math.abs(step)) : Math.abs(step) === 1 ? distance : `${distance} * ${this.of(Math.abs(step))}`}`;
    const inside = (place: string, way: number, count: number): string =>
      way < 0 ? `${place} >= ${far}` : way > 0 ? `${place} + ${far} < ${this.of(count)}` : TRUE;
    const exists = all(
      inside(this.row(cell), south, this.rows),
      inside(this.column(cell), east, columns),
      this.isRagged && step > 0 && `${other} < ${this.of(words)}`,
    );
    return { cell: other, exists };
  }

  /** The lowest and the highest cell of the line through `cell`, and the step between its cells. */
  line(cell: string, over: 'all' | 'row' | 'column'): [low: string, high: string, step: string] {
    const { words, columns } = this.memory;
    const { of } = this;
    const [column, lastRow] = [this.column(cell), (this.rows - 1) * columns];
    if (over === 'all') return [of(0), of(words - 1), of(1)];
    if (over === 'row') {
      const end = `${cell} - ${column} + ${of(columns - 1)}`;
      return [
        `${cell} - ${column}`,
        this.isRagged ? choose(`${cell} >= ${of(lastRow)}`, of(words - 1), end) : end,
        of(1),
      ];
    }
    const foot = `${column} + ${of(lastRow)}`;
    return [
      column,
      this.isRagged ? choose(`${foot} < ${of(words)}`, foot, `${foot} - ${of(columns)}`) : foot,
      of(columns),
    ];
  }

  /** A wire with the address of `cell`, through the memory's map. */
  address(name: string, cell: string, about: string): string {
    const { map, addressBits } = this.memory;
    const source = this.sheet.named(`${name}_cell`, this.width, cell, 'Its cell, counted along each row in turn.');
    if (!map) return this.sheet.named(name, addressBits, `${source}[${addressBits - 1}:0]`, about);
    const place = {
      row: this.sheet.named(
        `${name}_row`,
        this.width,
        `${this.row(source)} + ${this.of(map.firstRow)}`,
        'Its row address.',
      ),
      column: this.sheet.named(
        `${name}_column`,
        this.width,
        `${this.column(source)} + ${this.of(map.firstColumn)}`,
        'Its column address.',
      ),
    };
    const pieces: string[] = [];
    let next = addressBits;
    for (const { of, from, to, width } of [...map.fields].sort((a, b) => b.to - a.to)) {
      if (next > to + width) pieces.push(sized(0, next - to - width));
      pieces.push(`${place[of]}[${from + width - 1}:${from}]`);
      next = to;
    }
    return this.sheet.named(
      name,
      addressBits,
      `{${[...pieces, ...(next > 0 ? [sized(0, next)] : [])].join(', ')}}`,
      about,
    );
  }
}
