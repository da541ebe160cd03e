import { formatString, indent } from '../../emit/text.js';
import type { Description, Duration, Edge, Level, Line } from '../description.js';
import { allOnes } from '../english/values.js';
import type { Loop, Operand, Operation, Slice, Task } from '../task.js';
import type { Helpers } from './helpers.js';
import { literalOf, type Names } from './names.js';

export const realOf = (amount: number): string => amount.toFixed(3).replace(/(?<=\.\d)0+$|(?<=\.\d\d)0$/, '');

const block = (head: string, body: string[]): string[] =>
  body.length === 1 && !body[0]!.startsWith('if') ? [`${head} ${body[0]}`] : [`${head} begin`, ...indent(body), 'end'];

const isWait = (operation: Operation): boolean =>
  operation.kind === 'until' ||
  operation.kind === 'edge' ||
  (operation.kind === 'pause' && operation.duration.unit === 'cycles');

/** Whether the inputs are still those of the edge at which a wait ended. */
function endsOnWait(operations: Operation[], before: boolean): boolean {
  return operations.reduce(
    (state, each) =>
      each.kind === 'call'
        ? each.task.loops.reduce((inner, loop) => endsOnWait(loop.operations, inner && loop.count === 1), false)
        : isWait(each) || (state && (each.kind === 'read' || each.kind === 'expect')),
    before,
  );
}

/** Writes the body of one task. */
export class Statements {
  usesIndex = false;

  constructor(
    private readonly task: Task,
    private readonly description: Description,
    private readonly names: Names,
    private readonly helpers: Helpers,
  ) {}

  body(): string[] {
    let afterWait = false;
    return this.task.loops.flatMap((loop) => {
      const lines = this.loop(loop, afterWait && loop.count === 1);
      afterWait = endsOnWait(loop.operations, afterWait && loop.count === 1);
      return lines;
    });
  }

  private loop({ count, operations, text }: Loop, afterWait: boolean): string[] {
    const usedBefore = this.usesIndex;
    this.usesIndex = false;
    const body = operations.flatMap((operation, at) => [
      ...this.ownEdge(operation, operations[at - 1], endsOnWait(operations.slice(0, at), afterWait)),
      ...this.operation(operation, text),
    ]);
    const head = this.usesIndex ? this.names.fill(`for (@i = 0; @i < ${count}; @i = @i + 1)`) : `repeat (${count})`;
    this.usesIndex ||= usedBefore;
    return count === 1 ? body : block(head, body);
  }

  /** Where every step happens on a clock edge. What one verb sets shares an edge, and each level of a pulse has its own. */
  private ownEdge(operation: Operation, before: Operation | undefined, afterWait: boolean): string[] {
    const { clock } = this.description;
    if (!clock?.pacesSteps || !('line' in operation) || operation.kind === 'edge') return [];
    const shares = before?.kind === operation.kind && 'line' in before && before.line !== operation.line;
    const edge = `${this.helpers.edge(clock.edge)};`;
    if (operation.kind !== 'drive') return shares || afterWait ? [] : [edge];
    return shares || operation.preparing ? [] : [this.names.fill(`if ($realtime != @edge_at) ${edge}`)];
  }

  private operation(operation: Operation, text: string): string[] {
    const { names, helpers } = this;
    const { clock } = this.description;
    switch (operation.kind) {
      case 'call': {
        const operands = operation.operands.map((each) => this.operand(each)).join(', ');
        return [`${names.task(operation.task)}${operands && `(${operands})`};`];
      }
      case 'drive': {
        const { line, value, preparing } = operation;
        if (value.kind === 'released') return [`${helpers.release(line)};`];
        const set = `${helpers.set(line)}(${this.operand(value)});`;
        if (!preparing) return [set];
        const edge = this.ownEdge({ ...operation, preparing: false }, undefined, false);
        return block(`if (${helpers.isAway(line, this.operand(value))})`, [...edge, set]);
      }
      case 'read':
      case 'expect': {
        const [before, after] = helpers.look();
        const [port, value] = [names.port(operation.line), this.operand(operation.value)];
        const look =
          operation.kind === 'read'
            ? [`${value} = ${port};`]
            : this.error(`${port} !== ${value}`, `${operation.line.name} is 'h\0, and should be 'h\0`, text, [
                port,
                value,
              ]);
        return [before, ...look, after];
      }
      case 'pause': {
        const { amount, unit } = operation.duration;
        if (unit === 'cycles') return [`${amount > 1 ? `repeat (${amount}) ` : ''}${helpers.edge(clock!.edge)};`];
        return [`${helpers.pause()}(${this.span(operation.duration)});`];
      }
      case 'until':
        return this.wait([operation.levels], operation, text);
      case 'edge': {
        const { line, edge, limit } = operation;
        const isClock = line === clock?.line;
        if (isClock && (!limit || limit.unit === 'cycles')) return [`${helpers.edge(edge)};`];
        const stages = (edge === 'rising' ? [0n, 1n] : [1n, 0n]).map((bits) => [
          { line, value: { kind: 'constant', bits, width: 1 } as const },
        ]);
        const lines = this.wait(stages, { limit }, text);
        return isClock ? [...lines, helpers.markEdge()] : lines;
      }
    }
  }

