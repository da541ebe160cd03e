// An AXI manager and subordinate on a 32-bit bus, written from the protocol. It shares nothing with the packs.
import { play, sender, wordOn } from './run.js';

export const [FIXED, INCR, WRAP] = [0, 1, 2];
const [OKAY, EXOKAY, SLVERR, DECERR] = [0, 1, 2, 3];
export const INTERLEAVING = 2;

export function axiBus(version) {
  const address = { ADDR: 32, PROT: 3 };
  if (version !== 'axi4-lite')
    Object.assign(address, {
      ID: 4,
      LEN: version === 'axi3' ? 4 : 8,
      SIZE: 3,
      BURST: 2,
      LOCK: version === 'axi3' ? 2 : 1,
      CACHE: 4,
    });
  const handshakes = ['AW', 'W', 'B', 'AR', 'R'].flatMap((channel) => [`${channel}VALID`, `${channel}READY`]);
  const widths = {
    ...Object.fromEntries(handshakes.map((name) => [name, 1])),
    ...Object.fromEntries(
      ['AW', 'AR'].flatMap((channel) => Object.entries(address).map(([name, width]) => [channel + name, width])),
    ),
    ...{ WDATA: 32, WSTRB: 4, BRESP: 2, RDATA: 32, RRESP: 2 },
    ...(version !== 'axi4-lite' && { WLAST: 1, BID: 4, RID: 4, RLAST: 1 }),
    ...(version === 'axi3' && { WID: 4 }),
  };
  return {
    clock: 'ACLK',
    reset: 'ARESETn',
    active: 0,
    widths,
    idle: Object.fromEntries(handshakes.map((name) => [name, 0])),
  };
}

/** A word-wide burst of one beat, with `more` in place of its defaults. */
export const burst = (way, more = {}) => ({
  ...{ way, ID: 0, ADDR: 0x100, LEN: 0, SIZE: 2, BURST: INCR, LOCK: 0, CACHE: 3, PROT: 0, RESP: OKAY },
  ...more,
});

/** Steps the address beat by beat, as a subordinate does. */
function lanesOf({ ADDR, LEN, SIZE, BURST }, beat) {
  const bytes = 2 ** SIZE;
  const span = bytes * (LEN + 1);
  let address = ADDR;
  for (let step = 0; step < beat && BURST !== FIXED; step++) {
    address += bytes - (address % bytes);
    if (BURST === WRAP && address % span === 0) address -= span;
  }
  let lanes = 0;
  do lanes |= 1 << (address % 4);
  while (++address % bytes !== 0);
  return lanes;
}

function randomBurst(random, version) {
  const way = random.pick(['write', 'read']);
  const common = { PROT: random.below(8), RESP: random.pick([OKAY, OKAY, SLVERR, DECERR]) };
  if (version === 'axi4-lite') return burst(way, { ...common, ADDR: 4 * random.below(4096) });
  const [BURST, SIZE] = [random.below(3), random.below(3)];
  const longest = BURST === INCR && version === 'axi4' && random.chance(0.05) ? 256 : random.pick([1, 4, 16]);
  const beats = BURST === WRAP ? random.pick([2, 4, 8, 16]) : 1 + random.below(longest);
  const room = 4096 / 2 ** SIZE - (BURST === INCR ? beats : 1);
  const offset =
    (random.chance(0.3) ? room : random.below(room)) * 2 ** SIZE + (BURST === WRAP ? 0 : random.below(2 ** SIZE));
  const CACHE = random.pick([0, 1, 2, 3, 6, 7, 10, 11, 14, 15]);
  return burst(way, {
    ...common,
    ID: random.below(4),
    ADDR: 4096 * random.below(2 ** 20) + offset,
    LEN: beats - 1,
    SIZE,
    BURST,
    CACHE,
  });
}

