import { InputError } from '../model/diagnostic.js';
import { nearest } from '../model/text.js';
import { toConstant } from '../rtl/constant.js';
import { readLiteral } from '../sva/literal.js';
import { drawWaveform } from '../waveform/draw.js';
import type { Waveform } from '../waveform/picture.js';
import type { Level, Line, Queue } from './description.js';
import { allOnes, bitsWide } from './english/values.js';
import type { Operand, Operation, Task } from './task.js';
import type { Transactor } from './transactor.js';
import { signatureOf } from './tree.js';

/** An argument that is absent is an Rx for which nobody gave a value. */
type Values = ReadonlyMap<Queue, bigint | undefined>;

const MOST_COLUMNS = 5000;

function evaluate(operand: Operand, values: Values, round: number): bigint | undefined {
  if (operand.kind === 'released') return undefined;
  const whole = operand.kind === 'constant' ? operand.bits : values.get(operand.queue);
  if (whole === undefined) return undefined;
  if (operand.kind === 'parity')
    return BigInt((whole.toString(2).replaceAll('0', '').length + Number(!!operand.inverted)) % 2);
  const bits = operand.kind === 'slice' ? whole >> BigInt(operand.offset + round * operand.stride) : whole;
  return (operand.inverted ? ~bits : bits) & allOnes(operand.width);
}

/** Walks through a call as a simulator would, with a far side that answers at once and as expected. */
class Rehearsal {
  readonly columns: Map<Line, string>[] = [];
  private readonly driven = new Map<Line, string>();
  /** With a clock: the last column is an edge that no step has used yet (`fresh`), or only to look (`seen`). */
  private edge: 'fresh' | 'seen' | undefined;
  private afterWait = false;
  private work = 0;

  constructor(private readonly transactor: Transactor) {
    for (const line of transactor.description.lines.values())
      if (line.idle !== undefined) this.driven.set(line, this.digits(line, line.idle, true));
    this.column();
  }

  private digits({ width, openDrain }: Line, bits: bigint | undefined, drives = false): string {
    const digits = bits?.toString(2).padStart(width, '0') ?? (drives ? 'z' : 'x').repeat(width);
    return drives && openDrain ? digits.replaceAll('1', 'z') : digits;
  }

  column(): void {
    this.columns.push(new Map(this.driven));
  }

  run({ loops }: Task, values: Values): void {
    this.afterWait = false;
    for (const { count, operations } of loops)
      for (let round = 0; round < count; round++) {
        this.afterWait &&= count === 1;
        operations.forEach((each, at) => this.perform(each, operations[at - 1], values, round));
      }
  }

  private tick(count = 1): void {
    for (let done = 0; done < count; done++) {
      if (++this.work > MOST_COLUMNS)
        throw new InputError('bad-usage', `this call has more than ${MOST_COLUMNS} steps; draw one of its parts`);
      this.column();
    }
    this.edge = 'fresh';
  }

  private perform(operation: Operation, before: Operation | undefined, values: Values, round: number): void {
    const { clock } = this.transactor.description;
    const see = ({ line, value }: Level<Operand>): void => {
      this.columns.at(-1)!.set(line, this.digits(line, evaluate(value, values, round)));
      this.edge &&= 'seen';
    };
    const shares =
      before?.kind === operation.kind && 'line' in before && 'line' in operation && before.line !== operation.line;
    if (operation.kind === 'call') {
      const passed = operation.operands.map(
        (each, at) => [operation.task.arguments[at]!.queue, evaluate(each, values, round)] as const,
      );
      this.run(operation.task, new Map(passed));
    } else if (operation.kind === 'drive') {
      const digits = this.digits(operation.line, evaluate(operation.value, values, round), true);
      if (operation.preparing && this.driven.get(operation.line) === digits) return;
      if (clock?.pacesSteps && !shares && !this.edge) this.tick();
      this.driven.set(operation.line, digits);
      if (!clock) this.tick();
      this.edge = undefined;
      this.afterWait = false;
    } else if (operation.kind === 'read' || operation.kind === 'expect') {
      if (!clock || (clock.pacesSteps && !shares && !this.afterWait)) this.tick();
      see(operation);
    } else {
      this.wait(operation, see);
      this.afterWait = true;
    }
  }

