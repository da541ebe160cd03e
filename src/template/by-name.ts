import { someOf } from '../model/text.js';
import type { Node } from '../sva/ast.js';
import { literal, name } from '../sva/build.js';
import { printSva } from '../sva/print.js';
import { Fault, type Environment } from '../sva/validate.js';

/** The words that name the two halves of a handshake. */
const PAIRS = [
  ['valid', 'ready'],
  ['vld', 'rdy'],
  ['request', 'grant'],
  ['req', 'gnt'],
  ['req', 'grant'],
  ['req', 'ack'],
] as const;

function theOnly(candidates: string[], what: string): Node {
  if (candidates.length === 1) return name(candidates[0]!);
  const message =
    candidates.length === 0 ? `no signal is named as ${what}` : `${someOf(candidates)} could each be ${what}`;
  throw new Fault('unknown-name', message, literal(0), 'Name the signal in the rule.');
}

const withoutDirection = (text: string): string => text.toLowerCase().replace(/^[io]_|_[io]$/g, '');

export const isRequest = (signal: Node): boolean =>
  PAIRS.some(([offer]) => printSva(signal).toLowerCase().includes(offer));

/** The signal that answers a request: `a_ready` for `a_valid`. */
export function partnerOf(request: Node, names: Environment): Node {
  const own = withoutDirection(printSva(request));
  const wanted = PAIRS.flatMap(([offer, answer]) => (own.includes(offer) ? [own.replace(offer, answer)] : []));
  return theOnly(
    [...names.keys()].filter((each) => wanted.includes(withoutDirection(each))),
    `the answer to ${printSva(request)}`,
  );
}

/** The handshake that a signal belongs to: `a_valid` and `a_ready` for `a_data`. */
export function handshakeOf(signal: Node, names: Environment): [request: Node, answer: Node] {
  const stem = withoutDirection(printSva(signal)).replace(/[^_]*$/, '');
  const offers = [...names.keys()].filter((each) => PAIRS.some(([offer]) => withoutDirection(each) === stem + offer));
  const request = isRequest(signal) ? signal : theOnly(offers, `the request that carries ${printSva(signal)}`);
  return [request, partnerOf(request, names)];
}

export function stateSignal(names: Environment): Node {
  const isState = (each: string): boolean =>
    /(?:^|_)(?:state|st|fsm)(?:_(?:q|r|reg|o))?$/i.test(each) &&
    !/next|nxt/i.test(each) &&
    names.get(each)!.kind === 'signal';
  return theOnly([...names.keys()].filter(isState), 'the state');
}
