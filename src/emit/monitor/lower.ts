import type { Node, NodeOf } from '../../sva/ast.js';
import { binary, call, literal, name, unary } from '../../sva/build.js';
import { readLiteral } from '../../sva/literal.js';
import { printSva } from '../../sva/print.js';
import { isFixed, type Scope } from '../../sva/scope.js';
import { isTypeName, mapChildren, namesIn, nodesOf } from '../../sva/walk.js';
import { integerOf, sizeOf } from '../../sva/constants.js';
import { spellArrow, spellInside } from '../../sva/rewrites.js';
import { isSigned, isTwoStateCast } from '../../sva/signs.js';
import { Unsupported } from '../../sva/unsupported.js';
import { plus, TRUE, type Logic } from './logic.js';
import { widthExpressionOf } from './sizes.js';
import { MAX_HISTORY_BITS } from '../../logic/circuits/functions.js';

const EXACT_EQUALITY = /^[=!]==$/;
const ONE = literal(TRUE);
const hasUnknown = (node: Node): boolean =>
  nodesOf(node).some((each) => each.kind === 'literal' && readLiteral(each.text)!.unknown > 0n);

/** Rewrites expressions in the Verilog that Icarus, Verilator and Yosys share, declaring what that takes. */
export class Lowering {
  constructor(
    private readonly logic: Logic,
    private readonly scope: Scope,
  ) {}

  /** A wire that is 1 when the expression is true, and 0 when it is false or unknown. */
  holds(node: Node, stem = 'is'): string {
    const value = this.lower(node);
    // A comparison would make a signed bit unsigned, and a reduction keeps it apart.
    const bit = this.width(node) === '1' && !isSigned(node, this.scope) ? value : unary('|', value);
    return this.logic.wire(
      stem,
      printSva(bit.kind === 'binary' && EXACT_EQUALITY.test(bit.op) ? bit : binary('===', bit, ONE)),
    );
  }

  text(node: Node): string {
    return printSva(this.lower(node));
  }

  /** A constant at the parameters' defaults. */
  number(node: Node): number {
    return integerOf(node, this.scope);
  }

  /** A number of cycles that must be `least` or more, whatever the parameters are set to. */
  count(node: Node, least: Node): string {
    if (integerOf(node, this.scope) < integerOf(least, this.scope))
      throw new Unsupported(`the count ${printSva(node)} is less than ${printSva(least)}`);
    const demand = binary('>=', node, least);
    if (namesIn(demand).length > 0) this.logic.demand(this.text(demand));
    return namesIn(node).length > 0 ? this.text(node) : String(integerOf(node, this.scope));
  }

  private width(node: Node): string {
    return this.text(widthExpressionOf(node, this.scope));
  }

  private type(node: Node): string {
    return `${isSigned(node, this.scope) ? 'signed ' : ''}[${plus(this.width(node), -1)}:0]`;
  }

  /** A wire that carries `value`, with the width and sign of `typed`. */
  private held(value: Node, typed = value): string {
    return this.logic.wire('value', this.text(value), this.type(typed));
  }

  lower(node: Node): Node {
    const children = (each: Node): Node => mapChildren(each, (child) => this.lower(child));
    switch (node.kind) {
      case 'inside':
        return this.lower(spellInside(node));
      case 'binary':
        if (node.op.endsWith('?')) return this.wildcard(node);
        if (EXACT_EQUALITY.test(node.op) && hasUnknown(node))
          return name(this.logic.byStates(node.op === '===' ? "1'b0" : TRUE, printSva(children(node))));
        return children(spellArrow(node));
      case 'bit':
      case 'slice': {
        // Only a declared vector can be selected from.
        const plain = node.target.kind === 'name' && this.width(node.target) !== '1';
        return children(plain ? node : { ...node, target: name(this.held(node.target)) });
      }
      case 'cast':
        if (isTypeName(node.type) && node.type.name.endsWith('signed'))
          return call(`$${node.type.name}`, this.lower(node.operand));
        return isTwoStateCast(node) ? this.twoState(node) : name(this.held(node.operand, node));
      case 'call':
        return this.call(node);
      case 'string':
        throw new Unsupported('it compares text');
      default:
        return children(node);
    }
  }

  private wildcard(node: NodeOf<'binary'>): Node {
    const [op, left, right] = [node.op === '==?' ? '==' : '!=', this.lower(node.left), this.lower(node.right)] as const;
    const plain = binary(op, left, right);
    if (!namesIn(node.right).every((each) => isFixed(this.scope.get(each)!)))
      return name(this.logic.byStates(printSva(plain), printSva({ ...node, left, right })));
    if (!hasUnknown(right)) return plain;
    const pattern = right.kind === 'literal' ? readLiteral(right.text) : undefined;
    if (!pattern?.size) throw new Unsupported(`the pattern ${printSva(node.right)} is not a sized number`);
    const { size, signed, bits, unknown, written } = pattern;
    const wild = unknown >> BigInt(written - 1) ? unknown | (-1n << BigInt(written)) : unknown;
    const sized = (value: bigint): Node =>
      literal(`${size}'${signed ? 's' : ''}b${BigInt.asUintN(size, value).toString(2)}`);
    return binary(op, binary('|', left, sized(wild)), sized(bits | wild));
  }

