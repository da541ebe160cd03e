import { oneLine } from '../../model/text.js';
import { fingerprint } from '../text.js';

/** The reserved words of VHDL-2008 and its PSL, and the standard names that a checker uses. */
const RESERVED = new Set(
  `abort abs access after alias all always and architecture array assert assume assume_guarantee async_abort attribute before begin
  block body boolean buffer bus case clock component configuration const constant context cover default disconnect downto else elsif end
  endpoint entity eventually exit fairness falling_edge false fell file for force function generate generic group guarded if impure in inertial inf
  inherit inout integer is label library linkage literal loop map maximum mod nand never new next next_a next_e next_event nor not null of on onehot onehot0 open or others
  out package parameter port postponed prev procedure process property protected pure range record register reject release rem report
  resize restrict restrict_guarantee return rising_edge rol ror rose select sequence severity shared signal signed sla sll sra srl stable std std_logic
  std_logic_vector strong subtype sync_abort then to to_signed to_unsigned transport true type unaffected units unsigned until use variable vmode vprop vunit wait
  when while with within work xnor xor`.split(/\s+/),
);
const BASIC = /^(?!sv_)[a-z](?:_?[a-z\d])*$/i;

/** VHDL's names for those of a checker. It ignores letter case, and allows no double underscore. */
export class VhdlNames {
  private readonly given = new Map<string, string>();
  private readonly taken = new Set<string>();

  /** A port or a generic that VHDL cannot spell plainly keeps its name as an extended identifier. */
  constructor(outward: readonly string[]) {
    for (const name of outward) this.take(name, this.isFree(name) ? name : `\\${name}\\`);
  }

  of(name: string): string {
    const plain = name.replace(/_+/g, '_').replace(/^_|_$/g, '');
    return (
      this.given.get(name) ??
      this.take(
        name,
        this.isFree(plain)
          ? plain
          : `${/^[a-z]/i.test(plain) && !/^sv_/i.test(plain) ? '' : 'n_'}${plain}_${fingerprint(name)}`,
      )
    );
  }

  private isFree(name: string): boolean {
    return BASIC.test(name) && !RESERVED.has(name.toLowerCase()) && !this.taken.has(name.toLowerCase());
  }

  private take(name: string, own: string): string {
    this.given.set(name, own);
    this.taken.add(own.toLowerCase());
    return own;
  }
}

/** Users' text as a VHDL string, which holds only printable ASCII here. */
export function vhdlString(text: string): string {
  const plain = oneLine(text).replace(/[^ -~]/gu, '?');
  return `"${(plain.length > 1000 ? `${plain.slice(0, 1000)}...` : plain).replaceAll('"', '""')}"`;
}
