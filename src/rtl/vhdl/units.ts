import { InputError } from '../../model/diagnostic.js';
import { locate, type Place } from '../../model/place.js';
import { VhdlTokens } from '../../psl/tokens.js';
import type { Declared, Item, Unit } from '../sv/syntax.js';
import { DeclarationReader, type Vocabulary } from './declarations.js';

/** What follows `end` where it closes something within a process or a subprogram. */
const INNER_ENDS = /^(?:if|case|loop|record|protected|units)$/;

/** Parses a VHDL file into design units. An architecture adds its items to its entity's. */
export class UnitReader extends DeclarationReader {
  private imports: Item[] = [];

  constructor(
    text: string,
    private readonly file: string,
    vocabulary: Vocabulary,
    /** The entity or the package of this name, which an earlier file may have. */
    private readonly known: (name: string, isPackage: boolean) => Unit | undefined,
  ) {
    super(new VhdlTokens(text), vocabulary);
  }

  units(): Unit[] {
    const { tokens } = this;
    const units: Unit[] = [];
    while (!this.ended) {
      const place = this.place();
      const keyword = tokens.next().text;
      if (keyword === 'use') this.use();
      else if (keyword === 'architecture') {
        const [, , name] = [tokens.next(), tokens.next(), this.newName(), tokens.next()];
        const unit = units.find((each) => each.name === name) ??
          this.known(name, false) ?? { keyword: 'entity', name, ports: [], items: [], place, vhdl: true };
        if (!units.includes(unit)) units.push(unit);
        unit.items.push(...this.imports, ...this.region(unit));
      } else if ((keyword === 'entity' || keyword === 'package') && !tokens.take('body')) {
        const unit: Unit = { keyword, name: this.newName(), ports: [], items: [...this.imports], place, vhdl: true };
        units.push(unit);
        tokens.take('is');
        unit.items.push(...this.region(unit));
      } else if (keyword === 'package') this.region();
      else this.skipPast(';');
    }
    return units;
  }

  protected place(offset = this.tokens.peek().start): Place {
    const { file, line } = locate(this.file, this.tokens.text, { start: offset, end: offset }).place;
    return { file, line };
  }

  private use(): void {
    const { tokens } = this;
    const [library] = [tokens.next().text, tokens.next()];
    const from = this.newName();
    this.skipPast(';');
    if (library === 'ieee' || library === 'std') return;
    // Its names must be met before the text that uses them.
    this.known(from, true);
    this.imports = [...this.imports, { kind: 'import', from, name: '*' }];
  }

  /** Declarations and concurrent statements, up to and with their `end`; or up to the next branch of a `generate`. */
  protected region(unit?: Unit): Item[] {
    const items: Item[] = [];
    while (!this.ended && !/^(?:end|elsif|else)$/.test(this.word)) items.push(...this.item(unit));
    if (this.word === 'end') this.skipPast(';');
    return items;
  }

  protected item(unit?: Unit): Item[] {
    const { tokens, word } = this;
    const place = this.place.bind(this, tokens.peek().start);
    if (tokens.take('begin')) return [];
    if (tokens.take('type') || tokens.take('subtype')) return [this.typeDeclaration()];
    if (word === 'signal' || word === 'constant')
      return [this.objects(word === 'signal' ? 'variable' : 'localparam', [';']), tokens.next()][0] as Declared[];
    if (/^(?:generic|port)$/.test(word) && unit) return this.interfaceList(unit, place);
    if (/^(?:function|procedure|pure|impure|process|postponed|component)$/.test(word)) this.skipBody();
    else this.skipPast(';');
    return [];
  }

  private interfaceList(unit: Unit, place: () => Place): Declared[] {
    const { tokens } = this;
    const isPort = tokens.next().text === 'port';
    const found: Declared[] = [];
    tokens.take('(');
    do found.push(...this.objects(isPort ? 'variable' : 'parameter', [';', ')'], isPort));
    while (tokens.take(';') && this.word !== ')' && !this.ended);
    if (!tokens.take(')'))
      throw new InputError('bad-rtl', 'A list of ports or parameters is never closed.', {
        place: place(),
        hint: 'Check that the file compiles, or describe the ports in a table with --signals.',
      });
    tokens.take(';');
    if (isPort) unit.ports.push(...found.map(({ name }) => name));
    return found;
  }

  /** Steps over a process, a component or a subprogram. */
  protected skipBody(): void {
    const { tokens } = this;
    const isSubprogram = /^(?:function|procedure|pure|impure)$/.test(tokens.next().text);
    if (isSubprogram) this.skipTo(';', 'is');
    if (isSubprogram && tokens.next().text === ';') return;
    while (!this.ended) {
      this.skipTo('end', 'function', 'procedure');
      if (!tokens.take('end')) this.skipBody();
      else if (!INNER_ENDS.test(this.word)) return this.skipPast(';');
    }
  }
}
