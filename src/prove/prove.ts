import { writeFileSync } from 'node:fs';
import { checkWaveform } from '../check/check.js';
import type { Failure } from '../check/tally.js';
import { contextOf } from '../emit/emit.js';
import { withPastCounters } from '../emit/first-cycles.js';
import { diagnostic, InputError, type Diagnostic } from '../model/diagnostic.js';
import { plural, someOf } from '../model/text.js';
import { withHelpersLowered } from '../rtl/read-helpers.js';
import { findContradictions } from '../solve/lint.js';
import type { ClockEvent } from '../sva/ast.js';
import { allOf, name } from '../sva/build.js';
import { reach } from '../sva/dependencies.js';
import { printEvent } from '../sva/print.js';
import type { Suite } from '../sva/suite.js';
import { namesIn } from '../sva/walk.js';
import { vcdOf } from './counterexample.js';
import { readDesign, type DesignChoices, type Netlist } from './design.js';
import { askAll, buildModel, type Answer } from './engine.js';
import { goalOf, type Goal, type Setting } from './goals.js';
import { ENDURANCE, ENDURES, outputOf, sbyFile, STARTED, writeHarness } from './harness.js';
import { tie, type NetBit, type Tied } from './tie.js';
import { Workshop } from './tools.js';

export interface ProveOptions extends DesignChoices {
  prefix?: string;
  maxWait?: number;
  recommendations?: boolean;
  /** For the whole proof, in seconds. */
  timeLimit?: number;
  onProgress?(message: string): void;
  /** Gets the harness and the SymbiYosys file as soon as they are made. */
  onHarness?(harness: string, sby: string): void;
}

export interface Proof {
  id: string;
  verdict: 'proved' | 'failed' | 'bounded' | 'never-triggered' | 'not-evaluated';
  reason?: string;
  /** It is a rule of the environment, which the proof relies on. */
  assumed?: boolean;
  /** Some or all of it is assumed, so the other verdicts rest on it. */
  reliedOn?: boolean;
  /** Of `bounded`: no failure is this near to the start. */
  depth?: number;
  /** Of `failed`: the run as a VCD file, and the failure as `check` finds it there. */
  vcd?: string;
  failure?: Failure;
}

const DEFAULT_TIME_LIMIT = 300;

/** The one clock of the design and of its rules. */
function clockOf(
  { rules }: Suite,
  design: Netlist,
  { bits, scope }: Tied,
): { event: ClockEvent; bit: NetBit; rising: boolean } {
  const events = new Map(
    rules.flatMap(({ checks }) =>
      checks.flatMap(({ clock }) => (clock ? [[printEvent(clock), { ...clock, iff: undefined }] as const] : [])),
    ),
  );
  const own = new Set(design.clocks.map(({ bit, rising }) => `${bit} ${rising}`));
  if (own.size > 1)
    throw new InputError(
      'unreadable-design',
      'the design has several clocks or clock edges, and a proof here follows one',
      { hint: 'Prove a part of it that has one.' },
    );
  const fallback = [...scope.values()]
    .filter(({ kind }) => kind === 'clock')
    .map((each): ClockEvent => ({ edge: 'posedge', signal: name(each.name) }));
  for (const event of [...events.values(), ...fallback]) {
    const [bit] = (event.signal.kind === 'name' && bits.get(event.signal.name)) || [];
    const [net, rising] = [bit && design.nets.get(bit.net), event.edge === 'posedge'];
    if (net?.direction === 'input' && (own.size === 0 || own.has(`${net.bits[bit!.place]} ${rising}`)))
      return { event, bit: bit!, rising };
  }
  throw new InputError(
    'unreadable-design',
    `the rules' clock, ${someOf([...events.keys()])}, is not the input and the edge that ${design.top} runs on`,
    { hint: 'Tie it with "ingest --rtl" and --map.' },
  );
}

function refuseContradiction(ids: string[], what: string): never {
  throw new InputError(
    'contradictory-assumptions',
    `the assumptions ${someOf(ids, 12)} contradict each other or the design: ${what}`,
    {
      hint: 'Under them anything could be proved. Correct or waive one.',
      rules: ids,
    },
  );
}

function verdictOf(
  { rule: { id, checks }, asserted, covered, assumed, constants, reason }: Goal,
  fails: Answer,
  triggered: Answer,
): Proof {
  if (constants.includes(false) || fails.kind === 'reached')
    return { id, verdict: 'failed', ...(constants.includes(false) && { reason: "the design's parameters break it" }) };
  if (reason) return { id, verdict: 'not-evaluated', reason };
  if (asserted.length + covered.length === 0)
    return assumed.length > 0
      ? { id, verdict: 'not-evaluated', reason: 'it is assumed, as a rule of the environment', assumed: true }
      : { id, verdict: 'proved' };
  if (triggered.kind === 'never') return { id, verdict: 'never-triggered' };
  const open =
    fails.kind === 'unknown' ? fails : asserted.length === 0 && triggered.kind === 'unknown' ? triggered : undefined;
  // The first cycle only resets the design.
  const depth = open && Math.max(0, open.depth - 1);
  if (depth !== undefined)
    return { id, verdict: 'bounded', depth, reason: `the time ran out after ${plural(depth, 'cycle')}` };
  return {
    id,
    verdict: 'proved',
    ...(checks.some(({ atEnd }) => atEnd) && { reason: 'but for its check at the end of a run' }),
    ...(triggered.kind === 'unknown' && { reason: 'the time ran out before it was seen to be triggered' }),
  };
}

