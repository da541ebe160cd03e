import type { Node, NodeOf } from '../../sva/ast.js';
import { literal, name } from '../../sva/build.js';
import { printSva } from '../../sva/print.js';
import { type Select } from '../../sva/selects.js';
import { BIT, mapType, UNKNOWN_TYPE, type DataType } from '../../sva/types.js';
import { Unsupported } from '../../sva/unsupported.js';
import { Fault } from '../../sva/validate.js';
import { sizedNumber, type Table } from '../table.js';
import { Environment, type Entity, type Store, type Value } from './environment.js';
import type { Library } from '../library.js';
import type { Declared, Unit } from './syntax.js';
import { SOURCE_FORMS } from '../../sva/operators.js';
import { mapChildren } from '../../sva/walk.js';
import { namesIn } from '../../sva/walk.js';

import { MOST_ELEMENTS, Rows, type Variable } from './rows.js';

export const isForm = (node: Node | undefined, form: string): node is NodeOf<'call'> =>
  node?.kind === 'call' && node.name === form;

/** The result, or undefined if the text is beyond svaloom. */
export function ifPossible<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Unsupported || error instanceof Fault) return undefined;
    throw error;
  }
}

/** What the names of a design stand for: types, constants, and signals with their rows in the table. */
export abstract class Names extends Rows {
  /** What the function or the process that is being run has assigned so far. */
  store: Store = new Map();

  readonly packages = new Map<string, Environment | undefined>();
  private readonly outsides = new Map<Unit, Environment>();
  private readonly instances = new Map<string, Environment>();
  private readonly constants = new Map<Entity, Value | Error>();

  constructor(
    table: Table,
    readonly library: Library,
    /** Values for the parameters of the units that are read. */
    private readonly overrides: ReadonlyMap<string, Node> = new Map(),
  ) {
    super(table);
  }

  abstract lower(node: Node, env: Environment, expected?: DataType): Node;

  /** The arguments of a call by their formals: given by position, by name, or not at all. */
  arguments(
    formals: Declared[],
    args: Node[],
    env: Environment,
    home: Environment,
  ): { formal: Declared; node: Node; home: Environment }[] {
    return formals.map((formal, index) => {
      const named = args.find((each) => isForm(each, SOURCE_FORMS.keyed) && printSva(each.args[0]!) === formal.name);
      const given = isForm(named, SOURCE_FORMS.keyed)
        ? named.args[1]
        : isForm(args[index], SOURCE_FORMS.keyed)
          ? undefined
          : args[index];
      if (given && !isForm(given, SOURCE_FORMS.omitted)) return { formal, node: given, home: env };
      if (!formal.value) throw new Unsupported(`the argument ${formal.name} is not given`);
      return { formal, node: formal.value, home };
    });
  }

  selects(selects: Select[], env: Environment): Select[] {
    const index = (node: Node): Node => {
      const lowered = this.lower(node, env);
      const value = namesIn(lowered).length === 0 ? this.table.peek(lowered) : undefined;
      return value === undefined ? lowered : sizedNumber(value, 32, true);
    };
    return selects.map((each) =>
      typeof each === 'string' ? each : (mapChildren({ ...each, target: literal(0) }, index) as Select),
    );
  }

  packageNamed(text: string, from: string): Environment | undefined {
    if (!this.packages.has(text)) {
      const unit = this.library.find(text, from, true);
      this.packages.set(
        text,
        unit?.keyword === 'package'
          ? new Environment(unit.place.file, undefined, `${text}::`).declare(unit.items)
          : undefined,
      );
    }
    return this.packages.get(text);
  }

  find(text: string, env: Environment): Entity | undefined {
    const [from, member] = text.split('::') as [string, string?];
    if (member) return this.packageNamed(from, env.file)?.entities.get(member);
    for (const scope of this.scopesOf(env)) {
      const imported = (): Entity | undefined =>
        scope.imports
          .filter((each) => each.name === text || each.name === '*')
          .reduce<Entity | undefined>((found, each) => found ?? this.find(`${each.from}::${text}`, scope), undefined);
      const found = scope.entities.get(text) ?? imported();
      if (found) return found;
    }
    return undefined;
  }

  /** The packages that might have declared a name that was not found. */
  missingPackages(text: string, env: Environment): string[] {
    const wanted = text.includes('::')
      ? [text.split('::')[0]!]
      : [...this.scopesOf(env)].flatMap(({ imports }) => imports.map(({ from }) => from));
    return [...new Set(wanted)].filter((each) => each !== 'uvm_pkg' && !this.packageNamed(each, env.file));
  }

