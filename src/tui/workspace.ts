import { analyseProject, type AnalysedRule, type Analysis, type RuleCluster } from '../pipeline/analysis.js';
import { savedProofs } from '../pipeline/proofs.js';
import { openProject, type OpenOptions } from '../project/project.js';
import {
  partsOf,
  progressOf,
  translate,
  type Outcome,
  type Progress,
  type Translation,
} from '../pipeline/translation.js';
import { statusOf, type Status } from './draw/results.js';
import { UnsavedStore } from './unsaved.js';
import { statementsOf } from '../pipeline/statements.js';

export interface WorkspaceOptions extends OpenOptions {
  timeout?: number;
}

export interface ClusterRow {
  cluster: RuleCluster;
  outcomes: Outcome[];
  open: number;
  status: Status;
}

/** A cluster has the first of these that any member has. */
const PRECEDENCE: readonly Status[] = ['fault', 'stale', 'draft', 'open', 'done', 'waived'];

/** The project as it was last read from disk, with what the screens look up in it. */
export class Workspace {
  translation!: Translation;
  progress!: Progress;
  saved!: ReturnType<typeof savedProofs>;
  /** The open ones first, and among those the largest. */
  clusters!: ClusterRow[];
  private outcomes!: Map<string, Outcome>;
  /** Counts the readings, for whatever is remembered about one. */
  reading = 0;
  onRead: () => void = () => undefined;
  readonly unsaved: UnsavedStore;

  private constructor(
    readonly folder: string,
    readonly options: WorkspaceOptions,
  ) {
    this.unsaved = new UnsavedStore(folder);
  }

  static async open(folder: string, options: WorkspaceOptions): Promise<Workspace> {
    const workspace = new Workspace(folder, options);
    await workspace.reload();
    return workspace;
  }

  get analysis(): Analysis {
    return this.translation.analysis;
  }

  outcomeOf(id: string): Outcome | undefined {
    return this.outcomes.get(id);
  }

  clusterOf(rule: AnalysedRule): RuleCluster | undefined {
    return statementsOf(rule).flatMap((each) => this.analysis.clusterOf.get(each) ?? [])[0];
  }

  clusterRow(id: string | undefined): ClusterRow | undefined {
    return this.clusters.find(({ cluster }) => cluster.id === id);
  }

  /** If the files cannot be used, this throws and the last reading stays. */
  async reload(): Promise<void> {
    const previous = this.reading > 0 ? this.analysis : undefined;
    const project = await openProject(this.folder, this.options);
    this.translation = translate(await analyseProject(project, { timeout: this.options.timeout, previous }));
    this.progress = progressOf(this.translation);
    this.saved = savedProofs(this.translation);
    this.outcomes = new Map(this.translation.outcomes.map((outcome) => [outcome.rule.id, outcome]));
    this.clusters = this.analysis.clusters
      .map((cluster): ClusterRow => {
        const outcomes = cluster.members.map(({ id, part = 1 }) => partsOf(this.outcomes.get(id)!)[part - 1]!);
        const statuses = new Set(outcomes.map(statusOf));
        const open = outcomes.filter(({ rule }) => rule.status === 'open').length;
        return { cluster, outcomes, open, status: PRECEDENCE.find((status) => statuses.has(status))! };
      })
      .sort((a, b) => Math.sign(b.open) - Math.sign(a.open) || b.outcomes.length - a.outcomes.length);
    this.reading++;
    this.onRead();
  }
}