function settingOf(
  given: Suite,
  design: Netlist,
  options: ProveOptions,
): Setting & { timing: ReturnType<typeof clockOf> } {
  const tied = tie(given, design, options.prefix);
  const timing = clockOf(given, design, tied);
  const scope = new Map(tied.scope).set(STARTED, {
    name: STARTED,
    kind: 'state',
    width: 1,
    lsb: 0,
    signed: false,
    active: 'high',
  });
  const { suite, guards } = withPastCounters({ ...given, scope });
  const context = { ...contextOf(suite, { target: 'monitor', role: 'design', maxWait: options.maxWait }), guards };
  const gated = (clock: ClockEvent): ClockEvent => ({
    ...clock,
    iff: allOf(name(STARTED), ...(clock.iff ? [clock.iff] : [])),
  });
  return { suite, tied, context, clock: timing.event, gated, recommendations: options.recommendations, timing };
}

async function proveIn(
  workshop: Workshop,
  given: Suite,
  options: ProveOptions,
): Promise<{ rules: Proof[]; diagnostics: Diagnostic[] }> {
  const { onProgress } = options;
  onProgress?.('Reading the design');
  const design = await readDesign(workshop, options);
  const setting = settingOf(withHelpersLowered(given), design, options);
  const { suite, tied } = setting;
  const goals = suite.rules.map((rule) => goalOf(rule, setting));
  const isInput = (each: string): boolean =>
    [...reach([each], tied.scope)].every(
      (part) => !tied.binding.faults.has(part) && tied.scope.get(part)!.direction !== 'output',
    );
  const resets = [...tied.scope.values()].filter(
    (each) => each.kind === 'reset' && isInput(each.name) && (!each.definition || namesIn(each.definition).length > 0),
  );
  const harness = writeHarness(design, goals, resets, setting);
  options.onHarness?.(harness.text, sbyFile(harness));
  const assuming = goals.filter(({ assumed }) => assumed.length > 0);
  const [clash] = await findContradictions({
    ...suite,
    scope: setting.context.scope,
    rules: assuming.map(({ rule, assumed }) => ({ ...rule, checks: assumed.map(({ check }) => check) })),
  });
  if (clash) refuseContradiction(clash, 'when the first is triggered, both cannot hold');

  onProgress?.('Building the model');
  const model = await buildModel(workshop, harness);
  const asked = goals.flatMap(({ asserted, covered }, index) =>
    asserted.length + covered.length > 0 ? [outputOf('fails', index), outputOf('triggered', index)] : [],
  );
  const answers = await askAll(workshop, model, [ENDURES, ...asked], (count) =>
    onProgress?.(
      `Proving: ${count} of ${asked.length + 1} questions answered, ${Math.round(workshop.secondsLeft)} s left`,
    ),
  );
  const endurance = answers.get(ENDURES)!.kind;
  if (endurance === 'never')
    refuseContradiction(
      assuming.map(({ rule }) => rule.id),
      `no run keeps them for ${ENDURANCE} cycles from a reset`,
    );

  const rules: Proof[] = [];
  for (const [index, goal] of goals.entries()) {
    const [fails, triggered] = (['fails', 'triggered'] as const).map(
      (event): Answer => answers.get(outputOf(event, index)) ?? { kind: 'never' },
    ) as [Answer, Answer];
    const proof = verdictOf(goal, fails, triggered);
    if (goal.assumed.length > 0) proof.reliedOn = true;
    if (proof.verdict === 'proved' && goal.asserted.length > 0 && endurance === 'unknown' && assuming.length > 0)
      Object.assign(proof, {
        verdict: 'bounded',
        depth: 0,
        reason: 'the time ran out before the assumptions were seen to be satisfiable',
      });
    if (fails.kind === 'reached') {
      proof.vcd = vcdOf(model.play(fails.cycles), design, harness, setting.timing);
      writeFileSync(workshop.path('run.vcd'), proof.vcd);
      const replay = await checkWaveform({ ...given, rules: [given.rules[index]!] }, workshop.path('run.vcd'), {
        prefixes: options.prefix ? [options.prefix] : [],
      });
      proof.failure = replay.rules[0]!.failures[0];
      if (!proof.failure)
        proof.reason = options.maxWait
          ? `it waits more than ${options.maxWait} cycles`
          : 'it fails on a value from before the first cycle, or on one that is X in a simulator';
    }
    rules.push(proof);
  }
  const lost = goals.filter(({ lostAssumption }) => lostAssumption).map(({ rule }) => rule.id);
  const warnings = [
    lost.length > 0 &&
      diagnostic(
        'warning',
        'lost-assumption',
        `${someOf(lost)} could not be assumed, so a failure may come from an input that the rules forbid`,
        { rules: lost },
      ),
    resets.length === 0 &&
      design.clocks.length > 0 &&
      diagnostic(
        'note',
        'guessed-clock',
        'no reset is held at the start, so a register with no initial value may start at any',
      ),
  ];
  return { rules, diagnostics: [...tied.diagnostics, ...warnings.filter((each) => each !== false)] };
}

/** Proves or refutes each rule on a design, with the Yosys that is on the PATH. */
export async function prove(
  suite: Suite,
  options: ProveOptions,
): Promise<{ rules: Proof[]; diagnostics: Diagnostic[] }> {
  const workshop = new Workshop(Date.now() + 1000 * (options.timeLimit ?? DEFAULT_TIME_LIMIT));
  try {
    return await proveIn(workshop, suite, options);
  } finally {
    workshop.close();
  }
}
