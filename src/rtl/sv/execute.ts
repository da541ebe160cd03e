import type { Node } from '../../sva/ast.js';
import { literal, not } from '../../sva/build.js';
import { partOf, pathOf } from '../../sva/selects.js';
import { numberOf, TRUE } from '../../sva/shapes.js';
import { BIT, type DataType } from '../../sva/types.js';
import { Unsupported } from '../../sva/unsupported.js';
import { Fault } from '../../sva/validate.js';
import type { Names } from './names.js';
import type { Entity, Environment, Store, Value } from './environment.js';
import { partsOf, type Assertion, type Declared, type Statement, type Subroutine } from './syntax.js';
import { sizeOfTree, unknownBits } from './values.js';
import { namesIn } from '../../sva/walk.js';

const MOST_STEPS = 20_000;
const FALSE = literal("1'b0");

/** A fault in one value, which need not stop the rest. */
export function asUnsupported(error: unknown): Unsupported {
  if (error instanceof Fault) return new Unsupported(error.message);
  if (error instanceof Unsupported) return error;
  throw error;
}

const isTwoState = (type: DataType): boolean =>
  type.kind === 'array' ? isTwoState(type.element) : type.kind === 'bit' && type.twoState === true;

/** Runs statements on symbols: each variable ends as an expression of what was there before. */
export class Execution {
  /** What the nonblocking assignments leave. */
  scheduled: Store = new Map();
  /** Called at each assertion, with the conditions under which it is reached. */
  onAssertion?: (assertion: Assertion, env: Environment, path: Node[] | Unsupported, label?: string) => void;
  /** What a variable is before it is first assigned. Without it, that is its value in the design. */
  blank?: (type: DataType) => Node;
  /** The variables that some branch leaves as they were before the process. */
  readonly latched = new Set<Entity>();
  private readonly types = new Map<Entity, DataType>();
  private path: Node[] = [];
  private steps = 0;
  /** Of a function: its result, and the condition that it has returned. */
  private ending?: { result: Entity; returned: Entity };

  constructor(private readonly names: Names) {}

  /** Runs `work` with variables of its own, and returns what it assigned to them. */
  isolated(work: () => void): Store {
    const outer = this.names.store;
    this.names.store = new Map(outer);
    try {
      work();
      return this.names.store;
    } finally {
      this.names.store = outer;
    }
  }

  declare(
    { name: own, type: written = BIT }: Pick<Declared, 'name' | 'type'>,
    env: Environment,
    start?: (type: DataType) => Node,
  ): Entity {
    const entity: Entity = { kind: 'value', value: { node: FALSE }, home: env };
    this.set(this.names.store, entity, () => {
      const type = this.names.type(written, env);
      this.types.set(entity, type);
      return this.names.values.converted(start?.(type) ?? this.initial(type), type);
    });
    env.entities.set(own, entity);
    return entity;
  }

  initial(type: DataType): Node {
    return isTwoState(type) ? literal(0) : unknownBits(this.names.table.count(this.names.values.bits(type)));
  }

  function(subroutine: Subroutine, env: Environment): Entity {
    this.ending = {
      result: this.declare(subroutine, env),
      returned: this.declare({ name: ' returned' }, env, () => FALSE),
    };
    for (const statement of subroutine.body) this.run(statement, env);
    return this.ending.result;
  }

  run(statement: Statement, env: Environment, label?: string): void {
    const { names } = this;
    if (++this.steps > MOST_STEPS) throw new Unsupported('a loop runs for too long');
    if (this.hasReturned()) return;
    switch (statement.kind) {
      case 'block': {
        const inner = env.child();
        for (const each of statement.body) this.run(each, inner, statement.label ?? label);
        return;
      }
      case 'assertion':
        return this.onAssertion?.(statement, env, this.path, label);
      case 'assign':
        return this.assign(statement.target, statement.value, env, statement.blocking ? names.store : this.scheduled);
      case 'return':
        if (!this.ending) throw new Unsupported('it returns from a process');
        return this.return(statement.value, env, this.ending);
      case 'beyond':
        return this.giveUp(statement, env, new Unsupported(statement.reason));
      case 'if':
      case 'loop':
        try {
          return statement.kind === 'if' ? this.branch(statement, env, label) : this.loop(statement, env, label);
        } catch (error) {
          return this.giveUp(statement, env, asUnsupported(error));
        }
      case 'variable':
        return void this.declare(
          statement,
          env,
          statement.value && ((type) => names.lower(statement.value!, env, type)),
        );
      default:
        return env.add(statement);
    }
  }

  private hasReturned(): boolean {
    const returned = this.ending && this.names.store.get(this.ending.returned);
    return returned !== undefined && !(returned instanceof Error) && numberOf(returned.node) === 1;
  }

  private return(value: Node, env: Environment, { result, returned }: { result: Entity; returned: Entity }): void {
    const { store, values } = this.names;
    this.set(store, result, () => {
      const type = this.typeOf(result);
      const [fresh, before] = [values.converted(this.names.lower(value, env, type), type), this.held(store, returned)];
      return numberOf(before.node) === 0 ? fresh : this.either(before.node, this.held(store, result), fresh);
    });
    store.set(returned, { node: TRUE });
  }

