import type { Span } from '../model/place.js';
import type { Node } from '../sva/ast.js';
import { literal } from '../sva/build.js';
import { CAST_TYPES } from '../sva/operators.js';
import { parseFrom } from '../sva/parse.js';
import { printSva } from '../sva/print.js';
import { isExpression } from '../sva/tiers.js';
import { SvaError, TokenStream } from '../sva/tokens.js';
import { errorIn, type Body, type LocalVariable, type Statement, type Template } from './template.js';

const HEADER_LINE = /(?:[ \t]*(pattern|note|ignore):[ \t]*(.*?)|[ \t]*#(?!#).*|[ \t]*)[ \t]*(?:\r?\n|$)/dy;
const QUERY = /[ \t]*query:\s*([^]*?)(\bendquery[ \t]*(?:\r?\n|$)|$)/dy;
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

/** Whether a template has a query, however faulty. */
export const hasQuery = (text: string): boolean => /^[ \t]*query:/m.test(text);

export type Header = Pick<Template, 'origin' | 'patterns' | 'query' | 'notes' | 'ignorable'> & {
  /** Where the body starts. */
  end: number;
};

/** Reads what comes before a template's body. Throws `InputError`. */
export function parseHeader(text: string, file: string): Header {
  const header: Header = { origin: { file, text }, patterns: [], notes: [], ignorable: [], end: 0 };
  const next = (form: RegExp): RegExpExecArray | null => ((form.lastIndex = header.end), form.exec(text));
  const spanOf = ({ indices }: RegExpExecArray, group: number): Span => ({
    start: indices![group]![0],
    end: indices![group]![1],
  });
  while (header.end < text.length) {
    const [query, line] = [next(QUERY), next(HEADER_LINE)];
    const fail = (message: string): never => {
      throw errorIn(header.origin, 'template-syntax', message, {
        start: header.end,
        end: text.indexOf(':', header.end),
      });
    };
    if (query ? header.query || header.patterns.length > 0 : header.query && line?.[1] === 'pattern')
      fail('a template has patterns, or else one query');
    if (query && !query[2]) fail('"query:" has no "endquery"');
    if (query) header.query = spanOf(query, 1);
    else if (!line) break;
    else if (line[1] === 'note') header.notes.push(line[2]!);
    else if (line[1] === 'ignore') header.ignorable.push(...line[2]!.split(/[\s,"]+/).filter(Boolean));
    else if (line[1] === 'pattern') header.patterns.push({ text: line[2]!, ...spanOf(line, 2) });
    header.end += (query ?? line)![0].length;
  }
  return header;
}

/** Reads a template file, or the text of a hand-written property, which has no pattern. Throws `InputError`. */
export function parseTemplate(text: string, file: string): Template {
  const { end, ...header } = parseHeader(text, file);
  const template: Template = { ...header, statements: [], locals: [], helpers: [] };
  const tokens = new TokenStream(text, end);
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
