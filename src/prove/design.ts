import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InputError } from '../model/diagnostic.js';
import type { Direction } from '../model/model.js';
import { readBytes } from '../model/read-file.js';
import { printable } from '../model/text.js';
import { isVhdl } from '../rtl/library.js';
import type { ReadOptions } from '../rtl/read-rtl.js';
import type { Workshop } from './tools.js';

export interface DesignChoices extends ReadOptions {
  rtl: string[];
  top: string;
  /** Values for the top's parameters, as `NAME=value`. */
  parameter?: string[];
}

export interface Net {
  /** Yosys's number for each bit, or a constant's digit; the lowest first. */
  bits: (number | string)[];
  /** The indexes of its first and last digit. */
  range: [left: number, right: number];
  /** Present for a port. */
  direction?: Direction;
}

/** The flattened design, as Yosys elaborated it. */
export interface Netlist {
  top: string;
  nets: Map<string, Net>;
  /** The binary digits of each parameter. */
  parameters: Map<string, string>;
  /** What steps its registers: a bit's number, and whether on its rising edge. */
  clocks: { bit: number | string; rising: boolean }[];
  /** The commands that read it. */
  script: string[];
}

interface JsonModule {
  attributes: Record<string, string>;
  parameter_default_values?: Record<string, string>;
  ports: Record<string, { direction: Direction }>;
  netnames: Record<string, { bits: Net['bits']; hide_name: number; offset?: number; upto?: number }>;
  cells: Record<string, { parameters: Record<string, string>; connections: Record<string, Net['bits']> }>;
}

/** A word of a Yosys script must not be able to end its command. */
function word(text: string, pattern: RegExp, what: string): string {
  if (!pattern.test(text)) throw new InputError('bad-usage', `Yosys cannot take "${printable(text)}" as ${what}`);
  return text;
}

function readingScript({ rtl, top, parameter = [], includeDir = [], define = [] }: DesignChoices): string[] {
  const vhdl = rtl.find(isVhdl);
  if (vhdl)
    throw new InputError('unreadable-design', 'Yosys does not read VHDL by itself', {
      place: { file: vhdl },
      hint: 'Convert the design first: ghdl --synth --out=verilog.',
    });
  const folders = [
    ...includeDir.map((each) => word(resolve(each), /^[^\s";#]+$/, 'a folder')),
    ...rtl.map((each) => dirname(resolve(each))).filter((each) => /^[^\s";#]+$/.test(each)),
  ];
  const flags = [
    ...[...new Set(folders)].map((each) => `-I${each}`),
    ...define.map((each) => `-D${word(each, /^\w+(?:=[\w']*)?$/, 'a macro')}`),
  ];
  const files = rtl.map((file) => (readBytes(file), `"${word(resolve(file), /^[^"\n\r]+$/, 'a path')}"`));
  const settings = parameter.map(
    (each) => ` -chparam ${word(each, /^\w+=[\w']+$/, 'a parameter and its value').replace('=', ' ')}`,
  );
  return [
    `read_verilog -sv -defer ${[...flags, ...files].join(' ')}`,
    `hierarchy -check -top ${word(top, /^[A-Za-z_][\w$]*$/, 'the name of a module')}${settings.join('')}`,
    'proc',
    'setattr -mod -unset keep_hierarchy',
    'flatten',
    'chformal -remove',
    'rename -top svaloom_design',
  ];
}

/** Runs a script. Yosys's own message is the best that there is of what it cannot read. */
export async function runYosys(workshop: Workshop, script: string[], what: string): Promise<void> {
  writeFileSync(workshop.path('run.ys'), `${script.join('\n')}\n`);
  const { status, output } = await workshop.run('yosys', ['-q', '-s', 'run.ys'], Math.max(workshop.secondsLeft, 10));
  if (status === 0) return;
  const message =
    output
      .split('\n')
      .filter((line) => line.includes('ERROR'))
      .join(' ') || output.trim().slice(-500);
  throw new InputError(
    'unreadable-design',
    status === null ? `Yosys did not read ${what} within the time limit` : `Yosys cannot read ${what}: ${message}`,
  );
}

export async function readDesign(workshop: Workshop, choices: DesignChoices): Promise<Netlist> {
  const script = readingScript(choices);
  await runYosys(
    workshop,
    [...script, 'write_json nets.json', 'memory_collect', 'memory_map', 'opt_clean', 'write_json cells.json'],
    'the design',
  );
  const [module, mapped] = ['nets.json', 'cells.json'].map(
    (file) =>
      (JSON.parse(readFileSync(workshop.path(file), 'utf8')) as { modules: Record<string, JsonModule> }).modules
        .svaloom_design!,
  ) as [JsonModule, JsonModule];
  const nets = Object.entries(module.netnames)
    .filter(([, net]) => !net.hide_name)
    .map(([name, { bits, offset = 0, upto }]): [string, Net] => {
      const high = offset + bits.length - 1;
      return [
        name,
        {
          bits: mapped.netnames[name]?.bits ?? bits.map(() => 'x'),
          range: upto ? [offset, high] : [high, offset],
          direction: module.ports[name]?.direction,
        },
      ];
    });
  const clocks = Object.values(mapped.cells).flatMap(({ connections, parameters }) =>
    connections.CLK ? { bit: connections.CLK[0]!, rising: /1/.test(parameters.CLK_POLARITY ?? '1') } : [],
  );
  const parameters = Object.entries(module.parameter_default_values ?? {}).filter(([, digits]) =>
    /^[01]+$/.test(digits),
  );
  return { top: choices.top, nets: new Map(nets), parameters: new Map(parameters), clocks, script };
}
