import { identifier } from '../sva/keywords.js';
import { printSva } from '../sva/print.js';
import { propertyOf, type Check } from '../sva/suite.js';
import { typeOf } from './declarations.js';
import type { Assertion } from './options.js';
import type { Context, Statement } from './plan.js';
import { indent } from './text.js';
import { testsUnknowns, withoutUnknowns } from './unknowns.js';

export type Written = { lines: string[]; assertion: Assertion } | { unsupported: string };

function concurrent(label: string, check: Check, property: string, failure: string, context: Context): string[] {
  const { directive, locals } = check;
  const named = locals.length > 0 ? context.labels.claim(`p_${label}__def`) : undefined;
  const variables = locals.map((local) => `${typeOf(local)} ${identifier(local.name)};`);
  const statement = `${label}: ${directive} property (${named ?? property})`;
  return [
    ...(named ? [`property ${named};`, ...indent([...variables, `${property};`]), 'endproperty'] : []),
    ...(directive === 'assert' || directive === 'assume' ? [statement, `  else ${failure};`] : [`${statement};`]),
  ];
}

function elaboration(label: string, { body }: Check, failure: string, { target }: Context): string[] {
  // Icarus has no elaboration tasks, so there the rule fails at time zero.
  const task = target === 'monitor' ? ['`ifdef __ICARUS__', 'initial', '`endif', `${failure};`] : [`${failure};`];
  return [`if (!(${printSva(body)})) begin : ${label}`, ...indent(task), 'end'];
}

/** One statement in the form that the target takes. `failure` is the call that reports it. */
export function writeStatement({ label, check }: Statement, failure: string, context: Context): Written {
  const { directive } = check;
  if (directive === 'elaboration')
    return {
      lines: elaboration(label, check, failure, context),
      assertion: { label, directive, property: printSva(check.body) },
    };
  const property = printSva(propertyOf(check));
  const assertion = { label, directive, property };
  const lines = concurrent(label, check, property, failure, context);
  if (context.profile !== 'formal' || !testsUnknowns(check.body)) return { lines, assertion };
  const body = withoutUnknowns(check.body, context.scope);
  const rest =
    body && concurrent(label, { ...check, body }, printSva(propertyOf({ ...check, body })), failure, context);
  return { lines: ['`ifndef FORMAL', ...lines, ...(rest ? ['`else', ...rest] : []), '`endif'], assertion };
}
