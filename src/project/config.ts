import * as z from 'zod/mini';
import { PROFILES, ROLES, TARGETS } from '../emit/options.js';
import type { TextFile } from './files.js';
import { YamlFile } from './yaml-file.js';

/** The version of the project format that this release writes. */
export const FORMAT_VERSION = 1;

const text = z.optional(z.string());
const flag = z.optional(
  z.pipe(
    z.enum(['true', 'false']),
    z.transform((word) => word === 'true'),
  ),
);
const count = z.optional(z.pipe(z.string().check(z.regex(/^[1-9]\d{0,8}$/)), z.transform(Number)));

const CONFIG = z.strictObject({
  version: text,
  name: text,
  clock: text,
  reset: text,
  /** The design's module, which the bind file names. */
  top: text,
  /** The bus's pack: a shipped one by name, or a team's by its path from the project. */
  pack: text,
  library: flag,
  /** Folders of a team's templates, relative to the project. */
  templates: z.optional(z.array(z.string())),
  describesFailures: flag,
  /** The signal table was guessed from the rules, so a new edition may add to it in the same way. */
  guessedNames: flag,
  ingest: z.optional(
    z.strictObject({
      pages: text,
      sheet: text,
      idColumn: text,
      textColumn: text,
      idPattern: text,
      encoding: text,
      prose: flag,
      prefix: text,
    }),
  ),
  generate: z.optional(
    z.strictObject({
      output: text,
      bind: text,
      /** The interfaces of the design that the bind file serves. */
      prefixes: z.optional(z.array(z.string())),
      fileList: text,
      uvm: text,
      target: z.optional(z.enum(TARGETS)),
      profile: z.optional(z.enum(PROFILES)),
      role: z.optional(z.enum(ROLES)),
      covers: flag,
      fairness: flag,
      livelock: flag,
      maxWait: count,
    }),
  ),
});

export type Config = z.infer<typeof CONFIG>;

export function parseConfig(file: TextFile): Config {
  const yaml = new YamlFile(file, 'bad-project');
  const version = String(yaml.document.get('version') ?? FORMAT_VERSION);
  if (!/^[1-9]\d*$/.test(version)) throw yaml.errorAt(['version'], 'the version must be a whole number from 1');
  // Checked first, since a newer format may well have keys that this release would call mistakes.
  if (Number(version) > FORMAT_VERSION) {
    throw yaml.errorAt(
      ['version'],
      `this project has format version ${version}, which is newer than this svaloom reads (${FORMAT_VERSION})`,
      'Install a newer svaloom.',
      'newer-project',
    );
  }
  return yaml.read(CONFIG);
}
