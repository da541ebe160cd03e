import type { Channel, Transaction } from '../transaction/declaration.js';
import { listOf, wordingsIn, type Content } from './glossary-format.js';

const DEFAULT_CAPACITY = 16;
const MOST_CAPACITY = 128;
const MOST_EARLY = 1024;
const IDENTIFIER = /^[A-Za-z_]\w*$/;

/** What reading needs of the glossary around it. Both throw `InputError` at the entry. */
export interface Checks {
  fail(path: string[], message: string, hint?: string): never;
  /** Notes an expression for checking, and says whether it is a condition. */
  expression(path: string[], source: string, oneBit?: boolean): boolean;
}

function readChannel(name: string, content: Content, checks: Checks): Channel {
  const path = ['channels', name];
  const { called, valid, ready, last, key, fields = [], has } = (content.channels || {})[name]!;
  if (!IDENTIFIER.test(name)) checks.fail(path, `"${name}" is not a legal name for a channel`);
  if (!valid) checks.fail(path, `${name} needs "valid"`);
  for (const [part, source] of Object.entries({ valid, ready, last }))
    if (source) checks.expression([...path, part], source, true);
  for (const field of [key ?? [], fields].flat()) {
    const where = [...path, field === key ? 'key' : 'fields'];
    if (!IDENTIFIER.test(field))
      checks.fail(where, `${name}: "${field}" is not the name of a signal`, 'Give an expression a name under "wires".');
    checks.expression(where, field);
  }
  const phrases = listOf(has).map(([words, expression]) => ({
    wordings: wordingsIn(words),
    expression,
    isCondition: checks.expression([...path, 'has', words], expression),
  }));
  return { name, nouns: called ? wordingsIn(called) : [], valid, ready, last, key, fields, has: phrases };
}

export function readTransactions(content: Content, checks: Checks): Transaction[] {
  const taken = new Set<string>();
  return listOf(content.transactions).map(([name, entry]): Transaction => {
    const path = ['transactions', name];
    if (!IDENTIFIER.test(name)) checks.fail(path, `"${name}" is not a legal name for a transaction`);
    const [request, data, response] = (['request', 'data', 'response'] as const).map((part) => {
      const channel = entry[part];
      if (channel === undefined) return undefined;
      if (!Object.hasOwn(content.channels || {}, channel))
        checks.fail([...path, part], `${name}: there is no channel "${channel}"`);
      if (taken.has(channel))
        checks.fail(
          [...path, part],
          `${channel} is part of another transaction`,
          'Declare a second channel on the same signals.',
        );
      taken.add(channel);
      return readChannel(channel, content, checks);
    });
    if (!request || !(data ?? response)) checks.fail(path, `${name} needs a request, and data or a response`);
    const keyed = [data, response].find((channel) => channel?.key);
    if ((keyed ?? entry.latest === 'true') && !request.key)
      checks.fail(['channels', request.name], `${request.name} needs a key too`);
    const count = (key: 'capacity' | 'early', usual: number, least: number, most: number): number => {
      const value = Number(entry[key] ?? usual);
      return Number.isInteger(value) && value >= least && value <= most
        ? value
        : checks.fail([...path, key], `${key} must be a number from ${least} to ${most}`);
    };
    if (entry.early && !data) checks.fail([...path, 'early'], `${name} has no data that could come early`);
    if (entry.length) checks.expression([...path, 'length'], entry.length);
    return {
      name,
      nouns: entry.called ? wordingsIn(entry.called) : [],
      request,
      data,
      response,
      length: entry.length,
      capacity: count('capacity', DEFAULT_CAPACITY, 2, MOST_CAPACITY),
      early: count('early', 0, 0, MOST_EARLY),
      sameCycle: entry.sameCycle === 'true',
      latest: entry.latest === 'true',
      kept: entry.kept === 'true',
    };
  });
}
