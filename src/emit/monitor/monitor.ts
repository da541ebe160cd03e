import type { Scope } from '../../sva/scope.js';
import type { Check } from '../../sva/suite.js';
import { requireDeclared } from '../../logic/compile.js';
import { reasonOf, Unsupported } from '../../sva/unsupported.js';
import { buildAutomaton } from './automaton.js';
import { Chain, TooLong } from './chain.js';
import { every, FALSE, Logic, negate, TRUE, type Outcome, type Timing } from './logic.js';
import { Lowering } from './lower.js';
import { verilogItems } from './verilog.js';

/** Its wires are one bit wide and never X, and are to be sampled at the check's clock edge. */
export interface Monitor {
  /** Lines of synthesisable module items. */
  items: string[];
  /** The same, for another language to print. */
  logic: Logic;
  timing: Timing;
  /** Some attempt fails at this edge. A cover never does. */
  fails: string;
  /** Some attempt stops being vacuous at this edge; of a cover, it is hit. */
  triggered?: string;
}

function assemble(
  check: Check,
  prefix: string,
  scope: Scope,
  build: (logic: Logic, lowering: Lowering) => Outcome,
): Monitor {
  const logic = new Logic(prefix);
  const lowering = new Lowering(logic, scope);
  const off = check.disable ? lowering.holds(check.disable, 'off') : FALSE;
  const gate = check.clock?.iff ? lowering.holds(check.clock.iff, 'gate') : TRUE;
  const outcome = build(logic, lowering);
  const isCover = check.directive === 'cover';
  const output = (stem: string, bit: string): string => logic.wire(stem, every(gate, negate(off), bit));
  const fails = output('fails', isCover ? FALSE : outcome.failed);
  const triggered = output('triggered', isCover ? outcome.passed : outcome.triggered);
  const timing = { clock: check.clock, gate, off };
  return { items: verilogItems(logic, timing), logic, timing, fails, triggered };
}

function compile(check: Check, prefix: string, scope: Scope): Monitor {
  if (check.clock && check.clock.edge !== 'posedge' && check.clock.edge !== 'negedge')
    throw new Unsupported('its clock is not one edge of a signal');
  requireDeclared(check, scope);
  try {
    return assemble(check, prefix, scope, (logic, lowering) =>
      new Chain(logic, lowering, check.locals).property(check.body),
    );
  } catch (error) {
    if (!(error instanceof Unsupported) || error instanceof TooLong) throw error;
    return assemble(check, prefix, scope, (logic, lowering) => buildAutomaton(check, logic, lowering, scope));
  }
}

/** A check as plain logic, with all its names made from `prefix`; or why it cannot be. */
export function compileMonitor(check: Check, prefix: string, scope: Scope): Monitor | { unsupported: string } {
  try {
    return compile(check, prefix, scope);
  } catch (error) {
    return { unsupported: reasonOf(error) };
  }
}
