import { existsSync } from 'node:fs';
import { readSignalTable } from '../../ingest/signal-table.js';
import { cellsOf, countOf } from '../../march/cells.js';
import { libraryTests } from '../../march/library.js';
import { readMemLib } from '../../march/memlib.js';
import { bitsFor, MOST_WORDS, rowsOf, type Memory } from '../../march/memory.js';
import type { MarchTest, Operation } from '../../march/notation.js';
import { keyOf, parseMarch } from '../../march/parse.js';
import { idOf, planProject, writeProject } from '../../march/project.js';
import { notationOf } from '../../march/reading.js';
import { patternAfter, reviewTest, type PatternRow } from '../../march/walk.js';
import { wire } from '../../march/wiring.js';
import { diagnostic, InputError } from '../../model/diagnostic.js';
import { readText } from '../../model/read-file.js';
import { nearest, plural, someOf } from '../../model/text.js';
import { MAX_WIDTH } from '../../sva/literal.js';
import { answer, columns, printDiagnostics } from '../output.js';

interface Flags {
  output?: string;
  words?: string;
  bits?: number;
  mux?: number;
  memlib?: string;
  bypass?: boolean;
  test?: string[];
  map?: string[];
  delay?: number;
  readLatency?: number;
  idle: boolean;
  sameCycle?: boolean;
  startLevel?: boolean;
  draw?: string;
  list?: boolean;
  signals?: string;
  clock?: string;
  reset?: string;
  force?: boolean;
  json?: boolean;
}

const LONGEST_LATENCY = 64;
const SHADES: Readonly<Record<string, string>> = { 0: '·', 1: '█' };

function refuse(message: string, hint?: string): never {
  throw new InputError('bad-usage', message, { hint });
}

function testsOf(file: string, { test: chosen }: Flags): MarchTest[] {
  const known = existsSync(file) ? undefined : libraryTests().find(({ name }) => keyOf(name) === keyOf(file));
  const near =
    !known &&
    !existsSync(file) &&
    nearest(
      file,
      libraryTests().map(({ name }) => name),
    );
  if (near) refuse(`there is no file and no test of the library called "${file}"`, `Did you mean "${near}"?`);
  const tests = known ? [known] : parseMarch(readText(file), file, libraryTests);
  const find = (wanted: string): MarchTest =>
    tests.find(({ name }) => keyOf(name) === keyOf(wanted)) ??
    refuse(`there is no test "${wanted}"`, `There are: ${someOf(tests.map(({ name }) => name))}.`);
  return chosen ? [...new Set(chosen.map(find))] : tests;
}

function memoryOf({ memlib, words, bits, mux }: Flags): ReturnType<typeof readMemLib> {
  if (memlib) return readMemLib(readText(memlib), memlib);
  if (words === undefined || bits === undefined) refuse('give the memory with --words and --bits, or with --memlib');
  const count = /^\d+$/.test(words) ? Number(words) : 0;
  if (count < 1 || count > MOST_WORDS) refuse(`--words must be a whole number from 1 to ${MOST_WORDS}`);
  if (bits > MAX_WIDTH) refuse(`--bits is at most ${MAX_WIDTH}`);
  if ((mux ?? 1) > count) refuse(`--mux ${mux} is more than the ${count} words of the memory`);
  return { memory: { words: count, bits, columns: mux ?? 1, grouping: 1, addressBits: bitsFor(count - 1) }, ports: {} };
}

/** Absent for a test with base cells, whose count depends on where each lies. */
function operationCount({ elements, source }: MarchTest, memory: Memory): number | undefined {
  const parts = elements.flatMap((element) => (element.kind === 'pass' ? element.parts : []));
  if (parts.some(({ items }) => items.some(({ kind }) => kind !== 'operation'))) return undefined;
  return parts.reduce(
    (sum, part) =>
      sum +
      countOf(cellsOf(part, memory, source), memory) *
        (part.items as Operation[]).reduce((each, { times }) => each + times, 0),
    0,
  );
}

