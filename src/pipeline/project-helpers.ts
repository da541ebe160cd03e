import { InputError } from '../model/diagnostic.js';
import type { TextFile } from '../project/files.js';
import { withDrivenNames } from '../rtl/read-helpers.js';
import type { Suite } from '../sva/suite.js';
import { reasonOf } from '../sva/unsupported.js';

/** The suite in which the rows that the project's `helpers.sv` drives are registers and wires. */
export function withProjectHelpers(suite: Suite, { path, text }: TextFile): Suite {
  if (!text.trim()) return suite;
  try {
    const { scope, registers } = withDrivenNames(text, suite.scope);
    return { ...suite, scope, registers: [...suite.registers, ...registers] };
  } catch (error) {
    throw new InputError('bad-project', `this logic cannot be run: ${reasonOf(error)}`, {
      place: { file: path },
      hint: 'It may hold "assign", "always" and "initial" for rows of the signal table.',
    });
  }
}
