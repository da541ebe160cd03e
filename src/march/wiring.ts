import { InputError } from '../model/diagnostic.js';
import type { Signal } from '../model/model.js';
import type { Place } from '../model/place.js';
import { activeByName } from '../model/customs.js';
import { overlay } from '../project/signals.js';
import { isIdentifier } from '../rtl/constant.js';
import type { Node } from '../sva/ast.js';
import { readLiteral } from '../sva/literal.js';
import { isComparison } from '../sva/operators.js';
import { parseSva } from '../sva/parse.js';
import { printSva } from '../sva/print.js';
import { isExpression } from '../sva/tiers.js';
import { SvaError } from '../sva/tokens.js';
import { namesIn, nodesOf } from '../sva/walk.js';
import type { MemoryPort, PortRole } from './memlib.js';
import type { Memory } from './memory.js';
import type { MarchTest } from './notation.js';

const ROLES = ['start', 'cs', 'we', 'addr', 'wdata', 'rdata'] as const;
type Role = (typeof ROLES)[number];

/** The design's expression for each thing that the checker watches, true or high when it is meant. */
export interface Wiring extends Record<Exclude<Role, 'start'>, string> {
  signals: Signal[];
  clock: string;
  reset: string;
  startOf(test: MarchTest): string;
}

export interface Connections {
  /** Each is ROLE=EXPRESSION. */
  map?: string[];
  clock?: string;
  reset?: string;
  table?: Signal[];
  ports?: Partial<Record<PortRole, MemoryPort>>;
  readsData: boolean;
}

function expressionOf(text: string, place?: Place): Node {
  try {
    const node = parseSva(text);
    if (!isExpression(node) || nodesOf(node).some(({ kind }) => kind === 'slot'))
      throw new SvaError('it must be a plain expression', undefined);
    return node;
  } catch (error) {
    if (!(error instanceof SvaError)) throw error;
    throw new InputError(place ? 'bad-notation' : 'bad-usage', `"${text}": ${error.message}`, { place });
  }
}

/** A name is as wide as the sized number that it is compared with, and one bit where it is a condition by itself. */
function widthsIn(node: Node, width: number | undefined, found: Map<string, number | undefined>): void {
  if (node.kind === 'name') found.set(node.name, found.get(node.name) ?? width);
  else if (node.kind === 'unary' && /^[!~]$/.test(node.op)) widthsIn(node.operand, width, found);
  else if (node.kind === 'binary' && /^[&|^]+$/.test(node.op))
    for (const side of [node.left, node.right]) widthsIn(side, width, found);
  else if (node.kind === 'binary' && isComparison(node.op)) {
    const number = [node.left, node.right].find((side) => side.kind === 'literal');
    for (const side of [node.left, node.right]) widthsIn(side, number && readLiteral(number.text)!.size, found);
  } else for (const name of namesIn(node)) found.set(name, found.get(name));
}

export function wire(
  tests: MarchTest[],
  memory: Memory,
  { map = [], table = [], ports = {}, ...given }: Connections,
): Wiring {
  const texts = new Map<string, string>(
    ROLES.map((role) => {
      const port = role === 'start' ? undefined : ports[role];
      return [role, port ? `${port.activeLow ? (port.width > 1 ? '~' : '!') : ''}${port.name}` : role];
    }),
  );
  for (const pair of map.flatMap((each) => each.split(/,(?=\s*\w+\s*=[^=])/))) {
    const [, role = '', text] = /^\s*(\w+)\s*=\s*(.+)$/.exec(pair) ?? [];
    if (!texts.has(role))
      throw new InputError('bad-usage', `--map ${pair} is not of the form ROLE=EXPRESSION`, {
        hint: `The roles are ${ROLES.join(', ')}.`,
      });
    texts.set(role, text!);
  }
  const widths = new Map<string, number | undefined>();
  const use = (text: string, width: number, place?: Place): string => {
    const node = expressionOf(text, place);
    widthsIn(node, width, widths);
    return printSva(node);
  };
  const starts = new Map(
    tests.map((test) => [test, use(test.start?.text ?? texts.get('start')!, 1, test.start?.place)]),
  );
  const twin = tests.find((test, at) => tests.slice(0, at).some((other) => starts.get(other) === starts.get(test)));
  if (twin)
    throw new InputError('bad-notation', `"${twin.name}" starts on ${starts.get(twin)}, as an earlier test does.`, {
      place: twin.start?.place ?? { file: twin.source.file },
      hint: `Give it a condition of its own, as in "${twin.name} when start && mode == 2'd1: …", or choose one test with --test.`,
    });
  const role = (name: Role, width: number): string => use(texts.get(name)!, width);
  const roles = {
    cs: role('cs', 1),
    we: role('we', 1),
    addr: role('addr', memory.addressBits),
    wdata: role('wdata', memory.bits),
    rdata: given.readsData ? role('rdata', memory.bits) : '',
  };
  const ofKind = (kind: string): string | undefined => table.find((signal) => signal.kind === kind)?.name;
  const [clock, reset] = [
    given.clock ?? ofKind('clock') ?? ports.clock?.name ?? 'clk',
    given.reset ?? ofKind('reset') ?? 'rst_n',
  ];
  const illegal = [clock, reset].find((name) => !isIdentifier(name));
  if (illegal !== undefined) throw new InputError('bad-usage', `"${illegal}" is not the name of a signal`);
  const own: Signal[] = [
    {
      name: clock,
      kind: 'clock',
      width: '1',
      active: clock === ports.clock?.name && ports.clock.activeLow ? 'low' : undefined,
    },
    { name: reset, kind: 'reset', width: '1', active: activeByName(reset, true) },
    ...[...widths].flatMap(([name, width]): Signal[] =>
      name === clock || name === reset ? [] : [{ name, kind: 'signal', width: width?.toString() }],
    ),
  ];
  const signals = overlay(
    own,
    table.map((row) => ({ ...row, kind: row.name === clock ? 'clock' : row.name === reset ? 'reset' : row.kind })),
  );
  return { ...roles, signals, clock, reset, startOf: (test) => starts.get(test)! };
}
