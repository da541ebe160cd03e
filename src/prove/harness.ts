import { commaList, declarationsOf, fixedValue, typeOf } from '../emit/declarations.js';
import { every, FALSE, negate, some } from '../emit/monitor/logic.js';
import { stateLines } from '../emit/registers.js';
import { comment, indent } from '../emit/text.js';
import { name } from '../sva/build.js';
import { reach, registerParts } from '../sva/dependencies.js';
import { identifier } from '../sva/keywords.js';
import { printEvent } from '../sva/print.js';
import { isFixed, type Declaration } from '../sva/scope.js';
import { flatName } from '../sva/selects.js';
import type { Netlist } from './design.js';
import type { Goal, Setting } from './goals.js';
import type { NetBit } from './tie.js';

export const HARNESS = 'svaloom_proof';
/** High from the cycle in which the checker starts. */
export const STARTED = 'svaloom__started';
/** The reset lasts this long. The checker starts after its first cycle, before which the design holds anything. */
const RESET_CYCLES = 2;
/** For how long the assumptions must be able to hold. */
export const ENDURANCE = 24;

export interface Harness {
  text: string;
  /** The commands that read the design and the harness. */
  script: string[];
  /** The design's nets that the harness shows, by the name of the output for each. */
  shown: Map<string, string>;
}

/** An output for each goal: some attempt fails, or is triggered, in a cycle up to which the assumptions have held. */
export const outputOf = (event: 'fails' | 'triggered', index: number): string => `svaloom__${event}_${index}`;
export const ENDURES = 'svaloom__endures';

function concatenation(bits: NetBit[], wireOf: (net: string) => string, design: Netlist): string {
  const isWhole =
    bits.every(({ net, place }, at) => net === bits[0]!.net && place === at) &&
    design.nets.get(bits[0]!.net)!.bits.length === bits.length;
  return isWhole
    ? wireOf(bits[0]!.net)
    : `{${bits
        .map(({ net, place }) => `${wireOf(net)}[${place}]`)
        .reverse()
        .join(', ')}}`;
}

function goalLines(
  { rule, label, asserted, covered, assumed }: Goal,
  index: number,
  event: string,
): { items: string[]; formal: string[] } {
  const monitors = [...asserted, ...covered, ...assumed.map(({ monitor }) => monitor)];
  if (monitors.length === 0) return { items: [], formal: [] };
  const [fails, triggered] = [
    some(...asserted.map((each) => each.fails)),
    some(...[...asserted, ...covered].map((each) => each.triggered!)),
  ];
  const outputs =
    asserted.length + covered.length > 0
      ? [
          `assign ${outputOf('fails', index)} = ${every('svaloom__legal', fails)};`,
          `assign ${outputOf('triggered', index)} = ${every('svaloom__legal', triggered)};`,
        ]
      : [];
  return {
    items: ['', ...comment(`Rule ${rule.id}:`, rule.text), ...monitors.flatMap(({ items }) => items), ...outputs],
    formal: [
      ...(fails === FALSE ? [] : [`always ${event} ${label}: assert (${negate(fails)});`]),
      ...(outputs.length > 0 ? [`always ${event} cp_${label}: cover (${triggered});`] : []),
    ],
  };
}

