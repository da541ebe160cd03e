import { isFixed, type Declaration } from '../../sva/scope.js';
import { declarationsBehind } from '../../logic/compile.js';
import { wordOf } from '../../logic/circuits/arithmetic.js';
import { HIGH, invert, LOW, type Wire } from '../../logic/circuits/circuit.js';
import { railsOf } from '../../logic/circuits/four-state.js';
import { digitsOf, type Waveform, type WaveformMark } from '../../waveform/picture.js';
import { cyclesTo } from './timeline.js';
import type { Unrolling } from './unrolling.js';
import { readsLargeState } from './state-size.js';

interface Picture {
  /** Must be possible. */
  goal: Wire;
  last: number;
  /** The signals to show. */
  names: string[];
  /** What would make the waveform easier to read, the most important first. */
  wishes: Wire[];
  /** Each is shown if its wire turns out high. */
  marks: (WaveformMark & { when: Wire })[];
}

/** Wishes for a quiet signal: known, a bit low, a vector unchanged and small, a parameter at its default. */
function quiet(unrolling: Unrolling, declaration: Declaration, last: number): Wire[] {
  const { circuit } = unrolling;
  const { width, value = 0n } = declaration;
  const rows = cyclesTo(last).map((cycle) => unrolling.railsAt(declaration, cycle));
  const rail = (row: Wire[], odd: number): Wire[] => row.filter((_, index) => index % 2 === odd).reverse();
  const same = (a: Wire[], b: Wire[]): Wire[] => a.map((wire, index) => invert(circuit.xor(wire, b[index]!)));
  const unknown = rows.map((row) => rail(row, 1));
  const values = rows.map((row) => rail(row, 0));
  const resting = wordOf(value, width).reverse();
  return [
    ...unknown.map((bits) => invert(circuit.any(bits))),
    // What cannot be known is shown as X in every bit.
    ...rows.map((row, cycle) => circuit.or(invert(circuit.any(unknown[cycle]!)), circuit.all(row))),
    ...(width > 1 ? values.slice(1).map((bits, cycle) => circuit.all(same(bits, values[cycle]!))) : []),
    ...values.flatMap((bits) => same(bits, resting)),
    ...unknown.flat().map(invert),
  ];
}

/** High when the registers behind `names` hold their initial values in cycle 0. */
export function startsFresh(unrolling: Unrolling, names: string[]): Wire {
  const { circuit, netlist, context } = unrolling;
  const { scope, registers = [] } = context;
  return circuit.all(
    declarationsBehind(names, scope, registers).flatMap((declaration) => {
      const register = registers.find(({ name }) => name === declaration.name);
      if (!register) return [];
      const [start, held] = [railsOf(netlist.startOf(register)), unrolling.railsAt(declaration, 0)];
      const inReset = register.reset ? netlist.expressions().holds(register.reset) : LOW;
      return [
        ...start.map((wire, rail) => invert(circuit.xor(unrolling.at(wire, 0), held[rail]!))),
        invert(unrolling.at(inReset, 0)),
      ];
    }),
  );
}

/** The tidiest waveform that meets a goal. The same picture always gives the same waveform. */
export async function findWitness(
  unrolling: Unrolling,
  { goal, last, names, wishes, marks }: Picture,
): Promise<Waveform> {
  const { solver, netlist, context } = unrolling;
  const { scope, registers = [] } = context;
  const shown = declarationsBehind(names, scope, registers).filter(
    (each) => !isFixed(each) || netlist.inputs.has(each),
  );
  const running = registers
    .filter(({ name }) => shown.some((each) => each.name === name))
    .flatMap(({ reset }) =>
      reset ? cyclesTo(last).map((cycle) => invert(unrolling.at(netlist.expressions().holds(reset), cycle))) : [],
    );
  const all = [
    ...wishes,
    startsFresh(unrolling, names),
    ...running,
    ...shown.flatMap((each) => (each.definition ? [] : quiet(unrolling, each, last))),
  ];
  const settled = await solver.prefer(
    goal,
    all.filter((wish) => wish > HIGH),
  );
  const model = (await solver.solve(settled))!;
  const marked = solver.evaluate(
    model,
    marks.map(({ when }) => when),
  );
  const isLarge = readsLargeState(names, context);
  const drawn = shown.filter(({ kind, name }) => !isLarge || kind !== 'state' || names.includes(name));
  return {
    firstCycle: 0,
    cycles: last + 1,
    signals: drawn.map((declaration) => ({
      name: declaration.name,
      width: declaration.width,
      values: cyclesTo(last).map((cycle) => digitsOf(solver.evaluate(model, unrolling.railsAt(declaration, cycle)))),
    })),
    marks: marks
      .filter((_, index) => marked[index])
      .map(({ cycle, kind, label }) => ({ cycle, kind, ...(label && { label }) })),
  };
}
