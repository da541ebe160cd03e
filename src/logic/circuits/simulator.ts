import { AND, INPUT, XOR, type Circuit, type Wire } from './circuit.js';

/** How many cycles, or independent trials, one pass over the gates works out: one in each bit of a word. */
export const LANES = 32;

export class Simulator {
  /** By gate. The caller writes the inputs' words. */
  words = new Int32Array(0);
  /** What each gate with a memory carries from one pass to the next, inverted so that it starts high. */
  private carried = new Uint8Array(0);

  constructor(private readonly circuit: Circuit) {
    this.grow();
  }

  /** Makes room for the gates that the circuit has gained. It forgets all values. */
  grow(): void {
    if (this.words.length >= this.circuit.kind.length) return;
    this.words = new Int32Array(2 * this.circuit.kind.length);
    this.carried = new Uint8Array(this.words.length);
  }

  read(wire: Wire): number {
    return this.words[wire >> 1]! ^ -(wire & 1);
  }

  /** Works out `gates`, which are in the circuit's order, for the next `cycles` cycles. */
  run(gates: Int32Array, cycles = LANES): void {
    const { words } = this;
    const { kind, left, right } = this.circuit;
    for (let index = 0; index < gates.length; index++) {
      const gate = gates[index]!;
      const type = kind[gate]!;
      if (type === INPUT) continue;
      const a = this.read(left[gate]!);
      const b = this.read(right[gate]!);
      words[gate] = type === AND ? a & b : type === XOR ? a ^ b : this.delay(gate, a, b, cycles);
    }
  }

  private delay(gate: number, data: number, enable: number, cycles: number): number {
    let held = this.carried[gate]! ^ 1;
    let word = 0;
    if (enable === -1) {
      word = (data << 1) | held;
      held = (data >>> (cycles - 1)) & 1;
    } else {
      for (let lane = 0; lane < cycles; lane++) {
        word |= held << lane;
        if ((enable >>> lane) & 1) held = (data >>> lane) & 1;
      }
    }
    this.carried[gate] = held ^ 1;
    return word;
  }
}
