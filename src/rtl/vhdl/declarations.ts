import type { Direction } from '../../model/model.js';
import { VhdlExpressions, type DeclaredNames } from '../../psl/vhdl-expressions.js';
import type { VhdlTokens } from '../../psl/tokens.js';
import type { Node } from '../../sva/ast.js';
import { literal } from '../../sva/build.js';
import { bitLength } from '../../sva/literal.js';
import { INT } from '../../sva/parse-type.js';
import { SvaError } from '../../sva/tokens.js';
import { BIT, UNKNOWN_TYPE, vectorOf, type DataType, type Member } from '../../sva/types.js';
import { unreadable, type Declared } from '../sv/syntax.js';

const MODES: Readonly<Record<string, Direction>> = { in: 'input', out: 'output', buffer: 'output', inout: 'inout' };

/** The names that VHDL files have declared. Each keeps the spelling of its first declaration. */
export class Vocabulary implements DeclaredNames {
  readonly objects = new Set<string>();
  readonly abbreviations = new Set<string>();
  /** Array types with no bounds of their own, and what their elements are. */
  readonly unbounded = new Map<string, DataType>();
  /** Names that are used and not declared, as in a unit whose design is not at hand. */
  private readonly strangers = new Map<string, string>();
  private readonly spellings = new Map<string, string>();

  declare(written: string): string {
    return (
      this.spellings.get(written.toLowerCase()) ??
      this.spellings.set(written.toLowerCase(), written).get(written.toLowerCase())!
    );
  }

  spell(lower: string, written: string): string {
    if (!this.spellings.has(lower) && !this.strangers.has(lower)) this.strangers.set(lower, written);
    return this.spellings.get(lower) ?? this.strangers.get(lower)!;
  }

  isObject(lower: string, isStandard: boolean): boolean {
    return this.objects.has(lower) || !(isStandard || this.spellings.has(lower));
  }
}

/** Reads VHDL's declarations as those of SystemVerilog that mean the same. */
export class DeclarationReader {
  protected readonly expressions: VhdlExpressions;

  constructor(
    readonly tokens: VhdlTokens,
    protected readonly vocabulary: Vocabulary,
  ) {
    this.expressions = new VhdlExpressions(tokens, vocabulary);
  }

  protected get word(): string {
    return this.tokens.peek().text;
  }

  protected get ended(): boolean {
    return this.tokens.peek().kind === 'end';
  }

  protected skipTo(...words: string[]): void {
    for (let depth = 0; !this.ended && (depth > 0 || !words.includes(this.word));) {
      const { text } = this.tokens.next();
      depth += Number(text === '(' || text === '{') - Number(text === ')' || text === '}');
    }
  }

  protected skipPast(word: string): void {
    this.skipTo(word);
    this.tokens.next();
  }

  protected attempt<Result>(parse: () => Result, ends: string[], otherwise: (reason: string) => Result): Result {
    const { offset } = this.tokens;
    try {
      const result = parse();
      return ends.includes(this.word) ? result : this.tokens.fail(`"${ends[0]}"`);
    } catch (error) {
      if (!(error instanceof SvaError)) throw error;
      this.tokens.seek(offset);
      this.skipTo(...ends);
      return otherwise(`it cannot be parsed: ${error.message}`);
    }
  }

  protected newName(): string {
    return this.vocabulary.declare(this.tokens.spelling(this.tokens.next()));
  }

  protected range(): [Node, Node] {
    const first = this.expressions.expression();
    return this.tokens.take('range')
      ? this.range()
      : (this.expressions.rangeFrom(first) ?? this.tokens.fail('a range'));
  }

  private bounded(element: DataType, packed: boolean): DataType {
    this.tokens.expect('(');
    const [left, right] = this.range();
    this.tokens.expect(')');
    return { kind: 'array', packed, left, right, element };
  }

  private subtype(): DataType {
    const { tokens } = this;
    let mark = tokens.next().text;
    while (tokens.take('.')) mark = tokens.next().text;
    if (tokens.take('range')) this.range();
    if (/^(?:std_u?logic|bit|boolean)$/.test(mark)) return BIT;
    // Simulators dump every integer as 32 bits, whatever its range.
    if (/^(?:integer|natural|positive)$/.test(mark)) return INT;
    const isVector = /^(?:std_u?logic_vector|bit_vector|(?:u_|unresolved_)?(?:un)?signed)$/.test(mark);
    const element = isVector ? BIT : this.vocabulary.unbounded.get(mark);
    if (!element || this.word !== '(') return { kind: 'named', name: this.vocabulary.spell(mark, mark) };
    return { ...this.bounded(element, isVector), ...(/(?<!un)signed$/.test(mark) && { signed: true }) };
  }

  /** `a, b : in unsigned(3 downto 0) := 0`, up to one of `ends`. */
  protected objects(kind: Declared['kind'], ends: string[], isPort = false): Declared[] {
    const { tokens } = this;
    const names: string[] = [];
    if (!tokens.take('signal')) tokens.take('constant');
    do names.push(this.newName());
    while (tokens.take(','));
    if (!tokens.take(':')) return (this.skipTo(...ends), []);
    const direction = Object.hasOwn(MODES, this.word) ? MODES[tokens.next().text] : isPort ? 'input' : undefined;
    const type = this.attempt(
      () => this.subtype(),
      [...ends, ':='],
      () => UNKNOWN_TYPE,
    );
    const value = tokens.take(':=') ? this.attempt(() => this.expressions.expression(), ends, unreadable) : undefined;
    for (const each of names) this.vocabulary.objects.add(each.toLowerCase());
    return names.map((name) => ({ kind, name, type, direction, value }));
  }

  /** What follows `type` or `subtype`. */
  protected typeDeclaration(): Declared {
    const { tokens } = this;
    const name = this.newName();
    tokens.take('is');
    const type =
      this.word === 'record'
        ? this.record()
        : this.attempt(
            () => this.definition(name),
            [';'],
            () => UNKNOWN_TYPE,
          );
    this.skipPast(';');
    return { kind: 'typedef', name, type };
  }

  private record(): DataType {
    const members: Member[] = [];
    for (this.tokens.next(); this.word !== 'end' && !this.ended; this.tokens.next())
      members.push(...this.objects('variable', [';']).map(({ name, type }) => ({ name, type: type! })));
    return { kind: 'struct', packed: false, members };
  }

  private definition(name: string): DataType {
    const { tokens } = this;
    if (tokens.take('range')) return (this.range(), INT);
    if (tokens.take('(')) {
      const members = [];
      do members.push({ name: tokens.peek().kind === 'name' ? this.newName() : tokens.fail('a name') });
      while (tokens.take(','));
      tokens.expect(')');
      return { kind: 'enum', base: vectorOf(literal(bitLength(BigInt(members.length - 1)))), members };
    }
    if (!tokens.take('array')) return this.subtype();
    const open = /^[^)]*<>/.test(tokens.text.slice(tokens.offset, tokens.offset + 200));
    const shape = open ? (this.skipTo('of'), UNKNOWN_TYPE) : this.bounded(BIT, false);
    tokens.expect('of');
    const element = this.subtype();
    if (open) this.vocabulary.unbounded.set(name.toLowerCase(), element);
    return shape.kind === 'array' ? { ...shape, element } : shape;
  }
}
