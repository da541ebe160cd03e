import { isKeyword } from '../sva/keywords.js';
import { fingerprint } from './text.js';

const LONGEST_ID = 100;
/** A double underscore and the prefix of covers are kept for the names that are made from ids. */
const PLAIN = /^(?!cp_)[a-z][a-z\d]*(?:_[a-z\d]+)*$/i;
/** Names that Verilator or Icarus reserve beside the keywords. */
const BUILT_IN = new Set(['bool', 'mailbox', 'process', 'semaphore', 'std', 'wone', 'wreal']);

/** The names in use in one module. */
export class Labels {
  private readonly taken: Set<string>;

  constructor(declared: Iterable<string>) {
    this.taken = new Set(declared);
  }

  /** `wanted`, or the nearest free name to it. */
  claim(wanted: string): string {
    let name = wanted;
    for (let copy = 2; this.taken.has(name); copy++) name = `${wanted}__v${copy}`;
    this.taken.add(name);
    return name;
  }

  /**
   * What a rule's names are made from. An id that has to be changed gets its fingerprint, whether or not another id
   * would be changed to the same name: so adding `R-1` never renames `R.1` or `R_1`.
   */
  stemOf(id: string): string {
    const reserved = isKeyword(id) || BUILT_IN.has(id) || this.taken.has(id);
    if (id.length <= LONGEST_ID && PLAIN.test(id) && !reserved) return id;
    const words = (id.slice(0, LONGEST_ID).match(/[a-z\d]+/gi) ?? []).join('_');
    return `${/^[a-z]/i.test(words) ? words : `rule${words && '_'}${words}`}__${fingerprint(id)}`;
  }
}
