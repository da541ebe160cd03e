import type { Filler } from '../english/analyse.js';
import { flatMap } from '../model/collections.js';
import type { WordTables } from '../model/glossary.js';
import type { BinaryOp, ClockEvent, MatchItem, Node, NodeOf } from '../sva/ast.js';
import { binary, literal, name, not, operandsOf } from '../sva/build.js';
import { printSva } from '../sva/print.js';
import type { Declaration, Scope } from '../sva/scope.js';
import type { Check } from '../sva/suite.js';
import { asCondition, isExpression } from '../sva/tiers.js';
import { Fault, isStatic, validate, type Environment } from '../sva/validate.js';
import { findNode, mapChildren, namesIn, nodesOf } from '../sva/walk.js';
import { constantOf } from '../sva/widths.js';
import type { Domain, Domains } from './domains.js';
import { declaredNames, fillHelper } from './helpers.js';
import { LEVEL_WORDS, levelTest, mapFiller, misfit, treeOf } from './mappings.js';
import { mergeProperties } from './merge.js';
import { simplify } from '../sva/simplify/index.js';
import type { Body, LocalVariable, Statement } from './template.js';
import { resolveSelects } from '../sva/selects.js';
import { stateSignal } from './by-name.js';
import { resolveExact } from './exact.js';
import { atLane, ANY_INDEX, lanesOf } from './lanes.js';
import { guarded } from './guards.js';

/** What a project brings to every template. */
export interface Setting {
  scope: Scope;
  domains: Domains;
  tables: WordTables;
}

/** What one rule brings. */
export interface Member {
  fillers: ReadonlyMap<string, Filler>;
  /** The resets that its sentence names. */
  resets: readonly string[];
}

export interface Filled {
  checks: Check[];
  helpers: string[];
}

export const isLevel = (filler: Filler | undefined): boolean =>
  filler?.type === 'level' || filler?.type === 'active' || filler?.type === 'inactive';

const isIndex = (node: Node): boolean => node.kind === 'slot' && node.name === 'index';

const conjunctsOf = (node: Node): Node[] =>
  operandsOf('&&', node).flatMap((part) =>
    part.kind === 'unary' && part.op === '!' ? operandsOf('||', part.operand).map(not) : part,
  );

/** Throws a `Fault` if the variable is read and never assigned. */
function usesLocal(body: Node, variable: string): boolean {
  const nodes = nodesOf(body);
  if (nodes.some((node) => node.kind === 'match' && node.items.some(({ target }) => target === variable))) return true;
  const read = nodes.find((node) => node.kind === 'name' && node.name === variable);
  if (read) throw new Fault('bad-property', `the local variable ${variable} is never assigned`, read);
  return false;
}

class Filling {
  private domain: Domain | undefined;
  private readonly fillers: Filler[];
  /** Which signal of a group is being filled in. */
  private position = 0;
  /** Which lane is being filled in, where the rule ranges over lanes. */
  private lane: number | undefined;

  constructor(
    private readonly body: Body,
    private readonly member: Member,
    private readonly setting: Setting,
    private readonly names: Environment,
  ) {
    this.fillers = Array.from(member.fillers.values());
  }

  private getDomain(): Domain {
    if (this.domain) return this.domain;
    const read: string[] = [];
    for (const filler of this.fillers) {
      if (isLevel(filler) || filler.type === 'comparison' || filler.type === 'values') continue;
      for (const text of filler.phrase?.expressions ?? [filler.value]) read.push(...namesIn(treeOf(text)));
    }
    for (const { property } of this.body.statements) read.push(...namesIn(property));
    return (this.domain = this.setting.domains.of(read.concat(this.member.resets)));
  }

  private levelIn(node: Node): string | undefined {
    if (node.kind !== 'slot' || node.table) return undefined;
    const filler = this.member.fillers.get(node.name);
    return filler ? (isLevel(filler) ? filler.value : undefined) : LEVEL_WORDS.find((word) => word === node.name);
  }

  private inLane(filler: Filler): Filler {
    const isIndexed = this.lane !== undefined && !filler.phrase && filler.value.includes('[');
    return isIndexed ? { ...filler, value: printSva(atLane(treeOf(filler.value), this.lane!, this.names)) } : filler;
  }

