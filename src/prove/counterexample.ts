import type { Netlist } from './design.js';
import { STARTED, type Harness } from './harness.js';
import type { NetBit } from './tie.js';

/** A run of the model as a VCD file of the design's own names. Values change between the clock's active edges. */
export function vcdOf(
  run: Map<string, string>[],
  design: Netlist,
  { shown }: Harness,
  clock: { bit: NetBit; rising: boolean },
): string {
  const nets = [...shown];
  const declared = [
    ...nets.map(
      ([, net]) =>
        [
          design.nets.get(net)!.bits.length,
          `${net}${design.nets.get(net)!.bits.length > 1 ? ` [${design.nets.get(net)!.range.join(':')}]` : ''}`,
          'wire',
        ] as const,
    ),
    ...[...design.parameters].map(([name, digits]) => [digits.length, name, 'parameter'] as const),
  ];
  const last: string[] = [];
  const change = (digits: string, code: number): string[] =>
    last[code] === digits ? [] : [`${(last[code] = digits).length > 1 ? `b${digits} ` : digits}v${code}`];
  const changes = (values: Map<string, string>, level: boolean): string[] =>
    nets.flatMap(([output, net], code) => {
      const digits = [...values.get(output)!];
      if (net === clock.bit.net) digits[digits.length - 1 - clock.bit.place] = String(Number(level));
      return change(digits.join(''), code);
    });
  const cycles = run.filter((values) => values.get(STARTED) === '1');
  return [
    '$comment A counterexample that svaloom found. $end',
    '$timescale 1ns $end',
    `$scope module ${design.top} $end`,
    ...declared.map(([width, reference, type], code) => `$var ${type} ${width} v${code} ${reference} $end`),
    '$upscope $end',
    '$enddefinitions $end',
    ...cycles.flatMap((values, cycle) => [
      `#${10 * cycle}`,
      ...[...design.parameters.values()].flatMap((digits, at) => change(digits, nets.length + at)),
      ...changes(values, !clock.rising),
      `#${10 * cycle + 5}`,
      ...changes(values, clock.rising),
    ]),
    '',
  ].join('\n');
}
