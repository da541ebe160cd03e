import { identifier } from '../sva/keywords.js';
import { printEvent, printSva } from '../sva/print.js';
import type { Declaration } from '../sva/scope.js';
import type { StateRegister } from '../sva/suite.js';
import { typeOf } from './declarations.js';

/** The glossary's registers that are among `declared`. All are declared first, since each may read any other. */
export function registerLines(registers: StateRegister[], declared: Declaration[]): string[] {
  const byName = new Map(declared.map((declaration) => [declaration.name, declaration]));
  const used = registers.filter(({ name }) => byName.has(name));
  return [
    ...used.map(({ name, initial }) => `${typeOf(byName.get(name)!)} ${identifier(name)} = ${printSva(initial)};`),
    ...used.flatMap(({ name, initial, next, clock, reset }) => {
      const [start, step] = [initial, next].map((value) => `${identifier(name)} <= ${printSva(value)};`);
      return [
        `always ${printEvent(clock)}`,
        ...(reset ? [`  if (${printSva(reset)}) ${start}`, `  else ${step}`] : [`  ${step}`]),
      ];
    }),
  ];
}
