// Usage: partition PROJECT. It prints the rules of each cluster, as `generate` groups them.
import { analyseProject } from '../src/pipeline/analysis.js';
import { openProject } from '../src/project/project.js';

const { clusters } = await analyseProject(await openProject(process.argv[2]!));
console.log(JSON.stringify(clusters.map(({ members }) => members.map(({ id }) => id))));
