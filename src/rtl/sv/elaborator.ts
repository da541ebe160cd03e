import type { ClockEvent, Node, NodeOf } from '../../sva/ast.js';
import { binary, call, delay, literal, name, temporal } from '../../sva/build.js';
import { SOURCE_FORMS, SYSTEM_FUNCTIONS } from '../../sva/operators.js';
import { printSva } from '../../sva/print.js';
import type { Declaration } from '../../sva/scope.js';
import { pathOf, queryType, type Select } from '../../sva/selects.js';
import { TRUE, isImplication, isSequence, exactly } from '../../sva/shapes.js';
import { isSigned } from '../../sva/signs.js';
import { bitsOf, isSignedType, UNKNOWN_TYPE, vectorOf, type DataType } from '../../sva/types.js';
import { Unsupported } from '../../sva/unsupported.js';
import { isStatic } from '../../sva/validate.js';
import { childrenOf, isTypeName, mapChildren, namesIn, rewrite } from '../../sva/walk.js';
import { widthOf } from '../../sva/widths.js';
import { isIdentifier } from '../constant.js';
import { endOfSequence } from './ended.js';
import { Environment, type Value } from './environment.js';
import { callFunction } from './execute.js';
import { ifPossible, isForm, Names } from './names.js';
import { type Variable } from './rows.js';
import { lowerPattern } from './patterns.js';
import { UNREADABLE, type Abbreviation } from './syntax.js';

const DEEPEST = 40;
const QUERIES = /^\$(?:size|left|right|low|high|bits)$/;

/** Turns a design's expressions and properties into trees over the names of a table, with nothing left to look up. */
export class Elaborator extends Names {
  /** The local variables of the property that is being lowered. */
  locals: Declaration[] = [];
  /** The clocks that its `$past` and the like name for themselves. */
  samplingClocks: ClockEvent[] = [];
  private depth = 0;

  lower(node: Node, env: Environment, expected?: DataType): Node {
    return this.value(node, env, expected).node;
  }

  event({ edge, signal, iff }: ClockEvent, env: Environment): ClockEvent {
    const entity = !edge && signal.kind === 'name' ? this.find(signal.name, env) : undefined;
    if (entity?.kind === 'clocking') return this.event(entity.event, entity.home);
    if (entity?.kind === 'actual')
      return this.event(entity.node.kind === 'clocked' ? entity.node.event : { signal: entity.node }, entity.home);
    if (signal.kind === 'call' && (signal.name === 'posedge' || signal.name === 'negedge'))
      return this.event({ edge: signal.name, signal: signal.args[0]!, iff }, env);
    return { ...(edge && { edge }), signal: this.lower(signal, env), ...(iff && { iff: this.lower(iff, env) }) };
  }

  /** Runs `work` one level further into calls. */
  nested<Result>(what: string, work: () => Result): Result {
    if (this.depth >= DEEPEST) throw new Unsupported(`${what} uses itself`);
    this.depth++;
    try {
      return work();
    } finally {
      this.depth--;
    }
  }

  value(node: Node, env: Environment, expected?: DataType): Value {
    switch (node.kind) {
      case 'name':
      case 'member':
      case 'bit':
      case 'slice': {
        const { root, selects } = pathOf(node);
        return this.reference(root, this.selects(selects, env), env, node, expected);
      }
      case 'call':
        return this.call(node, env, expected);
      case 'cast':
        return this.cast(node, env);
      case 'string':
        throw new Unsupported('it compares text');
      case 'clocked':
        return {
          node: { kind: 'clocked', event: this.event(node.event, env), operand: this.lower(node.operand, env) },
        };
      case 'conditional':
        return {
          node: {
            kind: 'conditional',
            test: this.lower(node.test, env),
            then: this.lower(node.then, env, expected),
            otherwise: this.lower(node.otherwise, env, expected),
          },
        };
      case 'binary': {
        const left = this.value(node.left, env);
        return { node: binary(node.op, left.node, this.lower(node.right, env, left.type)) };
      }
      case 'match':
        return { node: this.match(node, env) };
      default:
        return { node: mapChildren({ ...node, span: undefined }, (child) => this.lower(child, env)) };
    }
  }

  private match({ operand, items }: NodeOf<'match'>, env: Environment): Node {
    const sequence = this.lower(operand, env);
    // A task that is called on a match has no say in the verdict.
    const assignments = items.flatMap(({ target, value }) => {
      const local = target === undefined ? undefined : this.value(name(target), env);
      return local ? { target: printSva(local.node), value: this.lower(value, env, local.type) } : [];
    });
    return assignments.length > 0 ? { kind: 'match', operand: sequence, items: assignments } : sequence;
  }

