import { InvalidArgumentError, Option } from 'commander';
import { PROFILES, ROLES, TARGETS } from '../emit/options.js';

const repeatable = (value: string, earlier: string[] = []): string[] => [...earlier, value];

function atLeast(least: number): (value: string) => number {
  return (value) => {
    if (!/^\d{1,6}$/.test(value) || Number(value) < least)
      throw new InvalidArgumentError(`It must be a whole number from ${least} to 999999.`);
    return Number(value);
  };
}

export const flag = (syntax: string, description: string): Option => new Option(syntax, description);
export const countFlag = (syntax: string, description: string, least = 1): Option =>
  flag(syntax, description).argParser(atLeast(least));
export const listFlag = (syntax: string, description: string): Option =>
  flag(syntax, `${description} (may be repeated)`).argParser(repeatable);

const grouped = (heading: string, options: Option[]): Option[] => options.map((option) => option.helpGroup(heading));

export const commonFlags = (): Option[] =>
  grouped('For every command:', [
    flag('--signals <file>', 'a signal table; its rows win over those of the project or the document'),
    flag('--clock <name>', 'the clock'),
    flag('--reset <name>', 'the reset'),
    flag('--json', 'print one JSON document'),
  ]);

export const documentFlags = (): Option[] =>
  grouped('Where the rules of a document are:', [
    flag('--pages <list>', 'PDF pages, such as 34-47,50'),
    flag('--sheet <name>', 'a sheet of a workbook'),
    flag('--id-column <column>', 'a header, a number or a letter'),
    flag('--text-column <column>', 'a header, a number or a letter'),
    flag('--id-pattern <regex>', 'what every id looks like'),
    flag('--prose', 'take the rules of all prose, even beside rules that have ids'),
    flag('--encoding <name>', 'the encoding of a text file, such as shift_jis'),
  ]);

export const sourceFlags = (): Option[] =>
  grouped('How to read RTL:', [
    listFlag('-I, --include-dir <dir>', 'a folder of included files and packages'),
    listFlag('-D, --define <macro>', 'define a macro, as NAME or NAME=text'),
  ]);

export const prefixFlag = (what: string): Option =>
  listFlag('--prefix <text>', `what the design puts before the names of an interface to ${what}`);

export const queryFlags = (): Option[] => [
  flag('--query <file>', 'the SPARQL query that classifies'),
  countFlag('--timeout <seconds>', 'stop a query after this long (default: 20)'),
];

export const templateFlags = (): Option[] => [
  listFlag('--templates <dir>', "a team's templates"),
  flag('--no-library', 'turn the shipped templates off'),
];

export const readingFlags = (): Option[] => [...queryFlags(), ...documentFlags()];
export const translatingFlags = (): Option[] => [...templateFlags(), ...readingFlags()];

export const draftsFlag = (): Option => flag('--drafts', 'use drafts for the clusters that have no template');
export const forceFlag = (what = 'is not an earlier output of this kind'): Option =>
  flag('--force', `overwrite a file that ${what}`);

export const emitFlags = (): Option[] =>
  grouped('The generated code:', [
    flag('--target <target>', 'SVA, plain logic, what Verilator runs of each, or VHDL with or without PSL').choices(
      TARGETS,
    ),
    flag('--profile <profile>', 'for a simulator or for a formal tool').choices(PROFILES),
    flag('--role <role>', "assert this side's obligations and assume the other's").choices(ROLES),
    flag('--covers', 'cover each trigger and each whole sequence'),
    flag('--fairness', 'assume that the environment does not block for ever'),
    flag('--livelock', 'assume that an input which starts a wait afresh falls quiet in the end'),
    countFlag('--max-wait <cycles>', 'bound "eventually" by a parameter with this default'),
    flag('--bind <file>', 'also write a bind file'),
    flag('--top <name>', 'the module to bind to'),
    prefixFlag('bind'),
    flag('--uvm <file>', 'also write a UVM monitor of the transactions'),
    flag('--file-list <file>', 'also write a file list'),
  ]);
