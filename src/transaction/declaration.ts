/** A handshake and what it carries. Expressions are SystemVerilog text. */
export interface Channel {
  name: string;
  /** What rules call one transfer on it. */
  nouns: string[];
  valid: string;
  ready?: string;
  /** True on the last beat, where a transfer has several. */
  last?: string;
  /** The signal that ties it to a request. Without one, it follows the order of the requests. */
  key?: string;
  fields: string[];
  /** What rules say of it: the wordings, and a condition or a value. */
  has: { wordings: string[]; expression: string; isCondition: boolean }[];
}

/** A request, and the data and the response that belong to it. */
export interface Transaction {
  name: string;
  nouns: string[];
  request: Channel;
  data?: Channel;
  response?: Channel;
  /** How many beats the request announces. */
  length?: string;
  /** How many may be under way at once. */
  capacity: number;
  /** How many data beats may come before their request. */
  early: number;
  /** A response in the cycle of its request counts as after it. */
  sameCycle: boolean;
  /** A request replaces an earlier one with the same key. */
  latest: boolean;
  /** A response leaves the request in place for the next. */
  kept: boolean;
}

/** A register if it has `next`, and a wire if it has `is`. */
export interface StateText {
  name: string;
  width: string;
  next?: string;
  is?: string;
}

export const followersOf = ({ data, response }: Transaction): Channel[] => [data ?? [], response ?? []].flat();
export const channelsOf = (transaction: Transaction): Channel[] => [transaction.request, ...followersOf(transaction)];
export const comesEarly = ({ data, early }: Transaction, channel: Channel): boolean => channel === data && early > 0;

export const namesInText = (text: string): string[] => text.match(/(?<![\w'$])[A-Za-z_]\w*/g) ?? [];

export function fieldsOf({ key, fields }: Channel): string[] {
  return [...new Set([key ?? [], fields].flat())];
}

export function signalsOf(channel: Channel): string[] {
  const { valid, ready = '', last = '' } = channel;
  return [...new Set([...fieldsOf(channel), ...[valid, ready, last].flatMap(namesInText)])];
}

/** The fields of an early beat that wait with it for its request: those that its phrases speak of. */
export function carriedBy(channel: Channel): string[] {
  const spoken = channel.has.flatMap(({ expression }) => namesInText(expression));
  return signalsOf(channel).filter((name) => spoken.includes(name) || name === channel.last);
}

/** `text` with each of `names` read from the tracker's wire for `channel`. */
export function seenFrom(channel: Channel, text: string, names: readonly string[]): string {
  return text.replace(/(?<![\w'$])[A-Za-z_]\w*/g, (name) => (names.includes(name) ? `${channel.name}_${name}` : name));
}
