import { Unsupported } from '../../sva/unsupported.js';
import { Sequences } from './sequences.js';
import { EMPTY, FAILS, HOLDS, membersOf, Terms, type Locals, type Sampler, type Term } from './terms.js';

const MAX_CLAUSES = 2048;

/** Of two waits for the same thing, such as `##[0:2] b` and `##[0:5] b`, the shorter implies the longer. */
function leafImplies(a: Term, b: Term): boolean {
  if (a === b) return true;
  if (a.kind !== b.kind || a.locals !== b.locals || (a.kind !== 'weak' && a.kind !== 'strong')) return false;
  const [x, y] = [a.parts[0]!, b.parts[0]!];
  if (x.kind !== 'concat' || y.kind !== 'concat' || x.parts[1] !== y.parts[1]) return false;
  const [short, long] = [x.parts[0]!, y.parts[0]!];
  if (short.kind !== 'repeat' || long.kind !== 'repeat' || short.parts[0] !== long.parts[0]) return false;
  return short.index >= long.index && short.most <= long.most;
}

function clauseImplies(a: Term, b: Term): boolean {
  return membersOf(FAILS, a).every((leaf) => membersOf(FAILS, b).some((other) => leafImplies(leaf, other)));
}

/** Whether a waveform that stops here leaves no strong obligation open. */
export function mayStop(term: Term): boolean {
  if (term.kind === 'or') return term.parts.some(mayStop);
  if (term.kind === 'and' || term.kind === 'abort') return term.parts.every(mayStop);
  return term.kind === 'not' ? !mayStop(term.parts[0]!) : term.kind !== 'strong';
}

/** Properties, run as sequences are. They stay in conjunctive normal form, so each has finitely many futures. */
export class Properties {
  readonly terms = new Terms();
  readonly sequences = new Sequences(this.terms);
  /** `step` sets this when it reaches a goal: the part of a property that makes an attempt non-vacuous. */
  reachedGoal = false;
  /** How many pairs of clauses it has compared: a measure of time that is the same on every machine. */
  effort = 0;

  and(parts: readonly Term[]): Term {
    const clauses = membersOf(HOLDS, this.terms.set(HOLDS, parts));
    this.effort += clauses.length ** 2;
    if (clauses.length > MAX_CLAUSES) throw new Unsupported('it has too many ways to go on');
    const needed = clauses.filter(
      (clause) => !clauses.some((other) => other !== clause && clauseImplies(other, clause)),
    );
    return this.terms.set(HOLDS, needed);
  }

  or(parts: readonly Term[]): Term {
    const join = (a: Term, b: Term): Term => {
      const leaves = membersOf(FAILS, this.terms.set(FAILS, [a, b]));
      const needed = leaves.filter((leaf) => !leaves.some((other) => other !== leaf && leafImplies(leaf, other)));
      return this.terms.set(FAILS, needed);
    };
    return parts.reduce(
      (sum, part) => this.and(membersOf(HOLDS, sum).flatMap((a) => membersOf(HOLDS, part).map((b) => join(a, b)))),
      FAILS,
    );
  }

  not(term: Term): Term {
    if (term === HOLDS || term === FAILS) return term === HOLDS ? FAILS : HOLDS;
    return term.kind === 'not' ? term.parts[0]! : this.terms.make('not', [term]);
  }

  /** What must still hold after this cycle. */
  step(term: Term, outer: Locals, sampler: Sampler): Term {
    const { terms, sequences } = this;
    const { kind, index } = term;
    const [a, b] = term.parts as [Term, Term];
    const locals = term.locals || outer;
    const step = (part: Term, from = locals): Term => this.step(part, from, sampler);
    switch (kind) {
      case 'and':
      case 'or':
        return this[kind](term.parts.map((part) => step(part)));
      case 'not':
        return this.not(step(a));
      case 'weak':
      case 'strong': {
        const threads = sequences.step(a, locals, sampler);
        if (threads.some(({ rest }) => rest.canEnd)) return HOLDS;
        return this.or(threads.map((thread) => terms.make(kind, [thread.rest], thread)));
      }
      case 'implies':
        return this.and(
          sequences
            .step(a, locals, sampler)
            .flatMap((thread) => [
              thread.rest.canEnd ? step(b, thread.locals) : HOLDS,
              thread.rest === EMPTY ? HOLDS : terms.make(kind, [thread.rest, b], thread),
            ]),
        );
      case 'until': {
        const released = step(b);
        return released === HOLDS
          ? HOLDS
          : this.or([released, this.and([step(a), terms.make(kind, [a, b], { locals })])]);
      }
      case 'if':
        return step(sampler.holds(index, locals) ? a : b);
      case 'abort': {
        if (sampler.holds(index, locals)) return HOLDS;
        const rest = step(a);
        return rest === HOLDS || rest === FAILS ? rest : terms.make(kind, [rest], { index });
      }
      case 'goal':
        this.reachedGoal = true;
        return step(a);
      default:
        throw new Error(`a ${kind} is not a property`);
    }
  }
}
