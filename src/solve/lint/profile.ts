import { name } from '../../sva/build.js';
import { printEvent, printSva } from '../../sva/print.js';
import { isFixed } from '../../sva/scope.js';
import { propertyOf, type Check, type Suite, type SuiteRule } from '../../sva/suite.js';
import { namesIn, rewrite } from '../../sva/walk.js';
import { declarationsBehind } from '../../logic/compile.js';
import { Study, type Courses, type Stimulus } from './study.js';

/** One check, as lint knows it. */
export interface Profile {
  rule: SuiteRule;
  check: Check;
  clock: string;
  /** The signals and parameters that its body reads. */
  signals: string[];
  /** Those and the signals of its reset, in the positions that its study gives them. */
  names: string[];
  study: Study;
}

/** A guide says the same thing of many signals, so checks that differ only in their names share one study. */
export class Profiler {
  private readonly studies = new Map<string, Promise<Study>>();
  private readonly courses: Courses = new Map();

  constructor(private readonly suite: Suite) {}

  async profile(rule: SuiteRule, check: Check): Promise<Profile> {
    const { scope, registers } = this.suite;
    const property = propertyOf({ ...check, clock: undefined });
    const [inBody, read] = [check.body, property].map((node) =>
      declarationsBehind(namesIn(node), scope, registers).filter((each) => each.kind !== 'constant'),
    );
    const names = read!.map((each) => each.name);
    // The names of a register's inputs and of local variables carry meaning of their own.
    const renamable = check.locals.length === 0 && read!.every(({ kind }) => kind !== 'state');
    const shape = rewrite(property, (node) =>
      renamable && node.kind === 'name' && names.includes(node.name) && !isFixed(scope.get(node.name)!)
        ? name(`$${names.indexOf(node.name)}`)
        : node,
    );
    const key = `${check.directive === 'cover'} ${printSva(shape)} ${[...read!, ...check.locals].map(({ width, lsb, signed }) => [width, lsb, signed]).join()}`;
    if (!this.studies.has(key)) this.studies.set(key, new Study(check, names, this.suite).search(this.courses));
    const [clock, signals] = [check.clock ? printEvent(check.clock) : '', inBody!.map((each) => each.name).sort()];
    return { rule, check, clock, signals, names, study: await this.studies.get(key)! };
  }
}

/** Whether `judge` objects to one of the waveforms that were found for `source`. */
export function objects(judge: Profile, source: Profile, which: 'passing' | 'failing'): boolean {
  const { last, courses } = source.study[which]!;
  const stimulus: Stimulus = { last, courses: judge.names.map((each) => courses[source.names.indexOf(each)]) };
  return judge.study.rejects(stimulus, which === 'passing' ? 'anywhere' : 'last');
}
