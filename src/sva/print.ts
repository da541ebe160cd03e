import type { ClockEvent, Node, NodeOf, Range } from './ast.js';
import { identifier } from './keywords.js';
import {
  BINARY_POWER,
  EXPRESSION_POWER,
  groupsRightward,
  isComparison,
  isLogical,
  POWER,
  PREFIX_POWER,
  TEMPORAL_POWER,
} from './operators.js';
import { isTypeName } from './walk.js';

function powerOf(node: Node): number {
  switch (node.kind) {
    case 'binary':
      return BINARY_POWER[node.op];
    case 'temporal':
      return TEMPORAL_POWER[node.op];
    case 'prefix':
      return endsOpen(node) ? POWER.open : PREFIX_POWER[node.op];
    case 'compare':
    case 'inside':
      return POWER.relation;
    case 'unary':
    case 'conditional':
    case 'delay':
    case 'repeat':
      return POWER[node.kind];
    case 'if':
    case 'case':
    case 'abort':
    case 'clocked':
    case 'disable':
      return POWER.open;
    default:
      return POWER.primary;
  }
}

function endsOpen(node: NodeOf<'prefix'>): boolean {
  return PREFIX_POWER[node.op] === POWER.open;
}

function above(least: number, node: Node): string {
  return powerOf(node) < least ? `(${printSva(node)})` : printSva(node);
}

/** Brackets that the grammar does not need but a reader does: `(a && b) || c`, `(a == b) ^ c`, `a ^ (&b)`. */
function needsClarity(parent: NodeOf<'binary'>, child: Node): boolean {
  const bitwise = !isLogical(parent.op) && BINARY_POWER[parent.op] < BINARY_POWER['=='];
  if (child.kind === 'unary') return child.op === '!' ? isComparison(parent.op) : bitwise && child.op !== '~';
  if (child.kind === 'inside' || child.kind === 'compare') return !isLogical(parent.op);
  if (child.kind !== 'binary') return false;
  if (isComparison(parent.op)) return isComparison(child.op) || BINARY_POWER[child.op] === BINARY_POWER['<<'];
  if (child.op === parent.op) return false;
  return isLogical(parent.op)
    ? BINARY_POWER[child.op] < BINARY_POWER['==']
    : bitwise || BINARY_POWER[parent.op] === BINARY_POWER['<<'];
}

function side(parent: NodeOf<'binary' | 'temporal'>, child: Node, least: number): string {
  return above(parent.kind === 'binary' && needsClarity(parent, child) ? POWER.primary : least, child);
}

function infix(node: NodeOf<'binary' | 'temporal'>): string {
  const power = powerOf(node);
  // Nothing can follow an implication without brackets, so what it implies may end open.
  const openRight = power === TEMPORAL_POWER['|->'] && node.right.kind === 'prefix';
  const right = openRight ? printSva(node.right) : side(node, node.right, groupsRightward(power) ? power : power + 1);
  return `${side(node, node.left, groupsRightward(power) ? power + 1 : power)} ${node.op} ${right}`;
}

const expression = (node: Node): string => above(EXPRESSION_POWER, node);
const commas = (nodes: Node[]): string => nodes.map((node) => printSva(node)).join(', ');

function printRange({ min, max }: Range): string {
  return max ? `${expression(min)}:${max === '$' ? max : expression(max)}` : expression(min);
}

function printDelay({ left, range, right }: NodeOf<'delay'>): string {
  const plain = ['literal', 'name', 'slot'].includes(range.min.kind);
  const cycles = range.max ? `[${printRange(range)}]` : plain ? printSva(range.min) : `(${printSva(range.min)})`;
  return `${left ? `${above(POWER.delay, left)} ` : ''}##${cycles} ${sequenceStep(right)}`;
}

/** `##1 (a && b)` reads better than `##1 a && b`, which means the same. */
function sequenceStep(node: Node): string {
  return above(node.kind === 'repeat' ? POWER.repeat : POWER.unary, node);
}

export function printEvent({ edge, signal, iff }: ClockEvent): string {
  return `@(${edge ? `${edge} ` : ''}${printSva(signal)}${iff ? ` iff ${printSva(iff)}` : ''})`;
}

/** SystemVerilog text that parses back to the same tree. */
export function printSva(node: Node): string {
  switch (node.kind) {
    case 'name':
      return identifier(node.name);
    case 'literal':
    case 'string':
      return node.text;
    case 'slot':
      return `\${${node.name}${node.table ? `|${node.table}` : ''}}`;
    case 'unary':
      return node.op + above(POWER.primary, node.operand);
    case 'binary':
    case 'temporal':
      return infix(node);
    case 'compare':
      return `${above(POWER.relation + 1, node.left)} \${${node.slot}} ${above(POWER.relation + 1, node.right)}`;
    case 'conditional':
      return `${above(POWER.conditional + 1, node.test)} ? ${above(POWER.conditional + 1, node.then)} : ${above(POWER.conditional, node.otherwise)}`;
    case 'member':
      return `${above(POWER.primary, node.target)}.${node.name}`;
    case 'bit':
      return `${above(POWER.primary, node.target)}[${printSva(node.index)}]`;
    case 'slice':
      return `${above(POWER.primary, node.target)}[${printSva(node.left)}${node.mode === ':' ? ':' : ` ${node.mode} `}${printSva(node.right)}]`;
    case 'concat':
      return node.count ? `{${printSva(node.count)}{${commas(node.parts)}}}` : `{${commas(node.parts)}}`;
    case 'inside': {
      const items = node.items.map(({ low, high }) => (high ? `[${printSva(low)}:${printSva(high)}]` : printSva(low)));
      return `${above(POWER.primary, node.operand)} inside {${items.join(', ')}}`;
    }
    case 'cast':
      return `${isTypeName(node.type) ? node.type.name : above(POWER.primary, node.type)}'(${printSva(node.operand)})`;
    case 'call':
      return node.args.length === 0 && node.name.startsWith('$') ? node.name : `${node.name}(${commas(node.args)})`;
    case 'delay':
      return printDelay(node);
    case 'repeat':
      return `${above(POWER.primary, node.operand)}[${node.mode}${printRange(node.range)}]`;
    case 'match': {
      const items = node.items.map(({ target, value }) => (target ? `${target} = ` : '') + printSva(value));
      return `(${printSva(node.operand)}, ${items.join(', ')})`;
    }
    case 'wrap':
      return `${node.op}(${printSva(node.operand)})`;
    case 'prefix':
      return `${node.op}${node.range ? ` [${printRange(node.range)}]` : ''} ${above(POWER.unary, node.operand)}`;
    case 'if':
      return `if (${printSva(node.test)}) ${above(POWER.not, node.then)}${node.otherwise ? ` else ${above(POWER.not, node.otherwise)}` : ''}`;
    case 'case': {
      const arms = node.arms.map(({ labels, body }) => `${commas(labels) || 'default'}: ${printSva(body)};`);
      return `case (${printSva(node.test)}) ${arms.join(' ')} endcase`;
    }
    case 'abort':
      return `${node.op} (${printSva(node.condition)}) ${printSva(node.operand)}`;
    case 'clocked':
      // Each rule keeps this text, and `join` makes one string where a template would keep a tree of its pieces.
      return [printEvent(node.event), printSva(node.operand)].join(' ');
    case 'disable':
      return `disable iff (${printSva(node.condition)}) ${printSva(node.operand)}`;
  }
}
