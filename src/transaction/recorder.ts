import type { Sampled, Watch } from '../check/watch.js';
import { addTo } from '../model/collections.js';
import { plural } from '../model/text.js';
import type { Node } from '../sva/ast.js';
import { binary, literal, name, not, allOf } from '../sva/build.js';
import { reach, registerParts } from '../sva/dependencies.js';
import type { Suite, SuiteRule } from '../sva/suite.js';
import { namesIn } from '../sva/walk.js';
import { showValue } from '../waveform/draw.js';
import { channelsOf, comesEarly, followersOf, signalsOf, type Channel, type Transaction } from './declaration.js';
import { listedKinds, presentFields } from './listed.js';

/** One handshake. Its fields are Verilog numbers, such as `3` and `'h1x`. */
export interface Beat {
  cycle: number;
  time: number;
  fields: Record<string, string>;
}

/** A transaction as the waveform has it. */
export interface Seen {
  kind: string;
  /** Counts those of its kind, from 1, in the order in which they start. */
  number: number;
  instance?: string;
  /** `unmatched` is a beat that belongs to no request, and `abandoned` was cut off by a reset or replaced. */
  status: 'complete' | 'open' | 'abandoned' | 'unmatched';
  /** The cycles of its first and last handshake. */
  start: number;
  end: number;
  request?: Beat;
  data: Beat[];
  response: Beat[];
}

/** A failure is heard of this many cycles late at most. */
const MEMORY_CYCLES = 64;
const [MOST_BEATS, MOST_INVOLVED] = [4096, 8];

const shown = (value: NonNullable<Sampled>): string =>
  typeof value === 'string' ? showValue(value) : value < 10n ? String(value) : `'h${value.toString(16)}`;

/** Most beats are never shown, so their values are spelt out only on demand. */
class Handshake implements Beat {
  constructor(
    readonly cycle: number,
    readonly time: number,
    private readonly names: string[],
    private readonly values: Sampled[],
  ) {}

  get fields(): Beat['fields'] {
    const { names, values } = this;
    return Object.fromEntries(
      names.flatMap((field, index) => (values[index] === undefined ? [] : [[field, shown(values[index])]])),
    );
  }

  toJSON(): Beat {
    return { cycle: this.cycle, time: this.time, fields: this.fields };
  }
}

/** The transactions of one kind on one instance, by the tracker's slots. */
class Table {
  readonly slots = new Map<number, { seen: Seen; ended: Set<Channel> }>();
  /** What each channel was about in the last few cycles. A beat that waited for its request is there twice. */
  readonly offers: { cycle: number; channel: Channel; seen: Seen; waited: boolean }[] = [];
  private count = 0;
  private readonly followers: Channel[];

  constructor(
    private readonly kind: Transaction,
    private readonly instance: string,
    private readonly onStart: (seen: Seen) => void,
  ) {
    this.followers = followersOf(kind);
  }

  abandon(slot?: number): void {
    for (const [at, { seen }] of this.slots) {
      if (slot !== undefined && at !== slot) continue;
      if (seen.status === 'open') seen.status = 'abandoned';
      this.slots.delete(at);
    }
  }

  /** A beat that is offered on a channel. It has a `Beat` if it is accepted. */
  offer(channel: Channel, cycle: number, slot: number | undefined, beat: Beat | undefined, ends: boolean): void {
    const { kind } = this;
    if (beat && slot !== undefined && !this.slots.has(slot))
      this.slots.set(slot, { seen: this.start(cycle, 'open'), ended: new Set() });
    const entry = slot === undefined ? undefined : this.slots.get(slot);
    const seen = entry?.seen ?? (beat && this.start(cycle, 'unmatched'));
    if (!seen) return;
    this.remember(channel, cycle, seen, false);
    if (!beat) return;
    const beats = channel === kind.data ? seen.data : seen.response;
    if (channel === kind.request) seen.request = beat;
    else if (beats.length < MOST_BEATS) beats.push(beat);
    seen.end = cycle;
    if (ends) entry?.ended.add(channel);
    if (entry && seen.request && this.followers.every((each) => entry.ended.has(each))) seen.status = 'complete';
  }

  remember(channel: Channel, cycle: number, seen: Seen | undefined, waited: boolean): void {
    const { offers } = this;
    if (offers.length > 8 * MEMORY_CYCLES)
      offers.splice(
        0,
        offers.findIndex((each) => each.cycle >= cycle - MEMORY_CYCLES),
      );
    if (seen) offers.push({ cycle, channel, seen, waited });
  }

  private start(cycle: number, status: Seen['status']): Seen {
    const seen: Seen = {
      kind: this.kind.name,
      number: ++this.count,
      instance: this.instance,
      status,
      start: cycle,
      end: cycle,
      data: [],
      response: [],
    };
    this.onStart(seen);
    return seen;
  }
}

/** Follows a suite's transactions during a check. It keeps those that some failure involves, and all only if asked to. */
export class Recorder {
  readonly watches: Watch[];
  /** In the order in which they start. Empty unless all are kept. */
  readonly all: Seen[] = [];
  private readonly kinds: Transaction[];
  private readonly tables = new Map<string, Table>();
  private readonly involved = new Map<string, Seen[]>();

  constructor(
    transactions: readonly Transaction[],
    private readonly suite: Suite,
    private readonly keepsAll: boolean,
  ) {
    const read = reach(
      suite.rules.flatMap(({ checks }) => checks.flatMap(({ body }) => namesIn(body))),
      suite.scope,
      registerParts(suite.registers),
    );
    this.kinds = listedKinds(transactions).filter((kind) => keepsAll || read.has(`${kind.name}_used`));
    this.watches = this.kinds.flatMap((kind) => this.watchesOf(kind));
  }

