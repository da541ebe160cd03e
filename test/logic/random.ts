/** A seeded source of choices (mulberry32). */
export function seeded(seed) {
  let state = seed + Number(process.env.SVALOOM_SEED ?? 0) * 1000;
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (limit) => Math.floor(next() * limit);
  return { below, chance: (odds) => next() < odds, pick: (items) => items[below(items.length)] };
}

/** Fills each `<name>` of a randomly chosen form. Past the depth, only a rule's `leaves` are used. */
export function expand(random, grammar, symbol, depth) {
  const { leaves, forms = [] } = grammar[symbol];
  const form = random.pick(depth > 0 && forms.length > 0 && random.chance(0.85) ? forms : leaves);
  return form.replace(/<([a-z]+)>/g, (_, inner) => expand(random, grammar, inner, depth - 1));
}

const words = (text) => text.split(' ');

export const TWO_STATE_VALUES = {
  value: {
    leaves: words("a b p q s s h d p[2] h[4:3] d[7:4] 4'd3 4'sd9 1 7 2'b10 N 8'hf0"),
    forms: [
      ...words('+ - * & | ^ ~^ << >> >>> && || == != < <= > >= === !==').map((op) => `(<value> ${op} <value>)`),
      ...words('! ~ - & | ^ ~& ~| ~^').map((op) => `(${op}(<value>))`),
      ...['(<value> ? <value> : <value>)', '{p, <sized>}', '{2{<sized>}}', '$signed(<value>)', '$unsigned(<value>)'],
      ...["(<value> / (q | 4'd1))", "(<value> % 4'sd3)", 'd[p +: 3]', 'p[q[1:0]]', '$countones(<value>)'],
      ...words('$past $stable $changed $rose $fell $onehot $onehot0').map((name) => `${name}(<value>)`),
      ...['$past(<value>, 2)', '(<sized> inside {1, [4:6]})', '(<value> -> <value>)', "6'(<sized>)"],
    ],
  },
  sized: { leaves: words('a p s h[3:2]') },
};

export const FOUR_STATE_VALUES = {
  ...TWO_STATE_VALUES,
  value: {
    leaves: [...TWO_STATE_VALUES.value.leaves, 'p[q]', 'h[q -: 2]', "(p == '1)", "(p === 4'b1x0z)", "(q ==? 4'b1??0)"],
    forms: [
      ...TWO_STATE_VALUES.value.forms,
      ...[
        '(<value> / <value>)',
        '(<value> % <value>)',
        '(p ** q[1:0])',
        '{s ** s}',
        '$isunknown(<value>)',
        "int'(<value>)",
      ],
      ...[
        '(p inside {q, 2})',
        '(<value> <-> <value>)',
        '$past(<value>, N, b)',
        "$countbits(<value>, '0)",
        '$bits(<value>)',
      ],
    ],
  },
};

export const PROPERTIES = {
  bit: { leaves: ['a', 'b', 'c', 'a', 'b', 'c', '(!a)', '(!b)', '(a || c)', '(b && c)', '$rose(a)', '$past(b)'] },
  range: { leaves: words('0 1 1 2 N 0:1 0:2 1:2 1:3 M:N 1:$') },
  count: { leaves: words('1 2 N 1:2 2:3 1:$') },
  span: { leaves: words('0:1 1:2 M:N') },
  sequence: {
    leaves: ['<bit>'],
    forms: [
      ...[
        '(<sequence> ##[<span>] <sequence>)',
        '(<sequence> ##1 <sequence>)',
        '(<sequence> ##0 <sequence>)',
        '(##N <sequence>)',
      ],
      ...[
        '(##[<span>] <bit>)',
        '(<bit> ##[1:$] <sequence>)',
        '(<sequence>[*<count>])',
        '(<bit>[*<range>] ##1 <sequence>)',
      ],
      ...['(<bit>[-><count>])', '(<bit>[=<count>])', '(<bit> throughout <sequence>)', 'first_match(<sequence>)'],
      ...words('and or intersect within').map((op) => `(<sequence> ${op} <sequence>)`),
    ],
  },
  property: {
    leaves: ['<sequence>', '<bit>[*N]', '##[<span>] <bit>'],
    forms: [
      ...words('|-> |=> |-> |=> |-> |=> #-# #=#').map((op) => `(<sequence> ${op} (<property>))`),
      ...words('and or until s_until until_with s_until_with implies iff').map(
        (op) => `((<property>) ${op} (<property>))`,
      ),
      ...words('not nexttime s_nexttime always s_eventually').map((op) => `(${op} (<property>))`),
      ...words('always s_always eventually s_eventually').map((op) => `(${op} [<span>] (<property>))`),
      ...['<sequence>', '<sequence>', 'strong(<sequence>)', '(if (<bit>) (<property>) else (<property>))'],
    ],
  },
};

/** A value for each signal in each cycle, as digits. Signals tend to stay as they are, and reset is rare. */
export function randomTrace(random, scope, cycles, unknownOdds = 0) {
  const digit = (odds) => (random.chance(odds) ? random.pick(['x', 'x', 'z']) : random.pick(['0', '1']));
  const signals = [...scope.values()].filter(({ kind }) => kind === 'signal');
  const trace = [];
  for (let cycle = 0; cycle < cycles; cycle++) {
    const row = { rst_n: cycle < 6 || random.chance(0.02) ? '0' : '1' };
    for (const { name, width } of signals) {
      const odds = random.chance(unknownOdds) ? 0.5 : 0;
      row[name] =
        cycle > 0 && random.chance(0.3)
          ? trace[cycle - 1][name]
          : Array.from({ length: width }, () => digit(odds)).join('');
    }
    trace.push(row);
  }
  return trace;
}
