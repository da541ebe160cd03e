import type { Node, NodeOf } from '../../sva/ast.js';
import { anyOf, binary, unary } from '../../sva/build.js';
import { printSva } from '../../sva/print.js';
import { isExpression, tierOf } from '../../sva/tiers.js';
import { childrenOf, namesIn, nodesOf } from '../../sva/walk.js';
import type { Names } from '../../sva/widths.js';
import { boundsOf } from '../../sva/constants.js';
import { Unsupported } from '../../sva/unsupported.js';
import type { Properties } from './properties.js';
import { HOLDS, NO_MATCH, TICK, type Term } from './terms.js';

const IMPLICATION_OPS = ['|->', '|=>', 'implies'];
/** These are vacuous for as long as their operands are. */
const PASSING_OPS = ['and', 'or', 'always', 'nexttime'];

/** Whether the node only decides when its operands apply, so that starting it checks nothing yet. */
function isConditional(node: Node): boolean {
  const op = node.kind === 'temporal' || node.kind === 'prefix' ? node.op : '';
  if (node.kind === 'abort' || PASSING_OPS.includes(op)) return childrenOf(node).some(isConditional);
  return node.kind === 'if' || node.kind === 'case' || IMPLICATION_OPS.includes(op);
}

function assignedIn(node: Node): string[] {
  return nodesOf(node).flatMap((each) =>
    each.kind === 'match' ? each.items.flatMap(({ target }) => target ?? []) : [],
  );
}

function checkSidesApart(left: Node, right: Node): void {
  const [a, b] = [assignedIn(left), assignedIn(right)];
  const shared = namesIn(right).some((name) => a.includes(name)) || namesIn(left).some((name) => b.includes(name));
  if (shared || (a.length > 0 && b.length > 0))
    throw new Unsupported('both sides of a parallel sequence use local variables');
}

/** Reduces the operators of SVA to the few that terms have, by the definitions of IEEE 1800, annex F.3.4. */
export class Translation {
  readonly conditions: Node[] = [];
  readonly assignments: { target: string; value: Node }[] = [];
  private readonly indexes = new Map<string, number>();

  constructor(
    private readonly properties: Properties,
    private readonly names: Names,
  ) {}

  /** With `seekGoal`, marks where an attempt stops being vacuous. */
  property(node: Node, seekGoal = false): Term {
    const { properties } = this;
    const { terms } = properties;
    if (seekGoal && !isConditional(node)) return terms.make('goal', [this.property(node)]);
    if (tierOf(node) !== 'property') return this.obligation('weak', node);
    const inner = (each?: Node): Term => (each ? this.property(each, seekGoal) : HOLDS);
    const branch = (test: Node, then: Term, otherwise: Term): Term =>
      terms.make('if', [then, otherwise], { index: this.condition(test) });
    switch (node.kind) {
      case 'wrap':
        return this.obligation(node.op === 'strong' ? 'strong' : 'weak', node.operand);
      case 'temporal':
        return this.infix(node, seekGoal);
      case 'prefix':
        return this.prefix(node, inner(node.operand));
      case 'if':
        return branch(node.test, inner(node.then), inner(node.otherwise));
      case 'case':
        return node.arms
          .filter(({ labels }) => labels.length > 0)
          .reduceRight(
            (rest, { labels, body }) =>
              branch(anyOf(...labels.map((label) => binary('===', node.test, label))), inner(body), rest),
            inner(node.arms.find(({ labels }) => labels.length === 0)?.body),
          );
      case 'abort': {
        const accept = (term: Term): Term => terms.make('abort', [term], { index: this.condition(node.condition) });
        return node.op.includes('accept')
          ? accept(inner(node.operand))
          : properties.not(accept(properties.not(inner(node.operand))));
      }
      default:
        throw new Unsupported('it changes its clock part-way');
    }
  }

  private condition(node: Node): number {
    const text = printSva(node);
    if (!this.indexes.has(text)) this.indexes.set(text, this.conditions.push(node) - 1);
    return this.indexes.get(text)!;
  }

  private obligation(strength: 'weak' | 'strong', node: Node): Term {
    const sequence = this.sequence(node);
    if (sequence.canEnd) throw new Unsupported(`${printSva(node)} can match in no cycles, which a property may not`);
    return this.properties.terms.make(strength, [sequence]);
  }

  private ticks(least: number, most: number): Term {
    return this.properties.sequences.repeat(TICK, least, most);
  }

  private always(least: number, most: number, operand: Term): Term {
    return this.properties.terms.make('implies', [this.ticks(least + 1, most + 1), operand]);
  }

