import type { Option } from 'commander';

export interface Entry {
  usage: string;
  summary: string;
  example: string;
  flags: Option[];
  /** Commands load only when they run, so that `--help` is instant. `run` gets the arguments, then the flags. */
  load(): Promise<{ run(...args: never[]): Promise<number | void> | number | void }>;
}

/** The commands of one job, which `--help` lists under one heading. */
export interface Group {
  heading: string;
  entries: Entry[];
}
