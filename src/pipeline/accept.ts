import type { RuleCluster } from './analysis.js';
import { draftTemplate } from './preview.js';
import { folderOf, newTemplatePath } from '../project/edits.js';
import { type TextFile } from '../project/files.js';
import { TemplateSet } from './template-set.js';
import { partsOf, type Translation } from './translation.js';

export interface Accepted {
  cluster: RuleCluster;
  /** The template to write, or else why there is none. */
  file?: TextFile;
  reason?: string;
}

/** The clusters in which a draft would translate some open rule. */
export function draftableClusters({ outcomes, analysis }: Translation): RuleCluster[] {
  const waiting = new Set(
    outcomes
      .flatMap(partsOf)
      .filter((outcome) => outcome.draftable)
      .map(({ analysed }) => analysis.clusterOf.get(analysed)),
  );
  return analysis.clusters.filter((cluster) => waiting.has(cluster));
}

/** The template files that accepting the drafts of some clusters would add. */
export function draftsToAccept({ analysis, templates }: Translation, clusters: readonly RuleCluster[]): Accepted[] {
  const folder = folderOf(analysis.project);
  const taken = new Set<string>();
  return clusters.map((cluster): Accepted => {
    const { text, refusal } = draftTemplate(analysis, cluster);
    if (refusal) return { cluster, reason: refusal.message };
    const served = cluster.members.map((member) => templates.of(member));
    if (served.some((match) => match && (!('file' in match) || match.file.rank === 'project')))
      return { cluster, reason: 'the project already has a template for it' };
    const file = { path: newTemplatePath(folder, cluster, taken), text };
    const alone = new TemplateSet(analysis, cluster.members, [{ ...file, rank: 'project' }]);
    if (alone.errors.length > 0 || !cluster.members.every((member) => alone.of(member)))
      return {
        cluster,
        reason: alone.errors[0]?.message ?? 'its pattern does not read back as its rules do; reword them',
      };
    taken.add(file.path);
    return { cluster, file };
  });
}