  private infix({ op, left, right }: NodeOf<'temporal'>, seekGoal: boolean): Term {
    const { properties } = this;
    const { terms, sequences } = properties;
    const not = (term: Term): Term => properties.not(term);
    if (/^[|#]/.test(op)) {
      const cause = this.sequence(left);
      // `a |=> b` counts as triggered in the cycle of `a`.
      if (op === '|=>' && seekGoal && !cause.canEnd && !isConditional(right))
        return terms.make('implies', [cause, terms.make('goal', [this.always(1, 1, this.property(right))])]);
      const [when, effect] = [op.includes('=') ? sequences.concat(cause, TICK) : cause, this.property(right, seekGoal)];
      return op.startsWith('|')
        ? terms.make('implies', [when, effect])
        : not(terms.make('implies', [when, not(effect)]));
    }
    if (op === 'implies' && isExpression(left))
      return terms.make('if', [this.property(right, seekGoal), HOLDS], { index: this.condition(left) });
    const [a, b] = [this.property(left, seekGoal && op !== 'implies'), this.property(right, seekGoal)];
    if (op === 'and' || op === 'or') return properties[op]([a, b]);
    if (op === 'implies') return properties.or([not(a), b]);
    if (op === 'iff') return properties.and([properties.or([not(a), b]), properties.or([a, not(b)])]);
    const release = op.endsWith('_with') ? properties.and([a, b]) : b;
    const until = terms.make('until', [a, release]);
    return op.startsWith('s_') ? properties.and([until, not(this.always(0, Infinity, not(release)))]) : until;
  }

  private prefix({ op, range }: NodeOf<'prefix'>, operand: Term): Term {
    const { properties } = this;
    if (op === 'not') return properties.not(operand);
    const [least, most] = range ? boundsOf(range, this.names) : op.endsWith('nexttime') ? [1, 1] : [0, Infinity];
    const always = (term: Term, strong: boolean): Term => {
      if (strong && most === Infinity) throw new Unsupported(`${op} needs a bounded range`);
      const lasts = strong ? properties.terms.make('strong', [this.ticks(most + 1, most + 1)]) : HOLDS;
      return properties.and([this.always(least, most, term), lasts]);
    };
    const strong = op.startsWith('s_');
    return op.endsWith('eventually')
      ? properties.not(always(properties.not(operand), !strong))
      : always(operand, strong);
  }

  private sequence(node: Node): Term {
    const { terms, sequences } = this.properties;
    if (isExpression(node)) return terms.make('test', [], { index: this.condition(node) });
    switch (node.kind) {
      case 'delay': {
        const [least, most] = boundsOf(node.range, this.names);
        if (!node.left) return sequences.concat(this.ticks(least, most), this.sequence(node.right));
        const [left, right] = [this.sequence(node.left), this.sequence(node.right)];
        const later = most === 0 ? NO_MATCH : sequences.concat(this.ticks(Math.max(least - 1, 0), most - 1), right);
        return sequences.union([least === 0 ? sequences.fuse(left, right) : NO_MATCH, sequences.concat(left, later)]);
      }
      case 'repeat': {
        const [operand, bounds] = [this.sequence(node.operand), boundsOf(node.range, this.names)];
        if (node.mode === '*') return sequences.repeat(operand, ...bounds);
        const wait = sequences.repeat(this.sequence(unary('!', node.operand)), 0, Infinity);
        const hits = sequences.repeat(sequences.concat(wait, operand), ...bounds);
        return node.mode === '->' ? hits : sequences.concat(hits, wait);
      }
      case 'match':
        return node.items.reduce(
          (term, { target, value }) =>
            target ? sequences.assign(term, this.assignments.push({ target, value }) - 1) : term,
          this.sequence(node.operand),
        );
      case 'wrap':
        return sequences.firstMatch(this.sequence(node.operand));
      case 'temporal':
        return this.parallel(node);
      default:
        throw new Unsupported('it changes its clock part-way');
    }
  }

  private parallel({ op, left, right }: NodeOf<'temporal'>): Term {
    const { sequences } = this.properties;
    const [a, b] = [this.sequence(left), this.sequence(right)];
    if (op === 'or') return sequences.union([a, b]);
    checkSidesApart(left, right);
    if (op === 'and') return sequences.both(a, b);
    if (op === 'throughout') return sequences.intersect(sequences.repeat(a, 0, Infinity), b);
    const slack = this.ticks(0, Infinity);
    return sequences.intersect(op === 'within' ? sequences.concat(slack, sequences.concat(a, slack)) : a, b);
  }
}
