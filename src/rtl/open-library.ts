import { basename } from 'node:path';
import { diagnostic, type Diagnostic } from '../model/diagnostic.js';
import { formatPlace } from '../model/place.js';
import { plural, someOf } from '../model/text.js';
import { Library } from './library.js';
import type { ReadOptions } from './read-rtl.js';
import { Sources } from './sources.js';
import { assertionsIn, UNREADABLE, type Unit } from './sv/syntax.js';
import { isForm } from './sv/names.js';

export interface Opened {
  sources: Sources;
  library: Library;
  /** Of the files that hold the assertions. */
  units: Unit[];
  /** Ask when all is read, since files are found as they are needed. */
  remarks(): Diagnostic[];
}

/** The macros by which projects turn their assertions on. */
const SWITCH =
  /^(?!.*(?:DISABLE|NO_|OFF|VERILATOR|UVM))(?:.*(?:ASSERT|SVA|CHECK).*_(?:ON|EN|ENABLED?)|.*(?:ENABLE|INC|USE|WITH)_.*(?:ASSERT|SVA|CHECKS).*|FORMAL|SVA|ASSERTIONS?|SIMULATION)$/;
const ASSERTION_MACRO = /(?:^|_)(?:ASSERT|ASSUME|COVER)(?!_DEFAULT|_ERROR|_STATIC_[IL])/;
const ASSERTION_WORD = /\b(?:assert|assume|cover)\s*(?:property|\()|`\w*(?:ASSERT|ASSUME|COVER)\w*\s*\(/g;

function read(
  paths: string[],
  more: string[],
  sources: Sources,
  defines: string[],
): { library: Library; units: Unit[]; count: number } {
  const library = new Library(sources, defines);
  // Headers and designs come first, as in a compiler's file list.
  const early = [
    ...paths.filter((path) => /\.s?vh$/i.test(path)),
    ...more,
    ...paths.filter((path) => !/\.psl$/i.test(path)),
  ];
  for (const path of early) library.read(path);
  const units = [...new Set(paths.flatMap((path) => library.read(path)))];
  return {
    library,
    units,
    count: units
      .flatMap(({ items }) => items.flatMap(assertionsIn))
      .filter(({ property }) => !isForm(property, UNREADABLE)).length,
  };
}

/** Reads sources for their assertions. Unless the user names such switches, the macros that bring more assertions in are defined. */
export function openLibrary(
  paths: string[],
  { includeDir, define, rtl = [] }: ReadOptions & { rtl?: string[] },
): Opened {
  const sources = new Sources([...paths, ...rtl], includeDir);
  let chosen: string[] = [];
  const [given, isChosen] = [define ?? [], define?.some((each) => !each.includes('='))];
  let best = read(paths, rtl, sources, given);
  // One macro may only reveal another, so all are turned on, and then each is dropped that makes no difference.
  for (
    let more;
    !isChosen &&
    (more = [...best.library.preprocessor.wanted].filter((each) => SWITCH.test(each) && !chosen.includes(each)))
      .length > 0;
  )
    best = read(paths, rtl, sources, [...given, ...(chosen = [...chosen, ...more])]);
  for (const each of chosen) {
    const fewer = chosen.filter((other) => other !== each);
    const trial = read(paths, rtl, sources, [...given, ...fewer]);
    if (trial.count >= best.count) [best, chosen] = [trial, fewer];
  }
  const { library, units } = best;
  const { leftOut, missingIncludes, wanted, uses, unknownTops } = library.preprocessor;
  const hidden = leftOut
    .filter(({ place }) => paths.includes(place.file))
    .flatMap(({ text, place }) => text.match(ASSERTION_WORD)?.map(() => place) ?? []);
  const lines = new Set(
    units.flatMap(({ items }) => items.flatMap(assertionsIn)).map(({ place }) => formatPlace(place)),
  );
  const isEmpty = ({ name, place }: (typeof uses)[number]): boolean =>
    ASSERTION_MACRO.test(name) && paths.includes(place.file) && !lines.has(formatPlace(place));
  hidden.push(...uses.filter(isEmpty).map(({ place }) => place));
  const remarks = (): Diagnostic[] =>
    [
      chosen.length > 0 &&
        diagnostic(
          'note',
          'guessed-macro',
          `${someOf(chosen)} turned assertions on, and so ${chosen.length > 1 ? 'were' : 'was'} defined`,
          { hint: 'Name the macros yourself with --define.' },
        ),
      unknownTops.size > 0 &&
        diagnostic(
          'note',
          'guessed-macro',
          `${someOf([...unknownTops])} is not defined, so the paths that start with it start a level lower`,
        ),
      sources.found.size > 0 &&
        diagnostic(
          'note',
          'found-source',
          `also read, from the folders around: ${someOf([...sources.found].map((path) => basename(path)))}`,
        ),
      ...[...missingIncludes].map(([name, place]) =>
        diagnostic('warning', 'unread-assertion', `the included file ${name} was not found`, {
          place,
          hint: 'Give its folder with --include-dir.',
        }),
      ),
      hidden[0] &&
        diagnostic(
          'warning',
          'unread-assertion',
          `${plural(hidden.length, 'assertion')} that the preprocessor leaves out, from ${formatPlace(hidden[0])} on, ${hidden.length > 1 ? 'were' : 'was'} not read`,
          {
            hint: `Take them in with --define${wanted.size > 0 ? `; the files ask for ${someOf([...wanted], 10)}` : ''}.`,
          },
        ),
    ].filter((each) => typeof each === 'object');
  return { sources, library, units, remarks };
}
