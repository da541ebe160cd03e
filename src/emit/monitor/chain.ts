import { Unsupported } from '../../sva/unsupported.js';
import type { MatchItem, Node, NodeOf } from '../../sva/ast.js';
import { binary, call, delay, literal } from '../../sva/build.js';
import type { Declaration } from '../../sva/scope.js';
import { numberOf } from '../../sva/shapes.js';
import { isExpression } from '../../sva/tiers.js';
import { nodesOf, rewrite } from '../../sva/walk.js';
import { constantOf } from '../../sva/widths.js';
import { every, FALSE, negate, plus, some, TRUE, type Logic, type Outcome } from './logic.js';
import type { Lowering } from './lower.js';
import { giveUp, sequenceOf, waitOf, type Wait } from './waits.js';

/** When the attempts that entered a sequence match it, and when they are lost. Each does just one of these, once. */
interface Progress {
  matched: string;
  lost: string;
}

/** Verilator takes no wider replication. */
const LONGEST_REGISTER = 8192;

/** No other way to build the property would be smaller. */
export class TooLong extends Unsupported {}

const [ZERO, ONE] = [literal(0), literal(1)];

/**
 * Builds properties whose attempts never branch from shift registers, with a bit for each age of attempt.
 * Their lengths are expressions, so they follow a parameter that is overridden. Throws `Unsupported` for any other.
 */
export class Chain {
  /** An attempt has one age at each step, so a local variable is what was assigned to it, some cycles ago. */
  private readonly locals = new Map<string, Node>();

  constructor(
    private readonly logic: Logic,
    private readonly lowering: Lowering,

    private readonly declared: readonly Declaration[],
  ) {}

  /** `triggered` stands for `start` where the attempt was triggered a cycle before it. */
  property(node: Node, start = TRUE, triggered = start): Outcome {
    if (node.kind === 'temporal' && (node.op === '|->' || node.op === '|=>')) {
      const cause = this.sequence(node.left, start, false).matched;
      return this.property(node.right, node.op === '|=>' ? this.delayed(cause, ONE) : cause, cause);
    }
    const negated = node.kind === 'prefix' && node.op === 'not';
    const plain = negated ? node.operand : node;
    const { matched, lost } = this.sequence(plain.kind === 'prefix' ? sequenceOf(plain) : plain, start, true);
    return { triggered, passed: negated ? lost : matched, failed: negated ? matched : lost };
  }

  /** With `firstOnly`, nothing depends on any match but an attempt's first. */
  private sequence(node: Node, start: string, firstOnly: boolean): Progress {
    if (isExpression(node)) {
      const holds = this.lowering.holds(this.withLocals(node));
      return { matched: every(start, holds), lost: every(start, negate(holds)) };
    }
    if (node.kind === 'match') return this.assign(node.items, this.sequence(node.operand, start, firstOnly));
    if (node.kind === 'wrap') return this.sequence(node.operand, start, true);
    const wait = firstOnly && waitOf(node);
    if (wait) return this.wait(wait, start);
    if (node.kind === 'repeat' && node.mode === '*' && !node.range.max && isExpression(node.operand))
      return this.run(node.operand, node.range.min, start);
    if (node.kind !== 'delay') giveUp();
    const before = node.left ? this.sequence(node.left, start, false) : { matched: start, lost: FALSE };
    const after = !node.range.max
      ? this.sequence(node.right, this.delayed(before.matched, node.range.min), firstOnly)
      : this.wait((firstOnly && waitOf(delay(node.range, node.right))) || giveUp(), before.matched);
    return { matched: after.matched, lost: some(before.lost, after.lost) };
  }

  private assign(items: MatchItem[], progress: Progress): Progress {
    for (const { target, value } of items) {
      const local = this.declared.find(({ name }) => name === target);
      if (!local) continue;
      if (local.lsb !== 0) giveUp();
      const sized: Node = {
        kind: 'cast',
        type: local.widthExpression ?? literal(local.width),
        operand: this.withLocals(value),
      };
      this.locals.set(local.name, call(local.signed ? '$signed' : '$unsigned', sized));
    }
    return progress;
  }

  private age(cycles: Node): void {
    if (constantOf(cycles, new Map()) === 0n) return;
    for (const [name, value] of this.locals) this.locals.set(name, call('$past', value, cycles));
  }

