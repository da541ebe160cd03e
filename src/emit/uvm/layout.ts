import { identifier } from '../../sva/keywords.js';
import type { Scope } from '../../sva/scope.js';
import { channelsOf, type Channel, type Transaction } from '../../transaction/declaration.js';
import { presentFields } from '../../transaction/listed.js';

/** A burst may be longer. Its further beats are counted, and not kept. */
export const MOST_BEATS = 256;

/** A member of a transaction's struct. */
export interface Field {
  name: string;
  signal: string;
  width: number;
}

export interface Part {
  channel: Channel;
  fields: Field[];
  /** The member that counts its beats. Without one there is a single beat, and its fields are no arrays. */
  counter?: string;
}

/** What the struct, the recogniser and the sequence item each need of one kind of transaction. */
export interface Layout {
  kind: Transaction;
  /** What its types' names start with. */
  stem: string;
  parts: Part[];
}

export function layoutOf(kind: Transaction, prefix: string, scope: Scope): Layout {
  const all = channelsOf(kind).flatMap((channel) => presentFields(channel, scope));
  const parts = channelsOf(kind).map((channel): Part => ({
    channel,
    // A bus without separate channels has one signal in several.
    fields: presentFields(channel, scope).map((signal) => ({
      name: all.indexOf(signal) === all.lastIndexOf(signal) ? identifier(signal) : `${channel.name}_${signal}`,
      signal: identifier(signal),
      width: scope.get(signal)!.width,
    })),
    counter: channel.last && channel !== kind.request ? `${channel.name}_beats` : undefined,
  }));
  return { kind, stem: `${prefix}_${kind.name}`, parts };
}

export const typeOfField = ({ width }: Field): string => (width > 1 ? `logic [${width - 1}:0]` : 'logic');
