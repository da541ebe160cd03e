import type { BinaryOp, ClockEvent, Node } from '../../sva/ast.js';
import { anyOf, binary, call, literal, name } from '../../sva/build.js';
import { parseExpression } from '../../sva/parse.js';
import { INT, takeName } from '../../sva/parse-type.js';
import { Reader } from './reader.js';
import { unreadable, type Assertion, type Statement } from './syntax.js';
import { POWER } from '../../sva/operators.js';

export const DIRECTIVES = /^(?:assert|assume|restrict|cover)$/;
const LABEL = /\s*[A-Za-z_][\w$]*\s*:(?!:)/y;
const NOTHING: Statement = { kind: 'block', body: [] };

/** One arm of a `case`. The default has no test. */
interface Arm<Body> {
  test?: Node;
  body: Body;
}

export class StatementReader extends Reader {
  /** Where each assertion has its `assert`, `assume`, `restrict` or `cover`. */
  protected readonly keywordAt = new WeakMap<Assertion, number>();

  label(): string | undefined {
    if (this.tokens.peek().kind !== 'name' || !this.sees(LABEL)) return undefined;
    return [this.tokens.next(), this.tokens.next()][0]!.text;
  }

  /** `start` is where its label is. */
  assertion(label: string | undefined, start: number): Assertion {
    const { tokens } = this;
    const keyword = tokens.next();
    const directive = keyword.text as Assertion['directive'];
    const concurrent = tokens.take('property') || tokens.take('sequence');
    if (!tokens.take('final') && tokens.take('#')) tokens.next();
    const property = this.bracketed(concurrent);
    const actions = tokens.offset;
    if (this.word !== 'else') this.statement();
    if (tokens.take('else')) this.statement();
    const action = this.source.text.slice(actions, tokens.offset);
    const mild = /else[^]*\$(?:warning|info)\b/.test(action) && !/error|fatal/i.test(action.replace(/"[^"]*"/g, ''));
    const place = this.source.placeAt(start);
    const assertion: Assertion = { kind: 'assertion', label, directive, concurrent, property, mild, place };
    this.keywordAt.set(assertion, keyword.start);
    return assertion;
  }

  /** The use of a macro that is not defined. If its name says that it is an assertion, that must not be lost. */
  unknownMacro(): Assertion | undefined {
    const { tokens } = this;
    const place = this.source.placeAt(tokens.next().start);
    const macro = tokens.next().text;
    const label = /^\s*\(\s*(\w+)\s*,/.exec(this.source.text.slice(tokens.offset, tokens.offset + 300))?.[1];
    if (this.word === '(') this.skipOne();
    const property = unreadable(`the macro \`${macro} is not defined`);
    return /assert|assume|cover/i.test(macro)
      ? { kind: 'assertion', label, directive: 'assert', concurrent: true, property, place }
      : undefined;
  }

  /** What follows an `@`. */
  events(): ClockEvent[] {
    const { tokens } = this;
    const list = (): ClockEvent[] => {
      const events: ClockEvent[] = [];
      tokens.expect('(');
      do {
        const edge = (['posedge', 'negedge', 'edge'] as const).find((word) => tokens.take(word));
        events.push({
          ...(edge && { edge }),
          signal: parseExpression(tokens),
          ...(tokens.take('iff') && { iff: parseExpression(tokens) }),
        });
      } while (tokens.take('or') || tokens.take(','));
      tokens.expect(')');
      return events;
    };
    if (tokens.peek().kind === 'name') return [{ signal: name(tokens.next().text) }];
    return this.attempt(list, (reason) => {
      const isEdge = this.sees(/\s*\(\s*(?:pos|neg)edge/y);
      this.skipOne();
      return isEdge ? [{ edge: 'posedge', signal: unreadable(reason) }] : [];
    });
  }

  /** The arms of a `case`, whose keyword is next, as a chain of conditions with the default last. */
  arms<Body>(body: () => Body): Arm<Body>[] {
    const { tokens } = this;
    const wild = tokens.next().text !== 'case';
    const [subject, inside] = [this.bracketed(), tokens.take('inside')];
    const match = (): Node => {
      if (!tokens.take('[')) return binary(wild || inside ? '==?' : '===', subject, this.until([':', ',']));
      const [low, , high] = [this.until([':']), tokens.next(), this.until([']']), tokens.next()];
      return { kind: 'inside', operand: subject, items: [{ low, high }] };
    };
    const arms: Arm<Body>[] = [];
    while (!tokens.take('endcase') && !this.ended && !this.word.startsWith('endmodule')) {
      const tests: Node[] = [];
      if (!tokens.take('default'))
        do tests.push(match());
        while (tokens.take(','));
      tokens.take(':');
      arms.push({ test: tests.length > 0 ? anyOf(...tests) : undefined, body: body() });
    }
    return [...arms.filter(({ test }) => test), ...arms.filter(({ test }) => !test)];
  }

  statementsUntil(end: RegExp): Statement[] {
    const body: Statement[] = [];
    while (!this.ended && !end.test(this.word) && this.word !== 'endmodule')
      body.push(...this.declarationOrStatement());
    if (this.word !== 'endmodule') this.tokens.next();
    this.suffixLabel();
    return body;
  }

  private declarationOrStatement(): Statement[] {
    const { offset } = this.tokens;
    const parts = this.startsDeclaration()
      ? this.attempt<Statement[]>(
          () => this.declarations(';'),
          () => [this.statement()],
        )
      : [this.statement()];
    if (this.tokens.offset === offset) this.tokens.next();
    return parts;
  }

  statement(): Statement {
    return this.attempt(
      () => this.plainStatement(),
      (reason) => {
        const first = this.tokens.peek();
        this.skipTo(';', 'end');
        this.tokens.take(';');
        return first.kind === 'name'
          ? { kind: 'assign', target: name(first.text.split('.')[0]!), value: unreadable(reason), blocking: true }
          : { kind: 'beyond', reason };
      },
    );
  }

  private plainStatement(): Statement {
    const { tokens } = this;
    const { start } = tokens.peek();
    const label = this.label();
    while (/^(?:unique0?|priority)$/.test(this.word)) tokens.next();
    const { word } = this;
    if (DIRECTIVES.test(word)) return this.assertion(label, start);
    if (word === '`') return this.unknownMacro() ?? NOTHING;
    if (/^case[zx]?$/.test(word))
      return this.arms(() => this.statement()).reduceRight<Statement>(
        (otherwise, { test, body }) => (test ? { kind: 'if', test, then: body, otherwise } : body),
        NOTHING,
      );
    if (tokens.take(';')) return NOTHING;
    if (tokens.take('begin'))
      return { kind: 'block', label: this.suffixLabel() ?? label, body: this.statementsUntil(/^end$/) };
    if (tokens.take('if'))
      return {
        kind: 'if',
        test: this.bracketed(),
        then: this.statement(),
        otherwise: tokens.take('else') ? this.statement() : undefined,
      };
    if (tokens.take('for'))
      return { kind: 'block', body: [{ kind: 'loop', ...this.loopHead(), body: this.statement() }] };
    if (tokens.take('foreach')) return this.foreach();
    if (tokens.take('fork'))
      return {
        kind: 'beyond',
        reason: 'it forks',
        body: { kind: 'block', label: this.suffixLabel(), body: this.statementsUntil(/^join/) },
      };
    if (/^(?:[@#]|##|while|repeat|wait|forever|do)$/.test(word)) {
      tokens.next();
      if (word !== 'forever' && word !== 'do') this.skipOne();
      return { kind: 'beyond', reason: `it is under "${word}" in a process`, body: this.statement() };
    }
    if (tokens.peek().kind === 'system' || word === 'void') return (this.skipPast(';'), NOTHING);
    const last: Statement = tokens.take('return')
      ? { kind: 'return', value: this.until([';']) }
      : this.assignment([';']);
    tokens.expect(';');
    return last;
  }

  private assignment(ends: string[]): Statement & { kind: 'assign' } {
    const { tokens } = this;
    const before = tokens.take('++');
    const target = parseExpression(tokens, POWER.primary);
    let op = before ? '++' : tokens.next().text;
    if (op === '-' || /^(?:[&|^/%]|<<<?|>>>?)$/.test(op)) op += tokens.next().text;
    if (op === '++' || op === '--')
      return { kind: 'assign', target, value: binary(op[0] as BinaryOp, target, literal(1)), blocking: true };
    if (!op.endsWith('=')) tokens.fail('an assignment');
    if (tokens.take('#')) this.skipOne();
    const value = this.until(ends);
    return {
      kind: 'assign',
      target,
      value: op === '=' || op === '<=' ? value : binary(op.slice(0, -1) as BinaryOp, target, value),
      blocking: op !== '<=',
    };
  }

  loopHead(): { start: Statement[]; test: Node; step: (Statement & { kind: 'assign' })[] } {
    const { tokens } = this;
    const list = (end: string): (Statement & { kind: 'assign' })[] => {
      const found = [];
      do found.push(this.assignment([end, ',']));
      while (tokens.take(','));
      tokens.expect(end);
      return found;
    };
    return this.attempt(
      () => {
        tokens.expect('(');
        const [start, test] = [
          this.startsDeclaration() ? this.declarations(';') : list(';'),
          this.until([';']),
          tokens.next(),
        ];
        return { start, test, step: list(')') };
      },
      (reason) => (this.skipOne(), { start: [], test: unreadable(reason), step: [] }),
    );
  }

  private foreach(): Statement {
    const { tokens } = this;
    const head = this.attempt(
      () => {
        const [, array, , index] = [
          tokens.expect('('),
          name(takeName(tokens)),
          tokens.expect('['),
          takeName(tokens),
          tokens.expect(']'),
          tokens.expect(')'),
        ];
        const step: Statement = {
          kind: 'assign',
          target: name(index),
          value: binary('+', name(index), literal(1)),
          blocking: true,
        };
        const start: Statement = { kind: 'variable', name: index, type: INT, value: call('$low', array) };
        return { start: [start], test: binary('<=', name(index), call('$high', array)), step: [step] };
      },
      (reason) => (this.skipOne(), { start: [], test: unreadable(reason), step: [] }),
    );
    return { kind: 'block', body: [{ kind: 'loop', ...head, body: this.statement() }] };
  }
}
