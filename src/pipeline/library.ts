import { Analyser } from '../english/analyse.js';
import { Vocabulary } from '../english/parse/vocabulary.js';
import { InputError } from '../model/diagnostic.js';
import type { WordTables } from '../model/glossary.js';
import type { Project, TemplateFile } from '../project/project.js';
import { wordingsOf, type Wording } from '../template/match.js';
import { parseTemplate } from '../template/parse-template.js';

/** The library's patterns are read without the project's names, which could be any word. */
let analyser: Analyser | undefined;
const read = new WeakMap<TemplateFile, Wording[]>();

/** The wordings of a shipped template. Throws `InputError`. */
export function libraryWordings(file: TemplateFile, tables: WordTables): Wording[] {
  analyser ??= new Analyser(new Vocabulary([]));
  if (!read.has(file)) read.set(file, wordingsOf(parseTemplate(file.text, file.path), analyser, tables));
  return read.get(file)!;
}

/** Reads the shipped templates ahead of their use. A fault is left for whoever uses them to report. */
export function readLibrary({ templates, glossary }: Project): void {
  try {
    for (const file of templates) if (file.rank === 'library') libraryWordings(file, glossary.tables);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}
