import { InputError } from '../model/diagnostic.js';
import type { Node } from '../sva/ast.js';
import { SYSTEM_FUNCTIONS } from '../sva/operators.js';
import { printSva } from '../sva/print.js';
import { nodesOf } from '../sva/walk.js';
import { parseTemplate } from './parse-template.js';
import type { Body } from './template.js';

const LONGEST = 5000;
const PLAIN_NAME = /^[A-Za-z_][\w.]*$/;

/** Why some text is no plain property. `fault` has none of that text, and `detail` may. */
export interface Impure {
  fault: string;
  detail?: string;
}

function impurityOf(node: Node): Impure | undefined {
  if (node.kind === 'string') return { fault: 'it holds a string' };
  if (node.kind === 'match' && node.items.some(({ target }) => !target)) return { fault: 'it calls a task on a match' };
  if (node.kind === 'call' && !Object.hasOwn(SYSTEM_FUNCTIONS, node.name))
    return {
      fault: 'it calls a task or a function that is not allowed',
      detail: `${node.name} is not one of ${Object.keys(SYSTEM_FUNCTIONS).join(', ')}`,
    };
  const names =
    node.kind === 'match'
      ? node.items.map(({ target }) => target!)
      : node.kind === 'name' || node.kind === 'member'
        ? [node.name]
        : [];
  return names.every((name) => PLAIN_NAME.test(name))
    ? undefined
    : { fault: 'it holds a macro or a name that is not plain' };
}

/** Reads text that nobody vouches for. Only assertions over names, numbers and the functions of a property get through. */
export function readPlainProperty(text: string): Body | Impure {
  if (text.length > LONGEST) return { fault: `it is longer than ${LONGEST} characters` };
  let body: Body;
  try {
    body = parseTemplate(text, 'the answer');
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { message, excerpt } = error.diagnostic;
    return {
      fault: 'it does not parse as a property',
      detail: message + (excerpt ? `, at: ${excerpt.line.slice(excerpt.start)}` : ''),
    };
  }
  const { statements, locals, helpers } = body;
  if (helpers.length > 0) return { fault: 'it holds helper code' };
  if (statements.some(({ directive }) => directive !== 'assert'))
    return { fault: 'it is an assumption, a restriction or a cover, and only an assertion is wanted' };
  const trees = [
    ...statements.map(({ property }) => property),
    ...locals.flatMap(({ name, msb }): Node[] => [{ kind: 'name', name }, ...(msb ? [msb] : [])]),
  ];
  return (
    trees
      .flatMap((tree) => nodesOf(tree))
      .map(impurityOf)
      .find(Boolean) ?? { statements, locals, helpers: [], notes: [] }
  );
}

/** From the trees alone, so no comment or other text of the source survives. */
export function printPlainProperty({ statements, locals }: Pick<Body, 'statements' | 'locals'>): string {
  return [
    ...locals.map(
      ({ name, msb, signed, twoState }) =>
        `local ${twoState ? 'bit' : 'logic'} ${signed ? 'signed ' : ''}${msb ? `[${printSva(msb)}:0] ` : ''}${name}`,
    ),
    ...statements.map(({ property, atEnd }) => `${atEnd ? 'final ' : ''}${printSva(property)}`),
  ].join('; ');
}
