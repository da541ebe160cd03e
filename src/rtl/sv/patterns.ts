import type { Node } from '../../sva/ast.js';
import { name, call } from '../../sva/build.js';
import { SOURCE_FORMS } from '../../sva/operators.js';
import { printSva } from '../../sva/print.js';
import { isAscending, lengthOf, type DataType } from '../../sva/types.js';
import { Unsupported } from '../../sva/unsupported.js';
import type { Environment, Value } from './environment.js';
import type { Names } from './names.js';

const DEFAULT = name('default');
const MOST_PARTS = 8192;

/** An assignment pattern, `'{...}`, as the flat vector of a value of `type`. */
export function lowerPattern(items: Node[], type: DataType | undefined, env: Environment, names: Names): Value {
  const { table, values } = names;
  if (type?.kind !== 'array' && type?.kind !== 'struct')
    throw new Unsupported('the type of an assignment pattern is not known');
  const [keyed, listed] = [new Map<string, Node>(), [] as Node[]];
  for (const item of items) {
    const [first, ...rest] = item.kind === 'call' ? item.args : [];
    const form = item.kind === 'call' ? item.name : '';
    const count = (): number => table.count(names.lower(first!, env));
    if (form === SOURCE_FORMS.keyed)
      keyed.set(
        type.kind === 'array' && printSva(first!) !== printSva(DEFAULT) ? String(count()) : printSva(first!),
        rest[0]!,
      );
    else
      listed.push(
        ...(form === SOURCE_FORMS.repeated ? Array<Node[]>(Math.min(count(), MOST_PARTS)).fill(rest).flat() : [item]),
      );
  }
  const length = type.kind === 'array' ? table.count(lengthOf(type)) : type.members.length;
  if (length > MOST_PARTS || length < 1) throw new Unsupported(`an assignment pattern has ${length} parts`);
  const parts = Array.from({ length }, (_, at): Node => {
    const key =
      type.kind === 'array' ? String(table.count(type.left) + (isAscending(type) ? at : -at)) : type.members[at]!.name;
    const inner = type.kind === 'array' ? type.element : type.members[at]!.type;
    const [own, fallback] = [listed[at] ?? keyed.get(key), keyed.get(printSva(DEFAULT))];
    if (!own && !fallback) throw new Unsupported(`an assignment pattern has no value for ${key}`);
    const spreads = !own && (inner.kind === 'struct' || (inner.kind === 'array' && !inner.packed));
    return spreads
      ? lowerPattern([call(SOURCE_FORMS.keyed, DEFAULT, fallback!)], inner, env, names).node
      : values.converted(names.lower(own ?? fallback!, env, inner), inner).node;
  });
  if (type.kind === 'array' && !type.packed && isAscending(type)) parts.reverse();
  return { node: values.folded({ kind: 'concat', parts }), type };
}
