import { propertyOf, type Check, type StateRegister } from '../sva/suite.js';
import { namesIn } from '../sva/walk.js';

/** Every name that running a check reads: with its clock and reset, and all that its registers read in turn. */
export function namesNeeded(check: Check, registers: readonly StateRegister[]): string[] {
  const names = new Set(namesIn(propertyOf(check)));
  for (const name of names) {
    const register = registers.find((each) => each.name === name);
    if (!register) continue;
    const { next, initial, reset, clock } = register;
    for (const node of [next, initial, reset, clock.signal, clock.iff])
      if (node) namesIn(node).forEach((each) => names.add(each));
  }
  return [...names];
}
