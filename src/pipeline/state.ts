import type { Signal } from '../model/model.js';
import type { Glossary, StateEntry } from '../project/glossary.js';
import { literal } from '../sva/build.js';
import { reach } from '../sva/dependencies.js';
import { parseSva } from '../sva/parse.js';
import { printSva } from '../sva/print.js';
import type { Declaration } from '../sva/scope.js';
import { resolveSelects } from '../sva/selects.js';
import type { StateRegister } from '../sva/suite.js';
import { Fault } from '../sva/validate.js';
import { namesIn } from '../sva/walk.js';
import { Domains } from '../template/domains.js';
import { channelsOf, signalsOf } from '../transaction/declaration.js';
import { trackerOf } from '../transaction/tracker.js';

type Scope = Map<string, Declaration>;

/** The glossary's registers and wires, and those that follow its transactions. `sized` has the widths of their signals. */
export function stateOf(glossary: Glossary, sized: () => Scope): StateEntry[] {
  if (glossary.transactions.length === 0) return glossary.state;
  const scope = sized();
  const widthOf = (name: string): string => {
    const { width, widthExpression } = scope.get(name)!;
    return !widthExpression
      ? String(width)
      : widthExpression.kind === 'name'
        ? widthExpression.name
        : `(${printSva(widthExpression)})`;
  };
  const tracked = glossary.transactions.flatMap((transaction) => {
    for (const channel of channelsOf(transaction)) {
      const missing = signalsOf(channel).find((name) => !scope.has(name));
      if (missing) throw glossary.errorAt(['channels', channel.name], `${missing} is not in the signal table`);
    }
    return trackerOf(transaction, widthOf);
  });
  const names = new Set(scope.keys());
  const taken = tracked.find(({ name }) => names.size === names.add(name).size);
  if (taken)
    throw glossary.errorAt(
      ['transactions'],
      `a transaction needs the name ${taken.name}, which is taken`,
      'Rename it, or its channel.',
    );
  const entries = tracked.map(({ name, width, next, is }): StateEntry => ({
    name,
    width,
    initial: literal(0),
    next: parseSva(next ?? is!),
    isWire: !next,
  }));
  return [...glossary.state, ...entries];
}

/** Each register and wire runs in the domain of the signals that it reads, and is one of that domain's signals in turn. */
export function placeState(
  glossary: Glossary,
  state: readonly StateEntry[],
  signals: Signal[],
  defaults: ConstructorParameters<typeof Domains>[1],
  scope: Scope,
): { domains: Domains; registers: StateRegister[] } {
  const nexts = new Map(state.map(({ name, next }) => [name, resolveSelects(next, scope)]));
  for (const { name, isWire } of state)
    if (isWire) scope.set(name, { ...scope.get(name)!, definition: nexts.get(name) });
  for (const { name } of glossary.state.filter(({ isWire }) => isWire))
    if (reach(namesIn(nexts.get(name)!), scope).has(name))
      throw glossary.errorAtState(name, `${name} depends on itself`);
  const reads = new Map([...nexts].map(([name, next]) => [name, namesIn(next)]));
  const plain = new Domains(signals, defaults);
  const placed = [...signals];
  const registers = state.flatMap(({ name, initial, isWire }): StateRegister[] => {
    const read = new Set(reads.get(name));
    for (const each of read) for (const more of reads.get(each) ?? []) read.add(more);
    try {
      const { clock, reset } = plain.of([...read]);
      placed.push({ name, kind: 'signal', clock: namesIn(clock.signal)[0], reset: reset?.name });
      return isWire ? [] : [{ name, initial, next: nexts.get(name)!, clock, reset: reset?.disable }];
    } catch (error) {
      throw error instanceof Fault ? glossary.errorAtState(name, `${name}: ${error.message}`) : error;
    }
  });
  return { domains: new Domains(placed, defaults), registers };
}
