import type { Occasion, Phrase } from '../model/glossary.js';
import {
  carriedBy,
  channelsOf,
  comesEarly,
  fieldsOf,
  namesInText,
  seenFrom,
  signalsOf,
  type Channel,
  type Transaction,
} from './declaration.js';

/** How a rule points back to an earlier part of the same transaction. */
const POINTS_BACK =
  '{/its/their/corresponding/its corresponding/their corresponding/original/associated/related/matching/earlier/preceding/previous/outstanding/earlier outstanding}';
const SAME_KEY = '{with the same ID/with the same source ID/with the same source ID value/with a matching ID}';
const SAME_PLACE = '{/to the same address/to that address/to the same register/to that register}';

function nounsOf({ request, nouns }: Transaction, channel: Channel): string[] {
  // A channel without a name in words goes by its own: "word on out".
  const own = channel.nouns.length > 0 ? channel.nouns : nouns.map((noun) => `${noun} on ${channel.name}`);
  return channel === request ? [...nouns, ...own] : own;
}

const known = ({ name }: Transaction): string => `!${name}_lost`;
const openOf = (transaction: Transaction): string => `${transaction.name}_pending != 0 && ${known(transaction)}`;

/** An earlier channel of the transaction, as a later one speaks of it: true once it has happened. */
function earlierPart(transaction: Transaction, earlier: Channel, later: Channel, when: string): Phrase {
  const { request } = transaction;
  const keyed = later.key
    ? `{/that it relates to/that they relate to/${SAME_KEY.slice(1)}`
    : '{/that it relates to/that they relate to}';
  const whose = `{${['', ...nounsOf(transaction, request).flatMap((noun) => [`of its ${noun}`, `of the ${noun}`])].join('/')}}`;
  const wordings = nounsOf(transaction, earlier).flatMap((noun) =>
    earlier === request
      ? [
          `${POINTS_BACK} ${noun} ${keyed}`,
          `${noun} handshake`,
          ...(later.key ? [`{with an ID to match/with an ID that matches/with the ID of} {/outstanding} ${noun}`] : []),
        ]
      : [`{/its/corresponding} {/last/final} ${noun} ${whose}`, `{last/final} ${noun} handshake`],
  );
  if (earlier === request && transaction.latest)
    wordings.push(
      ...nounsOf(transaction, request).map(
        (noun) => `{last/latest/most recent/preceding/previous} ${noun} ${SAME_PLACE}`,
      ),
    );
  // Guides call a request by its address.
  if (earlier === request && request.has.some((entry) => entry.wordings.includes('address')))
    wordings.push('corresponding address', 'address that {it relates/they relate} to');
  return {
    wordings,
    kind: 'earlier',
    expressions: [`${later.name}_after_${earlier.name}`],
    when,
    open: openOf(transaction),
    matched: earlier === request ? `${later.name}_matched` : undefined,
  };
}

const announcing = ({ length = '', request }: Transaction): string[] =>
  fieldsOf(request).filter((field) => namesInText(length).includes(field));

/** "The number of beats" is judged on the last beat, or on the one that should have been. */
function beatCount(transaction: Transaction, channel: Channel, when: string): Phrase[] {
  const { length, request } = transaction;
  if (!length || !channel.last) return [];
  const [beat, expected] = [`${channel.name}_beat`, seenFrom(channel, length, fieldsOf(request))];
  const last = comesEarly(transaction, channel) ? `${channel.name}_ends` : `(${channel.last})`;
  return [
    {
      wordings: [...channel.nouns, 'beats', 'transfers'].map(
        (noun) =>
          `number of ${noun} {${['', ...transaction.nouns.flatMap((each) => [`in ${each}`, `of ${each}`])].join('/')}}`,
      ),
      kind: 'value',
      expressions: [`${beat} + (${last} ? 1 : 2)`],
      when: `${when} && (${last} || ${beat} + 1 >= ${expected})`,
      // Beside a count of beats, the field that announces them stands for their number.
      attributes: [
        { wordings: announcing(transaction), kind: 'value', expressions: [expected], original: expected, loose: true },
      ],
    },
  ];
}

/** What a scoreboard asks of a response: its fields are those of its request, in the order that they are listed. */
function deliveries({ request, response }: Transaction, channel: Channel, when: string): Phrase[] {
  if (channel !== response || channel.fields.length === 0 || channel.fields.length !== request.fields.length) return [];
  const same = channel.fields.map((field, at) => `${field} === ${channel.name}_${request.fields[at]}`);
  const inOrder = channel.key ? [...same, `${channel.name}_in_order`] : same;
  const phrase = (wording: string, parts: string[]): Phrase => ({
    wordings: [`delivered ${wording}`],
    kind: 'condition',
    expressions: [parts.join(' && ')],
    when,
  });
  return [phrase('unchanged', same), phrase('unchanged and in order', inOrder)];
}

