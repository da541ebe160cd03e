import {
  carriedBy,
  channelsOf,
  comesEarly,
  fieldsOf,
  followersOf,
  type Channel,
  type StateText,
  type Transaction,
} from './declaration.js';
import { entryOf, Slots } from './slots.js';

const BEAT_BITS = '16';

/** The registers and wires that follow one kind of transaction. docs/transactions.md lists those that a glossary may read. */
class Tracker {
  readonly slots: Slots;
  private readonly name: string;
  private readonly request: string;
  private readonly live: string;
  private readonly overflows: string[] = [];

  constructor(
    private readonly transaction: Transaction,
    private readonly widthOf: (signal: string) => string,
  ) {
    this.name = transaction.name;
    this.request = transaction.request.name;
    this.live = `${this.name}_live`;
    this.slots = new Slots(this.name, transaction.capacity);
    for (const channel of channelsOf(transaction)) this.handshake(channel);
    this.placeRequest();
    for (const channel of followersOf(transaction)) this.follow(channel);
    this.keepTable();
  }

  private handshake({ name, valid, ready, key }: Channel): void {
    const { slots } = this;
    slots.wire(`${name}_offered`, 1, `{${valid}} === 1'b1`);
    slots.wire(`${name}_go`, 1, `${name}_offered${ready ? ` && {${ready}} === 1'b1` : ''}`);
    const width = key && this.widthOf(key);
    const same = width && slots.each(this.live, (slot) => `${entryOf(`${this.name}_keys`, width, slot)} === ${key}`);
    if (same) slots.set(`${name}_same`, slots.when(`${name}_offered`, `${same} & ${this.name}_keyed & ${this.live}`));
  }

  /** A request joins the oldest data that came without one, or else takes a free slot. */
  private placeRequest(): void {
    const { slots, name, request, transaction } = this;
    const { data, early } = transaction;
    const unasked = `${this.live} & ~${name}_asked`;
    const waiting =
      early > 0 &&
      slots.oldest(
        `${request}_waiting`,
        slots.when(`${request}_go`, data!.key ? `${unasked} & ${request}_same` : unasked),
      );
    slots.set(
      `${request}_slot`,
      slots.when(`${request}_go`, waiting ? `${waiting} != 0 ? ${waiting} : ${name}_free` : `${name}_free`),
    );
    slots.index(`${request}_at`, `${request}_slot`);
    slots.growingSet(`${name}_asked`, `${request}_slot`);
    this.overflows.push(`${request}_go && ${request}_slot == 0`);
    for (const field of fieldsOf(transaction.request))
      slots.array(`${name}_${field}`, this.widthOf(field), [`${request}_slot != 0`, `${request}_at`, field]);
    const { key } = transaction.request;
    const { response } = transaction;
    const answered = response ? ` & ~${response.name}_ending` : '';
    if (key)
      slots.wire(`${request}_alike`, slots.indexWidth + 1, `$countones(${request}_same & ${name}_pending${answered})`);
  }

  /** The slot of the beat that is on a channel now. */
  private place(channel: Channel): void {
    const { slots, name, request, transaction } = this;
    const { name: own, key } = channel;
    const open = `${this.live} & ~${own}_done`;
    const oldest = slots.oldest(`${own}_oldest`, slots.when(`${own}_offered`, key ? `${open} & ${own}_same` : open));
    const withRequest = `${request}_go${key ? ` && ${transaction.request.key} === ${key}` : ''}`;
    const unkeyed =
      key && transaction.early > 0
        ? slots.oldest(`${own}_unkeyed`, slots.when(`${own}_offered`, `${open} & ~${name}_keyed`))
        : slots.none;
    const other = comesEarly(transaction, channel) ? `${name}_free` : `${withRequest} ? ${request}_slot : ${unkeyed}`;
    slots.set(`${own}_slot`, slots.when(`${own}_offered`, `${oldest} != 0 ? ${oldest} : ${other}`));
    slots.index(`${own}_at`, `${own}_slot`);
    slots.set(
      `${own}_ending`,
      slots.when(`${own}_go${channel.last ? ` && {${channel.last}} === 1'b1` : ''}`, `${own}_slot`),
    );
    const isKept = transaction.kept && channel === transaction.response;
    slots.growingSet(`${own}_done`, isKept ? slots.none : `${own}_ending`);
    slots.growingSet(`${own}_begun`, slots.when(`${own}_go`, `${own}_slot`));
    const counted = `(${own}_slot & ${own}_begun & ${this.live}) != 0 ? ${entryOf(`${own}_counts`, BEAT_BITS, `${own}_at`)} : ${BEAT_BITS}'d0`;
    slots.wire(`${own}_count`, BEAT_BITS, channel.last ? counted : `${BEAT_BITS}'d0`);
    slots.array(`${own}_counts`, BEAT_BITS, [
      `${own}_go && ${own}_slot != 0`,
      `${own}_at`,
      `${own}_count + ${BEAT_BITS}'d1`,
    ]);
    const older = entryOf(`${name}_order`, String(slots.count), `${own}_at`);
    const overtakes = `((${own}_slot & ${this.live}) != 0 ? ${older} : ${this.live}) & ${this.live} & ~${own}_begun`;
    slots.wire(`${own}_in_order`, 1, `!${own}_offered || ${own}_count != 0 || (${overtakes}) == 0`);
    slots.wire(
      `${own}_under_way`,
      slots.indexWidth + 1,
      `$countones((${own}_begun & ~${own}_done & ${this.live}) | ${own}_slot)`,
    );
  }

  private follow(channel: Channel): void {
    const { slots, name, request, transaction } = this;
    const own = channel.name;
    this.place(channel);
    const among = (before: string, now: string): string => `(${own}_slot & ((${before} & ${this.live}) | ${now})) != 0`;
    const [asked, askedBefore] = [
      among(`${name}_asked`, `${request}_slot`),
      among(`${name}_asked`, transaction.sameCycle ? `${request}_slot` : slots.none),
    ];
    const { data } = transaction;
    if (data && channel !== data)
      slots.wire(
        `${own}_after_${data.name}`,
        1,
        among(`${data.name}_done`, transaction.sameCycle ? `${data.name}_ending` : slots.none),
      );
    const at = comesEarly(transaction, channel) ? this.queue(channel, asked, askedBefore) : `${own}_at`;
    if (!comesEarly(transaction, channel)) {
      slots.wire(`${own}_seen`, 1, `${own}_offered`);
      slots.wire(`${own}_matched`, 1, asked);
      slots.wire(`${own}_after_${request}`, 1, askedBefore);
      slots.wire(`${own}_beat`, BEAT_BITS, `${own}_count`);
    }
    slots.wire(`${own}_of`, slots.indexWidth, at);
    for (const field of fieldsOf(transaction.request)) {
      const width = this.widthOf(field);
      const isNow = `${request}_slot != 0 && ${request}_at == ${own}_of`;
      slots.wire(`${own}_${field}`, width, `${isNow} ? ${field} : ${entryOf(`${name}_${field}`, width, `${own}_of`)}`);
    }
  }

  /** A beat that comes before its request waits in a queue, and is seen when the request is there. Gives its slot. */
  private queue(channel: Channel, asked: string, askedBefore: string): string {
    const { slots, name, transaction } = this;
    const own = channel.name;
    const [waiting, direct, leaves, joins] = ['queued', 'direct', 'leaves', 'joins'].map((part) => `${own}_${part}`);
    const carry = (part: string, width: string, value: string): string => {
      const queue = `${own}_queue_${part}`;
      const shifted = `(${leaves} ? ${queue} >> ${width} : ${queue})`;
      slots.register(
        queue,
        `${transaction.early} * ${width}`,
        `${joins} ? ${shifted} | ({${value}} << (${waiting} - ${leaves}) * ${width}) : ${shifted}`,
      );
      return `${leaves} ? ${entryOf(queue, width, 0)} : ${value}`;
    };
    const at = carry('at', String(slots.indexWidth), `${own}_at`);
    slots.wire(
      leaves!,
      1,
      `${waiting} != 0 && ((${name}_asked >> ${entryOf(`${own}_queue_at`, String(slots.indexWidth), 0)}) & 1) != 0`,
    );
    slots.wire(direct!, 1, `${own}_go && ${waiting} == 0 && ${asked}`);
    slots.wire(joins!, 1, `${own}_go && !${direct}`);
    slots.register(waiting!, Math.ceil(Math.log2(transaction.early + 2)), `${waiting} + ${joins} - ${leaves}`);
    slots.wire(`${own}_seen`, 1, `${direct} || ${leaves}`);
    slots.wire(`${own}_matched`, 1, `${own}_seen`);
    slots.wire(`${own}_after_${this.request}`, 1, carry('after', '1', askedBefore));
    slots.wire(`${own}_beat`, BEAT_BITS, carry('beat', BEAT_BITS, `${own}_count`));
    for (const field of carriedBy(channel))
      slots.wire(`${own}_${field}`, this.widthOf(field), carry(field, this.widthOf(field), field));
    const ends = slots.wire(`${own}_ends`, 1, carry('ends', '1', `${own}_ending != 0`));
    slots.growingSet(`${own}_judged`, slots.when(`${own}_seen && ${ends}`, `${slots.count}'d1 << ${own}_of`));
    this.overflows.push(
      `${own}_go && ${own}_slot == 0`,
      `${joins} && !${leaves} && ${waiting} == ${transaction.early}`,
    );
    return at;
  }

  private keepTable(): void {
    const { slots, name, request, transaction } = this;
    const { data, early, latest } = transaction;
    const complete = [`${name}_asked`, ...followersOf(transaction).map((each) => `${each.name}_done`)].join(' & ');
    slots.set(`${name}_pending`, `${name}_used & ~(${complete})`);
    slots.set(this.live, early > 0 ? `${name}_pending | (${name}_used & ~${data!.name}_judged)` : `${name}_pending`);
    slots.set(`${name}_free`, `~${this.live} & (${this.live} + ${slots.count}'d1)`);
    const placed =
      early > 0 ? `${request}_slot | ${slots.when(`${data!.name}_go`, `${data!.name}_slot`)}` : `${request}_slot`;
    const taken = slots.set(`${name}_taken`, `(${placed}) & ~${this.live}`);
    const replaced = latest ? ` & ~${slots.when(`${request}_go`, `${request}_same`)}` : '';
    slots.register(`${name}_used`, slots.count, `(${this.live}${replaced}) | ${taken}`);
    const row = `${slots.index(`${name}_taken_at`, taken)} * ${slots.count}`;
    const cleared = `${name}_order & ~{${slots.count}{${taken}}} & ~({${slots.count}{1'b1}} << ${row})`;
    slots.register(
      `${name}_order`,
      slots.count ** 2,
      `${taken} != 0 ? (${cleared}) | (${this.live} << ${row}) : ${name}_order`,
    );
    const keyed = [early > 0 && data!.key ? data! : [], transaction.request.key ? transaction.request : []].flat();
    const placing = (each: Channel): string => `${each.name}_go && ${each.name}_slot != 0`;
    if (keyed.length > 0) {
      slots.growingSet(
        `${name}_keyed`,
        keyed.map((each) => slots.when(`${each.name}_go`, `${each.name}_slot`)).join(' | '),
      );
      slots.array(
        `${name}_keys`,
        this.widthOf(keyed[0]!.key!),
        ...keyed.map((each): [string, string, string] => [placing(each), `${each.name}_at`, each.key!]),
      );
    }
    const { name: first } = transaction.request;
    const jumps =
      early > 0
        ? `(${this.live} & ~${name}_asked & ((${first}_slot & ${this.live}) != 0 ? ${entryOf(`${name}_order`, String(slots.count), `${first}_at`)} : ${this.live})) != 0`
        : "1'b0";
    const clashes =
      early > 0 && data!.key
        ? ` || (${data!.name}_go && ${data!.name}_slot == ${first}_slot && ${data!.key} !== ${transaction.request.key})`
        : '';
    slots.wire(`${first}_in_order`, 1, `!(${first}_go && (${jumps}${clashes}))`);
    slots.wire(`${name}_outstanding`, slots.indexWidth + 1, `$countones(${name}_pending & ${name}_asked)`);
    slots.wire(`${name}_overflow`, 1, this.overflows.map((each) => `(${each})`).join(' || '));
    slots.register(`${name}_lost`, 1, `${name}_lost || ${name}_overflow`);
  }
}

/** `widthOf` gives a signal's width as a constant expression that needs no brackets. */
export function trackerOf(transaction: Transaction, widthOf: (signal: string) => string): StateText[] {
  return new Tracker(transaction, widthOf).slots.state;
}
