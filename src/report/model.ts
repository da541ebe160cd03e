import type { Scores } from '../cluster/scores.js';
import type { Diagnostic } from '../model/diagnostic.js';
import type { Level } from '../model/model.js';
import type { RuleStatus, SuiteRule } from '../sva/suite.js';
import type { CheckResult } from '../check/check.js';
import type { Examples } from '../solve/examples.js';
import type { RuleResult } from '../check/tally.js';
import type { Waveform } from '../waveform/picture.js';
import type { Assertion } from '../emit/options.js';

export interface ReportAssertion extends Assertion {
  english: string;
}

/** The waveforms of one check, and what that check says. */
export interface Example extends Examples {
  english: string;
}

/** What a saved proof says of one rule. */
export interface ShownProof {
  verdict: 'proved' | 'failed' | 'bounded' | 'never-triggered' | 'assumed' | 'not-evaluated' | 'outdated';
  reason?: string;
  /** The end of a run that breaks it. */
  waveform?: Waveform;
}

export interface ReportRule extends Omit<SuiteRule, 'checks' | 'helpers'> {
  level: Level;
  cluster?: string;
  asides: { role: string; text: string }[];
  /** Of an open rule, what it may mean. */
  readings: { english: string; property: string }[];
  /** What a language model has said of it. Nobody has accepted that, so it is in no checker. */
  proposal?: {
    model: string;
    english: string;
    property?: string;
    notes: string[];
    rejected: { property?: string; fault: string }[];
    examples: Example[];
  };
  assertions: ReportAssertion[];
  /** Of a hand-written property, which no cluster shows. */
  examples: Example[];
  result?: RuleResult;
  proof?: ShownProof;
  /** The kinds of transaction whose registers its assertions read, in words. */
  tracks: string[];
  /** Those involved in the first failure, in words. */
  transactions: string[];
}

export interface ReportTemplate {
  /** Where it comes from, in words. */
  name: string;
  text: string;
  draft: boolean;
  /** The rules that it translates. */
  rules: string[];
  /** Of the first of them. */
  examples: Example[];
}

export interface ReportCluster {
  id: string;
  pattern: string;
  /** The normalised graph, as `drawGraph` outlines it. */
  graph: string[];
  members: ReportRule[];
  templates: ReportTemplate[];
}

/** A phrase or a register of the glossary. */
export interface Term {
  name: string;
  english: string;
  code: string;
}

/** All that the page and the table show, as plain data. */
export interface Report {
  name: string;
  /** How the checker is generated, as names and values. */
  settings: [string, string][];
  progress: Record<RuleStatus | 'drafted' | 'draftable' | 'templatesLeft', number>;
  rules: ReportRule[];
  /** The largest first. */
  clusters: ReportCluster[];
  terms: Term[];
  run?: Pick<CheckResult, 'scope' | 'cycles' | 'timescale'> & { file: string };
  /** The design of the saved proofs, if there are any. */
  proved?: string;
  scores?: Scores;
  diagnostics: Diagnostic[];
}