function patternOf(id: string, tests: MarchTest[], memory: Memory): PatternRow[] {
  const elements = tests.flatMap((test) => test.elements.map((_, at) => ({ test, at, id: idOf(test, at, tests) })));
  const found =
    elements.find((each) => each.id === id.toUpperCase()) ??
    refuse(`there is no element ${id}`, `There are: ${someOf(elements.map((each) => each.id))}.`);
  return patternAfter(found.test, found.at, memory);
}

function drawPattern(id: string, rows: PatternRow[], memory: Memory): string[] {
  const isWhole = rows.length === rowsOf(memory) && rows[0]!.cells.length === memory.bits * memory.columns;
  return [
    '',
    `After ${id.toUpperCase()}, ${isWhole ? 'the array is' : 'the array starts'} as below. █ is 1, · is 0, and ? has not been written.`,
    ...rows.map(
      ({ cells, words }, row) =>
        `${String(row).padStart(4)}  ${cells.replace(/[01]/g, (bit) => SHADES[bit]!)}  ${someOf(words, 8)}`,
    ),
  ];
}

function list(flags: Flags): void {
  const tests = libraryTests().map((test) => ({
    name: test.name,
    notation: `{${test.elements.map((element) => notationOf(element, test)).join('; ')}}`,
  }));
  answer(flags, { tests }, () => columns(tests.map(({ name, notation }) => [name, notation])));
}

export async function run(file: string | undefined, flags: Flags): Promise<void> {
  if (flags.list) return list(flags);
  if (file === undefined)
    refuse('name a file in March notation, or a test of the library', '--list shows the library.');
  if (!flags.output && !flags.draw) refuse('give the project folder with -o, or an element to draw with --draw');
  if (flags.readLatency! > LONGEST_LATENCY) refuse(`--read-latency is at most ${LONGEST_LATENCY}`);
  const tests = testsOf(file, flags);
  const { memory, ports } = memoryOf(flags);
  if (flags.bypass) memory.grouping = memory.bits;
  const diagnostics = tests.flatMap((test) => reviewTest(test, memory));
  if (!flags.delay && tests.some(({ elements }) => elements.some((each) => each.kind === 'delay' && !each.cycles)))
    diagnostics.push(
      diagnostic('warning', 'unstated-delay', 'D has no length, so one idle cycle is enough for it.', {
        hint: 'Give its cycles with --delay, or as in D(1000).',
      }),
    );
  printDiagnostics(diagnostics);

  const pattern = flags.draw === undefined ? undefined : patternOf(flags.draw, tests, memory);
  const table = flags.signals ? await readSignalTable(flags.signals) : undefined;
  const wiring = wire(tests, memory, { ...flags, table, ports, readsData: flags.readLatency !== undefined });
  const project = planProject(tests, memory, wiring, { ...flags, delay: flags.delay ?? 1, noIdle: !flags.idle });
  if (flags.output) writeProject(flags.output, project, flags.force);
  const counts = tests.map((test) => ({
    name: test.name,
    start: wiring.startOf(test),
    operations: operationCount(test, memory),
  }));
  const { words, bits } = memory;
  answer(
    flags,
    {
      project: flags.output,
      memory: { words, bits, mux: memory.columns },
      tests: counts,
      rules: project.rules,
      pattern,
    },
    () => [
      ...columns(project.rules.map(({ id, text }) => [id, text])),
      ...(pattern ? drawPattern(flags.draw!, pattern, memory) : []),
      '',
      ...counts.map(
        ({ name, start, operations }) =>
          `${name} starts on ${start}${operations ? `, and has ${plural(operations, 'operation')}` : ''}.`,
      ),
      ...(flags.output
        ? [
            `Wrote ${plural(project.rules.length, 'rule')} for ${plural(words, 'word')} of ${plural(bits, 'bit')} to ${flags.output}.`,
          ]
        : []),
    ],
  );
}
