import type { Node } from '../sva/ast.js';
import { literal } from '../sva/build.js';
import { CAST_TYPES } from '../sva/operators.js';
import { parseFrom } from '../sva/parse.js';
import { printSva } from '../sva/print.js';
import { isExpression } from '../sva/tiers.js';
import { SvaError, TokenStream } from '../sva/tokens.js';
import { errorIn, type Body, type LocalVariable, type Statement, type Template } from './template.js';

const HEADER_LINE = /(?:[ \t]*(pattern|note):[ \t]*(.*?)|[ \t]*#(?!#).*|[ \t]*)[ \t]*(?:\r?\n|$)/dy;
const DIRECTIVES = ['assert', 'assume', 'restrict', 'cover'] as const;

function local(tokens: TokenStream): LocalVariable {
  const type = tokens.peek().text;
  const width = Object.hasOwn(CAST_TYPES, type) ? CAST_TYPES[type] : undefined;
  if (!width) tokens.fail('a type such as "logic" or "int"');
  tokens.next();
  const signed = tokens.take('signed') || (!tokens.take('unsigned') && width > 1);
  let msb: Node | undefined = width > 1 ? literal(width - 1) : undefined;
  if (width === 1 && tokens.take('[')) {
    msb = parseFrom(tokens);
    [':', '0', ']'].forEach((text) => tokens.expect(text));
  }
  if (tokens.peek().kind !== 'name') tokens.fail("the variable's name");
  return { name: tokens.next().text, msb, signed, twoState: type !== 'logic' && type !== 'integer' };
}

function helper(tokens: TokenStream, text: string): Body['helpers'][number] {
  const opening = tokens.next();
  const length = text.slice(opening.end).search(/\bendhelper\b/);
  if (length < 0) throw new SvaError('"helper" has no "endhelper"', opening);
  const end = opening.end + length;
  tokens.seek(end + 'endhelper'.length);
  return { start: opening.end, end, text: text.slice(opening.end, end) };
}

/** `show: a, b` names the values that the failures of the statements after it report. */
function shown(tokens: TokenStream): Node[] {
  ['show', ':'].forEach((text) => tokens.expect(text));
  const names: Node[] = [];
  do {
    if (tokens.peek().kind !== 'name') tokens.fail('a name');
    const { text, start, end } = tokens.next();
    names.push({ kind: 'name', name: text, span: { start, end } });
  } while (tokens.take(','));
  return names;
}

function statement(tokens: TokenStream): Statement {
  if (tokens.take('final')) {
    const property = parseFrom(tokens);
    const body = property.kind === 'clocked' ? property.operand : property;
    if (!isExpression(body.kind === 'disable' ? body.operand : body))
      throw new SvaError('"final" takes a plain expression', property.span);
    return { directive: 'assert', property, atEnd: true };
  }
  const directive = DIRECTIVES.find((each) => tokens.take(each));
  if (directive) tokens.take('property');
  return { directive: directive ?? 'assert', property: parseFrom(tokens) };
}

/** Reads a template file, or the text of a hand-written property, which has no pattern. Throws `InputError`. */
export function parseTemplate(text: string, file: string): Template {
  const template: Template = {
    origin: { file, text },
    patterns: [],
    notes: [],
    statements: [],
    locals: [],
    helpers: [],
  };
  let offset = 0;
  for (
    let line;
    offset < text.length && ((HEADER_LINE.lastIndex = offset), (line = HEADER_LINE.exec(text)));
    offset += line[0].length
  ) {
    if (line[1] === 'note') template.notes.push(line[2]!);
    if (line[1] === 'pattern')
      template.patterns.push({ text: line[2]!, start: line.indices![2]![0], end: line.indices![2]![1] });
  }
  const tokens = new TokenStream(text, offset);
  let shows: Node[] | undefined;
  try {
    while (tokens.peek().kind !== 'end' || template.statements.length === 0) {
      if (tokens.peek().text === 'helper') {
        template.helpers.push(helper(tokens, text));
        continue;
      }
      if (tokens.take('local')) template.locals.push(local(tokens));
      else if (/^show\s*:/.test(text.slice(tokens.peek().start))) shows = shown(tokens);
      else template.statements.push({ ...statement(tokens), ...(shows && { shows }) });
      if (!tokens.take(';') && tokens.peek().kind !== 'end') tokens.fail('an operator, ";" or the end');
    }
  } catch (error) {
    throw error instanceof SvaError
      ? errorIn(template.origin, 'template-syntax', error.message, error.span, error.hint)
      : error;
  }
  return template;
}

/** The text of a template file. */
export function formatTemplate(pattern: string, properties: Node[] = [], notes: string[] = [], atEnd = false): string {
  const header = [`pattern: ${pattern}`, ...notes.map((note) => `note: ${note}`)];
  return `${header.join('\n')}\n\n${properties.map((property) => `${atEnd ? 'final ' : ''}${printSva(property)};\n`).join('')}`;
}
