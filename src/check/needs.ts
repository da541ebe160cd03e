import { reach, registerParts } from '../sva/dependencies.js';
import { propertyOf, type Check, type Suite } from '../sva/suite.js';
import { namesIn } from '../sva/walk.js';

/** Every name that running a check reads: with its clock and reset, and all that its registers and wires read. */
export function namesNeeded(check: Check, { scope, registers }: Pick<Suite, 'scope' | 'registers'>): string[] {
  return [...reach([...namesIn(propertyOf(check)), ...(check.shows ?? [])], scope, registerParts(registers))];
}
