import type { ClockEvent, Node } from '../../sva/ast.js';
import { allOf, delay, not, temporal } from '../../sva/build.js';
import type { Declaration } from '../../sva/scope.js';
import { exactly } from '../../sva/shapes.js';
import { isExpression } from '../../sva/tiers.js';
import { Unsupported } from '../../sva/unsupported.js';
import { isStatic } from '../../sva/validate.js';
import { namesIn, nodesOf } from '../../sva/walk.js';
import { sizedNumber } from '../table.js';
import type { Elaborator } from './elaborator.js';
import type { Environment } from './environment.js';
import { asUnsupported, Execution } from './execute.js';
import { timingOf, type Helpers } from './helpers.js';
import { assertionsIn, type Assertion, type Item, type Process } from './syntax.js';

/** One assertion as it is elaborated once. In a loop there are many. */
export interface Occurrence {
  assertion: Assertion;
  label?: string;
  /** The conditions on parameters under which it exists. */
  guards: Node[];
  /** Why it cannot be read; and if it has neither that nor a `property`, it is not elaborated. */
  fault?: string;
  property?: Node;
  /** The clock and the disabling that it takes from its surroundings, unless it has its own. */
  clock?: ClockEvent;
  disable?: Node;
  timing: 'clocked' | 'combinational' | 'final';
  locals: Declaration[];
  samplingClocks: ClockEvent[];
}

const MOST_ITERATIONS = 4096;

/** Walks a unit's items as a compiler elaborates them, and gathers its assertions and what drives its variables. */
export class Collector {
  readonly occurrences: Occurrence[] = [];
  /** The names that its instances are connected to. */
  readonly connected = new Set<string>();
  private iterations = 0;

  constructor(
    private readonly names: Elaborator,
    private readonly helpers: Helpers,
  ) {}

  items(items: readonly Item[], env: Environment, guards: Node[] = []): void {
    let blocks = 0;
    for (const item of items) {
      if (item.kind === 'assertion')
        this.lower(item, env, guards, { timing: item.concurrent ? 'clocked' : 'combinational' });
      else if (item.kind === 'process') this.process(item, env, guards);
      else if (item.kind === 'continuous') this.helpers.add({ item, env, guards });
      else if (item.kind === 'instance') item.reads.forEach((each) => this.connected.add(each));
      else if (item.kind === 'function') this.skip(item, guards, 'it is inside a function');
      else if (item.kind === 'scope' || item.kind === 'choice' || item.kind === 'each')
        this.generate(item, env, guards, `genblk${++blocks}`);
      else if (item.kind === 'variable' && item.isNet && item.value)
        this.helpers.add({
          item: { kind: 'continuous', target: { kind: 'name', name: item.name }, value: item.value },
          env,
          guards,
        });
    }
  }

  private skip(item: Item | undefined, guards: Node[], fault?: string): void {
    for (const assertion of assertionsIn(item))
      this.occurrences.push({ assertion, guards, fault, timing: 'clocked', locals: [], samplingClocks: [] });
  }

  private generate(item: Item | undefined, env: Environment, guards: Node[], label: string): void {
    const { names } = this;
    try {
      if (item?.kind === 'scope') this.items(item.items, env.child(item.label ?? label).declare(item.items), guards);
      else if (item?.kind === 'each') this.loop(item, env, guards, label);
      else if (item?.kind === 'choice') {
        const test = names.lower(item.test, env);
        const value = names.table.peek(test);
        if (value === undefined) names.table.count(test);
        const [taken, other] = value ? [item.then, item.otherwise] : [item.otherwise, item.then];
        const [holds, fails] = value ? [test, not(test)] : [not(test), test];
        this.generate(taken, env, namesIn(test).length > 0 ? [...guards, holds] : guards, label);
        if (namesIn(test).length > 0) this.generate(other, env, [...guards, fails], label);
        else this.skip(other, guards);
      }
    } catch (error) {
      this.skip(item, guards, asUnsupported(error).message);
    }
  }

  private loop(
    { variable, start, test, next, body }: Item & { kind: 'each' },
    env: Environment,
    guards: Node[],
    unnamed: string,
  ): void {
    const { table } = this.names;
    const label = (body.kind === 'scope' && body.label) || unnamed;
    const items = body.kind === 'scope' ? body.items : [body];
    this.skip(body, guards);
    for (let index = table.count(this.names.lower(start, env)); ;) {
      const inner = env.child(`${label}[${index}]`);
      inner.entities.set(variable, { kind: 'value', value: { node: sizedNumber(BigInt(index), 32, true) }, home: env });
      if (table.count(this.names.lower(test, inner)) === 0) return;
      if (++this.iterations > 16 * MOST_ITERATIONS || Math.abs(index) > MOST_ITERATIONS)
        throw new Unsupported(`its loop runs more than ${MOST_ITERATIONS} times`);
      this.items(items, inner.declare(items), guards);
      index = table.count(this.names.lower(next, inner));
    }
  }

  private process(item: Process, env: Environment, guards: Node[]): void {
    if (item.keyword !== 'final') this.helpers.add({ item, env, guards });
    if (assertionsIn(item).length === 0) return;
    this.skip(item, guards);
    try {
      const execution = new Execution(this.names);
      const event = timingOf(item)?.clock;
      const timing = item.keyword === 'final' ? 'final' : event ? 'clocked' : 'combinational';
      execution.onAssertion = (assertion, inner, path, label) => {
        if (path instanceof Unsupported) return this.skip(assertion, guards, path.message);
        const once = item.keyword === 'initial';
        const how = { label, path, event: event && { event, home: env }, once };
        this.lower(assertion, inner, guards, { ...how, timing: assertion.concurrent ? 'clocked' : timing });
      };
      execution.isolated(() => execution.run(item.body, env));
    } catch (error) {
      this.skip(item, guards, asUnsupported(error).message);
    }
  }

  private lower(
    assertion: Assertion,
    env: Environment,
    guards: Node[],
    {
      timing,
      label,
      path = [],
      event = env.clock,
      once,
    }: Pick<Occurrence, 'timing' | 'label'> & { path?: Node[]; event?: Environment['clock']; once?: boolean },
  ): void {
    const { names } = this;
    [names.locals, names.samplingClocks] = [[], []];
    try {
      const lowered = names.lower(assertion.property, env);
      const under = (node: Node): Node =>
        node.kind === 'clocked' || node.kind === 'disable'
          ? { ...node, operand: under(node.operand) }
          : assertion.directive === 'cover'
            ? delay(exactly(0), node, allOf(...path))
            : temporal('|->', allOf(...path), node);
      const property = path.length > 0 ? under(lowered) : lowered;
      if (
        once &&
        !assertion.concurrent &&
        !nodesOf(property).every((node) => !isExpression(node) || isStatic(node, names.table.scope))
      )
        throw new Unsupported('it is judged once, at time 0, before any clock');
      const clock = event && lowered.kind !== 'clocked' ? names.event(event.event, event.home) : undefined;
      const disable =
        assertion.concurrent && env.disable ? names.lower(env.disable.condition, env.disable.home) : undefined;
      const { locals, samplingClocks } = names;
      this.occurrences.push({
        assertion: once && assertion.concurrent ? { ...assertion, once } : assertion,
        label,
        guards,
        property,
        clock,
        disable,
        timing,
        locals,
        samplingClocks,
      });
    } catch (error) {
      this.skip(assertion, guards, asUnsupported(error).message);
    }
  }
}
