// For each pack: legal traffic, and a breach under the id of the rule that must catch it. What ends a run comes last.
import { axiBus, burst, FIXED, INTERLEAVING, playAxi, randomBursts, WRAP } from '../support/traffic/axi.js';
import {
  APB,
  OBI,
  playApb,
  playObi,
  playStream,
  playTileLink,
  playWishbone,
  STREAM,
  TILELINK,
  WISHBONE,
} from '../support/traffic/small-buses.js';

const [write, read] = ['write', 'read'].map((way) => (more) => burst(way, more));

function axi(pack) {
  const of = (plan, options) => (random) => playAxi(random, pack, [plan()].flat(), options);
  const bothWays = (breaches) =>
    Object.fromEntries(
      Object.entries(breaches).flatMap(([id, plan]) => [
        [id.replace('A?', 'AW').replace('?', 'W'), of(() => plan(write))],
        [id.replace('A?', 'AR').replace('?', 'R'), of(() => plan(read))],
      ]),
    );
  const exclusivePair = (change) =>
    of(() => {
      const first = read({ LOCK: 1, LEN: 1 });
      return [first, write({ LOCK: 1, LEN: 1, after: first, ...change })];
    });
  const lock = () => read({ LOCK: 2, LEN: 15, alone: true });
  const full = {
    ...bothWays({
      'A?_PAGE': (one) => one({ ADDR: 0xffc, LEN: 1 }),
      'A?_WRAP_BEATS': (one) => one({ BURST: WRAP, LEN: 2 }),
      'A?_WRAP_START': (one) => one({ BURST: WRAP, LEN: 1, ADDR: 0x101 }),
      'A?_BEAT_SIZE': (one) => one({ SIZE: 3 }),
      'A?_TYPE': (one) => one({ BURST: 3 }),
      'A?_CACHE': (one) => one({ CACHE: 4 }),
      'A?_EXCLUSIVE_BYTES': (one) => one({ LOCK: 1, LEN: 2, ADDR: 0 }),
      'A?_EXCLUSIVE_START': (one) => one({ LOCK: 1, LEN: 1, ADDR: 4 }),
      '?_BEATS (too few)': (one) => one({ LEN: 3, beats: 3 }),
      '?_BEATS (too many)': (one) => one({ LEN: 1, beats: 3 }),
    }),
    'W_STROBES (narrow)': of(() => write({ SIZE: 0, LEN: 1, strobes: 1 })),
    'W_STROBES (unaligned and fixed)': of(() => write({ BURST: FIXED, ADDR: 0x101, strobes: 15 })),
    R_LANES_KNOWN: of(() => read({ SIZE: 1, LEN: 1, lanes: 3 })),
    B_EXOKAY: of(() => write({ RESP: 1 })),
    R_EXOKAY: of(() => read({ RESP: 1 })),
    EXCLUSIVE_PAIR: exclusivePair({ ID: 1 }),
    EXCLUSIVE_ADDRESS: exclusivePair({ ADDR: 0x200 }),
    EXCLUSIVE_SIZE: exclusivePair({ SIZE: 1 }),
    EXCLUSIVE_LENGTH: exclusivePair({ LEN: 3 }),
  };
  const own = {
    'axi4-lite': { B_CODE: of(() => write({ RESP: 1 })), R_CODE: of(() => read({ RESP: 1 })) },
    axi4: {
      ...full,
      ...bothWays({
        'A?_FIXED_BEATS': (one) => one({ BURST: FIXED, LEN: 16 }),
        'A?_EXCLUSIVE_BEATS': (one) => one({ LOCK: 1, LEN: 31, SIZE: 0 }),
      }),
    },
    axi3: {
      ...full,
      ...bothWays({
        'A?_LOCK_CODE': (one) => one({ LOCK: 3 }),
        'A?_LOCK_BEGIN': (one) => [read({ LEN: 15 }), one({ LOCK: 2 })],
        'A?_LOCK_RELEASE': (one) => [lock(), one({ pushy: true })],
        'A?_LOCK_AFTER': (one) => {
          const first = lock();
          const unlocking = read({ LEN: 15, after: first });
          const begun = {
            get done() {
              return unlocking.asked;
            },
          };
          return [first, unlocking, one({ after: begun })];
        },
      }),
      LOCK_ID: of(() => [lock(), write({ ID: 1, alone: true })]),
      W_ORDER: of(() => {
        const second = write({ ID: 1 });
        return [write({ dataAfter: second }), second];
      }),
      W_DEPTH: of(() => [0, 1, 2].map((ID) => write({ ID, LEN: 15 })), { interleaving: INTERLEAVING + 1 }),
    },
  };
  const breaches = {
    ...own[pack],
    W_LANES_KNOWN: of(() => write({ strobes: 15, lanes: 7 })),
    B_AFTER_DATA: of(() => write({ hasty: true, beats: 0 })),
    B_AFTER_REQUEST: of(() => write({ unasked: true })),
    R_AFTER_REQUEST: of(() => read({ unasked: true })),
    read_capacity: () => Array.from({ length: 70 }, () => ({ ...fieldsOf('AR'), ARVALID: 1, ARREADY: 1 })),
    write_capacity: () => Array.from({ length: 70 }, () => ({ ...fieldsOf('AW'), AWVALID: 1, AWREADY: 1 })),
    'WRITES_FINISH and READS_FINISH': of(() => [write({ unanswered: true }), read({ unanswered: true })]),
  };
  const legal = (random) => playAxi(random, pack, randomBursts(random, pack, 120));
  return { pack, variant: '', bus: axiBus(pack), parameters: { WDEPTH: INTERLEAVING }, legal, breaches };
}