  private span({ amount, unit }: Duration): string {
    return unit === 'ns' ? realOf(amount) : `${amount} * ${this.names.own('STEP')}`;
  }

  /** Waits for each stage in turn, under one timeout: at the clock's `edge`, or else whenever a line changes. */
  private wait(stages: Level<Operand>[][], { limit, edge }: { limit?: Duration; edge?: Edge }, text: string): string[] {
    const { names, helpers } = this;
    const { clock, timeout } = this.description;
    const unit = limit?.unit ?? timeout?.unit ?? (clock ? 'cycles' : 'steps');
    const amount = limit ? (unit === 'ns' ? realOf(limit.amount) : String(limit.amount)) : names.own('TIMEOUT');
    const unmet = (levels: Level<Operand>[]): string =>
      levels.map(({ line, value }) => `${names.port(line)} !== ${this.operand(value)}`).join(' || ');
    const loops = (inTime: string, body: (lines: Line[]) => string[]): string[] =>
      stages.flatMap((levels) =>
        block(`while ((${unmet(levels)}) && ${inTime})`, body(levels.map(({ line }) => line))),
      );
    const failed = (late: string): string[] =>
      this.error(stages.length > 1 ? late : unmet(stages[0]!), 'timeout', text, []);
    const settle = clock && edge ? [helpers.freshEdge(edge)] : [];
    const seen = clock && edge ? [names.fill("@edge_seen = 1'b1;")] : [];
    const ports = (lines: Line[]): string => lines.map(names.port).join(' or ');
    if (unit === 'cycles') {
      const left = helpers.cyclesLeft();
      const port = names.port(clock!.line);
      const [high, low] = clock!.edge === 'rising' ? [port, `!${port}`] : [`!${port}`, port];
      const was = edge ? '' : helpers.clockWas();
      const next = (lines: Line[]): string[] =>
        edge
          ? [`${helpers.edge(edge)};`, `${left} = ${left} - 1;`]
          : [
              `${was} = ${low};`,
              `@(${ports([...lines, clock!.line])});`,
              `if (${was} && ${high}) ${left} = ${left} - 1;`,
            ];
      return [
        ...settle,
        `${left} = ${amount}${edge ? ' - 1' : ''};`,
        ...loops(`${left} > 0`, next),
        ...failed(`${left} <= 0`),
        ...seen,
      ];
    }
    const tick = helpers.tick();
    const start = names.fill(`@deadline = $realtime + ${unit === 'ns' ? amount : `${amount} * @STEP`};`);
    const inTime = names.fill('$realtime < @deadline');
    const waiting = (level: number): string[] => (edge ? [] : [`${names.own('waiting')} = 1'b${level};`]);
    return [
      start,
      ...settle,
      ...waiting(1),
      ...loops(inTime, (lines) => [edge ? `${helpers.edge(edge)};` : `@(${ports(lines)} or ${tick});`]),
      ...waiting(0),
      ...failed(`!(${inTime})`),
      ...seen,
    ];
  }

  /** In `what`, each NUL stands for one of the values. */
  private error(condition: string, what: string, text: string, values: string[]): string[] {
    const [step, title] = [text, this.task.title].map((each) => formatString(each).slice(1, -1));
    const message = `"${title}: ${what.replaceAll('\0', '%h')} (${step})"`;
    const errors = this.names.own('errors');
    return block(`if (${condition})`, [
      `${errors} = ${errors} + 1;`,
      `if (${this.names.own('QUIET')} == 0) $error(${[message, ...values].join(', ')});`,
    ]);
  }

  private operand(operand: Operand): string {
    if (operand.kind === 'released') return "1'bz";
    if (operand.kind === 'constant')
      return literalOf(operand.inverted ? operand.bits ^ allOnes(operand.width) : operand.bits, operand.width);
    const name = this.names.argument(operand.queue);
    return `${operand.inverted ? '~' : ''}${operand.kind === 'parity' ? `^${name}` : name + this.select(operand)}`;
  }

  private select({ queue, width, offset, stride }: Slice): string {
    if (width === this.task.arguments.find((each) => each.queue === queue)!.width) return '';
    if (stride === 0) return width === 1 ? `[${offset}]` : `[${offset + width - 1}:${offset}]`;
    this.usesIndex = true;
    const moved = `${Math.abs(stride) > 1 ? `${Math.abs(stride)} * ` : ''}${this.names.own('i')}`;
    const low = offset === 0 ? moved : `${offset} ${stride < 0 ? '-' : '+'} ${moved}`;
    return width === 1 ? `[${low}]` : `[${low} +: ${width}]`;
  }
}
