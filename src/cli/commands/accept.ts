import { draftsToAccept, draftableClusters } from '../../pipeline/accept.js';
import { findById } from '../../project/edits.js';
import { InputError } from '../../model/diagnostic.js';
import { plural } from '../../model/text.js';
import { loadTranslation, type SpecFlags } from '../load.js';
import { answer, EXIT, indented } from '../output.js';
import { writeFiles } from '../../project/files.js';

export async function run(spec: string, ids: string[], flags: SpecFlags & { all?: boolean }): Promise<number> {
  if (Boolean(flags.all) === ids.length > 0)
    throw new InputError('bad-usage', 'name some clusters, or give --all', {
      hint: '"svaloom generate --drafts" shows what the drafts would give.',
    });
  const translation = await loadTranslation(spec, flags);
  const chosen = flags.all
    ? draftableClusters(translation)
    : [...new Set(ids)].map((id) => findById(translation.analysis.clusters, id, 'cluster'));
  const results = draftsToAccept(translation, chosen);
  writeFiles(results.flatMap(({ file }) => file ?? []));
  const written = results.filter(({ file }) => file).length;
  answer(
    flags,
    { clusters: results.map(({ cluster, file, reason }) => ({ id: cluster.id, file: file?.path, reason })) },
    () => [
      ...results.flatMap(({ cluster, file, reason }) =>
        file
          ? [
              `${file.path} (${plural(cluster.members.length, 'rule')})`,
              ...indented(file.text.split('\n').filter(Boolean)),
            ]
          : [`${cluster.id} has no draft to accept: ${reason}`],
      ),
      `Accepted ${plural(written, 'draft')}.`,
    ],
  );
  return written < results.length ? EXIT.findings : EXIT.done;
}