  private isLocal(node: Node): node is NodeOf<'name'> {
    return node.kind === 'name' && this.declared.some(({ name }) => name === node.name);
  }

  private withLocals(expression: Node): Node {
    return rewrite(expression, (node) => (this.isLocal(node) ? (this.locals.get(node.name) ?? giveUp()) : node));
  }

  /** A condition that attempts of several ages test at once. */
  private atAnyAge(condition: Node): string {
    return nodesOf(condition).some((node) => this.isLocal(node)) ? giveUp() : this.lowering.holds(condition);
  }

  /** A vector whose bit `n` is an attempt that entered `n` cycles ago. `kept` gives those that go on. */
  private ages(start: string, oldest: string, kept: (ages: string) => string): string {
    const type = `[${oldest}:0]`;
    const aged = this.logic.register('aged', type);
    const ages = this.logic.wire(
      'ages',
      `(${aged} << 1) | ${oldest === '0' ? `(${start})` : `{{(${oldest}){1'b0}}, ${start}}`}`,
      type,
    );
    this.logic.store(aged, kept(ages));
    return ages;
  }

  /** A count that becomes the length of a shift register. */
  private length(count: Node, least: Node): string {
    const cycles = this.lowering.number(count);
    if (cycles > LONGEST_REGISTER)
      throw new TooLong(`it would need a shift register of ${cycles} bits, to tell its attempts apart`);
    return this.lowering.count(count, least);
  }

  private delayed(start: string, count: Node): string {
    const cycles = this.length(count, ZERO);
    this.age(count);
    if (cycles === '0') return start;
    if (cycles !== '1') return `${this.ages(start, cycles, (ages) => ages)}[${cycles}]`;
    const due = this.logic.register('due', '');
    this.logic.store(due, start);
    return due;
  }

  private run(condition: Node, count: Node, start: string): Progress {
    const [holds, last] = [this.atAnyAge(condition), plus(this.length(count, ONE), -1)];
    this.age(binary('-', count, ONE));
    const ages = this.ages(start, last, (all) => `${holds} ? ${all} : 0`);
    return { matched: every(`${ages}[${last}]`, holds), lost: every(`|${ages}`, negate(holds)) };
  }

  /**
   * A long wait counts the age of its oldest attempt alone, since whatever ends that one ends the younger too.
   * It flags the first attempt that runs out of time, and not those that began while that one waited.
   */
  private countedWait({ range, target, hold }: Wait, entered: string): Progress {
    const { logic, lowering } = this;
    const late = numberOf(range.min)!;
    const most = plus(lowering.count(range.max, range.min), -late);
    const [arrives, lasts] = [this.atAnyAge(target), hold ? this.atAnyAge(hold) : TRUE];
    this.locals.clear();
    const start = late ? this.delayed(every(entered, lasts), ONE) : entered;
    const age = logic.register('age', `[$clog2(${plus(most, 2)}) - 1:0]`);
    const active = logic.wire('active', some(start, `${age} != 0`));
    const lost = logic.wire('lost', every(active, negate(arrives), some(`${age} == ${most}`, negate(lasts))));
    logic.store(age, `${every(active, negate(arrives), negate(lost))} ? ${age} + 1 : 0`);
    return { matched: every(active, arrives), lost: some(lost, late ? every(entered, negate(lasts)) : FALSE) };
  }

  private wait({ range, target, hold }: Wait, start: string): Progress {
    const { logic, lowering } = this;
    if (lowering.number(range.max) > LONGEST_REGISTER && (numberOf(range.min) ?? 2) <= 1)
      return this.countedWait({ range, target, hold }, start);
    const [least, most] = [lowering.count(range.min, ZERO), this.length(range.max, range.min)];
    const [arrives, lasts, type] = [this.atAnyAge(target), hold ? this.atAnyAge(hold) : TRUE, `[${most}:0]`];
    this.locals.clear();
    const met = logic.wire('met', `{(${plus(most, 1)}){${arrives}}} << (${least})`, type);
    const waitingOf = (ages: string): string => logic.wire('waiting', `${ages} & ~${met}`, type);
    const ages = this.ages(start, most, (all) => (hold ? `${lasts} ? ${waitingOf(all)} : 0` : waitingOf(all)));
    const waiting = waitingOf(ages);
    return { matched: `|(${ages} & ${met})`, lost: some(`${waiting}[${most}]`, every(`|${waiting}`, negate(lasts))) };
  }
}
