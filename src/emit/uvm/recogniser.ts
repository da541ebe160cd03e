import { printEvent, printSva } from '../../sva/print.js';
import type { StateRegister } from '../../sva/suite.js';
import { indent } from '../text.js';
import { MOST_BEATS, typeOfField, type Layout, type Part } from './layout.js';

/** Packed, so that assertions can read it and every simulator takes it. */
export function structLines({ stem, parts }: Layout): string[] {
  const members = parts.flatMap(({ fields, counter }) =>
    counter
      ? [
          `int unsigned ${counter};`,
          ...fields.map(({ name, width }) => `logic [${MOST_BEATS - 1}:0][${width - 1}:0] ${name};`),
        ]
      : fields.map((field) => `${typeOfField(field)} ${field.name};`),
  );
  return ['typedef struct packed {', ...indent([...members, 'time start_time;', 'time finish_time;']), `} ${stem}_t;`];
}

function logLines({ kind, parts }: Layout): string[] {
  const record = `${kind.name}_tr`;
  const fields = ({ fields: all }: Part, index: string): string[] =>
    all.map(({ name }) => `$write(" ${name.replace(/\W/g, '')}=%0h", ${record}.${name}${index});`);
  return [
    `$write("%m: ${kind.name} from %0d to %0d:", ${record}.start_time, ${record}.finish_time);`,
    ...parts.flatMap((part) =>
      part.counter
        ? [
            `for (int beat = 0; beat < ${record}.${part.counter} && beat < ${MOST_BEATS}; beat++) begin`,
            ...indent(fields(part, '[beat]')),
            'end',
          ]
        : fields(part, ''),
    ),
    '$display;',
  ];
}

function beatLines({ kind, parts }: Layout, { channel, fields, counter }: Part, index: number): string[] {
  const [own, slot] = [channel.name, `[${channel.name}_at]`];
  const [record, ended] = [`${kind.name}_slots${slot}`, `${kind.name}_ended${slot}`];
  const stores = fields.map(
    ({ name, signal }) => `${record}.${name}${counter ? `[${record}.${counter}]` : ''} = ${signal};`,
  );
  const ends = channel === kind.request ? '' : `if (${own}_ending != 0) `;
  return [
    `if (${own}_go && ${own}_slot != 0) begin`,
    ...indent([
      ...(counter
        ? [
            `if (${record}.${counter} < ${MOST_BEATS}) begin`,
            ...indent(stores),
            'end',
            `${record}.${counter} = ${record}.${counter} + 1;`,
          ]
        : stores),
      `${ends}${ended}[${index}] = 1'b1;`,
      `if (${ended} == {${parts.length}{1'b1}}) finish_${kind.name}(${record});`,
    ]),
    'end',
  ];
}

/** Gathers each transaction in the slot that its tracker gives it, and hands it on when all its channels have ended. */
export function recogniserLines(layout: Layout, { clock, reset }: StateRegister, adapterGuard: string): string[] {
  const { kind, stem, parts } = layout;
  const { name, capacity } = kind;
  return [
    `// The last ${name} that finished, and how many have.`,
    `${stem}_t ${name}_tr;`,
    `int unsigned ${name}_finished = 0;`,
    `${stem}_t ${name}_slots [${capacity}];`,
    `logic [${parts.length - 1}:0] ${name}_ended [${capacity}];`,
    '',
    `function automatic void finish_${name}(${stem}_t record);`,
    ...indent([
      `${name}_tr = record;`,
      `${name}_tr.finish_time = $time;`,
      `${name}_finished = ${name}_finished + 1;`,
      'if (log_transactions) begin',
      ...indent(logLines(layout)),
      'end',
      `\`ifndef ${adapterGuard}`,
      `if (adapter != null) adapter.write_${name}(${name}_tr);`,
      '`endif',
    ]),
    'endfunction',
    '',
    `always ${printEvent(clock)} ${reset ? `if (!(${printSva(reset)})) ` : ''}begin`,
    ...indent([
      `for (int slot = 0; slot < ${capacity}; slot++)`,
      ...indent([
        `if (${name}_taken[slot]) begin`,
        ...indent([
          `${name}_slots[slot] = '0;`,
          `${name}_slots[slot].start_time = $time;`,
          `${name}_ended[slot] = '0;`,
        ]),
        'end',
      ]),
      ...parts.flatMap((part, index) => beatLines(layout, part, index)),
      `if (${name}_overflow && !${name}_lost) $error("More than ${capacity} ${name} transactions are under way, so some are lost. Raise the capacity in glossary.yaml.");`,
    ]),
    'end',
  ];
}
