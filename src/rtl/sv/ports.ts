import type { Direction, Signal } from '../../model/model.js';
import { isBundle, UNKNOWN_TYPE, type DataType } from '../../sva/types.js';
import { Table } from '../table.js';
import { Elaborator } from './elaborator.js';
import { Environment, type Entity } from './environment.js';
import type { Library } from '../library.js';
import { ifPossible } from './names.js';
import { type Variable } from './rows.js';
import type { Unit } from './syntax.js';

const isVariable = (entity?: Entity): entity is Variable =>
  entity?.kind === 'declared' && entity.declared.kind === 'variable';

/** The parameters, constants and ports of a unit, and apart from them the nets inside it. */
export function portsOf(unit: Unit, packages: Unit[], library: Library): { signals: Signal[]; nets: Signal[] } {
  const table = new Table(undefined, true);
  const declared = new Set<string | undefined>();
  const names = new Elaborator(table, library);
  const env = new Environment(unit.place.file).declare(unit.items);
  const addConstants = (from: Environment | undefined): void => {
    for (const entity of from?.entities.values() ?? [])
      if (entity.kind === 'declared' && /param/.test(entity.declared.kind)) ifPossible(() => names.constant(entity));
  };
  const add = (path: string, type: DataType | undefined, direction?: Direction): void => {
    const [name, modport] = type?.kind === 'named' ? type.name.split('.') : [];
    const inner = name ? names.inside(name, path, env.file) : undefined;
    // A bundle has a row too, so that a sentence may name its members through it.
    const isWhole = !inner && !(type && isBundle(type));
    declared.add(ifPossible(() => table.signal(path, isWhole ? type : UNKNOWN_TYPE, inner ? undefined : direction)));
    if (type && isBundle(type))
      for (const [step, part] of ifPossible(() => names.partsOf(type)) ?? []) add(path + step, part, direction);
    const sides = inner?.unit.items.find((item) => item.kind === 'modport' && item.name === modport);
    for (const [member, entity] of inner?.env.entities ?? [])
      if (isVariable(entity))
        add(
          `${path}.${member}`,
          names.typeOf(entity),
          sides?.kind === 'modport' ? sides.directions.get(member) : undefined,
        );
  };
  const addVariables = (members: string[]): void => {
    for (const entity of members.map((each) => env.entities.get(each)))
      if (isVariable(entity)) add(entity.declared.name, names.typeOf(entity), entity.declared.direction);
  };
  const others = [...env.entities.keys()].filter((each) => !unit.ports.includes(each));
  addConstants(env);
  addVariables(unit.keyword === 'interface' ? [...unit.ports, ...others] : unit.ports);
  // The packages of the ports' types name their values.
  for (const name of [
    ...packages.map((each) => each.name),
    ...env.imports.map(({ from }) => from),
    ...names.packages.keys(),
  ])
    addConstants(names.packageNamed(name, env.file));

  const listed = new Set(table.rows.keys());
  addVariables(others);
  const rows = [...table.rows.values()].filter(({ name, kind }) => kind !== 'signal' || declared.has(name));
  const isNet = ({ name, kind }: Signal): boolean => kind === 'signal' && !listed.has(name);
  return { signals: rows.filter((row) => !isNet(row)), nets: rows.filter(isNet) };
}