  private wait(
    operation: Extract<Operation, { kind: 'until' | 'edge' | 'pause' }>,
    see: (level: Level<Operand>) => void,
  ): void {
    const { clock } = this.transactor.description;
    if (operation.kind === 'pause') return this.tick(operation.duration.unit === 'ns' ? 1 : operation.duration.amount);
    if (operation.kind === 'until') {
      if (!clock || this.edge !== 'fresh') this.tick();
      return operation.levels.forEach(see);
    }
    const { line, edge } = operation;
    if (line === clock?.line) return this.tick();
    for (const bits of edge === 'rising' ? [0n, 1n] : [1n, 0n]) {
      this.tick();
      see({ line, value: { kind: 'constant', bits, width: 1 } });
    }
  }
}

function readCall(call: string, { tasks, names }: Transactor): [Task, Values] {
  const [, name = call, list = ''] = /^\s*([^()]*?)\s*(?:\((.*)\))?\s*$/.exec(call) ?? [];
  const task = tasks.find((each) => names.task(each) === name || each.title.toLowerCase() === name.toLowerCase());
  if (!task) {
    const near = nearest(name, tasks.map(names.task)) ?? names.task(tasks[0]!);
    throw new InputError('bad-usage', `--draw names no task: ${name}`, { hint: `Did you mean ${near}?` });
  }
  const fail = (message: string): never => {
    throw new InputError('bad-usage', `--draw: ${message}`, { hint: `The task is ${signatureOf(task, names)}.` });
  };
  const values = new Map<Queue, bigint>();
  list
    .split(',')
    .filter((item) => item.trim())
    .forEach((item, at) => {
      const [, label, text] = /^\s*(?:(\w+)\s*=)?(.*)$/.exec(item)!;
      const argument = label ? task.arguments.find(({ queue }) => names.argument(queue) === label) : task.arguments[at];
      const { queue, width } = argument ?? fail(`no argument takes ${item.trim()}`);
      const literal = readLiteral(toConstant(text!) ?? '');
      if (!literal || literal.unknown || literal.fill) return fail(`${text!.trim()} is not a number`);
      if (literal.bits > allOnes(width)) fail(`${text!.trim()} does not fit ${queue}, which is ${bitsWide(width)}`);
      if (values.has(queue)) fail(`${queue} is given twice`);
      values.set(queue, literal.bits);
    });
  const missing = task.arguments.find(({ queue }) => queue !== 'Rx' && !values.has(queue));
  return missing ? fail(`${missing.queue} needs a value`) : [task, values];
}

/** The lines during a call such as `send_frame(Tx=0x5a)`: a column for each step, or for each cycle of the clock. */
export function rehearse(call: string, transactor: Transactor): Waveform {
  const { lines, clock } = transactor.description;
  const rehearsal = new Rehearsal(transactor);
  rehearsal.run(...readCall(call, transactor));
  if (clock) rehearsal.column();
  const { columns } = rehearsal;
  const signals = [...lines.values()]
    .filter((line) => line !== clock?.line)
    .map((line) => ({
      name: line.name,
      width: line.width,
      values: columns.map((column) => column.get(line) ?? (line.direction === 'input' ? 'x' : 'z').repeat(line.width)),
    }));
  return { firstCycle: 0, cycles: columns.length, signals, marks: [] };
}

/** The whole of a rehearsal, in as many rows of diagrams as it needs. An open-drain line is drawn pulled up. */
export function drawRehearsal(waveform: Waveform, { description }: Transactor, width: number): string[] {
  const page = (from: number, cycles: number): string[] =>
    drawWaveform(
      {
        firstCycle: from,
        cycles,
        marks: [],
        signals: waveform.signals.map((signal) => ({
          ...signal,
          values: signal.values
            .slice(from, from + cycles)
            .map((value) => (description.lines.get(signal.name)!.openDrain ? value.replaceAll('z', '1') : value)),
        })),
      },
      { width: Infinity },
    );
  const lines: string[] = [];
  for (let from = 0, cycles; from < waveform.cycles; from += cycles) {
    cycles = Math.min(waveform.cycles - from, Math.ceil(width / 4));
    while (cycles > 1 && page(from, cycles).some((line) => line.length > width)) cycles--;
    const [ruler, ...rows] = page(from, cycles);
    lines.push('', description.clock ? ruler! : ruler!.replace('cycle', 'step '), ...rows);
  }
  return lines;
}