  private inOnePackage(text: string, env: Environment): Entity | undefined {
    const found = this.library.packages.flatMap((unit) => this.find(`${unit.name}::${text}`, env) ?? []);
    return found.length === 1 ? found[0] : undefined;
  }

  private *scopesOf(env: Environment): Generator<Environment> {
    for (let scope: Environment | undefined = env; scope; scope = scope.parent) yield scope;
    for (const unit of this.library.outside) {
      if (!this.outsides.has(unit)) this.outsides.set(unit, new Environment(unit.place.file).declare(unit.items));
      yield this.outsides.get(unit)!;
    }
  }

  /** The type with its names replaced by their definitions, and its bounds in terms of the table. */
  type(written: DataType, env: Environment, depth = 0): DataType {
    const inner = (each: DataType, home = env): DataType => this.type(each, home, depth + 1);
    const size = (node: Node): Node => this.table.size(this.lower(node, env));
    if (depth > MOST_ELEMENTS) throw new Unsupported('a type is defined in terms of itself');
    switch (written.kind) {
      case 'named': {
        // A source that is read by itself may rely on an import that another file makes.
        const entity = this.find(written.name, env) ?? this.inOnePackage(written.name, env);
        const declared =
          entity?.kind === 'declared' && entity.declared.kind === 'typedef' ? entity.declared.type : undefined;
        return declared ? inner(declared, entity!.home) : written;
      }
      case 'array':
        return { ...written, left: size(written.left), right: size(written.right), element: inner(written.element) };
      case 'enum':
        return { ...mapType({ ...written, base: BIT }, size), base: inner(written.base) } as DataType;
      case 'bit':
        return written;
      default:
        return {
          ...written,
          members: written.members.map((member) => ({
            ...member,
            type: ifPossible(() => inner(member.type)) ?? UNKNOWN_TYPE,
          })),
        };
    }
  }

  /** Where a size cannot be worked out, a vector has an unknown width, and anything else an unknown type. */
  typeOf({ declared, home }: Variable): DataType | undefined {
    const written = declared.type ?? BIT;
    const type = ifPossible(() => this.type(written, home));
    const isVector = written.kind === 'array' && written.packed && written.element.kind === 'bit';
    return type ?? (isVector ? undefined : UNKNOWN_TYPE);
  }

  constant(entity: Variable): Value {
    if (!this.constants.has(entity)) {
      this.constants.set(entity, new Unsupported(`${entity.declared.name} is defined in terms of itself`));
      try {
        this.constants.set(entity, this.newConstant(entity.declared, entity.home));
      } catch (error) {
        this.constants.set(entity, error as Error);
      }
    }
    const known = this.constants.get(entity)!;
    if (known instanceof Error) throw known;
    return known;
  }

  private newConstant({ kind, name: own, type: written, value }: Declared, home: Environment): Value {
    const settable = kind === 'parameter' && !home.prefix.endsWith('::');
    if (settable && home.foreign) throw new Unsupported(`${own} is set where its unit is instantiated`);
    const type = written && (written.kind !== 'bit' || !written.signed) ? this.type(written, home) : undefined;
    const given = (settable && this.overrides.get(own)) || value;
    const lowered = (): Node | undefined => given && this.lower(given, home, type);
    const node = settable ? ifPossible(lowered) : lowered();
    const row = (): Node => name(this.table.fixed(home.prefix + own, settable ? 'parameter' : 'constant', type, node));
    // A table of constants may be too long for a row.
    const inline = (): Node | undefined =>
      type && node && this.table.peek(node) !== undefined ? this.values.converted(node, type).node : undefined;
    return { node: ifPossible(row) ?? inline() ?? row(), type };
  }

  /** The names inside an instance or an interface port. */
  inside(unitName: string, path: string, from: string): { env: Environment; unit: Unit } | undefined {
    const unit = this.library.find(unitName, from);
    if (!unit || unit.keyword === 'package') return undefined;
    const key = `${unitName} ${path}`;
    if (!this.instances.has(key))
      this.instances.set(key, new Environment(unit.place.file, undefined, `${path}.`, true).declare(unit.items));
    return { env: this.instances.get(key)!, unit };
  }
}
