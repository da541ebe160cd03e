import { InputError } from '../../model/diagnostic.js';
import { locate, type Place } from '../../model/place.js';
import { vhdlFlavour, asTruth } from '../../psl/flavours.js';
import { VhdlTokens } from '../../psl/tokens.js';
import type { ClockEvent, Node } from '../../sva/ast.js';
import { binary, name, literal, allOf, operandsOf } from '../../sva/build.js';
import { isExpression } from '../../sva/tiers.js';
import { nodesOf } from '../../sva/walk.js';
import { PslItems } from '../psl-items.js';
import { unreadable, type Declared, type Item, type Statement, type Unit } from '../sv/syntax.js';
import { DeclarationReader, type Vocabulary } from './declarations.js';

/** What follows `end` where it closes something within a process or a subprogram. */
const INNER_ENDS = /^(?:if|case|loop|record|protected|units)$/;

/** PSL may stand in comments that start with `psl`, and goes on to its semicolon. */
function withPslUncommented(text: string): string {
  return text.replace(/--[ \t]*psl\b(?:\{[^}]*\}|[^;])*;/gi, (found) =>
    found.replace(/^--[ \t]*psl|(?<=\n[ \t]*)--/gi, (mark) => ' '.repeat(mark.length)),
  );
}

/** Parses a VHDL file into design units. An architecture adds its items to its entity's. */
export class UnitReader extends DeclarationReader {
  private imports: Item[] = [];
  private readonly psl: PslItems;
  private generating = 0;
  /** The last region had its `end`, so an `else` after it is not its own. */
  private closed = false;
  private readonly lines: string[];

  constructor(
    text: string,
    private readonly file: string,
    vocabulary: Vocabulary,
    /** The entity or the package of this name, which an earlier file may have. */
    private readonly known: (name: string, isPackage: boolean) => Unit | undefined,
  ) {
    super(new VhdlTokens(withPslUncommented(text)), vocabulary);
    const host = {
      flavour: vhdlFlavour(this.expressions),
      newName: () => this.newName(),
      skipTo: this.skipTo.bind(this),
    };
    this.psl = new PslItems(host, vocabulary.abbreviations);
    this.lines = text.split('\n');
  }

