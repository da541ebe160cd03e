import type { Clock, Edge, Line } from '../description.js';
import { literalOf, rangeOf, type Names } from './names.js';
import { allOnes } from '../english/values.js';

const EVENTS = { rising: 'posedge', falling: 'negedge' } as const;

/** The tasks and variables that keep time and drive the lines. Only those that a step asks for are written. */
export class Helpers {
  private readonly blocks = new Map<string, string>();

  constructor(
    private readonly names: Names,
    private readonly clock: Clock | undefined,
  ) {}

  get code(): string[] {
    return [...this.blocks.values()].map(this.names.fill);
  }

  private use(name: string, code: () => string): string {
    if (!this.blocks.has(name)) {
      const text = code();
      this.blocks.set(name, text);
    }
    return this.names.own(name);
  }

  pace(): string {
    return this.use(
      'pace',
      () => `// When the next step may start, and how long the last one has lasted by then.
real @ready_at = -1.0, @lasted = 0.0;

// Some simulators count a task's delay by its caller's timescale, so one process here does all the waiting.
// verilator no_inline_module
// verilator lint_off WAITCONST
reg @asleep = 1'b0;
real @sleep_span = @STEP;
always begin
  wait (@asleep);
  #(@sleep_span) @asleep = 1'b0;
end

task @sleep(input real @span);
  begin
    @sleep_span = @span;
    @asleep = 1'b1;
    wait (!@asleep);
  end
endtask
// verilator lint_on WAITCONST

task @pace;
  if ($realtime != @ready_at) @sleep(@STEP);
endtask

task @rest;
  begin
    @sleep(@STEP);
    @ready_at = $realtime;
    @lasted = @STEP;
  end
endtask`,
    );
  }

  private atEdge(): void {
    this.use(
      'edge_at',
      () => `// The last clock edge that was waited for, and whether a step has looked at the inputs there.
real @edge_at = -1.0;
reg @edge_seen = 1'b0;`,
    );
  }

  edge(edge: Edge): string {
    this.atEdge();
    const name = `await_${edge}_edge`;
    return this.use(
      name,
      () => `task @${name};
  begin
    @(${EVENTS[edge]} ${this.names.port(this.clock!.line)});
    @edge_at = $realtime;
    @edge_seen = 1'b0;
  end
endtask`,
    );
  }

  /** Waits for an edge, unless the step before has just done so. */
  freshEdge(edge: Edge): string {
    return `if (${this.names.fill('@edge_seen || $realtime != @edge_at')}) ${this.edge(edge)};`;
  }

  /** The statements around a look at the inputs. At a clock edge it takes no time, and sees what the edge samples. */
  look(): [before: string, after: string] {
    const [pace, rest] = [this.pace(), this.names.own('rest')];
    if (!this.clock) return [`${pace};`, `${rest};`];
    this.atEdge();
    const away = this.names.fill('if ($realtime != @edge_at)');
    return [`${away} ${pace};`, `${away} ${rest}; else ${this.names.own('edge_seen')} = 1'b1;`];
  }

  pause(): string {
    this.pace();
    return this.use(
      'pause',
      () => `// A time counts from the step before.
task @pause(input real @span);
  begin
    if ($realtime == @ready_at) @span = @span - @lasted;
    if (@span > 0.0) @sleep(@span);
    @ready_at = $realtime;
    @lasted = 0.0;
  end
endtask`,
    );
  }

  /** A variable that changes at every step while a wait with a deadline lasts. */
  tick(): string {
    this.pace();
    return this.use(
      'tick',
      () => `// Wakes a wait, so that it sees its deadline pass. It is still while nothing waits.
// verilator lint_off WAITCONST
reg @waiting = 1'b0, @tick = 1'b0;
real @deadline = 0.0;
always begin
  wait (@waiting);
  #(@STEP) @tick = !@tick;
end
// verilator lint_on WAITCONST`,
    );
  }

  markEdge(): string {
    this.atEdge();
    return this.names.fill("@edge_at = $realtime; @edge_seen = 1'b0;");
  }

  clockWas(): string {
    return this.use('before_edge', () => "reg @before_edge = 1'b0;");
  }

  cyclesLeft(): string {
    return this.use('cycles_left', () => 'integer @cycles_left = 0;');
  }

  /** The variables and the continuous assignments of a line that the transactor drives. */
  driver(line: Line): void {
    const { name, width, openDrain, idle } = line;
    const port = this.names.port(line);
    const pulls = (bit: string): string => `assign ${port}${bit} = @${name}_level${bit} ? 1'bz : 1'b0;`;
    this.use(`${name}_level`, () =>
      [
        `reg ${rangeOf(width)}@${name}_level = ${literalOf(idle ?? (openDrain ? allOnes(width) : 0n), width)};`,
        ...(openDrain
          ? Array.from({ length: width }, (_, bit) => pulls(width > 1 ? `[${bit}]` : ''))
          : [
              `reg @${name}_driven = 1'b${Number(idle !== undefined)};`,
              `assign ${port} = @${name}_driven ? @${name}_level : ${width}'bz;`,
            ]),
      ].join('\n'),
    );
  }

  private change(task: string, inputs: string, statements: string[]): string {
    const pace = this.pace();
    return this.use(task, () =>
      [
        `task @${task}${inputs};`,
        '  begin',
        ...[`${pace};`, ...statements, '@rest;'].map((each) => `    ${each}`),
        '  end',
        'endtask',
      ].join('\n'),
    );
  }

  set({ name, width, openDrain }: Line): string {
    const statements = [`@${name}_level = @level;`, ...(openDrain ? [] : [`@${name}_driven = 1'b1;`])];
    return this.change(`set_${name}`, `(input ${rangeOf(width)}@level)`, statements);
  }

  release({ name, width, openDrain }: Line): string {
    const statement = openDrain ? `@${name}_level = ${literalOf(allOnes(width), width)};` : `@${name}_driven = 1'b0;`;
    return this.change(`release_${name}`, '', [statement]);
  }

  /** The condition that the transactor is not already holding a line at `level`. */
  isAway({ name, openDrain }: Line, level: string): string {
    return this.names.fill(`${openDrain ? '' : `!@${name}_driven || `}@${name}_level != ${level}`);
  }
}
