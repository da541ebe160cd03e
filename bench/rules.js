// Seeded guides of any size, for the benchmarks.

const CHANNELS = 200;
const CLAUSES = [
  ({ bit }) => `${bit()} is high`,
  ({ bit }) => `${bit()} is not asserted`,
  ({ bit }) => `${bit()} rises`,
  ({ bit }) => `${bit()} falls`,
  ({ bus, number }) => `${bus()} is ${number()}`,
  ({ bus, number }) => `${bus()} is not ${number()}`,
  ({ bus, number }) => `${bus()} is greater than ${number()}`,
  ({ bus }) => `${bus()} equals ${bus()}`,
  ({ bus }) => `${bus()} is one-hot`,
  ({ bus }) => `${bus()} is odd`,
  ({ bus }) => `all bits of ${bus()} are high`,
  ({ bus }) => `any bit of ${bus()} is low`,
  ({ bus, number }) => `${bus()} is a multiple of ${number()}`,
  ({ bit }) => `${bit()} or ${bit()} is low`,
];
const TIMES = [
  () => '',
  () => ' in the next cycle',
  ({ number }) => ` ${number()} cycles later`,
  ({ number }) => ` within ${number()} cycles`,
];
const COMMON = [
  ({ bit, bus }) => `${bus()} must hold steady while ${bit()} is asserted and ${bit()} is low.`,
  ({ bit, bus }) => `${bus()} must not be X while ${bit()} is high.`,
  ({ bit }) => `Once ${bit()} is asserted, it must stay asserted until ${bit()} is high.`,
  ({ bit }) => `${bit()} must be low in the first cycle after rst_n goes high.`,
  ({ bit, number }) => `${bit()} should be asserted within ${number()} cycles of ${bit()} being asserted.`,
  ({ bit, bus, number }) => `${bus()} must not be ${number()} when ${bit()} is high.`,
  ({ bit }) => `If ${bit()} is high, ${bit()} must be low in the next cycle.`,
  ({ bit }) => `${bit()} may fall only when ${bit()} is high.`,
  ({ bit }) => `${bit()} must not be X when not in reset.`,
  ({ bus }) => `Each burst on ${bus()} must finish before the arbiter moves on.`,
];

/** Every combination of three conditions, a demand and a time, each a shape of its own. */
function* rareShapes() {
  for (let demand = 0; demand < CLAUSES.length; demand++) {
    for (let a = 0; a < CLAUSES.length; a++) {
      for (let b = a; b < CLAUSES.length; b++) {
        for (let c = b; c < CLAUSES.length; c++) {
          for (const time of TIMES)
            yield (pick) =>
              `If ${[a, b, c].map((at) => CLAUSES[at](pick)).join(' and ')}, then ${CLAUSES[demand](pick)}${time(pick)}.`;
        }
      }
    }
  }
}

/** `count` sentences in ten shapes or, if `varied`, in a tenth as many shapes as there are sentences. */
export function makeGuide(count, varied) {
  let seed = 1;
  const random = (below) => (seed = (seed * 48271) % 2147483647) % below;
  const shapes = [...COMMON];
  const rare = [...rareShapes()];
  while (varied && shapes.length < count / 10) shapes.push(rare.splice(random(rare.length), 1)[0]);
  const sentences = Array.from({ length: count }, (_, index) => {
    let channel = random(CHANNELS);
    const next = () => channel++ % CHANNELS;
    return shapes[index % shapes.length]({
      bit: () => `flag_${next()}`,
      bus: () => `data_${next()}`,
      number: () => 3 + random(200),
    });
  });
  const channels = Array.from(
    { length: CHANNELS },
    (_, channel) => `flag_${channel},signal,1,\ndata_${channel},signal,8,\n`,
  );
  return { sentences, signals: `name,kind,width,active\nclk,clock,1,\nrst_n,reset,1,low\n${channels.join('')}` };
}