  private reference(root: Node, selects: Select[], env: Environment, shown: Node, expected?: DataType): Value {
    const { values } = this;
    if (selects.length === 1 && /^(?:triggered|ended)$/.test(String(selects[0])) && this.isSequence(root, env))
      return { node: endOfSequence(this.lower(root, env)) };
    if (root.kind !== 'name') return values.selected(this.value(root, env), selects, shown);
    const entity = this.find(root.name, env);
    const held = entity && this.store.get(entity);
    if (held instanceof Error) throw held;
    if (held) return values.selected(held, selects, shown);
    switch (entity?.kind) {
      case 'value':
        return values.selected(entity.value, selects, shown);
      case 'actual': {
        if (selects.length === 0) return this.value(entity.node, entity.home, expected);
        const path = pathOf(entity.node);
        return this.reference(path.root, [...this.selects(path.selects, entity.home), ...selects], entity.home, shown);
      }
      case 'abbreviation':
      case 'function':
        return values.selected(this.call(call(root.name) as NodeOf<'call'>, env), selects, shown);
      case 'declared':
        if (entity.declared.kind === 'variable') return this.variable(entity, selects, shown);
        if (entity.declared.kind === 'typedef') throw new Unsupported(`${root.name} is a type`);
        return values.selected(this.constant(entity), selects, shown);
      case 'instance':
        return this.hierarchical(entity.unit, entity.home.prefix + entity.name, selects, env, shown);
      case 'clocking':
        throw new Unsupported(`it reads a signal through the clocking block ${root.name}`);
      default:
        return this.undeclared(root.name, selects, env, shown);
    }
  }

  private isSequence(root: Node, env: Environment): boolean {
    return (root.kind === 'name' || root.kind === 'call') && this.find(root.name, env)?.kind === 'abbreviation';
  }

  private variable(entity: Variable, selects: Select[], shown: Node): Value {
    const { declared, home } = entity;
    const [path, type] = [home.prefix + declared.name, this.typeOf(entity)];
    if (type?.kind === 'named' && selects.length > 0)
      return this.hierarchical(type.name.split('.')[0]!, path, selects, home, shown);
    return this.signal(path, type, selects, home.foreign ? undefined : declared.direction, entity);
  }

  /** A path through an instance of `unit`, with the types that its source gives if that can be found. */
  private hierarchical(unit: string, path: string, selects: Select[], env: Environment, shown: Node): Value {
    const [first, ...rest] = selects;
    const inner = typeof first === 'string' ? this.inside(unit, path, env.file)?.env : undefined;
    const known =
      inner?.entities.has(first as string) &&
      ifPossible(() => this.reference(name(first as string), rest, inner, shown));
    return known || this.untyped(path, UNKNOWN_TYPE, selects);
  }

  private undeclared(text: string, selects: Select[], env: Environment, shown: Node): Value {
    if (selects.some((each) => typeof each === 'string') && !text.includes('::'))
      return this.hierarchical(text, text, selects, env, shown);
    const missing = this.missingPackages(text, env);
    if (missing.length > 0)
      throw new Unsupported(`${text} is not declared, and the package ${missing.join(' or ')} was not found`);
    if (!isIdentifier(text)) throw new Unsupported(`${text} is not declared`);
    return this.untyped(text, UNKNOWN_TYPE, selects);
  }

  /** The type that an expression names, if it names one. */
  private typeIn(node: Node, env: Environment): DataType | undefined {
    const entity = node.kind === 'name' ? this.find(node.name, env) : undefined;
    if (node.kind === 'name' && entity?.kind === 'declared' && entity.declared.kind === 'typedef')
      return this.type({ kind: 'named', name: node.name }, env);
    return undefined;
  }

  private cast({ type, operand }: NodeOf<'cast'>, env: Environment): Value {
    const named = this.typeIn(type, env);
    if (named) return this.values.converted(this.lower(operand, env, named), named);
    return {
      node: {
        kind: 'cast',
        type: isTypeName(type) ? type : this.table.size(this.lower(type, env)),
        operand: this.lower(operand, env),
      },
    };
  }

  private call(node: NodeOf<'call'>, env: Environment, expected?: DataType): Value {
    const { name: callee, args } = node;
    if (callee === UNREADABLE) throw new Unsupported(printSva(args[0]!));
    if (callee === SOURCE_FORMS.pattern) return lowerPattern(args, expected, env, this);
    if (callee === SOURCE_FORMS.reversed)
      return { node: this.reversed(this.table.count(this.lower(args[0]!, env)), this.lower(args[1]!, env)) };
    if (callee === SOURCE_FORMS.ended) return { node: endOfSequence(this.lower(args[0]!, env)) };
    if (callee === SOURCE_FORMS.wrapping) return { node: this.wrapped(this.lower(args[0]!, env)) };
    if (callee.startsWith('$')) return this.systemCall(node, env);
    const entity = this.find(callee, env);
    if (entity?.kind === 'abbreviation')
      return this.nested(callee, () => this.expand(entity.abbreviation, entity.home, args, env));
    if (entity?.kind === 'function')
      return this.nested(callee, () => callFunction(entity.subroutine, entity.home, args, env, this));
    const missing = this.missingPackages(callee, env);
    throw new Unsupported(
      `it calls ${callee}, which is not declared${missing.length > 0 ? `; the package ${missing.join(' or ')} was not found` : ''}`,
    );
  }

