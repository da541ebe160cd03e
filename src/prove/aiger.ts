/** A model in AIGER's terms: a literal is twice a variable, plus one if inverted. Every latch starts at 0. */
export class Aiger {
  private readonly inputs: number;
  private readonly latches: number[];
  private readonly gates: [number, number][];
  /** The literals of each output, from its lowest bit. */
  readonly outputs = new Map<string, number[]>();

  /** From the text and the map that `write_aiger -ascii -zinit` writes. */
  constructor(text: string, map: string) {
    const [head = [], ...rows] = text.split('\n').map((line) => line.split(' ').map(Number));
    const [inputs = 0, latches = 0, outputs = 0, gates = 0] = head.slice(2);
    this.inputs = inputs;
    this.latches = rows.slice(inputs, inputs + latches).map((row) => row[1]!);
    this.gates = rows
      .slice(inputs + latches + outputs, inputs + latches + outputs + gates)
      .map(([, a, b]) => [Math.max(a!, b!), Math.min(a!, b!)]);
    for (const [, index, bit, name] of map.matchAll(/^output (\d+) (\d+) (.+)$/gm))
      (this.outputs.get(name!) ?? this.outputs.set(name!, []).get(name!)!)[Number(bit)] =
        rows[inputs + latches + Number(index)]![0]!;
  }

  /** The binary file of the same model with this one output. */
  withOutput(literal: number): Buffer {
    const { inputs, latches, gates } = this;
    const head = [
      `aig ${inputs + latches.length + gates.length} ${inputs} ${latches.length} 1 ${gates.length}`,
      ...latches,
      literal,
      '',
    ].join('\n');
    const bytes: number[] = [];
    gates.forEach(([a, b], index) => {
      for (let rest of [2 * (inputs + latches.length + index + 1) - a, a - b]) {
        for (; rest > 127; rest >>>= 7) bytes.push((rest & 127) | 128);
        bytes.push(rest);
      }
    });
    return Buffer.concat([Buffer.from(head), Buffer.from(bytes)]);
  }

  /** Plays a digit for each input in each cycle, and gives each output's digits in each cycle, the highest first. */
  play(cycles: readonly string[]): Map<string, string>[] {
    const { inputs, latches, gates } = this;
    const values = new Uint8Array(1 + inputs + latches.length + gates.length);
    const read = (literal = 0): number => values[literal >> 1]! ^ (literal & 1);
    return cycles.map((digits) => {
      for (let at = 0; at < inputs; at++) values[1 + at] = Number(digits[at] === '1');
      gates.forEach(([a, b], at) => (values[1 + inputs + latches.length + at] = read(a) & read(b)));
      const shown = new Map(
        [...this.outputs].map(([name, literals]) => [name, Array.from(literals, read).reverse().join('')]),
      );
      values.set(latches.map(read), 1 + inputs);
      return shown;
    });
  }

  /** A counterexample's digits, as ABC writes them after the latches' first values, cut into cycles. */
  cyclesIn(counterexample: string): string[] {
    const digits = counterexample
      .replace(/#.*/g, '')
      .replace(/[^01\n]/g, '')
      .split('\n')
      .slice(1)
      .join('');
    return Array.from({ length: digits.length / this.inputs }, (_, cycle) =>
      digits.slice(cycle * this.inputs, (cycle + 1) * this.inputs),
    );
  }
}