  /** For `CheckOptions`. */
  readonly onFailure = (id: string, cycle: number, instance: string): void => {
    const rule = this.suite.rules.find((each) => each.id === id)!;
    const found = this.kinds.flatMap((kind) => this.behind(rule, kind, this.tableOf(kind, instance), cycle));
    for (const seen of [...new Set(found)].slice(0, MOST_INVOLVED))
      addTo(this.involved, [id, cycle, instance].join('\n'), seen);
  };

  involvedIn(id: string, cycle: number, instance: string): Seen[] {
    return this.involved.get([id, cycle, instance].join('\n')) ?? [];
  }

  /** Those on the channels that the rule speaks of; or, if it speaks of them all, those under way. */
  private behind({ checks }: SuiteRule, kind: Transaction, table: Table, cycle: number): Seen[] {
    const isOf = (channel: Channel, each: string): boolean =>
      each.startsWith(`${channel.name}_`) || signalsOf(channel).includes(each);
    const named = checks.flatMap(({ body }) => namesIn(body));
    const channels = channelsOf(kind).filter((channel) => named.some((each) => isOf(channel, each)));
    const late = table.offers.filter(
      (offer) => offer.cycle === cycle && offer.waited && named.includes(`${offer.channel.name}_seen`),
    );
    const offered = (
      late.length > 0
        ? late
        : table.offers.filter((offer) => offer.cycle === cycle && !offer.waited && channels.includes(offer.channel))
    ).map(({ seen }) => seen);
    const isAboutAll =
      named.some((each) => each.startsWith(`${kind.name}_`)) &&
      (offered.length === 0 || checks.some(({ atEnd }) => atEnd));
    const isUnderWay = ({ status, start, end }: Seen): boolean => start <= cycle && (status === 'open' || end > cycle);
    return isAboutAll
      ? [...table.slots.values()]
          .map(({ seen }) => seen)
          .filter(isUnderWay)
          .sort((a, b) => a.number - b.number)
      : offered;
  }

  private tableOf(kind: Transaction, instance: string): Table {
    const key = `${kind.name} ${instance}`;
    if (!this.tables.has(key))
      this.tables.set(key, new Table(kind, instance, (seen) => this.keepsAll && this.all.push(seen)));
    return this.tables.get(key)!;
  }

  private watchesOf(kind: Transaction): Watch[] {
    const { scope, registers } = this.suite;
    const { clock, reset } = registers.find((each) => each.name === `${kind.name}_used`)!;
    const running = (node: Node): Node => (reset ? allOf(not(reset), node) : node);
    const isSet = (wire: string): Node => binary('!=', name(wire), literal(0));
    const taken: Watch = {
      clock,
      when: running(isSet(`${kind.name}_taken`)),
      values: [name(`${kind.name}_taken`)],
      // A request and some early data may each take a slot in one cycle.
      seen: (_, __, [set], instance) =>
        [...(set as bigint).toString(2)]
          .reverse()
          .forEach((bit, slot) => bit === '1' && this.tableOf(kind, instance).abandon(slot)),
    };
    const beats = channelsOf(kind).map((channel): Watch => {
      const [own, fields] = [channel.name, presentFields(channel, scope)];
      const ending = channel === kind.request ? literal(0) : isSet(`${own}_ending`);
      return {
        clock,
        when: running(name(`${own}_offered`)),
        values: [name(`${own}_go`), isSet(`${own}_slot`), name(`${own}_at`), ending, ...fields.map(name)],
        seen: (cycle, time, [go, placed, at, ends, ...values], instance) => {
          this.tableOf(kind, instance).offer(
            channel,
            cycle,
            placed ? Number(at) : undefined,
            go ? new Handshake(cycle, time, fields, values) : undefined,
            Boolean(ends),
          );
        },
      };
    });
    const late = channelsOf(kind)
      .filter((channel) => comesEarly(kind, channel))
      .map((channel): Watch => ({
        clock,
        when: running(name(`${channel.name}_leaves`)),
        values: [name(`${channel.name}_of`)],
        seen: (cycle, _, [at], instance) => {
          const table = this.tableOf(kind, instance);
          table.remember(channel, cycle, table.slots.get(Number(at))?.seen, true);
        },
      }));
    const cleared: Watch[] = reset
      ? [{ clock, when: reset, values: [], seen: (_, __, ___, instance) => this.tableOf(kind, instance).abandon() }]
      : [];
    return [...cleared, taken, ...beats, ...late];
  }
}

const MOST_BEATS_SHOWN = 4;

/** The cells of a transaction's row in a table. */
export function cellsOf({ kind, number, status, start, end, request, data, response }: Seen): string[] {
  const fields = ({ fields: all }: Beat): string =>
    Object.entries(all)
      .map(([field, value]) => `${field}=${value}`)
      .join(' ');
  const last = response.at(-1) ?? data.at(-1);
  const cycles =
    data
      .slice(0, MOST_BEATS_SHOWN)
      .map(({ cycle }) => cycle)
      .join(', ') + (data.length > MOST_BEATS_SHOWN ? ', ...' : '');
  return [
    `${kind} ${number}`,
    start === end ? `cycle ${start}` : `cycles ${start} to ${end}`,
    status,
    [
      request ? `${fields(request)} at ${request.cycle}` : 'no request',
      ...(data.length > 0 ? [`${plural(data.length, 'beat')} at ${cycles}`] : []),
      ...(last && (response.length > 0 || data.length === 1) ? [`${fields(last)} at ${last.cycle}`] : []),
    ].join('; '),
  ];
}
