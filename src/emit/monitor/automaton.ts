import { binary, literal } from '../../sva/build.js';
import type { Scope } from '../../sva/scope.js';
import type { Check } from '../../sva/suite.js';
import { namesIn, nodesOf } from '../../sva/walk.js';
import { integerOf } from '../../sva/constants.js';
import { Machine, type Attempt, type Move } from '../../logic/temporal/machine.js';
import { mayStop } from '../../logic/temporal/properties.js';
import { FAILS, HOLDS } from '../../logic/temporal/terms.js';
import { Unsupported } from '../../sva/unsupported.js';
import { every, FALSE, negate, some, TRUE, type Logic, type Outcome } from './logic.js';
import type { Lowering } from './lower.js';

const MAX_STATES = 1024;
/** Tools limit the length of a line. */
const TERMS_PER_WIRE = 12;

const hasEnded = ({ term }: Attempt): boolean => term === HOLDS || term === FAILS;

function explore(machine: Machine): Map<Attempt, Move[]> {
  const states = new Map<Attempt, Move[]>([[machine.start, []]]);
  for (const [attempt, moves] of states) {
    moves.push(...machine.moves(attempt, (_, locals) => locals));
    for (const { next } of moves) if (!hasEnded(next) && !states.has(next)) states.set(next, []);
    if (states.size > MAX_STATES) throw new Unsupported(`it needs more than ${MAX_STATES} states`);
  }
  return states;
}

/** Whether an attempt can owe something strong for ever, which no cycle shows to be a failure. */
function canStarve(states: Map<Attempt, Move[]>): boolean {
  const owing = new Set([...states.keys()].filter(({ term }) => !mayStop(term)));
  for (let size = -1; size !== owing.size;) {
    size = owing.size;
    for (const attempt of [...owing].reverse())
      if (!states.get(attempt)!.some(({ next }) => owing.has(next))) owing.delete(attempt);
  }
  return owing.size > 0;
}

/** The states are counted out at the parameters' defaults, so no count may change. */
function pinCounts({ body }: Check, logic: Logic, lowering: Lowering, scope: Scope): void {
  for (const count of nodesOf(body).flatMap((node) =>
    'range' in node && node.range ? [node.range.min, node.range.max] : [],
  )) {
    if (count && count !== '$' && namesIn(count).length > 0)
      logic.demand(lowering.text(binary('==', count, literal(integerOf(count, scope)))));
  }
}

/** Any safety property, with a register bit for each state that an attempt can be in. */
export function buildAutomaton(check: Check, logic: Logic, lowering: Lowering, scope: Scope): Outcome {
  if (check.locals.length > 0) throw new Unsupported('it keeps a local variable for a varying number of cycles');
  const machine = new Machine(check, scope);
  const states = explore(machine);
  if (check.directive !== 'cover' && canStarve(states))
    throw new Unsupported('it waits without limit, so no cycle shows that it failed');
  pinCounts(check, logic, lowering, scope);

  const conditions = machine.conditions.map((condition) => lowering.holds(condition));
  const stored = [...states.keys()].slice(1);
  const register = stored.length > 0 ? logic.register('state', `[${stored.length - 1}:0]`) : '';
  const steps = [...states].flatMap(([from, moves], index) =>
    moves.map(({ answers, next }) => {
      const tests = answers.map(({ condition, holds }) =>
        holds ? conditions[condition]! : negate(conditions[condition]!),
      );
      return { from, next, taken: every(index === 0 ? TRUE : `${register}[${index - 1}]`, ...tests) };
    }),
  );
  const anyOf = (terms: string[]): string =>
    terms.length <= TERMS_PER_WIRE
      ? some(...terms)
      : anyOf([...terms.slice(TERMS_PER_WIRE), logic.wire('any', some(...terms.slice(0, TERMS_PER_WIRE)))]);
  const when = (test: (step: (typeof steps)[number]) => boolean): string =>
    anyOf(steps.filter(test).map(({ taken }) => taken));
  stored.forEach((attempt, bit) =>
    logic.store(
      `${register}[${bit}]`,
      when(({ next }) => next === attempt),
    ),
  );
  return {
    triggered: when(({ from, next }) => next.triggered && !from.triggered),
    passed: check.directive === 'cover' ? when(({ next }) => next.term === HOLDS && next.triggered) : FALSE,
    failed: when(({ next }) => next.term === FAILS),
  };
}
