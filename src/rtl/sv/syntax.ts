import type { Direction } from '../../model/model.js';
import type { Place } from '../../model/place.js';
import type { ClockEvent, Node } from '../../sva/ast.js';
import type { DataType } from '../../sva/types.js';

/** A variable, a net, a parameter, a type's name or a formal argument. */
export interface Declared {
  kind: 'variable' | 'parameter' | 'localparam' | 'typedef';
  name: string;
  /** Absent where the text gives none. */
  type?: DataType;
  direction?: Direction;
  isNet?: boolean;
  value?: Node;
}

export interface Assertion {
  kind: 'assertion';
  label?: string;
  directive: 'assert' | 'assume' | 'restrict' | 'cover';
  concurrent: boolean;
  property: Node;
  /** As in PSL, it has one attempt, in the first cycle, unless it starts with `always`. */
  once?: boolean;
  /** Its action is a `$warning` or an `$info`. */
  mild?: boolean;
  place: Place;
}

export type Statement =
  | Declared
  | Assertion
  | { kind: 'block'; label?: string; body: Statement[] }
  | { kind: 'if'; test: Node; then: Statement; otherwise?: Statement }
  | { kind: 'loop'; start: Statement[]; test: Node; step: Statement[]; body: Statement }
  | { kind: 'assign'; target: Node; value: Node; blocking: boolean }
  | { kind: 'return'; value: Node }
  // Something that svaloom cannot run, around a statement that may yet hold assertions.
  | { kind: 'beyond'; reason: string; body?: Statement };

export interface Process {
  kind: 'process';
  keyword: string;
  events: ClockEvent[];
  body: Statement;
}

/** A `let`, a sequence or a property. */
export interface Abbreviation {
  kind: 'abbreviation';
  name: string;
  formals: Declared[];
  locals: Declared[];
  body: Node;
}

export interface Subroutine {
  kind: 'function';
  name: string;
  type: DataType;
  formals: Declared[];
  body: Statement[];
}

export type Item =
  | Declared
  | Assertion
  | Process
  | Abbreviation
  | Subroutine
  | { kind: 'import'; from: string; name: string }
  | { kind: 'continuous'; target: Node; value: Node }
  | { kind: 'clocking'; name?: string; event?: ClockEvent; isDefault: boolean }
  | { kind: 'disable'; condition: Node }
  | { kind: 'modport'; name: string; directions: Map<string, Direction> }
  // `reads` are all the names in its connections.
  | { kind: 'instance'; unit: string; name: string; reads: string[] }
  | { kind: 'scope'; label?: string; items: Item[] }
  | { kind: 'choice'; test: Node; then: Item; otherwise?: Item }
  | { kind: 'each'; variable: string; start: Node; test: Node; next: Node; body: Item };

/** A module, an interface, a checker, a program or a package; or what a file holds outside them all. */
export interface Unit {
  keyword: string;
  name: string;
  ports: string[];
  items: Item[];
  place: Place;
  /** Of a verification unit: the design that it is about. */
  boundTo?: string;
  /** Its header cannot be read. */
  fault?: string;
}

/** An expression that could not be parsed is a call of this, with the reason as its argument. */
export const UNREADABLE = '?';
export const unreadable = (reason: string): Node => ({
  kind: 'call',
  name: UNREADABLE,
  args: [{ kind: 'string', text: reason }],
});

export function partsOf(statement: Statement): Statement[] {
  const { kind } = statement;
  const parts =
    kind === 'block'
      ? statement.body
      : kind === 'if'
        ? [statement.then, statement.otherwise]
        : kind === 'loop'
          ? [...statement.start, ...statement.step, statement.body]
          : kind === 'beyond'
            ? [statement.body]
            : [];
  return [statement, ...parts.flatMap((part) => (part ? partsOf(part) : []))];
}

/** The assertions in an item, however deep. */
export function assertionsIn(item: Item | undefined): Assertion[] {
  switch (item?.kind) {
    case 'assertion':
      return [item];
    case 'process':
      return partsOf(item.body).filter((part) => part.kind === 'assertion');
    case 'function':
      return item.body.flatMap(partsOf).filter((part) => part.kind === 'assertion');
    case 'scope':
      return item.items.flatMap(assertionsIn);
    case 'choice':
      return [item.then, item.otherwise].flatMap(assertionsIn);
    case 'each':
      return assertionsIn(item.body);
    default:
      return [];
  }
}
