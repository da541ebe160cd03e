import type { Place } from '../model/place.js';
import type { Flavour } from '../psl/flavours.js';
import { PslParser } from '../psl/parse.js';
import type { Node } from '../sva/ast.js';
import { call } from '../sva/build.js';
import { SOURCE_FORMS } from '../sva/operators.js';
import { TRUE } from '../sva/shapes.js';
import { SvaError } from '../sva/tokens.js';
import { unreadable, type Assertion, type Declared, type Item } from './sv/syntax.js';

export const PSL_DIRECTIVES = /^(?:assert|assume|restrict|cover|assume_guarantee|restrict_guarantee|fairness)$/;

/** What the two flavours' readers give the one for PSL. */
export interface PslHost {
  flavour: Flavour;
  /** Takes the name that a declaration gives. */
  newName(): string;
  skipTo(...words: string[]): void;
}

/** Reads the declarations and the directives of PSL as the items of SystemVerilog that mean the same. */
export class PslItems {
  private readonly parser: PslParser;

  constructor(
    private readonly host: PslHost,
    /** The sequences and properties that have been declared. */
    private readonly abbreviations: Set<string>,
  ) {
    this.parser = new PslParser(host.flavour, (each) => abbreviations.has(each));
  }

  /** Undefined if the next item is not PSL's. */
  item(label: string | undefined, place: () => Place): Item[] | undefined {
    const { tokens, words } = this.host.flavour;
    const { text } = tokens.peek();
    if (PSL_DIRECTIVES.test(text)) return [this.directive(label, place())];
    if (/^(?:sequence|property|endpoint)$/.test(text)) return [this.declaration()];
    if (!tokens.take('default')) return undefined;
    const read = (): Node => (
      tokens.expect('clock'),
      tokens.expect(words.is),
      { kind: 'clocked', event: this.host.flavour.clock(), operand: TRUE }
    );
    const clock = this.upTo([';'], read);
    tokens.next();
    return [
      {
        kind: 'clocking',
        isDefault: true,
        event: clock.kind === 'clocked' ? clock.event : { edge: 'posedge', signal: clock },
      },
    ];
  }

  private upTo(ends: string[], parse = (): Node => this.parser.property()): Node {
    const { tokens } = this.host.flavour;
    const { offset } = tokens;
    try {
      const node = parse();
      return ends.includes(tokens.peek().text) ? node : tokens.fail(`"${ends[0]}"`);
    } catch (error) {
      if (!(error instanceof SvaError)) throw error;
      tokens.seek(offset);
      this.host.skipTo(...ends);
      return unreadable(`it cannot be parsed: ${error.message}`);
    }
  }

  private directive(label: string | undefined, place: Place): Assertion {
    const { tokens } = this.host.flavour;
    const word = tokens.next().text;
    const property = this.upTo([';', 'report', 'severity']);
    const rest = tokens.offset;
    this.host.skipTo(';');
    const mild = /severity\s+(?:note|warning)\s*$/i.test(tokens.text.slice(rest, tokens.offset));
    tokens.next();
    const again: Node = {
      kind: 'prefix',
      op: 'always',
      operand: { kind: 'prefix', op: 's_eventually', operand: property },
    };
    const directive = (word === 'fairness' ? 'assume' : word.replace('_guarantee', '')) as Assertion['directive'];
    return {
      kind: 'assertion',
      label,
      directive,
      concurrent: true,
      once: directive !== 'cover',
      property: word === 'fairness' ? again : property,
      mild,
      place,
    };
  }

  private declaration(): Item {
    const { tokens, words } = this.host.flavour;
    const [keyword, own] = [tokens.next().text, this.host.newName()];
    const formals: Declared[] = [];
    // Each is a kind, such as `boolean`, and then names.
    for (let more = tokens.take('('); more && tokens.peek().kind !== 'end'; more = tokens.next().text !== ')') {
      let formal = this.host.newName();
      while (!/^[,;)]?$/.test(tokens.peek().text)) formal = this.host.newName();
      formals.push({ kind: 'variable', name: formal });
    }
    tokens.take(words.is);
    const body = this.upTo([';']);
    tokens.next();
    if (keyword !== 'endpoint') this.abbreviations.add(own);
    return {
      kind: 'abbreviation',
      name: own,
      formals,
      locals: [],
      body: keyword === 'endpoint' ? call(SOURCE_FORMS.ended, body) : body,
    };
  }
}
