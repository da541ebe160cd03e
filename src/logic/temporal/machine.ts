import type { Node } from '../../sva/ast.js';
import { printEvent } from '../../sva/print.js';
import type { Check } from '../../sva/suite.js';
import { rewrite } from '../../sva/walk.js';
import type { Names } from '../../sva/widths.js';
import { Unsupported } from '../../sva/unsupported.js';
import { Properties } from './properties.js';
import type { Locals, Sampler, Term } from './terms.js';
import { Translation } from './translate.js';

/** The state of one attempt. It has ended when its term is `HOLDS` or `FAILS`. */
export interface Attempt {
  readonly term: Term;
  /** It is past being vacuous. */
  readonly triggered: boolean;
}

export interface Answer {
  condition: number;
  locals: Locals;
  holds: boolean;
}

/** Where an attempt goes in a cycle that gives these answers. */
export interface Move {
  answers: Answer[];
  next: Attempt;
}

const MAX_MOVES = 4096;
const MAX_EFFORT = 500_000;

/** A property as a deterministic automaton for one attempt, whose states are made as they are reached. */
export class Machine {
  readonly start: Attempt;
  readonly conditions: Node[];
  readonly assignments: Translation['assignments'];
  private readonly properties = new Properties();
  private readonly attempts = new Map<number, Attempt>();

  constructor({ body, clock }: Check, names: Names) {
    const restates = (node: Node): boolean =>
      node.kind === 'clocked' && !!clock && printEvent(node.event) === printEvent(clock);
    const plain = rewrite(body, (node) => (node.kind === 'clocked' && restates(node) ? node.operand : node));
    const translation = new Translation(this.properties, names);
    this.start = this.attempt(translation.property(plain, true), false);
    this.conditions = translation.conditions;
    this.assignments = translation.assignments;
  }

  /** How many terms it remembers. */
  get size(): number {
    return this.properties.terms.known.size;
  }

  /** Frees memory. Attempts in flight go on correctly, though they no longer merge with later ones. */
  forget(): void {
    this.properties.terms.known.clear();
    this.attempts.clear();
  }

  /** Steps one cycle. Each question is put to `sampler` once. */
  move(attempt: Attempt, sampler: Sampler): Move {
    const answers: Answer[] = [];
    const holds = (condition: number, locals: Locals): boolean => {
      let answer = answers.find((each) => each.condition === condition && each.locals === locals);
      if (!answer) answers.push((answer = { condition, locals, holds: sampler.holds(condition, locals) }));
      return answer.holds;
    };
    this.properties.reachedGoal = attempt.triggered;
    const term = this.properties.step(attempt.term, '', { holds, assign: sampler.assign });
    return { answers, next: this.attempt(term, this.properties.reachedGoal) };
  }

  /** Every move that an attempt can make. Exactly one applies in any cycle. */
  moves(attempt: Attempt, assign: Sampler['assign']): Move[] {
    const moves: Move[] = [];
    for (let script: boolean[] = []; moves.length < MAX_MOVES && this.properties.effort < MAX_EFFORT;) {
      let asked = 0;
      const move = this.move(attempt, { holds: () => script[asked++] ?? false, assign });
      moves.push(move);
      const given = move.answers.map((answer) => answer.holds);
      if (!given.includes(false)) return moves;
      script = [...given.slice(0, given.lastIndexOf(false)), true];
    }
    throw new Unsupported('it has too many ways to go on');
  }

  private attempt(term: Term, triggered: boolean): Attempt {
    const key = 2 * term.id + Number(triggered);
    if (!this.attempts.has(key)) this.attempts.set(key, { term, triggered });
    return this.attempts.get(key)!;
  }
}
