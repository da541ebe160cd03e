import { declarationsBehind } from '../../logic/compile.js';
import type { Context } from './unrolling.js';

const MOST_STATE_BITS = 1024;

/** Whether `names` depend on a table of state, as that of a transaction: too slow to study, and too much to draw. */
export function readsLargeState(names: string[], { scope, registers = [] }: Context): boolean {
  const held = declarationsBehind(names, scope, registers).filter(
    ({ kind, definition }) => kind === 'state' && !definition,
  );
  return held.reduce((bits, { width }) => bits + width, 0) > MOST_STATE_BITS;
}
