import { resolve } from 'node:path';
import type { Sources } from './sources.js';
import { ItemReader } from './sv/items.js';
import { Preprocessor } from './sv/preprocess.js';
import type { Unit } from './sv/syntax.js';
import { Vocabulary } from './vhdl/declarations.js';
import { UnitReader } from './vhdl/units.js';
import { verificationUnits } from './vunits.js';

export const isVhdl = (file: string): boolean => /\.vhdl?$/i.test(file);

/** The design units of the files that were named, and of those that they turn out to need. */
export class Library {
  readonly preprocessor: Preprocessor;
  private readonly vocabulary = new Vocabulary();
  private readonly units = new Map<string, Unit | undefined>();
  private readonly files = new Map<string, Unit[]>();

  constructor(
    private readonly sources?: Sources,
    defines: readonly string[] = [],
  ) {
    this.preprocessor = new Preprocessor(sources, defines);
  }

  read(file: string, text = this.sources!.text(file)): Unit[] {
    const units = this.files.get(resolve(file)) ?? this.parse(file, text);
    this.files.set(resolve(file), units);
    for (const unit of units) if (unit.name && !this.units.get(unit.name)) this.units.set(unit.name, unit);
    return units;
  }

  private parse(file: string, text: string): Unit[] {
    const { preprocessor, vocabulary } = this;
    const find = (name: string, isPackage: boolean, vhdl: boolean): Unit | undefined =>
      this.find(name, file, isPackage, vhdl);
    if (/\.psl$/i.test(file)) return verificationUnits(text, file, { preprocessor, vocabulary, find });
    if (!isVhdl(file)) return new ItemReader(this.preprocessor.run(text, file)).units();
    this.files.set(resolve(file), []);
    return new UnitReader(text, file, this.vocabulary, (name, isPackage) => this.find(name, file, isPackage)).units();
  }

  get packages(): Unit[] {
    return [...this.units.values()].flatMap((unit) => (unit?.keyword === 'package' ? unit : []));
  }

  /** What the files hold outside any unit, which all units see. */
  get outside(): Unit[] {
    return [...this.files.values()].flatMap((units) => (units.at(-1)?.name === '' ? units.at(-1)! : []));
  }

  find(name: string, from: string, isPackage = false, vhdl = isVhdl(from)): Unit | undefined {
    if (!this.units.has(name)) {
      this.units.set(name, undefined);
      const file = this.sources?.declaring(name, from, isPackage);
      if (file && isVhdl(file) === vhdl) this.read(file);
    }
    return this.units.get(name);
  }
}
