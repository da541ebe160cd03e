import { identifier } from '../sva/keywords.js';
import { printEvent, printSva } from '../sva/print.js';
import type { Declaration } from '../sva/scope.js';
import type { StateRegister } from '../sva/suite.js';
import { Unsupported } from '../logic/unsupported.js';
import { typeOf } from './declarations.js';
import { Logic, TRUE } from './monitor/logic.js';
import { Lowering } from './monitor/lower.js';
import type { Context } from './plan.js';
import { indent } from './text.js';

function updates({ name, initial }: StateRegister, next: string, reset?: string): string[] {
  const [start, step] = [printSva(initial), next].map((value) => `${identifier(name)} <= ${value};`);
  return reset ? [`if (${reset}) ${start}`, `else ${step}`] : [step!];
}

function asWritten(register: StateRegister): string[] {
  const { next, clock, reset } = register;
  return [`always ${printEvent(clock)}`, ...indent(updates(register, printSva(next), reset && printSva(reset)))];
}

/** Without `$past`, `inside` and the like, which the open tools lack. */
function asPlainLogic(register: StateRegister, { labels, scope }: Context): string[] {
  const { name, next, clock, reset } = register;
  const logic = new Logic(labels.claim(`${name}__r`));
  const lowering = new Lowering(logic, scope);
  try {
    for (const update of updates(register, lowering.text(next), reset && lowering.holds(reset))) logic.update(update);
    return logic.items(clock, clock.iff ? lowering.holds(clock.iff) : TRUE);
  } catch (error) {
    // The tool that reads it will then name what it lacks.
    if (error instanceof Unsupported) return asWritten(register);
    throw error;
  }
}

/** The glossary's registers that are among `declared`. All are declared first, since each may read any other. */
export function registerLines(registers: StateRegister[], declared: Declaration[], context: Context): string[] {
  const byName = new Map(declared.map((declaration) => [declaration.name, declaration]));
  const used = registers.filter(({ name }) => byName.has(name));
  const write = context.target === 'monitor' || context.target === 'verilator' ? asPlainLogic : asWritten;
  return [
    ...used.map(({ name, initial }) => `${typeOf(byName.get(name)!)} ${identifier(name)} = ${printSva(initial)};`),
    ...used.flatMap((register) => write(register, context)),
  ];
}
