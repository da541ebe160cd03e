import { oneLine, plural } from '../model/text.js';
import { operationsIn, type Element, type Item, type MarchTest, type Part } from './notation.js';

const DIRECTIONS = { up: 'upwards', down: 'downwards', any: 'wholly up or wholly down' } as const;
const OTHERS = { all: 'other address', row: 'other word of its row', column: 'other word of its column' } as const;

function itemInWords(item: Item, isInner: boolean): string {
  const inner = item.kind === 'operation' ? '' : `(${itemsInWords(item.items, true)})`;
  switch (item.kind) {
    case 'sweep':
      return `for each ${OTHERS[item.over]}, ${DIRECTIONS[item.direction]} ${inner}`;
    case 'neighbours':
      return `for each of its ${item.count} neighbours, clockwise from north ${inner}`;
    case 'distances':
      return `at distances of 1, 2, 4 and so on${item.rounds ? `, for ${plural(item.rounds, 'round')}` : ''} ${inner}`;
    default: {
      const { writes, ofRow, pattern, onBase, times } = item;
      const where = isInner && onBase ? ` ${writes ? 'to' : 'from'} the base cell` : '';
      return `${writes ? 'write' : 'read'} ${ofRow ? 'row pattern ' : ''}${pattern.name}${where}${times > 1 ? ` ${times} times` : ''}`;
    }
  }
}

const itemsInWords = (items: Item[], isInner: boolean): string =>
  items.map((item) => itemInWords(item, isInner)).join(', then ');

function cellsInWords({ diagonal, range, items }: Part): string {
  if (!range) return diagonal ? 'each word of the diagonal' : 'each address';
  const { first = 0, step = 1, last } = range;
  const unit = operationsIn(items)[0]!.ofRow ? 'each word of rows' : 'addresses';
  return `${unit} ${first} to ${last ?? 'the last'}${step > 1 ? ` in steps of ${step}` : ''}`;
}

export const notationOf = ({ start, end }: Element, { source }: MarchTest): string =>
  oneLine(source.text.slice(start, end).replace(/(?:#|\/\/).*/g, ''));

/** The text of an element's rule: its notation, and what that means. */
export function ruleTextOf(element: Element, test: MarchTest, delay: number): string {
  if (element.kind === 'delay')
    return `${notationOf(element, test)}: make no access for at least ${plural(element.cycles ?? delay, 'cycle')}.`;
  const order = `going ${DIRECTIONS[element.direction]}${element.fastRow ? ', the row changing fastest' : ''}`;
  const parts = element.parts.map((part) => `at ${cellsInWords(part)} ${itemsInWords(part.items, false)}`);
  return `${notationOf(element, test)}: ${order}, ${parts.join('; and in the same pass, ')}.`;
}
