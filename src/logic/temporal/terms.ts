/** The values of a thread's local variables, in the sampler's own notation; empty before any assignment. */
export type Locals = string;

// prettier-ignore
type Kind =
  // Sequences
  | 'empty' | 'tick' | 'test' | 'concat' | 'fuse' | 'union' | 'intersect' | 'both' | 'repeat' | 'first' | 'assign' | 'thread'
  // Properties
  | 'and' | 'or' | 'not' | 'weak' | 'strong' | 'implies' | 'until' | 'if' | 'abort' | 'goal';

type Lengths = readonly [shortest: number, longest: number];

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
  /** No match of the sequence takes fewer cycles, or more. */
  readonly lengths: Lengths;
}

/** One cycle, as a term sees it. */
export interface Sampler {
  holds(condition: number, locals: Locals): boolean;
  assign(assignment: number, locals: Locals): Locals;
}

function lengthsOf(kind: Kind, parts: readonly Term[], least: number, most: number): Lengths {
  const [lows, highs] = [parts.map(({ lengths }) => lengths[0]), parts.map(({ lengths }) => lengths[1])];
  switch (kind) {
    case 'empty':
      return [0, 0];
    case 'concat':
      return [lows[0]! + lows[1]!, highs[0]! + highs[1]!];
    case 'fuse':
      return [Math.max(lows[0]!, 1) + Math.max(lows[1]!, 1) - 1, highs[0]! + highs[1]! - 1];
    case 'union':
      return [Math.min(...lows), Math.max(...highs)];
    case 'intersect':
      return [Math.max(...lows), Math.min(...highs)];
    case 'both':
      return [Math.max(...lows), Math.max(...highs)];
    case 'repeat':
      return [least && least * lows[0]!, highs[0]! && most * highs[0]!];
    default:
      return [Math.max(lows[0] ?? 1, 1), highs[0] ?? 1];
  }
}

function termOf(id: number, kind: Kind, parts: readonly Term[] = [], index = 0, most = 0, locals = ''): Term {
  const lengths = lengthsOf(kind, parts, index, most);
  return { id, kind, parts, index, most, locals, canEnd: lengths[0] === 0, lengths };
}

export const EMPTY = termOf(0, 'empty');
export const NO_MATCH = termOf(1, 'union');
/** Any one cycle. */
export const TICK = termOf(2, 'tick');
export const HOLDS = termOf(3, 'and');
export const FAILS = termOf(4, 'or');

/** Makes equal terms one object, so that attempts with the same future merge. */
export class Terms {
  readonly known = new Map<string, Term>();
  private lastId = FAILS.id;

  make(kind: Kind, parts: readonly Term[], { index = 0, most = 0, locals = '' } = {}): Term {
    const key = `${kind} ${parts.map((part) => part.id).join()} ${index} ${most} ${locals}`;
    let term = this.known.get(key);
    if (!term) {
      term = termOf(++this.lastId, kind, parts, index, most, locals);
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
