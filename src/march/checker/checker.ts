import { bitsFor, wordOf, type Memory } from '../memory.js';
import type { Element, MarchTest, Operation } from '../notation.js';
import type { Wiring } from '../wiring.js';
import { Grid } from './grid.js';
import { trackOperations } from './operations.js';
import { stagesOf, type Stage } from './program.js';
import { all, any, choose, FALSE, Index, not, Sheet, sized, TRUE } from './sheet.js';
import { trackVisits, type Machine } from './visits.js';

export interface Meaning {
  /** The cycles of a `D` that gives none. */
  delay: number;
  /** From a read to its data. Absent if read data is not checked. */
  readLatency?: number;
  /** A test has no idle cycle between its first operation and its last, but for its delays. */
  noIdle?: boolean;
  /** The cycle in which a test starts may hold its first operation. */
  sameCycle?: boolean;
  /** A start that is still true when a test ends starts another. */
  startLevel?: boolean;
}

/** The word of an operation. That of a row pattern comes round again after as many columns as it has bits. */
function dataOf(operation: Operation, target: string, grid: Grid): string {
  const { memory } = grid;
  const words = Array.from(
    { length: operation.ofRow ? Math.min(memory.columns, operation.pattern.bits.length) : 1 },
    (_, column) =>
      `${memory.bits}'h${BigInt(`0b${wordOf(operation, memory, column)}`).toString(16)}`.replace(/^1'h/, "1'b"),
  );
  const period = words.length;
  const column =
    period === memory.columns
      ? grid.column(target)
      : Number.isInteger(Math.log2(period))
        ? `(${grid.column(target)} & ${grid.of(period - 1)})`
        : `(${grid.column(target)} % ${grid.of(period)})`;
  return new Index(column, 2 ** grid.width - 1).lookUp(words.map((word, at) => [at, word]));
}

/** The values of a read, `latency` cycles later. */
function delayed(sheet: Sheet, name: string, width: number, value: string, latency: number, about: string): string {
  const now = sheet.named(latency === 0 ? name : `${name}_now`, width, value, about);
  if (latency === 0) return now;
  const line = sheet.name(`${name}_line`);
  sheet.register(
    `${name}_line`,
    width * latency,
    latency === 1 ? now : `{${line}[${width * (latency - 1) - 1}:0], ${now}}`,
    'The same, on its way.',
  );
  return sheet.named(
    name,
    width,
    latency === 1 ? line : `${line}[${width * latency - 1}:${width * (latency - 1)}]`,
    'The same, when the data is due.',
  );
}

/** Which element is under way, and the test that starts in this cycle, if any. */
function trackStarts(
  sheet: Sheet,
  stages: Stage[],
  wiring: Wiring,
  { sameCycle, startLevel }: Meaning,
): { element: Index; launch: string } {
  const held = new Index(sheet.name(sameCycle ? 'held_element' : 'element'), stages.length);
  const firsts = stages.filter((stage, at) => stage.test !== stages[at - 1]?.test);
  const rises = firsts.map(({ test }, at) => {
    const suffix = firsts.length > 1 ? `_${at + 1}` : '';
    const asked = sheet.named(
      `asked${suffix}`,
      1,
      `(${wiring.startOf(test)}) === 1'b1`,
      'The start condition of a test.',
    );
    if (startLevel) return asked;
    sheet.register(`was_asked${suffix}`, 1, asked, 'A test starts when its condition becomes true.');
    return all(asked, not(sheet.name(`was_asked${suffix}`)));
  });
  const launch = sheet.named(
    'launch',
    held.width,
    firsts.reduceRight((later, { number }, at) => choose(rises[at]!, held.of(number), later), held.of(0)),
    'The first element of the test that starts.',
  );
  if (!sameCycle) return { element: held, launch };
  return {
    element: new Index(
      sheet.named('element', held.width, choose(held.is(0), launch, held.name), ELEMENT),
      stages.length,
    ),
    launch: held.of(0),
  };
}

const ELEMENT = 'The pass that is under way, counted through all the tests; 0 while none is.';

/** The counters that follow the tests, and the property of each element over them. */
export function buildChecker(
  tests: MarchTest[],
  memory: Memory,
  wiring: Wiring,
  meaning: Meaning,
): { sheet: Sheet; propertyOf(test: MarchTest, at: number): string } {
  const sheet = new Sheet(new Set(wiring.signals.map(({ name }) => name)));
  const grid = new Grid(memory, sheet);
  const stages = stagesOf(tests, memory);
  const seen = (name: string, width: number, text: string): string =>
    /^\w+$/.test(text) ? text : sheet.named(name, width, text, 'What the controller gives.');
  const [we, addr, wdata] = [
    seen('writes', 1, wiring.we),
    seen('address', memory.addressBits, wiring.addr),
    seen('write_data', memory.bits, wiring.wdata),
  ];
  const { element, launch } = trackStarts(sheet, stages, wiring, meaning);
  const access = sheet.named(
    'access',
    1,
    `(${wiring.cs}) === 1'b1 && ${element.name} != ${element.of(0)}`,
    'This cycle is an operation of a test.',
  );
  const begun = sheet.name('begun');
  const machine: Machine = { sheet, grid, stages, element, addr, access, begun };
  const visits = trackVisits(machine);
  const { slots, slot, target, visitEnds, close } = trackOperations(machine, visits);

  const ordinalBits = bitsFor(Math.max(...slots.map(({ ordinal }) => ordinal)));
  const operation = sheet.named(
    'operation',
    ordinalBits,
    slot.lookUp(slots.map(({ number, ordinal }) => [number, sized(ordinal, ordinalBits)])),
    'Which operation of the element is next, from 1.',
  );
  const expectedWe = sheet.named(
    'expected_write',
    1,
    slot.lookUp(slots.map((each) => [each.number, each.operation.writes ? TRUE : FALSE])),
    'It is a write.',
  );
  const expectedAddr = grid.address('expected_addr', target, 'Its address.');
  const cell = sheet.name('expected_addr_cell');
  const expectedData = sheet.named(
    'expected_data',
    memory.bits,
    slot.lookUp(slots.map((each) => [each.number, dataOf(each.operation, cell, grid)])),
    'What it writes, or should read.',
  );
  const inStep = sheet.named(
    'in_step',
    1,
    `${we} === ${expectedWe} && ${addr} === ${expectedAddr}`,
    'Once the controller is out of step, its test is abandoned.',
  );
  const ends = sheet.wire(
    'element_ends',
    1,
    all(visitEnds, visits.isLast),
    'This is the last operation of the element.',
  );
  const leaves = sheet.wire('leaves', 1, any(ends, not(inStep)), 'The counters start again.');
  const onward = element.lookUp(
    stages.map(({ number, test }) => [
      number,
      stages[number]?.test === test ? `${element.name} + ${element.of(1)}` : element.of(0),
    ]),
  );
  sheet.register(
    meaning.sameCycle ? 'held_element' : 'element',
    element.width,
    choose(
      access,
      choose(not(inStep), element.of(0), choose(ends, onward, element.name)),
      choose(element.is(0), launch, element.name),
    ),
    ELEMENT,
  );
  sheet.register('begun', 1, choose(access, not(leaves), begun), 'The element has had its first operation.');
  visits.close(visitEnds, leaves);
  close(leaves);

  const cyclesOf = (each: Element): number => (each.kind === 'delay' ? (each.cycles ?? meaning.delay) : 0);
  /** Delays in a row add up. */
  const pauseTo = (elements: Element[], at: number): number =>
    elements[at]?.kind === 'delay' ? cyclesOf(elements[at]) + pauseTo(elements, at - 1) : 0;
  const longest = Math.max(...tests.flatMap(({ elements }) => elements.map((_, at) => pauseTo(elements, at))));
  const idle = new Index(sheet.name('idle_cycles'), longest);
  if (longest > 0)
    sheet.register(
      'idle_cycles',
      idle.width,
      choose(
        any(access, element.is(0)),
        idle.of(0),
        choose(idle.is(longest), idle.name, `${idle.name} + ${idle.of(1)}`),
      ),
      'Cycles since the last operation, up to the longest delay.',
    );

  const shown = [operation, expectedWe, we, expectedAddr, addr, expectedData, wdata];
  const reads = meaning.readLatency === undefined ? undefined : trackReads(meaning.readLatency);
  function trackReads(latency: number): { element: Index; statement: string; shown: string[] } {
    const isRead = all(access, inStep, not(expectedWe));
    const of = new Index(
      delayed(
        sheet,
        'read_element',
        element.width,
        choose(isRead, element.name, element.of(0)),
        latency,
        'The element of a read, or 0.',
      ),
      stages.length,
    );
    const [which, where, data] = (
      [
        ['read_operation', ordinalBits, operation],
        ['read_addr', memory.addressBits, expectedAddr],
        ['read_expected', memory.bits, expectedData],
      ] as const
    ).map(([name, width, value]) =>
      delayed(sheet, name, width, choose(isRead, value, sized(0, width)), latency, 'Of that read.'),
    );
    const rdata = seen('read_data', memory.bits, wiring.rdata);
    return { element: of, statement: `${rdata} == ${data}`, shown: [which!, where!, data!, rdata] };
  }

  function propertyOf(test: MarchTest, at: number): string {
    const { elements } = test;
    const own = stages.find(
      (stage) => stage.test === test && stage.pass === elements.slice(at).find(({ kind }) => kind === 'pass'),
    )!;
    const here = element.is(own.number);
    if (elements[at]!.kind === 'delay')
      return `show: ${idle.name};\n${all(access, here, not(begun))} |-> ${idle.name} >= ${idle.of(pauseTo(elements, at))};\n`;
    const has = (writes: boolean): boolean =>
      own.parts.some((part) => part.slots.some((each) => each.operation.writes === writes));
    const right = all(
      `${we} == ${expectedWe}`,
      `${addr} == ${expectedAddr}`,
      has(true) && any(not(expectedWe), `${wdata} == ${expectedData}`),
    );
    const lines = [
      `show: ${shown.filter((name) => has(true) || name !== wdata).join(', ')};`,
      `${all(access, here)} |-> ${right};`,
      ...(meaning.noIdle ? [`${all(here, elements[at - 1]?.kind !== 'pass' && begun)} |-> ${access};`] : []),
      `show: ${operation}, ${expectedAddr};`,
      `final ${element.name} != ${element.of(own.number)};`,
      ...(reads && has(false)
        ? [`show: ${reads.shown.join(', ')};`, `${reads.element.is(own.number)} |-> ${reads.statement};`]
        : []),
    ];
    return `${lines.join('\n')}\n`;
  }
  return { sheet, propertyOf };
}
