import { dirname, join, relative, resolve } from 'node:path';
import { emitBind, emitFileList, emitSuite, readRuleBlocks, type EmitOptions, type Emitted } from '../emit/emit.js';
import { InputError } from '../model/diagnostic.js';
import { FILES } from '../project/files.js';
import { earlierOutput, seal, type PlannedFile } from '../project/outputs.js';
import type { Project } from '../project/project.js';
import type { Translation } from './translation.js';
import type { Suite } from '../sva/suite.js';
import { asidesOf } from './statements.js';
import { isVhdlTarget } from '../emit/options.js';
import { emitUvm } from '../emit/uvm/uvm.js';

/** Each overrides the `generate` section of the project's settings. */
export interface GenerateOptions extends EmitOptions {
  output?: string;
  bind?: string;
  fileList?: string;
  /** The file of the split UVM monitor. */
  uvm?: string;
  top?: string;
}

/** Rule ids, against the checker that is on disk. */
export interface Changes {
  added: string[];
  removed: string[];
  meaningChanged: string[];
  wordingChanged: string[];
}

export interface Plan {
  translation: Translation;
  emitted: Emitted;
  /** The checker first. */
  files: PlannedFile[];
  /** Absent when there is no earlier checker. */
  changes?: Changes;
}

function changesBetween(earlier: string, text: string): Changes {
  const changes: Changes = { added: [], removed: [], meaningChanged: [], wordingChanged: [] };
  if (earlier === text) return changes;
  const [before, after] = [readRuleBlocks(earlier), readRuleBlocks(text)];
  changes.removed = [...before.keys()].filter((id) => !after.has(id));
  for (const [id, block] of after) {
    const old = before.get(id);
    const kind = !old
      ? 'added'
      : old.code !== block.code
        ? 'meaningChanged'
        : old.wording !== block.wording
          ? 'wordingChanged'
          : undefined;
    if (kind) changes[kind].push(id);
  }
  return changes;
}

export const checkerFile = (name: string, target: EmitOptions['target']): string =>
  `${name}_checker.${isVhdlTarget(target) ? 'vhd' : 'sv'}`;

function settingsOf(
  { config, folder = '', name }: Project,
  options: GenerateOptions,
): GenerateOptions & { output: string } {
  const { output, bind, fileList, uvm, ...rest } = config.generate ?? {};
  const inFolder = (path: string | undefined): string | undefined => path && relative('', resolve(folder, path));
  const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
  // A project's own bind file and file list describe its own checker, and not one written elsewhere.
  const companions = options.output ? {} : { bind: inFolder(bind), fileList: inFolder(fileList), uvm: inFolder(uvm) };
  return {
    ...rest,
    top: config.top,
    output: inFolder(output) ?? join(folder, checkerFile(name, options.target ?? rest.target)),
    ...companions,
    ...given,
  };
}

/** The checker's comments say which words of a rule its assertions leave out. */
function withAsides({ suite, outcomes }: Translation): Suite {
  const rules = outcomes.map(({ rule, analysed, origin }) => {
    const asides = origin === 'hand' ? [] : asidesOf(analysed).map(({ role, text }) => `Set aside as ${role}: ${text}`);
    return asides.length > 0 ? { ...rule, notes: [...rule.notes, ...asides] } : rule;
  });
  return { ...suite, rules };
}

/** Works out what `generate` would write, and writes nothing. Throws `InputError` for a faulty template or role. */
export function planOutputs(translation: Translation, options: GenerateOptions = {}): Plan {
  const { project } = translation.analysis;
  const { output, bind, fileList, uvm, top, ...emitOptions } = settingsOf(translation.analysis.project, options);
  const emitted = emitSuite(withAsides(translation), emitOptions);
  const fault = [...translation.errors, ...emitted.diagnostics].find(({ severity }) => severity === 'error');
  if (fault) throw new InputError(fault.code, fault.message, fault);
  if (bind && isVhdlTarget(emitOptions.target))
    throw new InputError('bad-usage', 'VHDL has no bind', { hint: 'Instantiate the entity in the test bench.' });
  if (bind && !top)
    throw new InputError('bad-usage', 'a bind file needs the name of the design', {
      hint: 'Give it with --top, or as "top" in svaloom.yaml.',
    });
  const texts = [
    { path: output, text: emitted.text },
    ...(bind ? [{ path: bind, text: emitBind(translation.suite, emitOptions, top!) }] : []),
    ...(uvm ? [{ path: uvm, text: emitUvm(translation.suite, project.glossary.transactions, project.name) }] : []),
  ];
  if (fileList)
    texts.push({ path: fileList, text: emitFileList(texts.map(({ path }) => relative(dirname(fileList), path))) });
  const { folder } = translation.analysis.project;
  const inputs = folder === undefined ? [] : Object.values(FILES).map((name) => resolve(folder, name));
  const clash = texts.find(({ path }) => inputs.includes(resolve(path)));
  if (clash) throw new InputError('bad-usage', 'this file is part of the project', { place: { file: clash.path } });
  const files = texts.map(({ path, text }): PlannedFile => {
    const [sealed, earlier] = [seal(text), earlierOutput(path)];
    return { path, text: sealed, earlier, stale: earlier !== sealed };
  });
  const [{ earlier, text }] = files as [PlannedFile];
  return { translation, emitted, files, changes: earlier ? changesBetween(earlier, text) : undefined };
}
