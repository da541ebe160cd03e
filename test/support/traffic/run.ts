/** A run is a list of rows. A row gives each signal a number, or a string of bits if some are X. */

/** Mulberry32, so that a seed gives the same traffic everywhere. */
export function randomOf(seed) {
  const next = () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let mixed = Math.imul(seed ^ (seed >>> 15), seed | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (limit) => Math.floor(next() * limit);
  return { below, chance: (odds) => next() < odds, pick: (items) => items[below(items.length)] };
}

/** A 32-bit word whose bytes outside `lanes` are X. */
export const wordOn = (random, lanes) =>
  [3, 2, 1, 0]
    .map((lane) => ((lanes >> lane) & 1 ? random.below(256).toString(2).padStart(8, '0') : 'xxxxxxxx'))
    .join('');

/** One valid/ready channel. `offer` gives the next `{ fields, accepted }`, if there is one. */
export function sender(random, valid, ready, offer) {
  let held;
  return (row, afterEdge) => {
    if (!held && random.chance(0.7)) held = offer();
    Object.assign(row, { [valid]: Number(!!held), [ready]: Number(random.chance(0.7)) }, held?.fields);
    if (!held || !row[ready]) return;
    afterEdge.push(held.accepted);
    held = undefined;
  };
}

/** Steps the channels until `isDone`, or until nothing has moved for a while. */
export function play(channels, isDone) {
  const rows = [];
  for (let quiet = 0; !isDone() && quiet < 40; quiet++) {
    const [row, afterEdge] = [{}, []];
    for (const channel of channels) channel(row, afterEdge);
    for (const accepted of afterEdge) accepted();
    if (afterEdge.length > 0) quiet = 0;
    rows.push(row);
  }
  return rows;
}

/** Joins runs with a reset before each, as rows of bits. What a row does not drive is X. */
export function joinRuns({ widths, reset, active, idle }, runs) {
  const bits = (row) =>
    Object.fromEntries(
      Object.entries({ [reset]: 1, ...widths }).map(([name, width]) => {
        const value = row[name] ?? 'x'.repeat(width);
        return [name, typeof value === 'string' ? value : value.toString(2).padStart(width, '0')];
      }),
    );
  const [held, free] = [{ [reset]: active }, { [reset]: 1 - active }];
  const parts = runs.map((run) => [held, held, free, ...run, free].map((row) => bits({ ...idle, ...free, ...row })));
  return { rows: parts.flat(), runOfCycle: parts.flatMap((part, index) => part.map(() => index)) };
}

export function vcdOf(clock, rows) {
  const names = Object.keys(rows[0]);
  const changes = (row, before) =>
    names.flatMap((name, code) => (row[name] === before?.[name] ? [] : `b${row[name]} s${code}`));
  return [
    ...['$timescale 1ns $end', '$scope module top $end', `$var wire 1 ! ${clock} $end`],
    ...names.map((name, code) => `$var wire ${rows[0][name].length} s${code} ${name} $end`),
    ...['$upscope $end', '$enddefinitions $end'],
    ...rows.map((row, at) => [`#${10 * at}`, '0!', ...changes(row, rows[at - 1]), `#${10 * at + 5}`, '1!'].join('\n')),
    '',
  ].join('\n');
}

/** A bench that plays the rows into `module`, with the same timing as the waveform. */
export function benchOf(clock, rows, module) {
  const names = Object.keys(rows[0]);
  const lines = rows.map((row) => names.map((name) => row[name]).join(''));
  const bench = `module bench;
  logic ${clock} = 0;
  ${names.map((name) => `logic [${rows[0][name].length - 1}:0] ${name};`).join('\n  ')}
  logic [${lines[0].length - 1}:0] rows [0:${rows.length - 1}];
  ${module} under_test (.*);
  initial begin
    $readmemb("rows.mem", rows);
    for (int at = 0; at < ${rows.length}; at++) begin
      ${clock} = 0;
      {${names.join(', ')}} = rows[at];
      #5 ${clock} = 1;
      #4 if (at == ${rows.length - 1}) $finish;
      #1;
    end
  end
endmodule
`;
  return { 'bench.sv': bench, 'rows.mem': `${lines.join('\n')}\n` };
}
