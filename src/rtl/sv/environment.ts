import type { ClockEvent, Node } from '../../sva/ast.js';
import { binary, literal, name } from '../../sva/build.js';
import { numberOf } from '../../sva/shapes.js';
import type { DataType } from '../../sva/types.js';
import type { Unsupported } from '../../sva/unsupported.js';
import type { Abbreviation, Declared, Item, Subroutine } from './syntax.js';

/** An expression over the table's names, with its type where that is more than its width. */
export interface Value {
  node: Node;
  type?: DataType;
}

/** What a name stands for. `home` is where the names in its declaration are looked up. */
export type Entity = { home: Environment } & (
  | { kind: 'declared'; declared: Declared }
  | { kind: 'abbreviation'; abbreviation: Abbreviation }
  | { kind: 'function'; subroutine: Subroutine }
  | { kind: 'clocking'; event: ClockEvent }
  | { kind: 'instance'; unit: string; name: string }
  // The argument of a sequence, a property or a `let`, which is put in as it was written.
  | { kind: 'actual'; node: Node }
  // A loop's index, a function's variable, or a name of the project.
  | { kind: 'value'; value: Value }
);

/** What a running function or process has assigned, or why that is not known. */
export type Store = Map<Entity, Value | Unsupported>;

/** One scope of names. */
export class Environment {
  readonly entities = new Map<string, Entity>();
  readonly imports: { from: string; name: string }[] = [];
  clock?: { event: ClockEvent; home: Environment };
  disable?: { condition: Node; home: Environment };

  constructor(
    readonly file: string,
    readonly parent?: Environment,
    /** What stands before its names in the design: `gen[2].` or `pkg::`. */
    readonly prefix: string = parent?.prefix ?? '',
    /** It belongs to an instance whose parameters are set elsewhere. */
    readonly foreign: boolean = parent?.foreign ?? false,
  ) {
    [this.clock, this.disable] = [parent?.clock, parent?.disable];
  }

  child(label?: string): Environment {
    return new Environment(this.file, this, label ? `${this.prefix}${label}.` : this.prefix);
  }

  declare(items: readonly Item[]): this {
    for (const item of items) {
      if (item.kind === 'import') this.imports.push(item);
      else if (item.kind === 'abbreviation')
        this.entities.set(item.name, { kind: item.kind, abbreviation: item, home: this });
      else if (item.kind === 'function')
        this.entities.set(item.name, { kind: item.kind, subroutine: item, home: this });
      else if (item.kind === 'instance') this.entities.set(item.name, { ...item, home: this });
      else if (item.kind === 'disable') this.disable = { condition: item.condition, home: this };
      else if (item.kind === 'clocking') {
        if (item.name && item.event) this.entities.set(item.name, { kind: item.kind, event: item.event, home: this });
        if (item.isDefault) this.clock = { event: item.event ?? { signal: name(item.name ?? '') }, home: this };
      } else if ('name' in item && item.kind !== 'modport') this.add(item);
    }
    return this;
  }

  add(declared: Declared): void {
    // An old-style port is declared in the header, then with its direction, and perhaps again with its type.
    const earlier = this.entities.get(declared.name);
    const before = earlier?.kind === 'declared' && earlier.declared.kind === 'variable' ? earlier.declared : undefined;
    const type = before?.type && (!declared.type || declared.type.kind === 'bit') ? before.type : declared.type;
    this.entities.set(declared.name, {
      kind: 'declared',
      home: this,
      declared: { ...declared, type, direction: declared.direction ?? before?.direction },
    });
    if (declared.type) this.addMembers(declared.type);
  }

  private addMembers(type: DataType): void {
    if (type.kind === 'array') this.addMembers(type.element);
    if (type.kind === 'struct' || type.kind === 'union')
      for (const member of type.members) this.addMembers(member.type);
    if (type.kind !== 'enum') return;
    let [last, offset]: [Node, number] = [literal(0), -1];
    for (const member of type.members) {
      [last, offset] = member.value ? [member.value, 0] : [last, offset + 1];
      const value =
        offset === 0
          ? last
          : numberOf(last) === undefined
            ? binary('+', last, literal(offset))
            : literal(numberOf(last)! + offset);
      this.add({ kind: 'localparam', name: member.name, type: type.base, value });
    }
  }
}
