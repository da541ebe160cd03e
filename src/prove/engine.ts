import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { InputError } from '../model/diagnostic.js';
import { Aiger } from './aiger.js';
import { runYosys } from './design.js';
import { HARNESS, type Harness } from './harness.js';
import type { Workshop } from './tools.js';

/** Whether an output can ever be high: with the inputs that make it so, or for how many cycles it is known not to. */
export type Answer = { kind: 'never' } | { kind: 'reached'; cycles: string[] } | { kind: 'unknown'; depth: number };

/** Most questions are easy, so each gets this long before any gets more. */
const FIRST_SECONDS = 2;

/** What is undriven, unset or X may be anything, in every cycle. */
export async function buildModel(workshop: Workshop, harness: Harness): Promise<Aiger> {
  writeFileSync(workshop.path('harness.sv'), harness.text);
  const script = [
    ...harness.script,
    'read_verilog -sv -formal -DSVALOOM_OUTPUTS_ONLY harness.sv',
    `hierarchy -top ${HARNESS}`,
    ...[
      'proc',
      'flatten',
      'tribuf -logic',
      'memory_collect',
      'memory_map',
      'async2sync',
      'setundef -undriven -anyseq',
      'opt -fast -keepdc -noff',
    ],
    ...['techmap', 'setundef -undriven -anyseq', 'opt -fast -keepdc -noff', 'dffunmap', 'aigmap', 'opt_clean'],
    'write_aiger -ascii -zinit -map model.map model.aag',
  ];
  await runYosys(workshop, script, 'the design beside its monitors');
  return new Aiger(readFileSync(workshop.path('model.aag'), 'utf8'), readFileSync(workshop.path('model.map'), 'utf8'));
}

/** Property-directed reachability, which needs no bound. */
async function ask(workshop: Workshop, model: Aiger, output: string, seconds: number): Promise<Answer> {
  const literal = model.outputs.get(output)?.[0] ?? 0;
  if (literal === 0) return { kind: 'never' };
  writeFileSync(workshop.path(`${output}.aig`), model.withOutput(literal));
  const commands = `read_aiger ${output}.aig; pdr -T ${seconds}; write_cex -a ${output}.cex`;
  const { status, output: said } = await workshop.run('yosys-abc', ['-c', commands], seconds + FIRST_SECONDS);
  rmSync(workshop.path(`${output}.aig`));
  if (/Property proved/.test(said)) return { kind: 'never' };
  if (/was asserted in frame/.test(said))
    return { kind: 'reached', cycles: model.cyclesIn(readFileSync(workshop.path(`${output}.cex`), 'utf8')) };
  if (status !== null && !/UNDECIDED|timeout/i.test(said))
    throw new InputError('missing-tool', `yosys-abc gave no answer: ${said.trim().slice(-300)}`);
  return { kind: 'unknown', depth: Number(/in frame (\d+)/.exec(said)?.[1] ?? 0) };
}

/** Asks of each output, in rounds of more and more time, until all are answered or the time is up. */
export async function askAll(
  workshop: Workshop,
  model: Aiger,
  outputs: string[],
  onProgress?: (answered: number) => void,
): Promise<Map<string, Answer>> {
  const answers = new Map<string, Answer>(outputs.map((output) => [output, { kind: 'unknown', depth: 0 }]));
  const open = (): string[] => outputs.filter((output) => answers.get(output)!.kind === 'unknown');
  const workers = Math.min(availableParallelism(), 8);
  for (let round = 0; open().length > 0 && (round === 0 || workshop.secondsLeft >= 1); round++) {
    const waiting = open();
    const seconds =
      round === 0 ? FIRST_SECONDS : Math.max(FIRST_SECONDS, workshop.secondsLeft / Math.ceil(waiting.length / workers));
    const work = async (): Promise<void> => {
      for (let output; workshop.secondsLeft > 0 && (output = waiting.shift());) {
        const [before, now] = [
          answers.get(output)!,
          await ask(workshop, model, output, Math.ceil(Math.min(seconds, workshop.secondsLeft))),
        ];
        if (now.kind !== 'unknown' || (before.kind === 'unknown' && now.depth > before.depth)) answers.set(output, now);
        onProgress?.(outputs.length - open().length);
      }
    };
    await Promise.all(Array.from({ length: workers }, work));
  }
  return answers;
}
