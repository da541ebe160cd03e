import { HeaderBuilder, type Channel, type Header } from '../header.js';
import { Cursor, Damage } from './bytes.js';

const [ATTRIBUTE, ATTRIBUTE_END, SCOPE, UPSCOPE] = [252, 253, 254, 255];
const LAST_VARIABLE_TYPE = 29;
const [PORT, STRING] = [18, 21];
/** The types of variable that hold no bits. All the others read alike. */
const TYPES: Readonly<Record<number, string>> = {
  0: 'event',
  3: 'real',
  4: 'real',
  20: 'real',
  [STRING]: 'string',
  29: 'real',
};

/** The scopes and variables of an FST file, with its channels in the order of their handles. */
export function readHierarchy(bytes: Buffer): { header: Header; channels: Channel[] } {
  const builder = new HeaderBuilder((message) => {
    throw new Damage(message);
  });
  for (const cursor = new Cursor(bytes); !cursor.done;) {
    const tag = cursor.byte();
    if (tag === UPSCOPE) builder.declare('$upscope', []);
    else if (tag === SCOPE) {
      cursor.skip(1);
      builder.declare('$scope', ['module', cursor.text()]);
      cursor.text();
    } else if (tag === ATTRIBUTE) {
      cursor.skip(2);
      cursor.text();
      cursor.varint();
    } else if (tag <= LAST_VARIABLE_TYPE) {
      cursor.skip(1);
      const [name, size, alias] = [cursor.text(), cursor.varint(), cursor.varint()];
      const [width, handle] = [tag === STRING ? 0 : size, alias || builder.channels.size + 1];
      if (alias > builder.channels.size) throw new Damage(`${name} is an alias of a variable that does not exist`);
      builder.declare('$var', [
        tag === PORT ? 'event' : (TYPES[tag] ?? 'wire'),
        String(width),
        String(handle),
        ...name.split(' '),
      ]);
    } else if (tag !== ATTRIBUTE_END) throw new Damage(`its list of names has an entry of the unknown type ${tag}`);
  }
  return { header: builder.header, channels: [...builder.channels.values()] };
}