export function randomBursts(random, version, count) {
  const bursts = [];
  let exclusive;
  while (bursts.length < count) {
    if (version !== 'axi4-lite' && random.chance(0.08)) {
      const pair = {
        ID: random.below(4),
        ADDR: 128 * random.below(999),
        LEN: random.pick([0, 1, 3, 15]),
        SIZE: random.below(3),
        LOCK: 1,
      };
      const read = burst('read', { ...pair, RESP: EXOKAY, after: exclusive });
      bursts.push(read);
      // A manager may abandon the pair.
      exclusive = random.chance(0.8) ? burst('write', { ...pair, RESP: random.below(2), after: read }) : read;
      if (exclusive !== read) bursts.push(exclusive);
    } else if (version === 'axi3' && random.chance(0.03)) {
      const pair = { ID: random.below(4), alone: true };
      bursts.push(
        burst(random.pick(['read', 'write']), { ...pair, LOCK: 2 }),
        burst(random.pick(['read', 'write']), pair),
      );
    } else bursts.push(randomBurst(random, version));
  }
  return bursts;
}

/**
 * Plays bursts. `after` and `alone` make one wait for others. The rest break the protocol: `beats`, `strobes`, `lanes`,
 * `unasked`, `hasty`, `unanswered`, and `dataAfter`, which holds a burst's first beat until another has sent its own.
 */
export function playAxi(random, version, planned, { interleaving = INTERLEAVING } = {}) {
  const bursts = planned.map((each) => Object.assign(each, { sent: 0, asked: false, done: false }));
  let first = 0;
  const window = () => {
    while (bursts[first]?.done) first++;
    return bursts.slice(first, first + 12).filter((each) => !each.done);
  };
  const isFree = (one) => {
    const earlier = window().slice(0, window().indexOf(one));
    return !earlier.some((each) => one.alone || (each.alone && !one.pushy)) && (one.after?.done ?? true);
  };
  const open = (way) => window().filter((each) => each.way === way);
  const beatsOf = (one) => one.beats ?? one.LEN + 1;
  const firstOfItsId = (list) => list.filter((one) => list.find(({ ID }) => ID === one.ID) === one);
  const address = (channel, way) =>
    sender(random, `${channel}VALID`, `${channel}READY`, () => {
      const one = open(way).find((each) => !each.asked && !each.unasked);
      // Holding the address back lets the data come first.
      if (!one || !isFree(one) || (way === 'write' && random.chance(0.6))) return undefined;
      const names = ['ID', 'ADDR', 'LEN', 'SIZE', 'BURST', 'LOCK', 'CACHE', 'PROT'];
      return {
        fields: Object.fromEntries(names.map((name) => [channel + name, one[name]])),
        accepted: () => (one.asked = true),
      };
    });
  const writeData = sender(random, 'WVALID', 'WREADY', () => {
    const unsent = open('write').filter((each) => each.sent < beatsOf(each) && each.dataAfter?.sent !== 0);
    const begun = unsent.filter(({ sent }) => sent > 0);
    const next = unsent.find(({ sent }) => sent === 0);
    const mayBegin = next && isFree(next) && begun.length < (version === 'axi3' ? interleaving : 1);
    const one = random.pick(firstOfItsId([...begun, ...(mayBegin ? [next] : [])]));
    if (!one) return undefined;
    const WSTRB = one.strobes ?? lanesOf(one, one.sent) & random.pick([15, 15, random.below(16)]);
    const fields = {
      WID: one.ID,
      WSTRB,
      WDATA: wordOn(random, one.lanes ?? WSTRB),
      WLAST: Number(one.sent + 1 === beatsOf(one)),
    };
    return { fields, accepted: () => one.sent++ };
  });
  const mayAnswer = (one) => (one.asked || one.unasked) && !one.unanswered;
  const response = sender(random, 'BVALID', 'BREADY', () => {
    const one = random.pick(
      firstOfItsId(open('write')).filter((each) => mayAnswer(each) && (each.hasty || each.sent === beatsOf(each))),
    );
    return one && { fields: { BID: one.ID, BRESP: one.RESP }, accepted: () => (one.done = true) };
  });
  const readData = sender(random, 'RVALID', 'RREADY', () => {
    const one = random.pick(firstOfItsId(open('read')).filter(mayAnswer));
    if (!one) return undefined;
    const RLAST = Number(one.sent + 1 === beatsOf(one));
    const fields = { RID: one.ID, RRESP: one.RESP, RLAST, RDATA: wordOn(random, one.lanes ?? lanesOf(one, one.sent)) };
    return { fields, accepted: () => Object.assign(one, { sent: one.sent + 1, done: RLAST === 1 }) };
  });
  return play(
    [address('AW', 'write'), writeData, response, address('AR', 'read'), readData],
    () => window().length === 0,
  );
}