  private call(node: NodeOf<'call'>): Node {
    const [operand, ...rest] = node.args as [Node, ...Node[]];
    const ones = (): Node => this.countBits(operand, [TRUE]);
    switch (node.name) {
      case '$past':
        if (rest[0] && this.number(rest[0]) * sizeOf(operand, this.scope) > MAX_HISTORY_BITS)
          throw new Unsupported(`it would need to remember ${this.number(rest[0])} cycles`);
        return name(this.past(operand, rest[0] ? this.count(rest[0], literal(1)) : '1', rest[1]));
      case '$stable':
      case '$changed':
        return binary(node.name === '$stable' ? '===' : '!==', name(this.held(operand)), name(this.past(operand, '1')));
      case '$rose':
      case '$fell': {
        const level = literal(node.name === '$rose' ? TRUE : "1'b0");
        const lowest = (vector: string): Node => ({ kind: 'bit', target: name(vector), index: literal(0) });
        return binary(
          '&&',
          binary('===', lowest(this.held(operand)), level),
          binary('!==', lowest(this.past(operand, '1')), level),
        );
      }
      case '$isunknown': {
        // Never true in a two-state tool, which a comparison with X might be.
        const parity = name(this.logic.wire('parity', printSva(unary('^', this.lower(operand)))));
        return binary('&&', binary('!==', parity, literal("1'b0")), binary('!==', parity, ONE));
      }
      case '$onehot':
      case '$onehot0':
        return binary(node.name === '$onehot' ? '==' : '<=', ones(), literal(1));
      case '$countones':
        return ones();
      case '$countbits':
        if (rest.some(hasUnknown)) throw new Unsupported('it counts X or Z bits');
        return this.countBits(
          operand,
          rest.map((each) => `${this.held(each)}[0]`),
        );
      case '$sampled':
        return name(this.held(operand));
      case '$bits':
        return name(
          this.logic.once(`bits ${this.width(operand)}`, 'bits', (each) => [
            { kind: 'constant', name: each, value: this.width(operand) },
          ]),
        );
      case '$clog2':
        integerOf(node, this.scope);
        return call(node.name, this.lower(operand));
      case '$signed':
      case '$unsigned':
        return call(node.name, this.lower(operand));
      default:
        throw new Unsupported(`it calls ${node.name}`);
    }
  }

  /** As in SVA, the history starts unknown and a reset does not clear it. */
  private past(operand: Node, cycles: string, gate?: Node): string {
    const [now, type, width] = [this.held(operand), this.type(operand), this.width(operand)];
    const when = gate && this.holds(gate);
    return this.logic.once(`past ${now} ${cycles} ${when}`, 'past', (past) => {
      if (cycles === '1') {
        this.logic.update(past, now, when);
        return [{ kind: 'register', name: past, type, zeroed: false }];
      }
      const [history, size] = [this.logic.name('history'), this.logic.name('span')];
      this.logic.update(history, `${history}_next[${size} - 1:0]`, when);
      return [
        { kind: 'constant', name: size, value: `(${cycles}) * (${width})` },
        { kind: 'register', name: history, type: `[${size} - 1:0]`, zeroed: false },
        { kind: 'wire', name: `${history}_next`, type: `[${size} + (${width}) - 1:0]`, value: `{${history}, ${now}}` },
        { kind: 'wire', name: past, type, value: `${history}_next[${size} +: ${width}]` },
      ];
    });
  }

  private countBits(operand: Node, levels: string[]): Node {
    const counter = this.overBits('count', 'signed [31:0]', operand, levels.length);
    return name(this.logic.wire('total', `${counter}(${this.held(operand)}, {${levels.join(', ')}})`, 'signed [31:0]'));
  }

  private twoState(node: NodeOf<'cast'>): Node {
    const [value, type] = [this.held(node.operand, node), this.type(node)];
    const converter = this.overBits('known', type, node, 0);
    return name(this.logic.wire('value', `${converter}(${value})`, type));
  }

  /** A function over the bits of a vector as wide as `sized`. */
  private overBits(job: 'count' | 'known', type: string, sized: Node, levels: number): string {
    const width = this.width(sized);
    return this.logic.once(`${job} ${type} ${width} ${levels}`, job, (own) => [
      { kind: 'function', name: own, job, type, width, levels },
    ]);
  }
}
