import { namesNeeded } from '../check/needs.js';
import { guarded } from '../emit/first-cycles.js';
import { compileMonitor, type Monitor } from '../emit/monitor/monitor.js';
import { reshape, type Context } from '../emit/plan.js';
import { cast } from '../emit/roles.js';
import { testsUnknowns, withoutUnknowns } from '../emit/unknowns.js';
import { HIGH } from '../logic/circuits/circuit.js';
import { Netlist } from '../logic/circuits/netlist.js';
import type { ClockEvent } from '../sva/ast.js';
import { printEvent } from '../sva/print.js';
import { simplify } from '../sva/simplify/index.js';
import { namesOf, type Check, type Suite, type SuiteRule } from '../sva/suite.js';
import { reasonOf, Unsupported } from '../sva/unsupported.js';
import type { Tied } from './tie.js';

/** What one rule asks of a proof. */
export interface Goal {
  rule: SuiteRule;
  label: string;
  asserted: Monitor[];
  covered: Monitor[];
  assumed: { monitor: Monitor; check: Check }[];
  /** The verdicts of its checks on parameters alone. */
  constants: boolean[];
  /** Why some of it takes no part. */
  reason?: string;
  /** That part would have been an assumption. */
  lostAssumption?: boolean;
}

export interface Setting {
  suite: Suite;
  tied: Tied;
  context: Context;
  /** The clock of the design, and the same with the gate that starts the checker. */
  clock: ClockEvent;
  gated: (clock: ClockEvent) => ClockEvent;
  recommendations?: boolean;
}

function addCheck(goal: Goal, given: Check, { suite, tied, context, clock, gated, recommendations }: Setting): void {
  const { rule } = goal;
  const { scope } = context;
  const plain = { ...given, body: simplify(given.body, namesOf(given, scope)) };
  const { directive, error } = cast(plain, { ...rule, severity: 'error' }, scope, 'design');
  const isAssumed = directive === 'assume' || directive === 'restrict';
  if (rule.severity === 'warning' && isAssumed && given.directive === 'assert')
    throw new Unsupported('it is a recommendation to the environment, which is free to ignore it');
  if (rule.severity === 'warning' && !isAssumed && !recommendations)
    throw new Unsupported('it is a recommendation; --recommendations takes those in');
  const body = testsUnknowns(plain.body) ? withoutUnknowns(plain.body, scope) : plain.body;
  if (!body) throw new Unsupported('it only looks for X and Z, which a proof does not have');
  if (given.atEnd && rule.checks.some(({ atEnd }) => !atEnd)) return;
  if (given.atEnd) throw new Unsupported('it is about the end of a run, which a proof does not have');
  goal.lostAssumption ||= isAssumed;
  const fault = [
    ...namesNeeded(given, suite).map((name) => tied.binding.faults.get(name)),
    tied.binding.misreading(given),
  ].find(Boolean);
  if (error ?? fault) throw new Unsupported(error ?? fault!.message.replace(/the waveform/g, 'the design'));
  if (!given.clock) return void goal.constants.push(new Netlist(scope).expressions().holds(body) === HIGH);
  if (printEvent({ ...given.clock, iff: undefined }) !== printEvent(clock))
    throw new Unsupported(`it runs on ${printEvent(given.clock)}, and the proof on ${printEvent(clock)}`);
  const check: Check = { ...given, directive, body: directive === 'cover' ? body : reshape(body, context).body };
  const guard = context.guards?.get(given);
  const monitor = compileMonitor(
    { ...(guard ? guarded(check, guard) : check), clock: gated(given.clock) },
    context.labels.claim(`${goal.label}__m`),
    scope,
  );
  if ('unsupported' in monitor)
    throw new Unsupported(
      monitor.unsupported.replace(/^it waits without limit.*/, 'it waits without limit; --max-wait N bounds that'),
    );
  if (isAssumed) goal.assumed.push({ monitor, check });
  else (directive === 'cover' ? goal.covered : goal.asserted).push(monitor);
}

/** The design's obligations are asserted, and those of its environment assumed. */
export function goalOf(rule: SuiteRule, setting: Setting): Goal {
  const goal: Goal = {
    rule,
    label: setting.context.labels.stemOf(rule.id),
    asserted: [],
    covered: [],
    assumed: [],
    constants: [],
  };
  if (rule.status !== 'translated')
    return { ...goal, reason: `it is ${rule.status}${rule.reason && `: ${rule.reason}`}` };
  if (rule.helpers.length > 0)
    return { ...goal, reason: `its helper code is more than registers and wires: ${rule.helperFault}` };
  let lost = false;
  for (const check of rule.checks) {
    try {
      goal.lostAssumption = false;
      addCheck(goal, check, setting);
    } catch (error) {
      goal.reason ??= reasonOf(error);
      lost ||= goal.lostAssumption === true;
    }
  }
  return { ...goal, lostAssumption: lost };
}
