// The buses without bursts, written from their protocols. A `twist` changes each planned transfer, to break a rule.
import { play, sender, wordOn } from './run.js';

const bus = (clock, reset, active, idle, widths) => ({
  ...{ clock, reset, active },
  idle: Object.fromEntries(idle.map((name) => [name, 0])),
  widths: { ...Object.fromEntries(idle.map((name) => [name, 1])), ...widths },
});
const times = (count, make) => Array.from({ length: count }, make);

export const STREAM = bus('ACLK', 'ARESETn', 0, ['TVALID', 'TREADY'], {
  TDATA: 32,
  TSTRB: 4,
  TKEEP: 4,
  TLAST: 1,
  TID: 4,
  TDEST: 4,
  TUSER: 1,
});

export function playStream(random, count, twist = () => {}) {
  const packets = times(count, () => ({ TID: random.below(3), TDEST: random.below(2), left: 1 + random.below(5) }));
  const channel = sender(random, 'TVALID', 'TREADY', () => {
    const near = packets.slice(0, 4);
    const one = random.pick(
      near.filter((each) => near.find(({ TID, TDEST }) => TID === each.TID && TDEST === each.TDEST) === each),
    );
    const TKEEP = random.below(16);
    const TSTRB = TKEEP & random.below(16);
    const fields = {
      TID: one.TID,
      TDEST: one.TDEST,
      TUSER: 0,
      TKEEP,
      TSTRB,
      TDATA: wordOn(random, TSTRB),
      TLAST: Number(one.left === 1),
    };
    twist(fields);
    return { fields, accepted: () => --one.left === 0 && packets.splice(packets.indexOf(one), 1) };
  });
  return play([channel], () => packets.length === 0);
}

export const APB = bus('PCLK', 'PRESETn', 0, ['PSEL', 'PENABLE'], {
  PADDR: 32,
  PWRITE: 1,
  PSTRB: 4,
  PPROT: 3,
  PWDATA: 32,
  PRDATA: 32,
  PREADY: 1,
  PSLVERR: 1,
});

export function playApb(random, count, twist = () => {}) {
  return times(count, () => {
    const PWRITE = random.below(2);
    const PSTRB = PWRITE * random.below(16);
    const request = {
      PSEL: 1,
      PWRITE,
      PSTRB,
      PADDR: 4 * random.below(999),
      PPROT: random.below(8),
      PWDATA: wordOn(random, PSTRB),
    };
    const waits = times(random.below(3), () => ({ ...request, PENABLE: 1, PREADY: 0 }));
    const last = {
      ...request,
      PENABLE: 1,
      PREADY: 1,
      PSLVERR: random.below(2),
      PRDATA: wordOn(random, PWRITE ? 0 : 15),
    };
    const rows = [{ ...request, PREADY: random.below(2) }, ...waits, last];
    twist(rows);
    return [...rows, ...times(random.below(2), () => ({ PENABLE: random.below(2) }))];
  }).flat();
}

/** Plays `{ request, response }` pairs on two channels, in order unless there is a `key`. */
function playPairs(random, pairs, [valid, ready, validBack, readyBack], key) {
  const waiting = [];
  const isHeld = (one) => key && !one.pushy && waiting.some(({ request }) => request[key] === one.request[key]);
  const requests = sender(random, valid, ready, () => {
    while (pairs[0]?.unasked) waiting.push(pairs.shift());
    const [one] = pairs;
    return one && waiting.length < 8 && !isHeld(one)
      ? { fields: one.request, accepted: () => waiting.push(pairs.shift()) }
      : undefined;
  });
  const responses = sender(random, validBack, readyBack, () => {
    const one = key ? random.pick(waiting) : waiting[0];
    if (!one || one.unanswered || random.chance(0.4)) return undefined;
    return { fields: one.response, accepted: () => waiting.splice(waiting.indexOf(one), 1) };
  });
  return play([requests, responses], () => pairs.length + waiting.length === 0);
}

export const OBI = bus('clk', 'reset_n', 0, ['req', 'gnt', 'rvalid', 'rready'], {
  addr: 32,
  we: 1,
  be: 4,
  wdata: 32,
  aid: 1,
  atop: 6,
  prot: 3,
  memtype: 2,
  dbg: 1,
  rdata: 32,
  err: 1,
  rid: 1,
  exokay: 1,
});

