/** The values of a thread's local variables, in the sampler's own notation; empty before any assignment. */
export type Locals = string;

// prettier-ignore
type Kind =
  // Sequences
  | 'empty' | 'tick' | 'test' | 'concat' | 'fuse' | 'union' | 'intersect' | 'both' | 'repeat' | 'first' | 'assign' | 'thread'
  // Properties
  | 'and' | 'or' | 'not' | 'weak' | 'strong' | 'implies' | 'until' | 'if' | 'abort' | 'goal';

/** What is left to match or to hold. */
export interface Term {
  readonly id: number;
  readonly kind: Kind;
  readonly parts: readonly Term[];
  /** Which condition or assignment it uses; of `repeat`, the least count. */
  readonly index: number;
  readonly most: number;
  readonly locals: Locals;
  /** The sequence has a match that takes no cycle. */
  readonly canEnd: boolean;
}

/** One cycle, as a term sees it. */
export interface Sampler {
  holds(condition: number, locals: Locals): boolean;
  assign(assignment: number, locals: Locals): Locals;
}

function canEnd(kind: Kind, parts: readonly Term[], index: number): boolean {
  if (kind === 'repeat') return index === 0;
  if (kind === 'union') return parts.some((part) => part.canEnd);
  return ['empty', 'concat', 'intersect', 'both'].includes(kind) && parts.every((part) => part.canEnd);
}

const leaf = (id: number, kind: Kind): Term => ({
  id,
  kind,
  parts: [],
  index: 0,
  most: 0,
  locals: '',
  canEnd: kind === 'empty',
});

export const EMPTY = leaf(0, 'empty');
export const NO_MATCH = leaf(1, 'union');
/** Any one cycle. */
export const TICK = leaf(2, 'tick');
export const HOLDS = leaf(3, 'and');
export const FAILS = leaf(4, 'or');

/** Makes equal terms one object, so that attempts with the same future merge. */
export class Terms {
  readonly known = new Map<string, Term>();
  private lastId = FAILS.id;

  make(kind: Kind, parts: readonly Term[], { index = 0, most = 0, locals = '' } = {}): Term {
    const key = `${kind} ${parts.map((part) => part.id).join()} ${index} ${most} ${locals}`;
    let term = this.known.get(key);
    if (!term) {
      term = { id: ++this.lastId, kind, parts, index, most, locals, canEnd: canEnd(kind, parts, index) };
      this.known.set(key, term);
    }
    return term;
  }

  /** Joins `parts` by an operator for which order and repeats do not matter, and of which `none` is the unit. */
  set(none: Term, parts: readonly Term[]): Term {
    const members = [...new Set(parts.flatMap((part) => membersOf(none, part)))].sort((a, b) => a.id - b.id);
    return members.length > 1 ? this.make(none.kind, members) : (members[0] ?? none);
  }
}

export function membersOf(none: Term, term: Term): readonly Term[] {
  return term.kind === none.kind ? term.parts : [term];
}