function occasionOf(transaction: Transaction, channel: Channel, rank: number): Occasion {
  const { request } = transaction;
  const isEarly = comesEarly(transaction, channel);
  const seen = channel === request ? `(${channel.valid})` : isEarly ? `${channel.name}_seen` : `(${channel.valid})`;
  const tracked = `${seen} && ${known(transaction)}`;
  const matched = isEarly ? tracked : `${seen} && ${channel.name}_matched && ${known(transaction)}`;
  // A rule that compared the two keys could never fail.
  const keys: Occasion['keys'] =
    channel !== request && channel.key && request.key ? [channel.key, request.key] : undefined;
  const stored = channel === request ? [] : fieldsOf(request).filter((field) => field !== keys?.[1]);
  const carried = isEarly ? carriedBy(channel) : [];
  const pins = channelsOf(transaction).flatMap(signalsOf);
  const readsTracker = (text: string): boolean =>
    namesInText(text).some(
      (word) =>
        !pins.includes(word) &&
        [transaction, ...channelsOf(transaction)].some(({ name }) => word.startsWith(`${name}_`)),
    );
  const phrase = (
    { wordings, expression, isCondition }: Channel['has'][number],
    text: string,
    when: string,
  ): Phrase => ({
    wordings,
    kind: isCondition ? 'condition' : 'value',
    expressions: [text],
    when: expression === text && !readsTracker(text) && !isEarly ? seen : when,
  });
  const inherited = (channel === request ? [] : request.has)
    .filter(({ expression }) => !readsTracker(expression) && expression !== keys?.[1])
    .map((entry) => phrase(entry, seenFrom(channel, entry.expression, stored), matched))
    .map((each): Phrase => ({ ...each, original: each.expressions[0] }));
  const own = channel.has.map((entry): Phrase => {
    const original = inherited.find(({ wordings }) =>
      wordings.some((wording) => entry.wordings.includes(wording)),
    )?.original;
    return {
      ...phrase(entry, seenFrom(channel, entry.expression, carried), channel === request ? tracked : matched),
      original,
    };
  });
  const itself: Phrase = {
    wordings: nounsOf(transaction, channel).map(
      (noun) => `{/corresponding/corresponding buffered} ${noun} {/with a given ID}`,
    ),
    kind: 'condition',
    expressions: [seen],
    open: openOf(transaction),
    instant: true,
  };
  const earlier = channelsOf(transaction)
    .slice(0, rank)
    .map((each) => earlierPart(transaction, each, channel, tracked));
  const readable = isEarly ? carried : signalsOf(channel);
  return {
    transaction: transaction.name,
    rank,
    nouns: nounsOf(transaction, channel),
    signals: signalsOf(channel),
    fields: fieldsOf(channel),
    valid: `(${channel.valid})`,
    keys,
    counts: channel === transaction.data ? announcing(transaction) : [],
    // Where two have a wording, the first wins.
    phrases: [
      [itself, ...beatCount(transaction, channel, matched), ...deliveries(transaction, channel, matched)],
      own,
      earlier,
      inherited,
    ],
    readings: Object.fromEntries([
      ...stored.map((name) => [name, { name: `${channel.name}_${name}`, when: matched }]),
      ...readable.map((name) => [
        name,
        { name: isEarly ? `${channel.name}_${name}` : name, when: isEarly ? matched : undefined },
      ]),
    ]),
  };
}

export function occasionsOf(transaction: Transaction): Occasion[] {
  return channelsOf(transaction).map((channel, rank) => occasionOf(transaction, channel, rank));
}

/** What any rule may say of the transactions under way. `others` are the transactions with which it shares nouns. */
export function countingPhrases(transactions: readonly Transaction[]): Phrase[] {
  const counted = transactions.filter(({ latest }) => !latest);
  const byNoun = new Map<string, Transaction[]>();
  for (const each of counted)
    for (const noun of nounsOf(each, each.request)) byNoun.set(noun, [...(byNoun.get(noun) ?? []), each]);
  return [...byNoun].flatMap(([noun, named]): Phrase[] => {
    const open = named.map((each) => `(${each.name}_outstanding != 0 && ${known(each)})`).join(' || ');
    const count = named.map(({ name }) => `32'(${name}_outstanding)`).join(' + ');
    return [
      { wordings: [`{outstanding/pending} ${noun}`], kind: 'condition', expressions: [open], open },
      {
        wordings: [`number of {outstanding/pending} ${noun}`],
        kind: 'value',
        expressions: [count],
        when: named.map(known).join(' && '),
      },
    ];
  });
}
