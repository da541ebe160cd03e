import { EMPTY, NO_MATCH, type Locals, type Sampler, type Term, type Terms } from './terms.js';

/** One way in which a sequence goes on after a cycle. It matched in that cycle if `rest.canEnd`. */
interface Thread {
  rest: Term;
  locals: Locals;
}

/** The sequences of IEEE 1800, annex F, run by taking derivatives: what is left of each after one cycle. */
export class Sequences {
  constructor(private readonly terms: Terms) {}

  concat(a: Term, b: Term): Term {
    if (a === NO_MATCH || b === NO_MATCH) return NO_MATCH;
    if (a === EMPTY || b === EMPTY) return a === EMPTY ? b : a;
    return a.kind === 'concat'
      ? this.concat(a.parts[0]!, this.concat(a.parts[1]!, b))
      : this.terms.make('concat', [a, b]);
  }

  /** `a ##0 b` */
  fuse(a: Term, b: Term): Term {
    return [a, b].some((part) => part === EMPTY || part === NO_MATCH) ? NO_MATCH : this.terms.make('fuse', [a, b]);
  }

  union(parts: Term[]): Term {
    return this.terms.set(NO_MATCH, parts);
  }

  intersect(a: Term, b: Term): Term {
    if (a === EMPTY || b === EMPTY) return a.canEnd && b.canEnd ? EMPTY : NO_MATCH;
    // An attempt fails as soon as its two sides can no longer end together.
    const term = this.terms.make('intersect', [a, b]);
    return term.lengths[0] > term.lengths[1] ? NO_MATCH : term;
  }

  /** `a and b` */
  both(a: Term, b: Term): Term {
    if (a === NO_MATCH || b === NO_MATCH) return NO_MATCH;
    return a === EMPTY ? b : b === EMPTY ? a : this.terms.make('both', [a, b]);
  }

  repeat(operand: Term, least: number, most: number): Term {
    if (most === 0 || operand === EMPTY) return EMPTY;
    if (operand === NO_MATCH) return least === 0 ? EMPTY : NO_MATCH;
    if (least === 1 && most === 1) return operand;
    return this.terms.make('repeat', [operand], { index: operand.canEnd ? 0 : least, most });
  }

  firstMatch(operand: Term): Term {
    return operand.canEnd ? EMPTY : operand === NO_MATCH ? operand : this.terms.make('first', [operand]);
  }

  assign(operand: Term, index: number): Term {
    return operand === EMPTY || operand === NO_MATCH ? NO_MATCH : this.terms.make('assign', [operand], { index });
  }

  step(term: Term, locals: Locals, sampler: Sampler): Thread[] {
    const threads = this.derive(term, locals, sampler).filter(({ rest }) => rest !== NO_MATCH);
    if (threads.length < 2) return threads;
    return [...new Map(threads.map((thread) => [`${thread.rest.id} ${thread.locals}`, thread])).values()];
  }

  private derive(term: Term, locals: Locals, sampler: Sampler): Thread[] {
    const [a, b] = term.parts as [Term, Term];
    const step = (part: Term, from = locals): Thread[] => this.step(part, from, sampler);
    const followed = (tail: Term): Thread[] =>
      step(a).map((thread) => ({ ...thread, rest: this.concat(thread.rest, tail) }));
    switch (term.kind) {
      case 'tick':
      case 'test':
        return term.kind === 'tick' || sampler.holds(term.index, locals) ? [{ rest: EMPTY, locals }] : [];
      case 'concat':
        return [...followed(b), ...(a.canEnd ? step(b) : [])];
      case 'repeat':
        return followed(this.repeat(a, Math.max(term.index - 1, 0), term.most - 1));
      case 'union':
        return term.parts.flatMap((part) => step(part));
      case 'fuse':
        return step(a).flatMap((thread) => [
          { ...thread, rest: this.fuse(thread.rest, b) },
          ...(thread.rest.canEnd ? step(b, thread.locals) : []),
        ]);
      case 'assign':
        return step(a).flatMap((thread) => [
          { ...thread, rest: this.assign(thread.rest, term.index) },
          ...(thread.rest.canEnd ? [{ rest: EMPTY, locals: sampler.assign(term.index, thread.locals) }] : []),
        ]);
      case 'intersect':
      case 'both': {
        const [lefts, rights, join] = [step(a), step(b), term.kind];
        // Only one side assigns, so the side whose locals changed has them all.
        const pairs = lefts.flatMap((left) =>
          rights.map((right) => ({
            rest: this[join](left.rest, right.rest),
            locals: left.locals === locals ? right.locals : left.locals,
          })),
        );
        return join === 'both' ? [...pairs, ...(b.canEnd ? lefts : []), ...(a.canEnd ? rights : [])] : pairs;
      }
      case 'first':
        return this.keepFirst(step(a), locals);
      case 'thread':
        return step(a, term.locals);
      default:
        return [];
    }
  }

  /** The first match ends all the other threads, so they stay together in one term. */
  private keepFirst(threads: Thread[], locals: Locals): Thread[] {
    const ended = threads.filter(({ rest }) => rest.canEnd);
    if (ended.length > 0) return ended.map((thread) => ({ ...thread, rest: EMPTY }));
    const parts = threads.map(({ rest, locals: own }) =>
      own === locals ? rest : this.terms.make('thread', [rest], { locals: own }),
    );
    return [{ rest: this.firstMatch(this.union(parts)), locals }];
  }
}
