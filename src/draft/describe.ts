import type { Node, NodeOf, Range } from '../sva/ast.js';
import { literal } from '../sva/build.js';
import { printEvent, printSva } from '../sva/print.js';
import type { Check } from '../sva/suite.js';
import { isExpression } from '../sva/tiers.js';
import type { Names } from '../sva/widths.js';
import { cycles, ValueDescriber } from './describe-values.js';

const count = (node: Node): string => (node.kind === 'binary' ? `(${printSva(node)})` : printSva(node));

function later({ min, max }: Range, from: 'trigger' | 'step'): string {
  if (max === '$') return `${count(min)} or more cycles later`;
  if (max) return `between ${count(min)} and ${count(max)} cycles later`;
  const text = printSva(min);
  return text === '0'
    ? 'in the same cycle'
    : text === '1' && from === 'trigger'
      ? 'in the next cycle'
      : `${cycles(min)} later`;
}

function span({ min, max }: Range, unit: string): string {
  const amount = max === '$' ? `${count(min)} or more` : max ? `${count(min)} to ${count(max)}` : count(min);
  return `${amount} ${unit}${amount === '1' ? '' : 's'}`;
}

/** `%1` and `%2` are the operands. */
// prettier-ignore
const JOINS: Readonly<Record<string, string>> = {
  and: 'from the same cycle, both (%1) and (%2)', or: 'from the same cycle, either (%1) or (%2)',
  intersect: 'over exactly the same cycles, both (%1) and (%2)', within: '(%1) somewhere within the cycles in which (%2)',
  throughout: '%1 in each of the cycles in which (%2)',
  until: '%1 until %2', s_until: '%1 until %2, which must happen',
  until_with: '%1 up to and including the cycle in which %2', s_until_with: '%1 up to and including the cycle in which %2, which must happen',
  implies: 'if (%1), then from the same start (%2)', iff: '(%1) exactly when (%2)',
  '#-#': '%1, and from its last cycle %2', '#=#': '%1, and from the cycle after it %2',
  first_match: 'at the first chance, %1', strong: '%1, and this must complete', weak: '%1, unless the run ends first',
  accept_on: '%1, but it passes as soon as %2, even between clock edges', reject_on: '%1, but it fails as soon as %2, even between clock edges',
  sync_accept_on: '%1, but it passes in any cycle in which %2', sync_reject_on: '%1, but it fails in any cycle in which %2',
  disable: '%1, unless meanwhile %2',
};

class Describer {
  private readonly values: ValueDescriber;

  constructor(names: Names) {
    this.values = new ValueDescriber(names);
  }

  private join(form: string, ...operands: Node[]): string {
    return JOINS[form]!.replace(/%(\d)/g, (_, index: string) => this.part(operands[Number(index) - 1]!));
  }

  /** A clause that a time may follow without capturing only its last part. */
  private part(node: Node): string {
    return isExpression(node) ? this.values.nested(node) : this.from(node);
  }

  private repetition({ mode, operand, range }: NodeOf<'repeat'>): string {
    if (mode === '*')
      return isExpression(operand)
        ? `${this.part(operand)} for ${span(range, 'cycle')}`
        : `(${this.from(operand)}), ${span(range, 'time')} back to back`;
    return `${this.part(operand)} in ${span(range, 'cycle')}, not necessarily in a row, ${mode === '->' ? 'ending with the last' : 'and perhaps not for some cycles after'}`;
  }

  private prefixed({ op, range, operand }: NodeOf<'prefix'>): string {
    const inner = this.part(operand);
    const must = op.startsWith('s_') ? ', and the run must last that long' : '';
    if (op === 'not') return `it does not happen that ${inner}`;
    if (op.endsWith('nexttime')) return `${later(range ?? { min: literal(1) }, 'trigger')} ${inner}${must}`;
    if (op.endsWith('always'))
      return range ? `in every cycle ${later(range, 'step')} ${inner}${must}` : `${inner} from then on`;
    return range ? `in some cycle ${later(range, 'step')} ${inner}${must}` : `eventually ${inner}`;
  }

  /** What is due from the cycle in which a trigger ends, `offset` cycles later. */
  due(node: Node, offset: 0 | 1): string {
    if (node.kind === 'prefix' && node.op === 's_eventually' && offset === 0) return this.from(node);
    let first = node;
    while (first.kind === 'delay' && first.left) first = first.left;
    return offset === 0 && first.kind === 'delay'
      ? this.from(node)
      : `${offset ? 'in the next cycle' : 'in the same cycle'} ${first.kind === 'delay' ? 'counting starts, and ' : ''}${this.from(node)}`;
  }

  from(node: Node): string {
    switch (node.kind) {
      case 'delay':
        return node.left
          ? `${this.part(node.left)}, and then ${later(node.range, 'step')} ${this.part(node.right)}`
          : `${later(node.range, 'trigger')} ${this.part(node.right)}`;
      case 'repeat':
        return this.repetition(node);
      case 'match':
        return `${this.part(node.operand)} (${node.items.map(({ target, value }) => (target ? `${target} takes ${this.values.value(value)}` : `${printSva(value)} runs`)).join(', ')})`;
      case 'temporal':
        if (node.op === '|->' || node.op === '|=>')
          return `if ${this.from(node.left)}, then ${this.due(node.right, node.op === '|=>' ? 1 : 0)}`;
        return this.join(node.op, node.left, node.right);
      case 'prefix':
        return this.prefixed(node);
      case 'wrap':
        return this.join(node.op, node.operand);
      case 'abort':
      case 'disable':
        return this.join(node.kind === 'abort' ? node.op : node.kind, node.operand, node.condition);
      case 'clocked':
        return `counting cycles by ${printEvent(node.event)}, ${this.from(node.operand)}`;
      case 'if':
        return `if ${this.from(node.test)}, then ${this.due(node.then, 0)}${node.otherwise ? `; otherwise ${this.due(node.otherwise, 0)}` : ''}`;
      case 'case':
        return node.arms
          .map(
            ({ labels, body }) =>
              `${labels.length > 0 ? `if ${this.values.value(node.test)} is ${labels.map(printSva).join(' or ')}, then` : 'otherwise'} ${this.due(body, 0)}`,
          )
          .join('; ');
      default:
        return this.values.truth(node);
    }
  }
}

const LEADS: Readonly<Record<Check['directive'], string>> = {
  assert: '',
  elaboration: '',
  assume: 'It is assumed that ',
  restrict: 'Only those runs count in which ',
  cover: 'It is recorded whenever ',
};

/** A check in plain English, made from its tree alone. Its clock and its reset are left unsaid. */
export function describeCheck({ directive, body }: Pick<Check, 'directive' | 'body'>, names: Names): string {
  const clause = new Describer(names).from(body);
  const isImplication = body.kind === 'if' || (body.kind === 'temporal' && /^\|[-=]>$/.test(body.op));
  if (directive === 'elaboration') return `At elaboration, ${clause}.`;
  const lead =
    isImplication || directive === 'cover' ? '' : isExpression(body) ? 'in every cycle, ' : 'starting in every cycle, ';
  const text = `${LEADS[directive]}${lead}${clause}.`;
  return text[0]!.toUpperCase() + text.slice(1);
}
