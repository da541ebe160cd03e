import { addTo } from '../model/collections.js';
import { diagnostic, InputError, type Diagnostic } from '../model/diagnostic.js';
import type { Signal } from '../model/model.js';
import type { Place } from '../model/place.js';
import { plural, someOf } from '../model/text.js';
import type { ClockEvent, Node } from '../sva/ast.js';
import { literal, name, unary } from '../sva/build.js';
import { reach } from '../sva/dependencies.js';
import { parseSva } from '../sva/parse.js';
import { printEvent } from '../sva/print.js';
import type { Scope } from '../sva/scope.js';
import { TRUE } from '../sva/shapes.js';
import { propertyOf, type Check } from '../sva/suite.js';
import { ifWellFormed } from '../sva/tokens.js';
import { BIT } from '../sva/types.js';
import { validate } from '../sva/validate.js';
import { namesIn } from '../sva/walk.js';
import { commentAt } from './comments.js';
import { openLibrary, type Opened } from './open-library.js';
import { chooseTop, type ReadOptions } from './read-rtl.js';
import { Collector, type Occurrence } from './sv/collect.js';
import { Elaborator } from './sv/elaborator.js';
import { Environment } from './sv/environment.js';
import { asUnsupported } from './sv/execute.js';
import { Helpers, loopsAmong, treesOf, type Helper } from './sv/helpers.js';
import { ifPossible } from './sv/names.js';
import { assertionsIn, type Unit } from './sv/syntax.js';
import { Table } from './table.js';
import { toCheck } from './to-check.js';

export interface AssertionOptions extends ReadOptions {
  /** More files to take declarations from. */
  rtl?: string[];
  top?: string;
  /** Values for parameters, as `NAME=value`. */
  parameter?: string[];
}

/** One labelled assertion of a source, with all its elaborations. */
export interface FoundAssertion {
  id: string;
  place: Place;
  comment?: string;
  /** Empty, with no `fault`, if it is not elaborated at the parameters' values. */
  checks: Check[];
  fault?: string;
  mild: boolean;
  notes: string[];
}

export interface FoundAssertions {
  assertions: FoundAssertion[];
  signals: Signal[];
  scope: Scope;
  helpers: Helper[];
  /** The unit that holds them all, or that they are bound to. */
  top?: string;
  diagnostics: Diagnostic[];
}

function overridesOf(settings: readonly string[]): Map<string, Node> {
  return new Map(
    settings.map((text) => {
      const [, own, value = ''] = /^(\w+)=(.+)$/.exec(text) ?? [];
      const node = ifWellFormed(() => parseSva(value));
      if (!own || !node) throw new InputError('bad-usage', `--parameter ${text} is not of the form NAME=value`);
      return [own, node];
    }),
  );
}

class AssertionReader {
  readonly table = new Table();
  readonly modelled = new Map<string, Helper>();
  private readonly names: Elaborator;
  private readonly units: { unit: Unit; occurrences: Occurrence[] }[] = [];
  private readonly firsts = new Map<string, Node>();

  constructor(
    private readonly opened: Opened,
    overrides: ReadonlyMap<string, Node>,
  ) {
    this.names = new Elaborator(this.table, opened.library, overrides);
  }

