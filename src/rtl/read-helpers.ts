import type { Node } from '../sva/ast.js';
import { name } from '../sva/build.js';
import { printSva } from '../sva/print.js';
import { isFixed, type Declaration, type Scope } from '../sva/scope.js';
import { respelt, typeOfDeclaration } from '../sva/selects.js';
import { propertyOf, type Check, type StateRegister, type Suite, type SuiteRule } from '../sva/suite.js';
import { Unsupported } from '../sva/unsupported.js';
import { namesIn } from '../sva/walk.js';
import { Library } from './library.js';
import { Collector } from './sv/collect.js';
import { Elaborator } from './sv/elaborator.js';
import { Environment } from './sv/environment.js';
import { asUnsupported } from './sv/execute.js';
import { Helpers, loopsAmong, treesOf, type Helper } from './sv/helpers.js';
import { Table } from './table.js';

type State = Pick<Suite, 'scope' | 'registers'>;

/** Module items, read among the names of a project. Their registers and wires become ordinary ones of that. */
class HelperCode {
  private readonly table: Table;
  private readonly names: Elaborator;
  private readonly helpers: Helpers;
  private readonly outer = new Environment('');
  private readonly env: Environment;
  private readonly modelled = new Map<string, Helper>();

  constructor(
    text: string,
    private readonly given: Scope,
  ) {
    const library = new Library();
    const { outer } = this;
    const { items } = library.read('helpers.sv', `module helpers;${text}\nendmodule`)[0]!;
    this.table = new Table(given);
    this.names = new Elaborator(this.table, library);
    this.helpers = new Helpers(this.names);
    for (const declaration of given.values()) {
      const [own, type] = [declaration.name, typeOfDeclaration(declaration)];
      outer.entities.set(
        own,
        isFixed(declaration)
          ? { kind: 'value', value: { node: name(own), type }, home: outer }
          : { kind: 'declared', declared: { kind: 'variable', name: own, type }, home: outer },
      );
    }
    this.env = outer.child().declare(items);
    const collector = new Collector(this.names, this.helpers);
    collector.items(items, this.env);
    if (collector.occurrences.length > 0) throw new Unsupported('it has assertions of its own');
    if (items.some(({ kind }) => kind === 'instance')) throw new Unsupported('it instantiates a module');
  }

  /** The names of the project that it drives. */
  driven(): string[] {
    return [...this.outer.entities].flatMap(([own, entity]) =>
      entity.kind === 'declared' && this.helpers.isDriven(entity) ? (this.names.variables.set(own, entity), own) : [],
    );
  }

  lowered(check: Check): Check {
    const env = this.env.child();
    for (const local of check.locals) {
      this.table.scope.set(local.name, local);
      env.entities.set(local.name, { kind: 'value', value: { node: name(local.name) }, home: env });
    }
    const locals = (this.names.locals = [...check.locals]);
    const lower = (node: Node): Node => this.names.lower(respelt(node), env);
    const result = { ...check, body: lower(check.body), disable: check.disable && lower(check.disable), locals };
    this.model(namesIn(propertyOf(result)));
    return result;
  }

  /** Works out all that `rows` depend on. */
  model(rows: string[]): void {
    const read = new Set(rows);
    for (const row of read) {
      const variable = this.names.variables.get(row);
      const isOwn = !this.given.has(row) && this.table.scope.get(row)?.kind === 'signal';
      if (this.modelled.has(row) || !(isOwn || (variable && this.helpers.isDriven(variable)))) continue;
      if (!variable) throw new Unsupported(`${row} is not declared`);
      const helper = this.helpers.model(row, variable);
      this.modelled.set(row, helper);
      for (const each of treesOf(helper).flatMap(namesIn)) read.add(each);
    }
    const [loop] = loopsAmong(this.modelled);
    if (loop) throw new Unsupported(`${loop} depends on itself`);
  }

  state(): State {
    const { table, modelled, given } = this;
    const guessed = [...table.frozen].find((each) => given.get(each)?.valueGuessed);
    if (guessed) throw new Unsupported(`it depends on ${guessed}, whose value is not known`);
    const kept = [...table.scope.values()].filter(
      (each) => given.has(each.name) || isFixed(each) || modelled.has(each.name),
    );
    const declarations = kept.map((each) => {
      const helper = modelled.get(each.name);
      if (table.frozen.has(each.name)) return { ...each, kind: 'constant' as const, rtl: each.rtl ?? each.name };
      return helper
        ? { ...each, kind: 'state' as const, definition: 'definition' in helper ? helper.definition : undefined }
        : each;
    });
    const ordered = [...declarations.filter(isFixed), ...declarations.filter((each) => !isFixed(each))];
    return {
      scope: new Map(ordered.map((each) => [each.name, each])),
      registers: [...modelled.values()].filter((each): each is StateRegister => 'next' in each),
    };
  }
}

/** The scope in which the names that `text` drives are the checker's own registers and wires. Throws `Unsupported`. */
export function withDrivenNames(text: string, scope: Scope): State {
  try {
    const code = new HelperCode(text, scope);
    code.model(code.driven());
    return code.state();
  } catch (error) {
    throw asUnsupported(error);
  }
}

/** The suite with its templates' helper code as ordinary state. A rule whose code is beyond that keeps it, with the reason. */
export function withHelpersLowered(suite: Suite): Suite {
  let state: State = suite;
  const lower = (rule: SuiteRule): SuiteRule => {
    try {
      const code = new HelperCode(rule.helpers.join('\n'), suite.scope);
      const checks = rule.checks.map((check) => code.lowered(check));
      const { scope, registers } = code.state();
      const text = ({ next, initial }: StateRegister): string => printSva(next) + printSva(initial);
      const differs = (each: Declaration): boolean =>
        !suite.scope.has(each.name) &&
        state.scope.has(each.name) &&
        [each, state.scope.get(each.name)!]
          .map(({ definition, width }) => [width, definition && printSva(definition)].join())
          .some((own, _, both) => own !== both[0]);
      const clash =
        registers.find((each) =>
          state.registers.some((other) => other.name === each.name && text(other) !== text(each)),
        ) ?? [...scope.values()].find(differs);
      if (clash) throw new Unsupported(`another rule's declares ${clash.name} too`);
      const merged = [
        ...new Map([...scope, ...[...state.scope].filter(([own, each]) => each !== suite.scope.get(own))]).values(),
      ];
      state = {
        scope: new Map(
          [...merged.filter(isFixed), ...merged.filter((each) => !isFixed(each))].map((each) => [each.name, each]),
        ),
        registers: [
          ...state.registers,
          ...registers.filter((each) => !state.registers.some((other) => other.name === each.name)),
        ],
      };
      return { ...rule, checks, helpers: [] };
    } catch (error) {
      return { ...rule, helperFault: asUnsupported(error).message };
    }
  };
  const rules = suite.rules.map((rule) => (rule.helpers.length > 0 && !rule.helperFault ? lower(rule) : rule));
  return { ...suite, scope: state.scope, registers: state.registers, rules };
}
