import type { ClockEvent, Node } from '../../sva/ast.js';
import { reach } from '../../sva/dependencies.js';
import { printEvent, printSva } from '../../sva/print.js';
import { pathOf } from '../../sva/selects.js';
import type { StateRegister } from '../../sva/suite.js';
import { Unsupported } from '../../sva/unsupported.js';
import { isStatic } from '../../sva/validate.js';
import { namesIn } from '../../sva/walk.js';
import type { Elaborator } from './elaborator.js';
import type { Entity, Environment, Store, Value } from './environment.js';
import { Execution, targetsOf } from './execute.js';
import type { Variable } from './rows.js';
import { partsOf, type Item, type Process, type Statement } from './syntax.js';

/** Something that gives a variable its value. */
export interface Driver {
  item: Process | (Item & { kind: 'continuous' });
  env: Environment;
  /** The conditions on parameters under which it exists. */
  guards: Node[];
}

/** A register, with the event of its asynchronous reset; or a wire. */
export type Helper = (StateRegister & { resetEvent?: ClockEvent }) | { name: string; definition: Node };

const RESET_NAME = /rst|reset/i;

export const unwrapped = (statement: Statement): Statement =>
  statement.kind === 'block' && statement.body.length === 1 ? unwrapped(statement.body[0]!) : statement;

const assignmentsOf = ({ item }: Driver): { target: Node; value: Node }[] =>
  item.kind === 'continuous' ? [item] : partsOf(item.body).filter((part) => part.kind === 'assign');

/** A clocked process's clock, and the event of its asynchronous reset, which is what its first `if` tests. */
export function timingOf({ events, body }: Process): { clock: ClockEvent; resetEvent?: ClockEvent } | undefined {
  if (!events.some(({ edge }) => edge)) return undefined;
  const first = unwrapped(body);
  const tested = first.kind === 'if' ? namesIn(first.test) : [];
  const resets =
    events.length > 1 ? events.filter(({ signal }) => namesIn(signal).every((name) => tested.includes(name))) : [];
  const clocks = events.filter((event) => !resets.includes(event));
  if (clocks.length !== 1 || resets.length > 1) throw new Unsupported('its process has several clocks or resets');
  return { clock: clocks[0]!, resetEvent: resets[0] };
}

/** Works out the registers and wires that a checker keeps, from what drives them. */
export class Helpers {
  private readonly drivers = new Map<Entity, Driver[]>();
  private readonly all: Driver[] = [];
  private readonly runs = new Map<Statement, Map<Environment, Store>>();

  constructor(private readonly names: Elaborator) {}

  add(driver: Driver): void {
    this.all.push(driver);
    const targets = assignmentsOf(driver).flatMap(({ target }) => targetsOf(target));
    for (const entity of new Set(targets.flatMap((each) => this.names.find(each, driver.env) ?? [])))
      this.drivers.set(entity, [...(this.drivers.get(entity) ?? []), driver]);
  }

  isDriven(variable: Variable): boolean {
    return this.drivers.has(variable);
  }

  /** `live`, and the names of all that has a say in those. */
  feeding(live: Iterable<string>): Set<string> {
    const sources = new Map<string, string[]>();
    const roots = (node: Node): string[] => namesIn(node).map((each) => each.split('.')[0]!);
    for (const driver of this.all) {
      const parts = driver.item.kind === 'process' ? partsOf(driver.item.body) : [];
      const shared = [
        ...parts.flatMap((part) =>
          part.kind === 'if' ? part.test : part.kind === 'variable' && part.value ? part.value : [],
        ),
        ...(driver.item.kind === 'process' ? driver.item.events.map(({ signal }) => signal) : []),
      ].flatMap(roots);
      for (const { target, value } of assignmentsOf(driver))
        for (const each of targetsOf(target))
          sources.set(each, [...new Set([...(sources.get(each) ?? []), ...shared, ...roots(target), ...roots(value)])]);
    }
    const found = new Set(live);
    for (const name of found) for (const source of sources.get(name) ?? []) found.add(source);
    return found;
  }

  /** The logic behind the row `name`. Throws `Unsupported` if it is more than a register or a wire. */
  model(name: string, variable: Variable): Helper {
    const { names } = this;
    const exists = ({ guards }: Driver): boolean => guards.every((guard) => names.table.settle(guard) !== 0n);
    const own = this.drivers.get(variable) ?? [];
    const all = own.length > 1 && own.some(exists) ? own.filter(exists) : own;
    const isStart = ({ item }: Driver): boolean => item.kind === 'process' && item.keyword === 'initial';
    const drivers = all.filter((each) => !isStart(each));
    const clocked = drivers.filter(({ item }) => item.kind === 'process' && timingOf(item));
    if (drivers.length === 0 || (clocked.length > 0 && clocked.length < drivers.length))
      throw new Unsupported(`${name} is neither a register nor a wire`);
    if (clocked.length === 0) return { name, definition: this.combinational(variable, drivers) };
    return this.register(name, variable, clocked, this.start(variable, all.filter(isStart)));
  }