export function playObi(random, count, twist = () => {}) {
  const pairs = times(count, () => {
    const [we, aid, isExclusive] = [random.below(2), random.below(2), random.chance(0.2)];
    const be = isExclusive ? 15 : random.pick([1, 2, 4, 8, 3, 6, 12, 7, 14, 15]);
    const request = {
      addr: 4 * random.below(999),
      we,
      be,
      aid,
      wdata: wordOn(random, we * be),
      atop: isExclusive ? 0x22 + we : 0,
      prot: 7,
      memtype: 0,
      dbg: 0,
    };
    return {
      request,
      response: {
        rid: aid,
        err: 0,
        exokay: Number(isExclusive && random.chance(0.5)),
        rdata: wordOn(random, we && !isExclusive ? 0 : be),
      },
    };
  });
  pairs.forEach(twist);
  // Data that a transfer does not use may change at any time.
  const drifting = (word) => (word === 'x'.repeat(32) ? random.below(999) : word);
  const rows = playPairs(random, pairs, ['req', 'gnt', 'rvalid', 'rready']);
  return rows.map((row) => ({ ...row, wdata: drifting(row.wdata), rdata: drifting(row.rdata) }));
}

export const TILELINK = bus('clk', 'rst_n', 0, ['a_valid', 'a_ready', 'd_valid', 'd_ready'], {
  a_opcode: 3,
  a_param: 3,
  a_size: 2,
  a_source: 8,
  a_address: 32,
  a_mask: 4,
  a_data: 32,
  d_opcode: 3,
  d_param: 3,
  d_size: 2,
  d_source: 8,
  d_data: 32,
  d_error: 1,
});

export function playTileLink(random, count, twist = () => {}) {
  const pairs = times(count, () => {
    const [a_opcode, a_size, a_source] = [random.pick([0, 1, 4]), random.below(3), 17 * random.below(6)];
    const a_address = 2 ** a_size * random.below(999);
    const lanes = [1, 3, 15][a_size] << (a_address % 4);
    const [a_mask, isGet] = [a_opcode === 1 ? lanes & random.below(16) : lanes, a_opcode === 4];
    return {
      request: {
        a_opcode,
        a_param: 0,
        a_size,
        a_source,
        a_address,
        a_mask,
        a_data: wordOn(random, isGet ? 0 : a_mask),
      },
      response: {
        d_opcode: Number(isGet),
        d_param: 0,
        d_size: a_size,
        d_source: a_source,
        d_error: 0,
        d_data: wordOn(random, isGet ? lanes : 0),
      },
    };
  });
  pairs.forEach(twist);
  return playPairs(random, pairs, ['a_valid', 'a_ready', 'd_valid', 'd_ready'], 'a_source');
}

export const WISHBONE = bus('CLK_I', 'RST_I', 1, ['CYC_O', 'STB_O', 'ACK_I', 'ERR_I', 'RTY_I', 'STALL_I'], {
  WE_O: 1,
  ADR_O: 32,
  DAT_O: 32,
  SEL_O: 4,
  DAT_I: 32,
});

/** Bus cycles of a few transfers each. */
export function playWishbone(random, count, isPipelined, twist = () => {}) {
  return times(count, () => {
    const rows = [];
    let [left, owed, request] = [1 + random.below(4), 0, undefined];
    while (left + owed > 0) {
      const WE_O = random.below(2);
      if (left > 0 && random.chance(0.7))
        request ??= {
          STB_O: 1,
          WE_O,
          ADR_O: random.below(999),
          SEL_O: random.below(16),
          DAT_O: wordOn(random, 15 * WE_O),
        };
      const ends = (isPipelined ? owed > 0 : request) && random.chance(0.5);
      const STALL_I = Number(isPipelined && random.chance(0.3));
      rows.push({
        CYC_O: 1,
        STALL_I,
        ...request,
        ...(ends && { [random.pick(['ACK_I', 'ACK_I', 'ERR_I', 'RTY_I'])]: 1 }),
      });
      if (request && (isPipelined ? !STALL_I : ends)) [left, owed, request] = [left - 1, owed + 1, undefined];
      if (ends) owed--;
    }
    twist(rows);
    return [...rows, {}];
  }).flat();
}
