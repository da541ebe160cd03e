import type { Direction } from '../../model/model.js';
import { parseExpression } from '../../sva/parse.js';
import { takeName } from '../../sva/parse-type.js';
import { printSva } from '../../sva/print.js';
import { TokenStream } from '../../sva/tokens.js';
import { BIT } from '../../sva/types.js';
import { DIRECTIVES, StatementReader } from './statements.js';
import { assertionsIn, unreadable, type Assertion, type Declared, type Item, type Unit } from './syntax.js';
import { POWER } from '../../sva/operators.js';
import { not } from '../../sva/build.js';

const UNITS = /^(?:module|macromodule|interface|checker|program|package)$/;
const UNIT_END = /^end(?:module|interface|checker|program|package)$/;
/** Each runs to its own "end" word, and holds nothing that svaloom reads. */
const PASSED_OVER: Readonly<Record<string, string>> = {
  task: 'endtask',
  class: 'endclass',
  covergroup: 'endgroup',
  specify: 'endspecify',
  primitive: 'endprimitive',
  config: 'endconfig',
};
const INSTANCE = /\s*[A-Za-z_][\w$]*\s*(?:#|(?<![\w$])[A-Za-z_][\w$]*\s*(?:\[[^\]]*\]\s*)*\()/y;

const STOPS_ELABORATION =
  /\s*(?:begin\s*(?::\s*\w+)?\s*)?(?:initial\s*(?:begin\s*)?)?(?:\$error|\$fatal|\w*ASSERT\w*FAILED)/y;

/** Parses preprocessed SystemVerilog into its design units. */
export class ItemReader extends StatementReader {
  private readonly found: Unit[] = [];

  /** The last unit, which has no name, is what stands outside the others. */
  units(): Unit[] {
    const items: Item[] = [];
    while (!this.ended) items.push(...this.itemsUntil(UNIT_END));
    return [...this.found, { keyword: '', name: '', ports: [], items, place: this.source.placeAt(0) }];
  }

  private itemsUntil(end: RegExp): Item[] {
    const items: Item[] = [];
    while (!this.ended && !end.test(this.word) && !UNIT_END.test(this.word)) items.push(...this.items());
    if (end.test(this.word)) this.tokens.next();
    this.suffixLabel();
    return items;
  }

  items(): Item[] {
    const { offset } = this.tokens;
    const items = this.attempt(
      () => this.plainItems(),
      () => (this.skipTo(';', 'end'), []),
    );
    if (this.tokens.offset === offset && !UNIT_END.test(this.word)) this.tokens.next();
    return items;
  }

  private scope(): Item {
    const items = this.items();
    return items.length === 1 && /^(?:scope|choice)$/.test(items[0]!.kind) ? items[0]! : { kind: 'scope', items };
  }

  private plainItems(): Item[] {
    const { tokens } = this;
    const { start } = tokens.peek();
    const label = this.label();
    const { word } = this;
    if (DIRECTIVES.test(word)) return [this.assertion(label, start)];
    if (word === '`') return [this.unknownMacro() ?? []].flat();
    if (UNITS.test(word)) return (this.unit(), []);
    if (Object.hasOwn(PASSED_OVER, word)) return (this.skipPast(PASSED_OVER[word]!), this.suffixLabel(), []);
    if (/^(?:;|generate|endgenerate|virtual)$/.test(word)) return (tokens.next(), []);
    if (/^(?:always\w*|initial|final)$/.test(word)) {
      tokens.next();
      const events = word.startsWith('always') && tokens.take('@') ? this.events() : [];
      return [{ kind: 'process', keyword: word, events, body: this.statement() }];
    }
    if (word === 'case')
      return [
        this.arms(() => this.scope()).reduceRight<Item>(
          (otherwise, { test, body }) => (test ? { kind: 'choice', test, then: body, otherwise } : body),
          { kind: 'scope', items: [] },
        ),
      ];
    if (tokens.take('begin'))
      return [{ kind: 'scope', label: this.suffixLabel() ?? label, items: this.itemsUntil(/^end$/) }];
    if (tokens.take('if')) return [this.choice(start)];
    if (tokens.take('for')) return [this.loop()];
    if (tokens.take('import')) return this.imports();
    if (tokens.take('assign')) return this.assignments();
    if (tokens.take('function')) return this.subroutine();
    if (tokens.take('modport')) return this.modports();
    if (/^(?:let|sequence|property)$/.test(word)) return [this.abbreviation()];
    if (/^(?:default|clocking|global)$/.test(word)) return [this.defaults()];
    if (tokens.peek().kind === 'name' && this.sees(INSTANCE)) return this.instance();
    if (this.startsDeclaration() && word !== 'genvar') return this.declarations(';');
    return (this.skipPast(';'), []);
  }

  private unit(): void {
    const { tokens } = this;
    const { text: keyword, start } = tokens.next();
    if (!tokens.take('automatic')) tokens.take('static');
    const unit: Unit = { keyword, name: takeName(tokens), ports: [], items: [], place: this.source.placeAt(start) };
    const index = this.found.push(unit) - 1;
    let parameters: Declared[] = [];
    this.attempt(
      () => {
        while (tokens.take('import')) unit.items.push(...this.imports());
        if (tokens.take('#') && tokens.take('(')) parameters = this.declarations(')', 'parameter');
        const ports = tokens.take('(') ? this.declarations(')') : [];
        unit.ports = ports.map(({ name }) => name);
        unit.items.push(...parameters, ...ports);
      },
      (reason) => void ((unit.fault = reason), this.skipTo(';')),
    );
    // With a parameter list in the header, those of the body cannot be overridden.
    const fixed = parameters.length > 0 || keyword === 'package';
    for (const item of this.itemsUntil(UNIT_END))
      unit.items.push(fixed && item.kind === 'parameter' ? { ...item, kind: 'localparam' } : item);
    unit.items.push(...this.steppedOver(start, this.found.slice(index)));
  }

  /** The assertions since `start` that `units` lack, as the text around them was not read. Those of a class are a test bench's. */
  private steppedOver(start: number, units: readonly Unit[]): Assertion[] {
    const { offset: end } = this.tokens;
    if (!/\b(?:assert|assume|restrict|cover)\b/.test(this.source.text.slice(start, end))) return [];
    const read = new Set(
      units.flatMap(({ items }) => items.flatMap(assertionsIn)).map((each) => this.keywordAt.get(each)),
    );
    const again = new TokenStream(this.source.text, start, true);
    const missed: Assertion[] = [];
    for (let [previous, isInClass] = ['', false]; again.offset < end && again.peek().kind !== 'end';) {
      const { text, start: at } = again.next();
      if (text === 'endclass' || (text === 'class' && previous !== 'typedef')) isInClass = text === 'class';
      previous = text;
      if (isInClass || !DIRECTIVES.test(text) || read.has(at)) continue;
      const property = unreadable('it stands in a task, or in other code that is not read');
      const directive = text as Assertion['directive'];
      missed.push({ kind: 'assertion', directive, concurrent: true, property, place: this.source.placeAt(at) });
      this.keywordAt.set(missed.at(-1)!, at);
    }
    return missed;
  }

  /** An `if` around nothing but an error is an assertion about parameters. */
  private choice(start: number): Item {
    const { tokens } = this;
    const [test, stops] = [this.bracketed(), this.sees(STOPS_ELABORATION)];
    const [then, otherwise] = [this.scope(), tokens.take('else') ? this.scope() : undefined];
    if (!stops || otherwise) return { kind: 'choice', test, then, otherwise };
    const label = then.kind === 'scope' ? then.label?.replace(/^gen__/, '') : undefined;
    return {
      kind: 'assertion',
      label,
      directive: 'assert',
      concurrent: false,
      property: not(test),
      place: this.source.placeAt(start),
    };
  }

  private loop(): Item {
    const {
      start: [first],
      test,
      step: [step],
    } = this.loopHead();
    const variable = first?.kind === 'assign' ? printSva(first.target) : first?.kind === 'variable' ? first.name : '';
    const start = (first && 'value' in first && first.value) || test;
    return { kind: 'each', variable, start, test, next: step?.value ?? test, body: this.scope() };
  }

  private imports(): Item[] {
    const start = this.tokens.offset;
    this.skipPast(';');
    const pairs = this.source.text.slice(start, this.tokens.offset).matchAll(/(\w+)\s*::\s*(\w+|\*)/g);
    return [...pairs].map(([, from, name]) => ({ kind: 'import', from: from!, name: name! }));
  }

  private assignments(): Item[] {
    const { tokens } = this;
    const items: Item[] = [];
    if (tokens.take('#')) this.skipOne();
    do {
      const [target] = [parseExpression(tokens, POWER.primary), tokens.expect('=')];
      items.push({ kind: 'continuous', target, value: this.until([';', ',']) });
    } while (tokens.take(','));
    return items;
  }

  private subroutine(): Item[] {
    const { tokens } = this;
    if (!tokens.take('automatic')) tokens.take('static');
    return this.attempt<Item[]>(
      () => {
        const [type, name] = [this.type() ?? BIT, takeName(tokens)];
        const listed = tokens.take('(') ? this.declarations(')') : [];
        const body = this.statementsUntil(/^endfunction$/);
        const inputs = body.filter(
          (each): each is Declared => each.kind === 'variable' && each.direction !== undefined,
        );
        return [
          {
            kind: 'function',
            name,
            type,
            formals: [...listed, ...inputs],
            body: body.filter((each) => !inputs.includes(each as Declared)),
          },
        ];
      },
      () => (this.skipPast('endfunction'), this.suffixLabel(), []),
    );
  }

  private abbreviation(): Item {
    const { tokens } = this;
    const [keyword, name] = [tokens.next().text, takeName(tokens)];
    const formals = tokens.take('(') ? this.declarations(')') : [];
    const locals: Declared[] = [];
    tokens.expect(keyword === 'let' ? '=' : ';');
    while (keyword !== 'let' && this.startsDeclaration()) locals.push(...this.declarations(';'));
    const body = this.until([';', `end${keyword}`], true);
    this.skipPast(keyword === 'let' ? ';' : `end${keyword}`);
    this.suffixLabel();
    return { kind: 'abbreviation', name, formals, locals, body };
  }

  private defaults(): Item {
    const { tokens } = this;
    const isDefault = tokens.take('default');
    if (tokens.take('disable') && tokens.take('iff')) return { kind: 'disable', condition: this.until([';']) };
    tokens.take('global');
    tokens.expect('clocking');
    const name = tokens.peek().kind === 'name' ? tokens.next().text : undefined;
    if (!tokens.take('@')) return { kind: 'clocking', name, isDefault };
    const events = this.events();
    const items = this.itemsUntil(/^endclocking$/).filter(({ kind }) => kind === 'abbreviation');
    const event = events.length === 1 ? events[0] : { signal: unreadable('its clock has several edges') };
    if (items.length > 0) this.found.at(-1)?.items.push(...items);
    return { kind: 'clocking', name, event, isDefault };
  }

  private modports(): Item[] {
    const start = this.tokens.offset;
    this.skipPast(';');
    return [...this.source.text.slice(start, this.tokens.offset).matchAll(/(\w+)\s*\(([^)]*)\)/g)].map(
      ([, name, list]) => {
        const directions = new Map<string, Direction>();
        let direction: Direction = 'inout';
        for (const word of list!.match(/\w+/g) ?? [])
          if (/^(?:input|output|inout)$/.test(word)) direction = word as Direction;
          else directions.set(word, direction);
        return { kind: 'modport', name: name!, directions };
      },
    );
  }

  private instance(): Item[] {
    const { tokens } = this;
    const unit = tokens.next().text;
    if (tokens.take('#')) this.skipOne();
    const [name, start] = [takeName(tokens), tokens.offset];
    this.skipPast(';');
    const connections = this.source.text.slice(start, tokens.offset);
    return [
      {
        kind: 'instance',
        unit,
        name,
        reads: connections.replace(/\.\w+\s*\(/g, '(').match(/[A-Za-z_]\w*|\.\*/g) ?? [],
      },
    ];
  }
}