  private valueIn(store: Store, variable: Variable): Value | undefined {
    const value = store.get(variable);
    if (value instanceof Error) throw value;
    return value;
  }

  private combinational(variable: Variable, drivers: Driver[]): Node {
    const execution = new Execution(this.names);
    execution.blank = (type) => execution.initial(type);
    const store = execution.isolated(() => {
      for (const { item, env } of drivers)
        if (item.kind === 'process') execution.run(item.body, env);
        else if (pathOf(item.target).root.kind === 'name')
          execution.assign(item.target, item.value, env, this.names.store);
        else throw new Unsupported('it assigns to several variables at once');
    });
    const value = this.valueIn(store, variable) ?? this.valueIn(execution.scheduled, variable);
    if (!value || execution.latched.has(variable)) throw new Unsupported(`${variable.declared.name} is a latch`);
    return value.node;
  }

  /** What the statements leave in the variables. A process is run once, however many of them are asked for. */
  private after(parts: { statement: Statement; env: Environment }[]): Store {
    const [only] = parts.length === 1 ? parts : [];
    const known = only && this.runs.get(only.statement)?.get(only.env);
    if (known) return known;
    const execution = new Execution(this.names);
    const blocking = execution.isolated(() => parts.forEach(({ statement, env }) => execution.run(statement, env)));
    const store = new Map([...blocking, ...execution.scheduled]);
    if (only) this.runs.set(only.statement, (this.runs.get(only.statement) ?? new Map()).set(only.env, store));
    return store;
  }

  private start(variable: Variable, initials: Driver[]): Node | undefined {
    const { names } = this;
    const { declared, home } = variable;
    const type = names.typeOf(variable)!;
    const set = this.valueIn(
      this.after(initials.map(({ item, env }) => ({ statement: (item as Process).body, env }))),
      variable,
    );
    const node =
      set?.node ?? (declared.value && names.values.converted(names.lower(declared.value, home, type), type).node);
    if (node && !isStatic(node, names.table.scope))
      throw new Unsupported(`${declared.name} does not start at a constant`);
    return node;
  }

  private register(name: string, variable: Variable, drivers: Driver[], start: Node | undefined): Helper {
    const { names } = this;
    const processes = drivers.map(({ item, env }) => {
      const { clock, resetEvent } = timingOf(item as Process)!;
      const first = unwrapped((item as Process).body);
      const test =
        first.kind === 'if' && (resetEvent || namesIn(first.test).every((each) => RESET_NAME.test(each)))
          ? names.lower(first.test, env)
          : undefined;
      return {
        env,
        first,
        test,
        clock: names.event(clock, env),
        resetEvent: resetEvent && names.event(resetEvent, env),
      };
    });
    const { clock, resetEvent, test } = processes[0]!;
    if (processes.some((each) => printEvent(each.clock) !== printEvent(clock)))
      throw new Unsupported(`${name} has several clocks`);
    const side = (pick: (statement: Statement & { kind: 'if' }) => Statement | undefined): Node | undefined =>
      this.valueIn(
        this.after(
          processes.flatMap(({ first, env }) =>
            [pick(first as Statement & { kind: 'if' }) ?? []].flat().map((statement) => ({ statement, env })),
          ),
        ),
        variable,
      )?.node;
    const alike = test && processes.every((each) => each.test && printSva(each.test) === printSva(test));
    const cleared = alike ? side(({ then }) => then) : undefined;
    const self: Node = { kind: 'name', name };
    if (
      cleared &&
      isStatic(cleared, names.table.scope) &&
      (resetEvent || !start || names.table.peek(start) === names.table.peek(cleared))
    )
      return {
        name,
        initial: cleared,
        next: side(({ otherwise }) => otherwise) ?? self,
        clock,
        reset: test,
        resetEvent,
        synchronous: !resetEvent,
      };
    if (resetEvent && cleared) throw new Unsupported(`${name} is reset to something that varies`);
    const next =
      this.valueIn(this.after(processes.map(({ first, env }) => ({ statement: first, env }))), variable)?.node ?? self;
    return { name, initial: start ?? new Execution(names).initial(names.typeOf(variable)!), next, clock };
  }
}

export function treesOf(helper: Helper): Node[] {
  return 'definition' in helper
    ? [helper.definition]
    : [helper.initial, helper.next, helper.reset, helper.clock.signal, helper.clock.iff].filter(
        (node) => node !== undefined,
      );
}

/** The names of the wires that read themselves, however indirectly. */
export function loopsAmong(helpers: ReadonlyMap<string, Helper>): string[] {
  const partsOfWire = (name: string): Node[] =>
    [helpers.get(name)].flatMap((each) => (each && 'definition' in each ? each.definition : []));
  return [...helpers.keys()].filter((name) =>
    reach(partsOfWire(name).flatMap(namesIn), new Map(), partsOfWire).has(name),
  );
}