  add(unit: Unit): void {
    const { names } = this;
    const helpers = new Helpers(names);
    const collector = new Collector(names, helpers);
    collector.items(unit.items, new Environment(unit.place.file).declare(unit.items));
    const { occurrences, connected } = collector;
    const outputs = unit.items.flatMap((item) => (item.kind === 'variable' && item.direction ? item.name : []));
    // What has a say in the design itself is read from the waveform, and only what serves the assertions is worked out.
    const design = connected.has('.*')
      ? undefined
      : helpers.feeding([
          ...unit.items.flatMap((item) =>
            item.kind === 'variable' && /out/.test(item.direction ?? '') ? item.name : [],
          ),
          ...connected,
        ]);
    const read = new Set(
      occurrences.flatMap(({ property, disable, clock }) =>
        [property, disable, clock?.signal].flatMap((node) => (node ? namesIn(node) : [])),
      ),
    );
    for (const row of read) {
      const variable = names.variables.get(row);
      const own = variable?.declared.name ?? '';
      const isHelper =
        variable &&
        helpers.isDriven(variable) &&
        design &&
        !design.has(own) &&
        !outputs.includes(own) &&
        !this.modelled.has(row);
      const helper =
        isHelper &&
        ifPossible(() => {
          const made = helpers.model(row, variable);
          for (const tree of treesOf(made)) validate(tree, this.table.scope);
          return made;
        });
      if (!helper) continue;
      this.modelled.set(row, helper);
      for (const each of treesOf(helper).flatMap(namesIn)) read.add(each);
    }
    for (const row of loopsAmong(this.modelled)) this.modelled.delete(row);
    this.units.push({ unit, occurrences });
  }

  finish(): FoundAssertion[] {
    const { table } = this;
    const exists = (guard: Node): boolean => table.peek(guard) !== 0n;
    // An assertion that is not elaborated at the present values may make no sense at them, so it pins them.
    for (const { occurrences } of this.units)
      for (const each of occurrences) {
        const absent = each.guards.find((guard) => !exists(guard));
        if (absent && (each.fault || (each.property && typeof this.checkOf(each, [], occurrences) === 'string')))
          table.freeze(absent);
      }
    for (const each of table.frozen) table.scope.set(each, { ...table.scope.get(each)!, kind: 'constant' });
    const taken = new Set<string>();
    return this.units.flatMap(({ unit, occurrences }) => {
      const byLabel = new Map<string, Occurrence[]>();
      const labels = new Map(
        occurrences.flatMap(({ assertion, label }) => (label ? [[assertion.property, label] as const] : [])),
      );
      for (const each of occurrences) {
        const { label, place, property } = each.assertion;
        addTo(byLabel, label ?? labels.get(property) ?? `${unit.name || 'line'}_${place.line}`, each);
      }
      return [...byLabel].map(([label, group]) => {
        let id = taken.has(label) ? `${unit.name}.${label}` : label;
        while (taken.has(id)) id += '_';
        taken.add(id);
        return this.assertionOf(id, group, occurrences);
      });
    });
  }

  private assertionOf(id: string, group: Occurrence[], all: Occurrence[]): FoundAssertion {
    const { table } = this;
    const isSettled = (guard: Node): boolean => table.parametersIn(guard).every((each) => table.frozen.has(each));
    const present = group.filter(({ guards }) =>
      guards.every((guard) => !isSettled(guard) || table.peek(guard) !== 0n),
    );
    const results = present.flatMap(
      (each) =>
        each.fault ??
        (each.property
          ? this.checkOf(
              each,
              each.guards.filter((guard) => !isSettled(guard)),
              all,
            )
          : []),
    );
    const { assertion, timing } = present.find(({ property }) => property) ?? group[0]!;
    const { place, mild = false } = assertion;
    const fault = results.find((each) => typeof each === 'string');
    const checks = fault ? [] : (results as Check[]);
    const sampled = timing === 'combinational' && checks.some(({ clock }) => clock);
    const notes = sampled ? ['The source checks it at all times, and this only at clock edges.'] : [];
    return {
      id,
      place,
      comment: commentAt(this.opened.sources.text(place.file).split('\n'), place.line!),
      checks,
      fault,
      mild,
      notes,
    };
  }

  private checkOf(occurrence: Occurrence, guards: Node[], all: Occurrence[]): Check | string {
    try {
      const soleClock = occurrence.assertion.concurrent ? undefined : this.soleClock(all);
      return toCheck(occurrence, guards, {
        scope: this.table.scope,
        soleClock,
        firstCycle: (clock) => this.firstCycle(clock),
      });
    } catch (error) {
      return asUnsupported(error).message;
    }
  }