  private wrapped(sum: Node): Node {
    const { scope } = this.table;
    const vectors = childrenOf(sum).filter((each) => !isSigned(each, scope) || widthOf(each, scope) !== 32);
    const widest = vectors.toSorted((a, b) => widthOf(b, scope)! - widthOf(a, scope)!)[0];
    if (!widest) return sum;
    // A product has room for all its bits.
    if (sum.kind === 'binary' && sum.op === '*')
      return { kind: 'cast', type: literal(2 * this.values.width(widest)), operand: sum };
    const bare = rewrite(widest, (each) =>
      each.kind === 'call' && /^\$(?:past|(?:un)?signed)$/.test(each.name) ? each.args[0]! : each,
    );
    const isGuessed = namesIn(widest).some((each) => scope.get(each)?.widthGuessed ?? scope.get(each)?.widthExpression);
    return { kind: 'cast', type: isGuessed ? call('$bits', bare) : literal(widthOf(widest, scope)!), operand: sum };
  }

  private reversed(size: number, whole: Node): Node {
    const total = this.values.width(whole);
    const lows = Array.from({ length: Math.ceil(total / size) }, (_, index) => index * size);
    return { kind: 'concat', parts: lows.map((low) => this.values.slice(whole, low, Math.min(size, total - low))) };
  }

  private systemCall({ name: callee, args }: NodeOf<'call'>, env: Environment): Value {
    if (!Object.hasOwn(SYSTEM_FUNCTIONS, callee) || !args[0]) throw new Unsupported(`it calls ${callee}`);
    const named = QUERIES.test(callee) ? this.typeIn(args[0], env) : undefined;
    const first = named ? { node: args[0], type: named } : this.value(args[0], env);
    if (QUERIES.test(callee)) {
      const type = first.type ?? vectorOf(call('$bits', first.node));
      const answer =
        callee === '$bits'
          ? bitsOf(type)
          : queryType(callee, type, args[1] && this.table.count(this.lower(args[1], env)));
      if (!answer) throw new Unsupported(`the type of ${printSva(args[0])} is not known`);
      return { node: answer };
    }
    const given = args.slice(1).filter((each) => each.kind !== 'clocked');
    const rest = given
      .slice(0, given.findLastIndex((each) => !isForm(each, SOURCE_FORMS.omitted)) + 1)
      .map((each) => (isForm(each, SOURCE_FORMS.omitted) ? literal(1) : this.lower(each, env)));
    const own = args.find((each) => each.kind === 'clocked');
    if (own?.kind === 'clocked') this.samplingClocks.push(this.event(own.event, env));
    return {
      node: call(callee, first.node, ...rest),
      type: callee === '$past' || callee === '$sampled' ? first.type : undefined,
    };
  }

  private expand({ formals, locals, body }: Abbreviation, home: Environment, args: Node[], env: Environment): Value {
    const inner = home.child();
    for (const { formal, node, home: from } of this.arguments(formals, args, env, inner)) {
      const type = formal.type && this.type(formal.type, home);
      const value = type && bitsOf(type) && this.lower(node, from, type);
      const isCount = value && isStatic(value, this.table.scope) && isSignedType(type);
      inner.entities.set(
        formal.name,
        value && !isCount
          ? { kind: 'value', value: this.values.converted(value, type), home }
          : { kind: 'actual', node, home: from },
      );
    }
    const starts = locals.flatMap((local) => {
      const value = this.local(local.name, this.type(local.type!, inner));
      inner.entities.set(local.name, { kind: 'value', value, home });
      return local.value ? { target: printSva(value.node), value: this.lower(local.value, inner, value.type) } : [];
    });
    const lowered = this.value(body, inner);
    if (starts.length === 0) return lowered;
    const start: Node = { kind: 'match', operand: TRUE, items: starts };
    const begun = (node: Node): Node =>
      node.kind === 'clocked' || node.kind === 'disable'
        ? { ...node, operand: begun(node.operand) }
        : isImplication(node)
          ? { ...node, left: begun(node.left) }
          : isSequence(node)
            ? delay(exactly(0), node, start)
            : temporal('|->', start, node);
    return { node: begun(lowered.node) };
  }

  private local(wanted: string, type: DataType): Value {
    const { table } = this;
    const bits = this.values.bits(type);
    const local: Declaration = {
      name: table.free(wanted),
      kind: 'local',
      width: Number(table.peek(bits) ?? 1),
      widthExpression: namesIn(bits).length > 0 ? bits : undefined,
      lsb: 0,
      signed: isSignedType(type),
      active: 'high',
    };
    table.scope.set(local.name, local);
    this.locals.push(local);
    return { node: name(local.name), type };
  }
}
