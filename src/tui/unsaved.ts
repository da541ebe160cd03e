import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod/mini';
import { isFolder, writeFiles } from '../project/files.js';

const SUBJECT = z.object({
  kind: z.enum(['template', 'property', 'reworded', 'waived', 'query', 'glossary', 'phrase']),
  /** A rule's id, a template's path in the project, or a phrase. */
  id: z.string(),
  /** A template's cluster, or a phrase's section of the glossary. */
  within: z.optional(z.string()),
});
const ENTRY = z.object({ subject: SUBJECT, title: z.string(), text: z.string(), version: z.string() });

/** What an editor edits. */
export type Subject = z.infer<typeof SUBJECT>;
/** `version` is what was on disk when the editing began. */
export type UnsavedText = z.infer<typeof ENTRY>;

/** Text that was typed and not saved, kept on disk so that it outlives the process. */
export class UnsavedStore {
  private readonly folder: string;

  constructor(project: string) {
    this.folder = join(project, '.svaloom');
  }

  private pathOf({ kind, id }: Subject): string {
    return join(this.folder, `${kind}-${createHash('sha256').update(id).digest('hex').slice(0, 12)}.json`);
  }

  private read(path: string): UnsavedText | undefined {
    try {
      return ENTRY.parse(JSON.parse(readFileSync(path, 'utf8')));
    } catch {
      return undefined;
    }
  }

  find(subject: Subject): UnsavedText | undefined {
    return this.read(this.pathOf(subject));
  }

  all(): UnsavedText[] {
    const names = isFolder(this.folder) ? readdirSync(this.folder).filter((name) => name.endsWith('.json')) : [];
    return names.sort().flatMap((name) => this.read(join(this.folder, name)) ?? []);
  }

  keep(entry: UnsavedText): void {
    writeFiles([
      { path: join(this.folder, '.gitignore'), text: '*\n' },
      { path: this.pathOf(entry.subject), text: JSON.stringify(entry) },
    ]);
  }

  drop(subject: Subject): void {
    if (isFolder(this.folder)) rmSync(this.pathOf(subject), { force: true });
  }
}
