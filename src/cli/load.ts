import { analyseProject, type Analysis } from '../pipeline/analysis.js';
import { openProject, type OpenOptions } from '../project/project.js';
import { translate, type Translation } from '../pipeline/translation.js';
import { InputError } from '../model/diagnostic.js';
import { plural } from '../model/text.js';
import { printDiagnostics, showProgress } from './output.js';

export interface SpecFlags extends Omit<OpenOptions, 'onProgress'> {
  json?: boolean;
  timeout?: number;
  drafts?: boolean;
}

export async function analyseQuietly(spec: string, flags: SpecFlags, previous?: Analysis): Promise<Analysis> {
  const project = await openProject(spec, { ...flags, onProgress: showProgress });
  showProgress(`Parsing and classifying ${plural(project.rules.length, 'rule')}`);
  return analyseProject(project, { timeout: flags.timeout, previous });
}

export async function loadAnalysis(spec: string, flags: SpecFlags): Promise<Analysis> {
  const analysis = await analyseQuietly(spec, flags);
  printDiagnostics(analysis.diagnostics);
  return analysis;
}

/** A batch command does not go on with a faulty template. */
export function requireSound(translation: Translation): Translation {
  const [fault] = translation.errors;
  if (fault) throw new InputError(fault.code, fault.message, fault);
  return translation;
}

export async function loadTranslation(spec: string, flags: SpecFlags): Promise<Translation> {
  const translation = requireSound(translate(await analyseQuietly(spec, flags), flags));
  printDiagnostics(translation.diagnostics);
  return translation;
}
