import { isMap, isNode, isScalar, parseDocument, visit, type Document, type YAMLError } from 'yaml';
import type { z } from 'zod/mini';
import { InputError, type Code } from '../model/diagnostic.js';
import { locate, type Span } from '../model/place.js';
import { plainSpaces } from '../model/text.js';
import type { TextFile } from './files.js';

/** The parser's own message seldom names a cause that cannot be seen. */
function hintFor({ code, pos: [start, end] }: YAMLError, text: string): string {
  const lines = text.slice(text.lastIndexOf('\n', start) + 1, end) + /.*/.exec(text.slice(end))![0];
  if (code === 'TAB_AS_INDENT') return 'Indent with spaces.';
  if (plainSpaces(lines) !== lines) return 'There is a no-break or other special space here. Type a plain one.';
  if (/^```/m.test(lines)) return 'Delete the lines of the Markdown fence.';
  if (code === 'DUPLICATE_KEY') return 'Keep one entry for each key.';
  return 'Put quotes around a value that starts with a sign such as ! & * | { or holds ": ".';
}

/** A YAML file whose every scalar is text, so that the id `3.10` and the value `0x10` stay as they were typed. */
export class YamlFile {
  readonly document: Document;

  constructor(
    readonly file: TextFile,
    private readonly code: Code,
  ) {
    this.document = parseDocument(file.text, { schema: 'failsafe', prettyErrors: false });
    const [problem] = [...this.document.errors, ...this.document.warnings];
    visit(this.document, {
      // YAML would drop the rest of `a ##1 b` as a comment, and what is left may still parse.
      Scalar(_, { comment, type, range }) {
        if (type !== 'PLAIN' || !range || !/^\S/.test(comment ?? '')) return;
        const start = file.text.indexOf('#', range[1]);
        throw new InputError(code, 'YAML takes the rest of this line as a comment', {
          ...locate(file.path, file.text, { start, end: start + 1 }),
          hint: 'Put quotes around the value, or a space after the "#" of a comment.',
        });
      },
    });
    if (problem)
      throw new InputError(code, problem.message, {
        ...locate(file.path, file.text, { start: problem.pos[0], end: problem.pos[1] }),
        hint: hintFor(problem, file.text),
      });
  }

  private spanOf(path: readonly PropertyKey[]): Span {
    const node = this.document.getIn(path, true);
    const parent = this.document.getIn(path.slice(0, -1), true);
    const key = isMap(parent)
      ? parent.items.find((pair) => isScalar(pair.key) && pair.key.value === path.at(-1))?.key
      : undefined;
    const range = (isScalar(node) && node.value !== '' ? node : isNode(key) ? key : undefined)?.range;
    return range
      ? { start: range[0], end: range[1] }
      : path.length > 0
        ? this.spanOf(path.slice(0, -1))
        : { start: 0, end: 1 };
  }

  /** An error that points at the entry. */
  errorAt(path: readonly PropertyKey[], message: string, hint?: string, code = this.code): InputError {
    return new InputError(code, message, { ...locate(this.file.path, this.file.text, this.spanOf(path)), hint });
  }

  read<Shape>(schema: z.ZodMiniType<Shape>): Shape {
    let content: unknown;
    try {
      content = this.document.toJS();
    } catch (error) {
      throw this.errorAt([], (error as Error).message);
    }
    const result = schema.safeParse(content || {});
    if (result.success) return result.data;
    const issue = result.error.issues[0]!;
    if (issue.code === 'unrecognized_keys')
      throw this.errorAt([...issue.path, issue.keys[0]!], `"${issue.keys[0]}" is not a known key here`);
    const expected =
      issue.code === 'invalid_value'
        ? `one of ${issue.values.join(', ')}`
        : issue.code === 'invalid_type'
          ? EXPECTED[issue.expected]
          : undefined;
    throw this.errorAt(
      issue.path,
      `${issue.path.map(String).join('.') || 'the file'} ${expected ? `must be ${expected}` : 'is not of the right form'}`,
    );
  }

  /** The text with some entries set, or removed where undefined. Comments and other entries stay. */
  with(changes: readonly [path: string[], value: unknown][]): string {
    const document = this.document.clone();
    if (!isMap(document.contents)) document.contents = document.createNode({});
    for (const [path, value] of changes) {
      if (value === undefined) {
        if (document.hasIn(path)) document.deleteIn(path);
        const parent = document.getIn(path.slice(0, -1), true);
        if (path.length > 1 && isMap(parent) && parent.items.length === 0) document.deleteIn(path.slice(0, -1));
        continue;
      }
      if (path.length > 1 && !isMap(document.get(path[0], true))) document.set(path[0], document.createNode({}));
      document.setIn(path, document.createNode(value));
    }
    if (isMap(document.contents)) document.contents.flow = false;
    return document.toString({ lineWidth: 0 });
  }
}

const EXPECTED: Readonly<Record<string, string>> = {
  string: 'text',
  object: 'a list of keys and values',
  record: 'a list of keys and values',
  array: 'a list',
};