const fieldsOf = (channel) =>
  Object.fromEntries(Object.entries(read()).map(([name, value]) => [channel + name, value]));
const twisted = (player, twists) =>
  Object.fromEntries(Object.entries(twists).map(([id, twist]) => [id, (random) => player(random, 12, twist)]));
const small = (pack, bus, player, twists, more = {}) => ({
  ...{ pack, variant: '', bus, legal: (random) => player(random, 150), breaches: twisted(player, twists) },
  ...more,
});
const pairTwists = {
  RESPONSE_AFTER_REQUEST: (pair) => (pair.unasked = true),
};

const wishbone = (isPipelined) =>
  small(
    'wishbone',
    WISHBONE,
    (random, count, twist) => playWishbone(random, count, isPipelined, twist),
    {
      STROBE_IN_CYCLE: (rows) => rows.push({ STB_O: 1 }),
      TERMINATION_IN_CYCLE: (rows) => rows.push({ ACK_I: 1 }),
      ONE_TERMINATION: (rows) => Object.assign(rows.at(-1), { ACK_I: 1, ERR_I: 1 }),
      'REQUEST_STEADY and WRITE_DATA_STEADY': (rows) =>
        rows.forEach((row, at) => Object.assign(row, { ADR_O: at, DAT_O: at })),
      RESPONSE_AFTER_REQUEST: (rows) => rows.push({ CYC_O: 1, ACK_I: 1 }),
      ...(isPipelined && { REQUESTS_FINISH: (rows) => rows.pop() }),
    },
    { variant: isPipelined ? 'pipelined' : 'classic', parameters: { PIPELINED: Number(isPipelined) } },
  );

export const SCENARIOS = [
  ...['axi4', 'axi3', 'axi4-lite'].map(axi),
  small('axi4-stream', STREAM, playStream, {
    T_DATA_KNOWN: (beat) => Object.assign(beat, { TKEEP: 15, TSTRB: 15 }),
    T_NULL_BYTES: (beat) => (beat.TKEEP = 0),
    PACKETS_FINISH: (beat) => (beat.TLAST &= Number(beat.TID !== 1)),
  }),
  small('apb', APB, playApb, {
    SELECT_HOLD: (rows) => (rows.at(-1).PSEL = 0),
    SETUP: (rows) => (rows[0].PENABLE = 1),
    ACCESS: (rows) => rows.unshift(rows[0]),
    REQUEST_STEADY: (rows) => (rows.at(-1).PADDR += 4),
    WRITE_DATA_STEADY: (rows) => (rows.at(-1).PWDATA = 0),
    WRITE_DATA_KNOWN: (rows) => rows.forEach((row) => (row.PSTRB = 15 * row.PWRITE)),
    READ_STROBES: (rows) => rows.forEach((row) => (row.PSTRB = 1)),
    READY_KNOWN: (rows) => delete rows.at(-1).PREADY,
    ERROR_KNOWN: (rows) => delete rows.at(-1).PSLVERR,
  }),
  small('obi', OBI, playObi, {
    ...pairTwists,
    BYTES: ({ request }) => (request.be = 5),
    RESPONSE_ID: ({ response }) => (response.rid ^= 1),
    RESPONSE_EXOKAY: ({ response }) => (response.exokay = 1),
    TRANSACTIONS_FINISH: (pair) => (pair.unanswered = true),
  }),
  small('tl-ul', TILELINK, playTileLink, {
    ...pairTwists,
    ALIGNED: ({ request }) => request.a_address++,
    'MASK_LANES and WRITE_DATA_KNOWN': ({ request }) => (request.a_mask = 15),
    MASK_FULL: ({ request }) => Object.assign(request, { a_opcode: 0, a_mask: 0 }),
    SOURCE_FREE: (pair) => (pair.pushy = true),
    RESPONSE_KIND: ({ response }) => (response.d_opcode ^= 1),
    RESPONSE_SIZE: ({ response }) => (response.d_size ^= 1),
    REQUESTS_FINISH: (pair) => (pair.unanswered = true),
  }),
  wishbone(false),
  wishbone(true),
];