  name(): string {
    return this.newName();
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
          this.known(name, false) ?? { keyword: 'entity', name, ports: [], items: [], place };
        if (!units.includes(unit)) units.push(unit);
        unit.items.push(...this.imports, ...this.region(unit));
      } else if ((keyword === 'entity' || keyword === 'package') && !tokens.take('body')) {
        const unit: Unit = { keyword, name: this.newName(), ports: [], items: [...this.imports], place };
        units.push(unit);
        tokens.take('is');
        unit.items.push(...this.region(unit));
      } else if (keyword === 'package') this.region();
      else this.skipPast(';');
    }
    return units;
  }

  place(offset = this.tokens.peek().start): Place {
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
    if ((this.closed = this.word === 'end')) this.skipPast(';');
    return items;
  }

  item(unit?: Unit): Item[] {
    const { tokens } = this;
    const place = this.place.bind(this, tokens.peek().start);
    const labelled = /^\w+\s*:(?!=)/.test(tokens.text.slice(tokens.peek().start, tokens.peek().start + 200));
    const label = labelled ? [tokens.spelling(tokens.next()), tokens.next().text][0] : undefined;
    const { word } = this;
    const start = tokens.offset;
    const psl = this.psl.item(label, place);
    if (psl) return psl.map((each) => (unit || this.generating > 0 ? this.plainIfVhdl(each, start) : each));
    if (label && /^(?:for|if|block)$/.test(word)) return [this.generate(label)];
    if (tokens.take('begin')) return [];
    if (tokens.take('type') || tokens.take('subtype')) return [this.typeDeclaration()];
    if (word === 'signal' || word === 'constant')
      return [this.objects(word === 'signal' ? 'variable' : 'localparam', [';']), tokens.next()][0] as Declared[];
    if (/^(?:generic|port)$/.test(word) && unit) return this.interfaceList(unit, place);
    if (/^(?:function|procedure|pure|impure|process|postponed|component)$/.test(word)) return this.skipBody();
    const driver = this.attempt(
      () => this.assignment(),
      [';'],
      () => [],
    );
    tokens.next();
    return driver;
  }

  /** `x <= a when c else b;`, which is a register if some condition has a clock's edge. */
  private assignment(): Item[] {
    const { tokens, expressions } = this;
    const [target] = [expressions.expression(2), tokens.expect('<=')];
    const events: ClockEvent[] = [];
    const branches: { value: Node; tests: Node[] }[] = [];
    do {
      const value = expressions.expression();
      const parts = tokens.take('when') ? operandsOf('&&', asTruth(expressions.expression())) : [];
      const edge = parts.find((each) => each.kind === 'call' && each.name.endsWith('_edge'));
      if (edge?.kind === 'call' && events.length === 0) {
        events.push({ edge: edge.name === 'rising_edge' ? 'posedge' : 'negedge', signal: edge.args[0]! });
        // What comes before the edge acts at once.
        for (const { tests } of branches) events.push({ edge: 'posedge', signal: allOf(...tests) });
      }
      branches.push({ value, tests: parts.filter((each) => each !== edge) });
    } while (tokens.take('else'));
    const body = branches.reduceRight<Statement | undefined>((otherwise, { value, tests }) => {
      const then: Statement = { kind: 'assign', target, value, blocking: events.length === 0 };
      return tests.length > 0 ? { kind: 'if', test: allOf(...tests), then, otherwise } : then;
    }, undefined);
    return [{ kind: 'process', keyword: 'always', events, body: body! }];
  }

  /** In an architecture, what could be an assertion of VHDL's own is one, and holds at all times. */
  private plainIfVhdl(item: Item, start: number): Item {
    if (item.kind !== 'assertion' || item.directive !== 'assert' || !isExpression(item.property)) return item;
    const named = nodesOf(item.property).some(
      (node) => (node.kind === 'name' || node.kind === 'call') && this.vocabulary.abbreviations.has(node.name),
    );
    const marked =
      /--\s*psl\b/i.test(this.lines[item.place.line! - 1]!) ||
      /^\s*assert\s*\{/i.test(this.tokens.text.slice(start, this.tokens.offset));
    return named || marked ? item : { ...item, concurrent: false, once: false };
  }

  private generate(label: string): Item {
    const { tokens } = this;
    const keyword = tokens.next().text;
    const body = (): Item => {
      this.generating++;
      const items = this.region();
      this.generating--;
      return { kind: 'scope', label, items };
    };
    if (keyword === 'block') return (tokens.take('is'), body());
    if (keyword === 'else') return (this.skipPast('generate'), body());
    if (keyword !== 'for') {
      const [test] = [
        this.attempt(() => asTruth(this.expressions.expression()), ['generate'], unreadable),
        tokens.next(),
      ];
      const then = body();
      return {
        kind: 'choice',
        test,
        then,
        otherwise: /^els(?:e|if)$/.test(this.word) && !this.closed ? this.generate(label) : undefined,
      };
    }
    const [variable] = [this.newName(), tokens.next()];
    const [left, right] = this.attempt(
      () => this.range(),
      ['generate'],
      (reason): [Node, Node] => [unreadable(reason), unreadable(reason)],
    );
    const downwards = /\bdownto\b[^;]*$/i.test(
      tokens.text
        .slice(0, tokens.offset)
        .split(/\bfor\b/i)
        .at(-1)!,
    );
    const bound = (isLeast: boolean): Node => ({
      kind: 'conditional',
      test: binary(isLeast ? '<' : '>', left, right),
      then: left,
      otherwise: right,
    });
    const isAttribute = left.kind === 'call' && left.name === '$left';
    const [start, end] = isAttribute ? [bound(true), bound(false)] : downwards ? [right, left] : [left, right];
    tokens.next();
    return {
      kind: 'each',
      variable,
      start,
      test: binary('<=', name(variable), end),
      next: binary('+', name(variable), literal(1)),
      body: body(),
    };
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

  /** Steps over a process, a component or a subprogram, and gives the assertions in it as unread. */
  private skipBody(): Item[] {
    const found: Item[] = [];
    const { tokens } = this;
    const isSubprogram = /^(?:function|procedure|pure|impure)$/.test(tokens.next().text);
    if (isSubprogram) {
      tokens.take('function');
      this.newName();
      this.skipTo(';', 'is');
    }
    if (isSubprogram && tokens.next().text === ';') return found;
    while (!this.ended) {
      this.skipTo('end', 'function', 'procedure', 'assert');
      if (this.word === 'assert') {
        const [place, property] = [this.place(tokens.next().start), unreadable('it is inside a VHDL process')];
        if (!isSubprogram) found.push({ kind: 'assertion', directive: 'assert', concurrent: false, property, place });
      } else if (!tokens.take('end')) this.skipBody();
      else if (!INNER_ENDS.test(this.word)) break;
    }
    this.skipPast(';');
    return found;
  }
}
