import { printEvent } from '../../sva/print.js';
import { indent } from '../text.js';
import { FALSE, plus, TRUE, type Entry, type Logic, type Timing, type Update } from './logic.js';

/** Tools in which nothing is X. */
const TWO_STATE_MACROS = ['FORMAL', 'SYNTHESIS', 'VERILATOR'];

function functionLines({ name, job, type, width, levels }: Entry & { kind: 'function' }): string[] {
  const counted = Array.from({ length: levels }, (_, index) => `vector[place] === levels[${index}]`).join(' || ');
  const statement =
    job === 'count' ? `if (${counted}) ${name} = ${name} + 1;` : `${name}[place] = vector[place] === ${TRUE};`;
  return [
    `function automatic ${type} ${name}(input [${plus(width, -1)}:0] vector${levels > 0 ? `, input [${levels - 1}:0] levels` : ''});`,
    '  integer place;',
    '  begin',
    `    ${name} = 0;`,
    `    for (place = 0; place < (${width}); place = place + 1) ${statement}`,
    '  end',
    'endfunction',
    // The function's own names must hide none of the module's.
  ].map((line) => line.replace(/\b(vector|place|levels)\b/g, `${name}_$1`));
}

function linesOf(entry: Entry): string[] {
  const { name } = entry;
  switch (entry.kind) {
    case 'wire': {
      const wire = (value: string): string => `wire ${entry.type && `${entry.type} `}${name} = ${value};`;
      const branches = TWO_STATE_MACROS.flatMap((macro, index) => [
        `\`${index ? 'elsif' : 'ifdef'} ${macro}`,
        wire(entry.twoState!),
      ]);
      return entry.twoState ? [...branches, '`else', wire(entry.value), '`endif'] : [wire(entry.value)];
    }
    case 'register':
      return [`reg ${entry.type && `${entry.type} `}${name}${entry.zeroed ? ' = 0' : ''};`];
    case 'constant':
      return [`localparam integer ${name} = ${entry.value};`];
    case 'demand': {
      const message = JSON.stringify(entry.message.replaceAll('%', 'mod'));
      const stop = ['`ifdef __ICARUS__', `initial $fatal(1, ${message});`, '`else', `$error(${message});`, '`endif'];
      return [`if (!(${entry.condition})) begin : ${name}`, ...stop.map((line) => `  ${line}`), 'end'];
    }
    case 'function':
      return functionLines(entry);
  }
}

/** The logic as module items that Icarus, Verilator and Yosys share. */
export function verilogItems({ entries, updates }: Logic, { clock, gate, off = FALSE }: Timing): string[] {
  const lines = entries.flatMap(linesOf);
  if (!clock) return lines;
  const [event, gated] = [printEvent({ ...clock, iff: undefined }), gate === TRUE ? '' : `if (${gate}) `];
  const steps = (some: Update[]): string[] =>
    indent(some.map(({ target, value, when }) => `${when ? `if (${when}) ` : ''}${target} <= ${value};`));
  const stored = updates.filter(({ start }) => start !== undefined && off !== FALSE);
  const plain = updates.filter((update) => !stored.includes(update));
  if (plain.length > 0) lines.push(`always ${event} ${gated}begin`, ...steps(plain), 'end');
  if (stored.length === 0) return lines;
  return [
    ...lines,
    // A formal tool has no time between the edges.
    ...['`ifdef FORMAL', `always ${event}`, '`else', `always ${event.slice(0, -1)} or posedge ${off})`, '`endif'],
    ...indent([`if (${off}) begin`, ...steps(stored.map(({ target, start }) => ({ target, value: start! })))]),
    ...indent([`end else ${gated}begin`, ...steps(stored), 'end']),
  ];
}
