import { locate, type Place } from '../model/place.js';
import { verilogFlavour } from '../psl/flavours.js';
import type { TokenStream } from '../sva/tokens.js';
import { PslItems } from './psl-items.js';
import { ItemReader } from './sv/items.js';
import type { Preprocessor } from './sv/preprocess.js';
import type { Item, Unit } from './sv/syntax.js';
import type { Vocabulary } from './vhdl/declarations.js';
import { UnitReader } from './vhdl/units.js';

/** What a file of verification units needs of the files around it. */
export interface Surroundings {
  preprocessor: Preprocessor;
  vocabulary: Vocabulary;
  find(name: string, isPackage: boolean, isVhdl: boolean): Unit | undefined;
}

interface Body {
  tokens: TokenStream;
  name(): string;
  place(): Place;
  item(): Item[];
}

const isVhdlFlavour = (text: string): boolean => /^\s*--|\bclock\s+is\b|(?:rising|falling)_edge/im.test(text);

function verilogBody(text: string, file: string, { preprocessor }: Surroundings): Body {
  const reader = new ItemReader(preprocessor.run(text, file));
  const { tokens } = reader;
  const name = (): string => tokens.next().text;
  const place = (): Place => reader.source.placeAt(tokens.peek().start);
  const psl = new PslItems(
    { flavour: verilogFlavour(tokens), newName: name, skipTo: (...words) => reader.skipTo(...words, '}') },
    new Set(),
  );
  const item = (): Item[] => {
    const where = place();
    return psl.item(reader.label(), () => where) ?? reader.items();
  };
  return { tokens, name, place, item };
}

/** Text that cannot be read is passed over up to a semicolon, unless that would lose the directive after it. */
function itemOf(body: Body): Item[] {
  const { tokens } = body;
  const { offset } = tokens;
  const items = body.item();
  const passed = tokens.text.slice(offset, tokens.offset);
  if (items.length === 0 && /^[^;]*\b(?:assert|assume|cover|restrict)\b/i.test(passed)) tokens.seek(offset);
  return items;
}

/** The units of a PSL file, in either flavour. Each has the declarations of its design, if that can be found. */
export function verificationUnits(text: string, file: string, around: Surroundings): Unit[] {
  const vhdl = isVhdlFlavour(text);
  const body: Body = vhdl
    ? new UnitReader(text, file, around.vocabulary, (name, isPackage) => around.find(name, isPackage, true))
    : verilogBody(text, file, around);
  const { tokens } = body;
  const units = new Map<string, Unit>();
  const inherited = new Set<string>();
  const loose: Unit = {
    keyword: 'vunit',
    name: '',
    ports: [],
    items: [],
    place: locate(file, text, { start: 0, end: 0 }).place,
  };
  while (tokens.peek().kind !== 'end') {
    const place = body.place();
    if (!['vunit', 'vprop', 'vmode', 'vpkg'].some((word) => tokens.take(word))) {
      const { offset } = tokens;
      loose.items.push(...body.item());
      if (tokens.offset === offset) tokens.next();
      continue;
    }
    const [name, bound] = [body.name(), tokens.take('(') ? body.name() : undefined];
    while (!tokens.take('{') && tokens.peek().kind !== 'end') tokens.next();
    const design = bound === undefined ? undefined : around.find(bound, false, vhdl);
    const items =
      design?.items.filter(({ kind }) => /^(?:variable|parameter|localparam|typedef|import|function)$/.test(kind)) ??
      [];
    while (!tokens.take('}') && tokens.peek().kind !== 'end') {
      const { offset } = tokens;
      if (!tokens.take('inherit')) items.push(...itemOf(body));
      else
        do {
          const parent = body.name();
          inherited.add(parent);
          items.push(...(units.get(parent)?.items ?? []));
        } while (tokens.next().text === ',');
      if (tokens.offset === offset) tokens.next();
    }
    units.set(name, { keyword: 'vunit', name, ports: [], items, place, boundTo: bound });
  }
  return [...[...units.values()].filter(({ name }) => !inherited.has(name)), loose];
}