  /** The selects that may range over lanes: those of `${index}`, and those that the rule wrote with a letter. */
  private selects(property: Node): Node[] {
    const written = this.fillers.filter(
      ({ type, value, phrase }) => type === 'signal' && !phrase && /\[.*[a-z]/i.test(value),
    );
    const isIndexed = (node: Node): boolean => 'target' in node && findNode(node, isIndex) !== undefined;
    const indexed = findNode(property, isIndex) ? nodesOf(property).filter(isIndexed) : [];
    return [...written.map(({ value }) => treeOf(value)), ...indexed.map(this.fill)];
  }

  slot(node: NodeOf<'slot'>): Node {
    const filler = this.member.fillers.get(node.name);
    if (this.levelIn(node))
      throw new Fault(
        'bad-property',
        'a level means nothing without its signal',
        node,
        `Compare the two, as in \${signal1} == \${${node.name}}.`,
      );
    if (filler?.type === 'comparison' && !node.table)
      throw new Fault(
        'bad-property',
        'a comparison stands between two values',
        node,
        `Write it as a \${${node.name}} b.`,
      );
    if (filler?.type === 'values')
      throw new Fault(
        'bad-property',
        'a list of values stands only in a set',
        node,
        `Write it as a inside {\${${node.name}}}.`,
      );
    if (filler) return mapFiller(node, this.inLane(filler), this.position, this.names, this.setting.tables);
    if (node.name === 'index') return this.lane === undefined ? ANY_INDEX : literal(this.lane);
    if (node.name === 'state') return stateSignal(this.names);
    const { clock, reset } = this.getDomain();
    if (node.name === 'clock') return clock.signal;
    if (!reset)
      throw misfit(
        'unknown-name',
        'it speaks of the reset, and none is known',
        'Name it with --reset or in signals.csv.',
      );
    return node.table ? name(reset.name) : reset.active;
  }

  private fill = (node: Node): Node => {
    if (node.kind === 'slot') return this.slot(node);
    if (node.kind === 'name' && node.name.includes('$'))
      return { ...node, name: fillHelper(node.name, (slot) => this.slot(slot)) };
    if (node.kind === 'inside')
      return { ...node, operand: this.fill(node.operand), items: node.items.flatMap((item) => this.setItems(item)) };
    if (node.kind === 'match')
      return { ...node, operand: this.fill(node.operand), items: node.items.map((item) => this.matchItem(item)) };
    if (node.kind === 'compare')
      return binary(this.member.fillers.get(node.slot)!.value as BinaryOp, this.fill(node.left), this.fill(node.right));
    if (node.kind === 'binary' && /^[=!]==?$/.test(node.op)) {
      const [value, level] = this.levelIn(node.left)
        ? [node.right, this.levelIn(node.left)]
        : [node.left, this.levelIn(node.right)];
      const test = level && levelTest(this.checked(this.fill(value)), level, this.names);
      if (test) return node.op.startsWith('=') ? test : not(test);
    }
    return mapChildren(node, this.fill);
  };

  /** Every local variable is declared with four states, so a cast does what `bit` or `int` would. */
  private matchItem({ target, value }: MatchItem): MatchItem {
    const isTwoState = this.body.locals.some((local) => local.name === target && local.twoState);
    const filled = this.fill(value);
    return { target, value: isTwoState ? { kind: 'cast', type: name('longint'), operand: filled } : filled };
  }

  private setItems({ low, high }: NodeOf<'inside'>['items'][number]): NodeOf<'inside'>['items'] {
    const filler = low.kind === 'slot' && !high ? this.member.fillers.get(low.name) : undefined;
    if (low.kind !== 'slot' || filler?.type !== 'values')
      return [{ low: this.fill(low), ...(high && { high: this.fill(high) }) }];
    return filler.value
      .split(', ')
      .map((value) => ({ low: mapFiller(low, { type: 'value', value }, 0, this.names, this.setting.tables) }));
  }

  private checked(node: Node): Node {
    const resolved = resolveExact(resolveSelects(node, this.names), this.names);
    validate(resolved, this.names);
    return resolved;
  }

  local({ name: variable, msb, signed, twoState }: LocalVariable): Declaration {
    const fromRule = this.fillers.flatMap((filler) => filler.phrase?.expressions ?? filler.value);
    if (fromRule.some((text) => text.split(/\W+/).includes(variable)) && this.setting.scope.has(variable))
      throw misfit(
        'bad-property',
        `the template's local variable hides the signal ${variable}`,
        'Rename the variable.',
      );
    const highest = msb ? this.checked(this.fill(msb)) : literal(0);
    const width = Number(constantOf(highest, this.names) ?? NaN) + 1;
    if (!(width >= 1)) throw new Fault('bad-property', `the width of ${variable} is not a positive constant`, msb!);
    if (twoState && width > 64)
      throw new Fault('bad-property', `${variable} is too wide for two states`, msb!, 'Use "logic".');
    const widthExpression = namesIn(highest).length > 0 ? binary('+', highest, literal(1)) : undefined;
    return { name: variable, kind: 'local', width, lsb: 0, signed, active: 'high', widthExpression };
  }

  checks({ directive, property, atEnd, shows }: Statement, locals: Declaration[]): Check[] {
    for (const shown of shows ?? []) validate(shown, this.setting.scope);
    const groups = this.fillers.filter((filler) => filler.type === 'group');
    if (groups.length > 1) throw misfit('two-readings', 'two groups of signals could be paired in several ways');
    this.lane = undefined;
    const { lanes = [undefined], widths = [] } = lanesOf(this.selects(property), this.names) ?? {};
    const each: Node[] = [];
    for (const lane of lanes) {
      for (let position = 0; position < (groups[0]?.phrase!.expressions.length ?? 1); position++) {
        this.lane = lane;
        this.position = position;
        const filled = this.fill(property);
        each.push(this.checked(atEnd ? filled : guarded(filled, this.fillers)));
      }
    }
    const joined = directive === 'cover' || groups[0]?.phrase!.apart ? each : mergeProperties(each);
    return joined.concat(widths).map((filled) => {
      const check = this.clocked(directive, simplify(filled, this.names), locals);
      if (atEnd) check.atEnd = atEnd;
      if (shows) check.shows = shows.flatMap(namesIn);
      return check;
    });
  }

  private clocked(directive: Statement['directive'], property: Node, locals: Declaration[]): Check {
    const condition = directive === 'assert' && asCondition(property);
    if (condition && isStatic(condition, this.names)) {
      if (namesIn(condition).length === 0 && !this.body.origin)
        throw misfit('bad-property', 'it names no signal and no parameter');
      return { directive: 'elaboration', body: condition, locals: [] };
    }
    const unclocked = property.kind === 'clocked' ? property.operand : property;
    const body = unclocked.kind === 'disable' ? unclocked.operand : unclocked;
    const clock = property.kind === 'clocked' ? property.event : this.getDomain().clock;
    const sampledClock = findNode(
      body,
      (node) =>
        node.kind === 'name' &&
        this.names.get(node.name)?.kind === 'clock' &&
        // Only a property that the user wrote may sample another clock.
        (printSva(node) === printSva(clock.signal) || !node.span),
    );
    if (sampledClock && !nodesOf(body).some((node) => node.kind === 'clocked'))
      throw new Fault(
        'bad-property',
        `${printSva(sampledClock)} is the clock, so a clocked assertion cannot check it`,
        sampledClock,
      );
    const disable =
      unclocked.kind === 'disable'
        ? printSva(unclocked.condition) === "1'b0"
          ? undefined
          : unclocked.condition
        : this.defaultDisable(body, property.kind === 'clocked' ? clock : undefined);
    return { directive, body, clock, disable, locals: locals.filter((each) => usesLocal(body, each.name)) };
  }

  /** None for a property that speaks of the reset, which would then check nothing. */
  private defaultDisable(body: Node, ownClock: ClockEvent | undefined): Node | undefined {
    let reset: Domain['reset'];
    try {
      ({ reset } = this.getDomain());
    } catch (error) {
      if (!ownClock) throw error;
      reset = this.setting.domains.resetOfClock(printSva(ownClock.signal));
    }
    const isReset = (node: Node): boolean => node.kind === 'name' && node.name === reset?.name;
    if (!reset || !findNode(body, isReset)) return reset?.disable;
    // "When not in reset" before a later cycle must still give way to a reset in between.
    const guards =
      body.kind === 'temporal' && !(body.op === '|->' && isExpression(body.right)) ? conjunctsOf(body.left) : [];
    return nodesOf(body).filter(isReset).length === 1 &&
      guards.some((guard) => printSva(guard) === printSva(not(reset.active)))
      ? reset.disable
      : undefined;
  }
}

/** One rule's assertions. Throws a `Fault`; if its node has a span, the template is to blame, and otherwise the rule. */
export function fill(body: Body, member: Member, setting: Setting): Filled {
  const locals = new Map<string, Declaration>();
  const opaque = new Set<string>();
  const names: Environment = {
    get: (each) => locals.get(each) ?? setting.scope.get(each),
    keys: () => setting.scope.keys(),
    opaque,
  };
  const filling = new Filling(body, member, setting, names);
  const helpers = body.helpers.map(({ text }) => fillHelper(text, (slot) => filling.slot(slot)));
  for (const each of flatMap(helpers, declaredNames)) if (!setting.scope.has(each)) opaque.add(each);
  for (const local of body.locals) locals.set(local.name, filling.local(local));
  const declared = Array.from(locals.values());
  return { checks: flatMap(body.statements, (statement) => filling.checks(statement, declared)), helpers };
}