  /** Whatever the statement assigns is not known after it, and its assertions cannot be read. */
  private giveUp(statement: Statement, env: Environment, reason: Unsupported): void {
    if (this.ending) throw reason;
    for (const part of partsOf(statement)) {
      if (part.kind === 'assertion') this.onAssertion?.(part, env, reason);
      if (part.kind !== 'assign') continue;
      for (const entity of targetsOf(part.target).flatMap((each) => this.names.find(each, env) ?? []))
        (part.blocking ? this.names.store : this.scheduled).set(entity, reason);
    }
  }

  private loop({ start, test, step, body }: Statement & { kind: 'loop' }, env: Environment, label?: string): void {
    const goesOn = (): boolean => this.names.table.count(this.names.lower(test, env)) !== 0;
    for (
      start.forEach((each) => this.run(each, env));
      !this.hasReturned() && goesOn();
      step.forEach((each) => this.run(each, env))
    )
      this.run(body, env, label);
  }

  private branch(
    { test: written, then, otherwise }: Statement & { kind: 'if' },
    env: Environment,
    label?: string,
  ): void {
    const { names, path } = this;
    const test = names.lower(written, env);
    const fixed = this.onAssertion && namesIn(test).length > 0 ? undefined : names.table.settle(test);
    if (fixed !== undefined) {
      const taken = fixed ? then : otherwise;
      return taken && this.run(taken, env, label);
    }
    const [before, decision] = [[names.store, this.scheduled], names.values.decision(test)];
    const sides = [then, otherwise].map((side, index) => {
      [names.store, this.scheduled] = before.map((store) => new Map(store)) as [Store, Store];
      this.path = [...path, index ? not(decision) : test];
      try {
        if (side) this.run(side, env, label);
      } finally {
        this.path = path;
      }
      return [names.store, this.scheduled];
    });
    [names.store, this.scheduled] = before as [Store, Store];
    before.forEach((store, at) => {
      const [a, b] = sides.map((side) => side[at]!) as [Store, Store];
      for (const entity of new Set([...a.keys(), ...b.keys()]))
        if (a.has(entity) !== b.has(entity)) this.latched.add(entity);
      for (const entity of new Set([...a.keys(), ...b.keys()]))
        if (a.get(entity) !== b.get(entity) && (entity.kind === 'declared' || (a.has(entity) && b.has(entity))))
          this.set(store, entity, () => this.either(decision, this.held(a, entity), this.held(b, entity)));
        else if (a.has(entity)) store.set(entity, a.get(entity)!);
    });
  }

  private either(test: Node, then: Value, otherwise: Value): Value {
    const node: Node = { kind: 'conditional', test, then: then.node, otherwise: otherwise.node };
    sizeOfTree(node);
    return { node, type: then.type };
  }

  private set(store: Store, entity: Entity, value: () => Value): void {
    try {
      store.set(entity, value());
    } catch (error) {
      store.set(entity, asUnsupported(error));
    }
  }

  private typeOf(entity: Entity): DataType {
    const type = this.types.get(entity) ?? (entity.kind === 'declared' ? this.names.typeOf(entity) : undefined);
    if (!type) throw new Unsupported('it assigns to something whose type is not known');
    return type;
  }

  private held(store: Store, entity: Entity): Value {
    const value = store.get(entity);
    if (value instanceof Error) throw value;
    if (value || entity.kind !== 'declared') return value ?? { node: FALSE };
    const type = this.typeOf(entity);
    return this.blank
      ? { node: this.blank(type), type }
      : this.names.signal(entity.home.prefix + entity.declared.name, type, [], undefined, entity);
  }

  assign(target: Node, value: Node, env: Environment, store: Store): void {
    const { names } = this;
    const { root, selects } = pathOf(target);
    const entity = root.kind === 'name' ? names.find(root.name, env) : undefined;
    if (!entity) {
      for (const each of targetsOf(target).flatMap((text) => names.find(text, env) ?? []))
        store.set(each, new Unsupported('it assigns to several variables at once'));
      return;
    }
    this.set(store, entity, () => {
      const [type, steps] = [this.typeOf(entity), names.selects(selects, env)];
      const lowered = names.lower(
        value,
        env,
        steps.length > 0 ? partOf(type, steps, names.table.scope, target).type : type,
      );
      const whole = steps.length > 0 ? this.held(store, entity).node : FALSE;
      return names.values.replaced({ node: whole, type }, steps, lowered, target);
    });
  }
}

/** The variables that an assignment writes. */
export function targetsOf(target: Node): string[] {
  const { root } = pathOf(target);
  return root.kind === 'name' ? [root.name] : root.kind === 'concat' ? root.parts.flatMap(targetsOf) : [];
}

/** A call of a function, as the expression that it comes to. */
export function callFunction(
  subroutine: Subroutine,
  home: Environment,
  args: Node[],
  env: Environment,
  names: Names,
): Value {
  if (subroutine.formals.some(({ direction = 'input' }) => direction !== 'input'))
    throw new Unsupported(`${subroutine.name} has outputs`);
  const [execution, inner] = [new Execution(names), home.child()];
  let result!: Entity;
  const store = execution.isolated(() => {
    for (const { formal, node, home: from } of names.arguments(subroutine.formals, args, env, home))
      execution.declare(formal, inner, (type) => names.lower(node, from, type));
    result = execution.function(subroutine, inner);
  });
  const value = store.get(result)!;
  if (value instanceof Error) throw value;
  return value;
}
