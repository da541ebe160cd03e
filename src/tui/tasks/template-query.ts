import { clusterQuery } from '../../cluster/cluster-query.js';
import { fillerOf } from '../../english/analyse.js';
import { InputError } from '../../model/diagnostic.js';
import type { AnalysedRule, Analysis, RuleCluster } from '../../pipeline/analysis.js';
import { TemplateQueries } from '../../pipeline/template-queries.js';
import { needsTemplate } from '../../pipeline/translation.js';
import { parseHeader, type Header } from '../../template/parse-template.js';
import type { Context } from '../context.js';
import { Later } from '../later.js';
import { PREVIEW_SECONDS, QUERY_PAUSE_MS } from './query.js';

/** Undefined while it is malformed. */
export function headerOf(text: string): Header | undefined {
  try {
    return parseHeader(text, '');
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The template with the cluster's query in place of its patterns. The slots keep the names that the body knows. */
export function withClusterQuery(
  text: string,
  { analyser }: Analysis,
  { representative, pattern }: RuleCluster,
): string {
  const { patterns, end } = headerOf(text)!;
  const { graph } = representative;
  const own = patterns.map((each) => analyser.pattern(each.text)).find((each) => each.graph.key === graph.key);
  const slots = own?.graph.slots
    .map((slot) => fillerOf(slot, own.tokens))
    .map(({ placeholder, value }) => (placeholder ? value : { value }));
  const query = clusterQuery(graph, slots ?? pattern.slotNames)
    .replace(/^PREFIX .*\n/gm, '')
    .replace(/ ?;\n +/g, '; ');
  const rest = text.slice(0, end).replace(/^[ \t]*pattern:.*\n?/gm, '');
  return `query:\n${query}\nendquery\n${rest}${text.slice(end)}`;
}

/** Runs the query of a template that is being edited, beside those of the project's other templates. */
export class LiveQuery {
  private readonly later: Later<unknown>;
  private latest?: { text: string; queries: TemplateQueries };
  private asked = 0;

  constructor(
    private readonly context: Context,
    private readonly path: string,
  ) {
    this.later = new Later(context.ui, QUERY_PAUSE_MS);
  }

  private get subjects(): AnalysedRule[] {
    return this.context.workspace.analysis.statements.filter(needsTemplate);
  }

  private queriesFor(text: string, earlier = this.context.workspace.analysis.queries): TemplateQueries {
    const others = this.context.workspace.analysis.project.templates.filter(({ path }) => path !== this.path);
    return new TemplateQueries([...others, { path: this.path, text }], earlier);
  }

  /** Undefined until the answers are there; the screen is then drawn again. */
  ask(text: string): TemplateQueries | undefined {
    if (this.latest?.text !== text) {
      this.latest = { text, queries: this.queriesFor(text, this.latest?.queries) };
      this.asked++;
    }
    const { queries } = this.latest;
    if (queries.answers(this.subjects)) return queries;
    const seconds = this.context.workspace.options.timeout ?? PREVIEW_SECONDS;
    this.later.ask(String(this.asked), () => queries.run(this.subjects, seconds));
    return undefined;
  }

  /** With the time limit that `generate` has. */
  run(text: string): Promise<TemplateQueries> {
    return this.queriesFor(text).run(this.subjects, this.context.workspace.options.timeout);
  }
}
