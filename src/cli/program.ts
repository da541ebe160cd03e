import { readFileSync } from 'node:fs';
import { Command, type Option } from 'commander';
import { queryThread } from '../rdf/thread.js';
import { packagePath } from '../model/package-files.js';
import {
  commonFlags,
  countFlag,
  documentFlags,
  draftsFlag,
  emitFlags,
  flag,
  forceFlag,
  listFlag,
  queryFlags,
  templateFlags,
} from './flags.js';

interface Entry {
  usage: string;
  summary: string;
  example: string;
  flags: Option[];
  /** Commands load only when they run, so that `--help` is instant. `run` gets the arguments, then the flags. */
  load(): Promise<{ run(...args: never[]): Promise<number | void> | number | void }>;
}

const reading = (): Option[] => [...queryFlags(), ...documentFlags()];
const translating = (): Option[] => [...templateFlags(), ...reading()];

const commands = (): Entry[] => [
  {
    usage: 'init <dir>',
    summary: 'start an empty project, or a copy of a shipped corpus',
    example: 'init my-fifo --corpus fifo',
    flags: [flag('--corpus <name>', 'apb, axi4 or fifo')],
    load: () => import('./commands/init.js'),
  },
  {
    usage: 'ingest <documents...>',
    summary: 'find the rules and signals of documents, and write or update a project',
    example: 'ingest guide.md -o my-bus --rtl bus.sv --top bus --prefix s_axi_',
    flags: [
      flag('-o, --output <dir>', 'the project folder').makeOptionMandatory(),
      flag('--add', 'add to the rules of the project; without it, the documents are its new edition'),
      flag('--skipped', 'list the rows and sentences that were passed over'),
      listFlag('--rtl <file>', 'take signals from Verilog, SystemVerilog or VHDL'),
      flag('--top <name>', 'the module, interface or entity to take them from'),
      flag('--prefix <text>', "what the design puts before the specification's names"),
      listFlag('--map <spec=design>', "tie one of the specification's names to the design's"),
      ...documentFlags(),
    ],
    load: () => import('./commands/ingest.js'),
  },
  {
    usage: 'classify <spec>',
    summary: 'sort the rules into signal level (low) and high level',
    example: 'classify my-fifo',
    flags: reading(),
    load: () => import('./commands/classify.js'),
  },
  {
    usage: 'evaluate <spec>',
    summary: "score the classifier against the rules' labels",
    example: 'evaluate my-fifo',
    flags: [flag('--labels <file>', 'a table with the columns id and level'), ...reading()],
    load: () => import('./commands/evaluate.js'),
  },
  {
    usage: 'cluster <spec>',
    summary: 'group the low-level rules by their graphs',
    example: 'cluster my-fifo',
    flags: [flag('--sparql', "print each cluster's query too"), ...reading()],
    load: () => import('./commands/cluster.js'),
  },
  {
    usage: 'edit <spec>',
    summary: 'write templates and settle the open rules in a terminal UI',
    example: 'edit my-fifo',
    flags: translating(),
    load: () => import('./commands/edit.js'),
  },
  {
    usage: 'accept <spec> [clusters...]',
    summary: "save drafts as the project's templates",
    example: 'accept my-fifo --all',
    flags: [flag('--all', 'every cluster that has a draft and no template'), ...templateFlags(), ...queryFlags()],
    load: () => import('./commands/accept.js'),
  },
  {
    usage: 'decide <spec> <rule>',
    summary: 'waive, reword or move one rule, or give it a property',
    example: 'decide my-fifo FIFO_SIZING --waive "Checked in the design review."',
    flags: [
      flag('--waive <reason>', 'give the rule no assertion').conflicts('property'),
      flag('--property <sva>', 'give it this property'),
      flag('--reword <sentence>', 'translate this sentence in its place'),
      flag('--level <level>', 'move it to this level').choices(['low', 'high']),
      flag('--directive <directive>', 'use its property in this way').choices([
        'assert',
        'assume',
        'restrict',
        'cover',
      ]),
      flag('--confirm', 'keep the earlier decision although the sentence has changed'),
      flag('--clear', 'forget the earlier decisions'),
      ...templateFlags(),
    ],
    load: () => import('./commands/decide.js'),
  },
  {
    usage: 'generate <specs...>',
    summary: 'write the checker module',
    example: 'generate my-fifo -o fifo_checker.sv --bind fifo_bind.sv',
    flags: [
      flag(
        '-o, --output <file>',
        'the checker; a folder if there are several projects (default: NAME_checker.sv in the project)',
      ),
      draftsFlag(),
      flag('--check', 'write nothing; exit with 1 if an output is stale').conflicts('watch'),
      flag('--strict', 'exit with 1 while a rule is open'),
      flag('--watch', 'generate again whenever an input is saved').conflicts('json'),
      forceFlag('svaloom did not write, or that was edited'),
      ...translating(),
      ...emitFlags(),
    ],
    load: () => import('./commands/generate.js'),
  },
  {
    usage: 'check <spec> <waveform>',
    summary: 'run the assertions on a VCD file',
    example: 'check my-fifo my-fifo/bug.vcd --drafts',
    flags: [
      draftsFlag(),
      flag('--scope <path>', 'where in the waveform the signals are'),
      countFlag('--max-failures <n>', 'how many failures to list for each rule (default: 100)', 0),
      flag('--junit <file>', 'also write JUnit XML'),
      forceFlag(),
      ...translating(),
    ],
    load: () => import('./commands/check.js'),
  },
  {
    usage: 'explain <spec> [rule]',
    summary: 'show how a rule, or any sentence, is parsed and translated',
    example: 'explain my-fifo "If push is high, empty is low two cycles later."',
    flags: [
      flag('--triples', 'print its triples too'),
      flag('--compare <sva>', 'say whether this property agrees with its assertion'),
      countFlag('--bound <cycles>', 'how far to compare'),
      ...translating(),
    ],
    load: () => import('./commands/explain.js'),
  },
  {
    usage: 'query <spec> [sparql]',
    summary: 'run SPARQL, given as text or as a file, on the rules; or export their triples',
    example: `query my-fifo 'SELECT DISTINCT ?name { ?w sv:isSignalName true; sv:word ?name }'`,
    flags: [flag('--export <format>', 'print all the triples').choices(['turtle', 'trig']), ...reading()],
    load: () => import('./commands/query.js'),
  },
  {
    usage: 'lint <spec>',
    summary: 'find ambiguous rules, useless or clashing assertions, and the phrases worth defining',
    example: 'lint my-fifo',
    flags: translating(),
    load: () => import('./commands/lint.js'),
  },
  {
    usage: 'report <spec>',
    summary: 'write one HTML page for a reviewer, and its traceability table as CSV',
    example: 'report my-fifo -o report.html --waveform my-fifo/bug.vcd',
    flags: [
      flag('-o, --output <file>', 'the page (default: NAME_report.html in the project)'),
      flag('--csv <file>', 'the table (default: beside the page, under the same stem)'),
      flag('--waveform <file>', 'also show the results of "check" on this VCD file'),
      flag('--scope <path>', 'where in the waveform the signals are'),
      flag('--labels <file>', 'score the classifier against this table of id and level'),
      draftsFlag(),
      forceFlag(),
      ...translating(),
    ],
    load: () => import('./commands/report.js'),
  },
];

const SPEC_HELP = `
<spec> is a project folder, or any document that "ingest" reads.
Exit status: 0 done, 1 findings, 2 unusable input.`;

export function buildProgram(): Command {
  const { version, description } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as Record<
    string,
    string
  >;
  const program = new Command('svaloom')
    .description(description!)
    .version(version!)
    .exitOverride()
    .addHelpText('after', SPEC_HELP);
  for (const { usage, summary, example, flags, load } of commands()) {
    const command = program
      .command(usage)
      .description(summary)
      .addHelpText('after', `\nExample:\n  svaloom ${example}`);
    for (const option of [...flags, ...commonFlags()]) command.addOption(option);
    command.action(async (...args: unknown[]) => {
      // Comunica loads on its own thread while this one loads the tagger.
      if (usage.includes('<spec')) queryThread();
      process.exitCode = (await (await load()).run(...(args.slice(0, -1) as never[]))) ?? 0;
    });
  }
  return program;
}