  private soleClock(occurrences: Occurrence[]): ClockEvent | undefined {
    const events = occurrences.flatMap(({ property, clock }) =>
      property?.kind === 'clocked' ? property.event : (clock ?? []),
    );
    if (events.length > 0) return new Set(events.map(printEvent)).size === 1 ? events[0] : undefined;
    const { unit } = this.units.find((each) => each.occurrences === occurrences)!;
    const [port, other] = unit.ports.filter((each) => /^(?:\w{1,3}_?)?(?:clk|clock)(?:_i)?$/i.test(each));
    return port && !other ? { edge: 'posedge', signal: name(this.table.signal(port, BIT, 'input')) } : undefined;
  }

  private firstCycle(clock: ClockEvent): Node {
    if (!this.firsts.has(printEvent(clock))) {
      const own = this.table.signal(this.table.free('has_started'), BIT);
      this.modelled.set(own, { name: own, initial: literal("1'b0"), next: TRUE, clock });
      this.firsts.set(printEvent(clock), unary('!', name(own)));
    }
    return this.firsts.get(printEvent(clock))!;
  }
}

/** The assertions of some SystemVerilog, VHDL and PSL files, with the names and the helper logic that they read. */
export function readAssertions(paths: string[], options: AssertionOptions = {}): FoundAssertions {
  const opened = openLibrary(paths, options);
  const holding = opened.units.filter(({ items }) => items.some((item) => assertionsIn(item).length > 0));
  const top =
    options.top === undefined
      ? undefined
      : (holding.find(({ boundTo }) => boundTo === options.top) ??
        chooseTop(opened.units, paths.join(', '), options.top));
  const units = holding.filter((unit) => !top || unit === top || unit.boundTo === options.top);
  const overrides = overridesOf(options.parameter ?? []);
  const stray = [...overrides.keys()].find(
    (each) => !units.some(({ items }) => items.some((item) => item.kind === 'parameter' && item.name === each)),
  );
  if (stray) throw new InputError('bad-usage', `there is no parameter ${stray} where the assertions are`);
  const reader = new AssertionReader(opened, overrides);
  for (const unit of units) reader.add(unit);
  const assertions = reader.finish();
  const { table, modelled } = reader;
  const trees = assertions.flatMap(({ checks }) =>
    checks.flatMap((check) => [propertyOf(check), ...check.locals.flatMap((local) => local.widthExpression ?? [])]),
  );
  const read = reach(trees.flatMap(namesIn), new Map(), (each) =>
    modelled.has(each) ? treesOf(modelled.get(each)!) : [],
  );
  const signals = table
    .rowsFor([...read, ...table.frozen])
    .map((row): Signal => (table.frozen.has(row.name) ? { ...row, kind: 'constant', rtl: row.rtl ?? row.name } : row));
  const frozen = signals.filter((row) => table.frozen.has(row.name)).map((row) => `${row.name} = ${row.value}`);
  const others = holding.filter((unit) => !units.includes(unit)).map((unit) => unit.name);
  const tops = new Set(units.map((unit) => unit.boundTo ?? (unit.keyword === 'vunit' ? '' : unit.name)));
  return {
    assertions,
    signals,
    scope: table.scope,
    helpers: [...modelled.values()].filter((helper) => read.has(helper.name)),
    top: tops.size === 1 ? [...tops][0] || undefined : undefined,
    diagnostics: [
      ...opened.remarks(),
      ...(frozen.length > 0
        ? [
            diagnostic('note', 'fixed-parameter', `the rules are written out for ${someOf(frozen)}`, {
              hint: 'For other values, ingest again with --parameter NAME=value.',
            }),
          ]
        : []),
      ...(others.length > 0
        ? [
            diagnostic(
              'note',
              'unread-assertion',
              `the assertions of ${plural(others.length, 'other unit')} were left out: ${someOf(others)}`,
            ),
          ]
        : []),
    ],
  };
}
