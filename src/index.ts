import { analyseProject } from './pipeline/analysis.js';
import { planOutputs } from './pipeline/generate.js';
import { openProject } from './project/project.js';
import { translate } from './pipeline/translation.js';
import { formatDiagnostic, InputError } from './model/diagnostic.js';

/** Each is like the `generate` flag of the same name. */
export interface GenerateOptions {
  /** The path of a signal table. */
  signals?: string;
  clock?: string;
  reset?: string;
  /** Folders of a team's templates. */
  templates?: string[];
  /** False turns the shipped library off. */
  library?: boolean;
  drafts?: boolean;
  target?: 'sva' | 'monitor' | 'verilator' | 'psl' | 'vhdl';
  profile?: 'simulation' | 'formal';
  role?: 'all' | 'design' | 'environment';
  covers?: boolean;
}

export interface Assertion {
  label: string;
  directive: 'assert' | 'assume' | 'restrict' | 'cover' | 'elaboration';
  /** As it stands in the checker, with its clock and `disable iff`. */
  property: string;
}

export interface RuleResult {
  id: string;
  status: 'translated' | 'waived' | 'open';
  /** Where the assertions come from, or why there are none. */
  reason: string;
  assertions: Assertion[];
}

export interface Generated {
  /** The checker module, byte for byte as the command would write it. */
  checker: string;
  /** Every rule of the specification, in its order. */
  rules: RuleResult[];
  /** What was guessed and what is doubtful, as the command would print it. */
  messages: string[];
}

/** The input cannot be used. The message says where and why. */
export class SvaloomError extends Error {
  override name = 'SvaloomError';

  constructor(
    message: string,
    /** The stable code of the diagnostic. */
    readonly code: string,
  ) {
    super(message);
  }
}

/** Translates a project folder or a document. It writes no file. Rejects with `SvaloomError` on unusable input. */
export async function generate(spec: string, options: GenerateOptions = {}): Promise<Generated> {
  const { signals, clock, reset, templates, library, drafts, target, profile, role, covers } = options;
  try {
    const translation = translate(
      await analyseProject(await openProject(spec, { signals, clock, reset, templates, library })),
      { drafts },
    );
    const { files, emitted } = planOutputs(translation, { target, profile, role, covers });
    return {
      checker: files[0]!.text,
      rules: emitted.rules,
      messages: [...translation.diagnostics, ...emitted.diagnostics].map(formatDiagnostic),
    };
  } catch (error) {
    throw error instanceof InputError
      ? new SvaloomError(formatDiagnostic(error.diagnostic), error.diagnostic.code)
      : error;
  }
}
