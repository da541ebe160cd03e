import type { Node, NodeOf, Range } from '../../sva/ast.js';
import { binary, delay, literal, repeat } from '../../sva/build.js';
import { isExpression, tierOf } from '../../sva/tiers.js';
import { Unsupported } from '../../trace/unsupported.js';
import { every, FALSE, negate, plus, some, TRUE, type Logic, type Outcome } from './logic.js';
import type { Lowering } from './lower.js';

/** When the attempts that entered a sequence match it, and when they are lost. Each does just one of these, once. */
interface Progress {
  matched: string;
  lost: string;
}

/** A wait of `min` to `max` cycles for `target`, through which `hold` must last. */
interface Wait {
  range: Range & { max: Node };
  target: Node;
  hold?: Node;
}

const ZERO = literal(0);
const isBounded = (range?: Range): range is Wait['range'] => range?.max !== undefined && range.max !== '$';

function giveUp(): never {
  throw new Unsupported('its attempts branch');
}

function waitOf(node: Node): Wait | undefined {
  if (node.kind === 'temporal' && node.op === 'throughout') {
    const wait = waitOf(node.right);
    return wait && !wait.hold ? { ...wait, hold: node.left, target: binary('&&', node.left, wait.target) } : undefined;
  }
  if (node.kind !== 'delay' || !isExpression(node.right)) return undefined;
  const { left, range, right: target } = node;
  if (!left) return isBounded(range) ? { range, target } : undefined;
  const adjoining = !range.max && range.min.kind === 'literal' && range.min.text === '1';
  const holding = adjoining && left.kind === 'repeat' && left.mode === '*' && isExpression(left.operand);
  return holding && isBounded(left.range) ? { range: left.range, target, hold: left.operand } : undefined;
}

/** The sequence that flags the same cycles as a bounded `nexttime`, `eventually` or `always`. */
function sequenceOf({ op, range, operand }: NodeOf<'prefix'>): Node {
  if (op.endsWith('nexttime') && tierOf(operand) !== 'property') return delay(range ?? { min: literal(1) }, operand);
  if (!isBounded(range) || !isExpression(operand)) giveUp();
  if (op.endsWith('eventually')) return delay(range, operand);
  return delay(
    { min: range.min },
    repeat(operand, { min: binary('+', binary('-', range.max, range.min), literal(1)) }),
  );
}

/**
 * Builds properties whose attempts never branch from shift registers, with a bit for each age of attempt.
 * Their lengths are expressions, so they follow a parameter that is overridden. Throws `Unsupported` for any other.
 */
export class Chain {
  constructor(
    private readonly logic: Logic,
    private readonly lowering: Lowering,
    private readonly off: string,
  ) {}

  /** `triggered` stands for `start` where the attempt was triggered a cycle before it. */
  property(node: Node, start = TRUE, triggered = start): Outcome {
    if (node.kind === 'temporal' && (node.op === '|->' || node.op === '|=>')) {
      const cause = this.sequence(node.left, start, false).matched;
      return this.property(node.right, node.op === '|=>' ? this.delayed(cause, '1') : cause, cause);
    }
    const negated = node.kind === 'prefix' && node.op === 'not';
    const plain = negated ? node.operand : node;
    const { matched, lost } = this.sequence(plain.kind === 'prefix' ? sequenceOf(plain) : plain, start, true);
    return { triggered, passed: negated ? lost : matched, failed: negated ? matched : lost };
  }

  /** With `firstOnly`, nothing depends on any match but an attempt's first. */
  private sequence(node: Node, start: string, firstOnly: boolean): Progress {
    if (isExpression(node)) {
      const holds = this.lowering.holds(node);
      return { matched: every(start, holds), lost: every(start, negate(holds)) };
    }
    if (node.kind === 'wrap') return this.sequence(node.operand, start, true);
    const wait = firstOnly && waitOf(node);
    if (wait) return this.wait(wait, start);
    if (node.kind === 'repeat' && node.mode === '*' && !node.range.max && isExpression(node.operand))
      return this.run(this.lowering.holds(node.operand), this.lowering.count(node.range.min, literal(1)), start);
    if (node.kind !== 'delay') giveUp();
    const before = node.left ? this.sequence(node.left, start, false) : { matched: start, lost: FALSE };
    const after = !node.range.max
      ? this.sequence(node.right, this.delayed(before.matched, this.lowering.count(node.range.min, ZERO)), firstOnly)
      : this.wait((firstOnly && waitOf(delay(node.range, node.right))) || giveUp(), before.matched);
    return { matched: after.matched, lost: some(before.lost, after.lost) };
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
    this.store(aged, kept(ages));
    return ages;
  }

  private store(register: string, value: string): void {
    this.logic.update(`${register} <= ${this.off === FALSE ? value : `${this.off} ? 0 : ${value}`};`);
  }

  private delayed(start: string, cycles: string): string {
    if (cycles === '0') return start;
    if (cycles !== '1') return `${this.ages(start, cycles, (ages) => ages)}[${cycles}]`;
    const due = this.logic.register('due', '');
    this.store(due, start);
    return due;
  }

  private run(holds: string, cycles: string, start: string): Progress {
    const last = plus(cycles, -1);
    const ages = this.ages(start, last, (all) => `${holds} ? ${all} : 0`);
    return { matched: every(`${ages}[${last}]`, holds), lost: every(`|${ages}`, negate(holds)) };
  }

  private wait({ range, target, hold }: Wait, start: string): Progress {
    const { logic, lowering } = this;
    const [least, most] = [lowering.count(range.min, ZERO), lowering.count(range.max, range.min)];
    const [arrives, lasts, type] = [lowering.holds(target), hold ? lowering.holds(hold) : TRUE, `[${most}:0]`];
    const met = logic.wire('met', `{(${plus(most, 1)}){${arrives}}} << (${least})`, type);
    const waitingOf = (ages: string): string => logic.wire('waiting', `${ages} & ~${met}`, type);
    const ages = this.ages(start, most, (all) => (hold ? `${lasts} ? ${waitingOf(all)} : 0` : waitingOf(all)));
    const waiting = waitingOf(ages);
    return { matched: `|(${ages} & ${met})`, lost: some(`${waiting}[${most}]`, every(`|${waiting}`, negate(lasts))) };
  }
}
