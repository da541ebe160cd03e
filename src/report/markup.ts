import { printable } from '../model/text.js';

/** HTML that is safe to write. Everything else that goes into `markup` is text, and is escaped. */
export class Markup {
  constructor(readonly source: string) {}
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (typeof content === 'object') return content.map(sourceOf).join('');
  if (content === false || content === undefined) return '';
  return printable(String(content)).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** A line break in the template and the indentation after it are only there for the reader of the code. */
export function markup(parts: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(parts.map((part, at) => part.replace(/\n +/g, '\n') + sourceOf(contents[at])).join(''));
}

export function joined(contents: readonly Content[], separator: string): Content {
  return contents.map((content, at) => [at > 0 && separator, content]);
}
