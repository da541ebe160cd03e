import { AND, INPUT, XOR, type Circuit, type Wire } from './circuit.js';

/** How many cycles, or independent trials, one pass over the gates works out: one in each bit of a word. */
export const LANES = 32;

const wordOf = (words: Int32Array, wire: Wire): number => words[wire >> 1]! ^ -(wire & 1);

export class Simulator {
  /** By gate. The caller writes the inputs' words. */
  words = new Int32Array(0);
  /** What each gate with a memory carries from one pass to the next, inverted so that it starts high. */
  private carried = new Uint8Array(0);
  private readonly stepsByCone = new WeakMap<Int32Array, Int32Array>();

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
    return wordOf(this.words, wire);
  }

  /** Works out `gates`, which are in the circuit's order, for the next `cycles` cycles. */
  run(gates: Int32Array, cycles = LANES): void {
    if (!this.stepsByCone.has(gates)) this.stepsByCone.set(gates, this.stepsOf(gates));
    this.runSteps(this.stepsByCone.get(gates)!, cycles);
  }

  /** The gate, its kind and its two operands, in a row for each gate but the inputs: quick to run again and again. */
  protected stepsOf(gates: Int32Array): Int32Array {
    const { kind, left, right } = this.circuit;
    const steps = new Int32Array(4 * gates.length);
    let at = 0;
    for (const gate of gates) {
      if (kind[gate] === INPUT) continue;
      steps[at++] = gate;
      steps[at++] = kind[gate]!;
      steps[at++] = left[gate]!;
      steps[at++] = right[gate]!;
    }
    return steps.subarray(0, at);
  }

  protected runSteps(steps: Int32Array, cycles: number): void {
    const { words } = this;
    for (let at = 0; at < steps.length; at += 4) {
      const gate = steps[at]!;
      const type = steps[at + 1]!;
      const a = wordOf(words, steps[at + 2]!);
      const b = wordOf(words, steps[at + 3]!);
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