/** The design beside the monitors of its rules, with free inputs. `resets` are held at the start. */
export function writeHarness(
  design: Netlist,
  goals: Goal[],
  resets: Declaration[],
  { suite, tied, context, clock, gated }: Setting,
): Harness {
  const taking = goals.filter(
    ({ asserted, covered, assumed }) => asserted.length + covered.length + assumed.length > 0,
  );
  const isUsable = (each: Declaration): boolean => !tied.binding.faults.has(each.name);
  const registers = suite.registers.map((register) => ({ ...register, clock: gated(register.clock) }));
  const used = { ...suite, registers, rules: taking.map(({ rule }) => rule) };
  const more = [...(context.guards?.values() ?? []), clock.signal, ...resets.map((each) => name(each.name))];
  const declared = declarationsOf(used, more).filter(
    (each) =>
      each.name !== STARTED && isUsable(each) && namesBehind(each).every((other) => !tied.binding.faults.has(other)),
  );
  function namesBehind(each: Declaration): string[] {
    return [...reach([each.name], suite.scope, registerParts(suite.registers))];
  }
  const signals = declared.filter((each) => !isFixed(each) && each.kind !== 'state' && !each.definition);
  const read = new Set(signals.flatMap((each) => tied.bits.get(each.name)!.map(({ net }) => net)));
  const nets = [...design.nets].filter(([net, { direction }]) => direction ?? read.has(net));
  const wires = new Map(nets.map(([net], index) => [net, `${flatName(net)}__${index}`]));
  const inner = nets.filter(([, { direction }]) => !direction).map(([net]) => net);
  const vector = (net: string): string => `[${design.nets.get(net)!.bits.length - 1}:0]`;
  const event = printEvent(clock);
  const parts = goals.map((goal, index) => goalLines(goal, index, event));
  const active = (each: Declaration): string =>
    each.active === 'low' ? `!${identifier(each.name)}` : identifier(each.name);
  const held = resets.map((each) => `(${active(each)}) == (svaloom__cycle < ${RESET_CYCLES})`);
  const ports = [
    ...nets
      .filter(([, { direction }]) => direction === 'input')
      .map(([net]) => `input ${vector(net)} ${wires.get(net)}`),
    ...nets.map(([net]) => `output ${vector(net)} shown__${wires.get(net)}`),
    ...goals.flatMap(({ asserted, covered }, index) =>
      asserted.length + covered.length > 0
        ? [`output ${outputOf('fails', index)}`, `output ${outputOf('triggered', index)}`]
        : [],
    ),
    `output ${ENDURES}`,
    `output ${STARTED}`,
  ];
  const body = [
    ...nets
      .filter(([, { direction }]) => direction !== 'input')
      .map(([net]) => `wire ${vector(net)} ${wires.get(net)};`),
    'svaloom_design dut (',
    ...commaList(nets.map(([net]) => ({ code: `.\\${net} (${wires.get(net)})` }))),
    ');',
    ...nets.map(([net]) => `assign shown__${wires.get(net)} = ${wires.get(net)};`),
    '',
    ...[...declared.filter(isFixed), ...(context.waitName ? [context.scope.get(context.waitName)!] : [])].map(
      (each) => `${fixedValue('localparam', each)};`,
    ),
    ...signals.map(
      (each) =>
        `${typeOf(each).replace('logic', 'wire')} ${identifier(each.name)} = ${concatenation(tied.bits.get(each.name)!, (net) => wires.get(net)!, design)};`,
    ),
    'reg [5:0] svaloom__cycle = 0;',
    'reg svaloom__legal_so_far = 1;',
    'wire svaloom__allowed, svaloom__legal;',
    `assign ${STARTED} = ${resets.length > 0 ? 'svaloom__cycle > 0' : "1'b1"};`,
    ...stateLines(used, declared, context),
    ...parts.flatMap(({ items }) => items),
    '',
    '// The reset at the start, and the rules of the environment.',
    `assign svaloom__allowed = ${every(...held, ...goals.flatMap(({ assumed }) => assumed.map(({ monitor }) => negate(monitor.fails))))};`,
    'assign svaloom__legal = svaloom__legal_so_far && svaloom__allowed;',
    `assign ${ENDURES} = svaloom__legal && svaloom__cycle == ${ENDURANCE};`,
    `always ${event} svaloom__legal_so_far <= svaloom__legal;`,
    `always ${event} if (svaloom__cycle < ${ENDURANCE}) svaloom__cycle <= svaloom__cycle + 1;`,
    '`ifndef SVALOOM_OUTPUTS_ONLY',
    'always @* assume (svaloom__allowed);',
    ...parts.flatMap(({ formal }) => formal),
    '`endif',
  ];
  const text = [
    '// Generated by svaloom: a design beside the monitors of its rules.',
    `module ${HARNESS} (`,
    ...commaList(ports.map((code) => ({ code }))),
    ');',
    ...indent(body),
    'endmodule',
    '',
  ].join('\n');
  const exposed = inner.map((net) => `expose svaloom_design/w:${net.replace(/[[\]*?\\]/g, '\\$&')}`);
  return {
    text,
    script: [...design.script, ...exposed],
    shown: new Map(nets.map(([net]) => [`shown__${wires.get(net)}`, net])),
  };
}

/** For SymbiYosys, beside the harness. */
export function sbyFile({ script }: Harness): string {
  const commands = [...script, 'read_verilog -sv -formal harness.sv', `prep -top ${HARNESS}`];
  return [
    '# Generated by svaloom.',
    '[options]',
    'mode prove',
    '',
    '[engines]',
    'abc pdr',
    '',
    '[script]',
    ...commands,
    '',
    '[files]',
    'harness.sv',
    '',
  ].join('\n');
}
