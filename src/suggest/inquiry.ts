import { addTo } from '../model/collections.js';
import { oneLine } from '../model/text.js';
import { wordingOf } from '../pipeline/proposals.js';
import type { Outcome, Translation } from '../pipeline/translation.js';
import type { Proposal } from '../project/proposals.js';
import { readPlainProperty } from '../template/plain-property.js';
import { EndpointFault } from './endpoint.js';
import { judge, type Evidence, type Verdict } from './judge.js';
import { exchange, Prompter, type Message } from './prompt.js';
import { readReply } from './reply.js';
import { shapeOf, spreadAnswer } from './shapes.js';

export interface Terms extends Evidence {
  model: string;
  /** How often a fault is sent back. */
  rounds: number;
  /** What earlier runs left, which this one adds to. */
  proposals: Map<string, Proposal>;
  /** Hears of every change to them, before anything more is asked. */
  save(entries: [string, Proposal | undefined][]): void;
  onProgress(message: string, done: number): void;
}

type Ask = (messages: Message[]) => Promise<string | EndpointFault>;

const fenced = (property?: string): string =>
  property === undefined ? '(an answer that was not kept)' : `\`\`\`systemverilog\n${property}\n\`\`\``;

/** Asks a model about some rules until each has an answer that passes, is declined, or has had its rounds. */
export class Inquiry {
  /** The rules about which the endpoint gave no usable reply. */
  readonly faults = new Map<string, string>();
  /** Why the model declined. These are its own words, so they are shown and never saved. */
  readonly reasons = new Map<string, string>();
  private readonly prompter: Prompter;

  constructor(
    private readonly translation: Translation,
    private readonly outcomes: Outcome[],
    private readonly terms: Terms,
  ) {
    this.prompter = new Prompter(translation);
  }

  /** What still holds of an earlier run. Another model starts afresh, unless the rule has its proposal. */
  proposalOf({ rule, analysed }: Outcome): Proposal | undefined {
    const proposal = this.terms.proposals.get(rule.id);
    const holds =
      proposal &&
      oneLine(proposal.sentence) === wordingOf(analysed) &&
      (proposal.model === this.terms.model || proposal.property);
    return holds ? proposal : undefined;
  }

  /** The rules that are still to be asked about, with those of one shape and one history together. */
  questions(): Outcome[][] {
    const groups = new Map<string, Outcome[]>();
    for (const outcome of this.outcomes) {
      const { property, declined, pending, rejected = [] } = this.proposalOf(outcome) ?? {};
      if (!property && !declined && rejected.length <= this.terms.rounds)
        addTo(groups, JSON.stringify([shapeOf(outcome.analysed), pending, rejected]), outcome);
    }
    return [...groups.values()];
  }

  messagesFor(group: Outcome[]): Message[] {
    const shape = shapeOf(group[0]!.analysed);
    // Where a translated rule is asked about, to measure the model, its own answer and its like are kept back.
    const isHidden = ({ analysed }: Outcome): boolean =>
      group[0]!.rule.status === 'translated' && shapeOf(analysed) === shape;
    const { rejected = [] } = this.proposalOf(group[0]!) ?? {};
    return [
      ...this.prompter.messages(group, isHidden),
      ...rejected.flatMap(({ property, fault }) => exchange(fenced(property), fault)),
    ];
  }

  async run(ask: Ask): Promise<void> {
    for (const outcome of this.outcomes) {
      // The project or the waveforms may have changed, and judging again costs nothing.
      const { property, model, rejected } = this.proposalOf(outcome) ?? {};
      if (property) await this.settle([outcome], property, { model: model!, rejected });
    }
    const questions = this.questions();
    for (const [at, group] of questions.entries()) {
      const fault = await this.converse(group, ask, (what) =>
        this.terms.onProgress(`${at + 1} of ${questions.length}: ${group[0]!.rule.id}, ${what}`, at / questions.length),
      );
      for (const { rule } of fault ? (fault.general ? questions.slice(at).flat() : group) : [])
        this.faults.set(rule.id, fault!.message);
      if (fault?.general) return;
      const unserved = group.filter((outcome) => !fault && !this.proposalOf(outcome));
      if (unserved.length > 0) questions.push(unserved);
    }
  }

  private record(group: Outcome[], entryOf: (at: number) => Omit<Proposal, 'sentence'> | undefined): void {
    const entries = group.map(({ rule, analysed }, at): [string, Proposal | undefined] => {
      const entry = entryOf(at);
      return [rule.id, entry && { sentence: wordingOf(analysed), ...entry }];
    });
    for (const [id, entry] of entries) {
      if (entry) this.terms.proposals.set(id, entry);
      else this.terms.proposals.delete(id);
    }
    this.terms.save(entries);
  }

  /** Judges an answer and records how it fared. */
  private async settle(
    group: Outcome[],
    property: string,
    { model, rejected }: Pick<Proposal, 'model' | 'rejected'>,
  ): Promise<Verdict> {
    const body = readPlainProperty(property);
    const properties =
      'fault' in body
        ? body
        : spreadAnswer(
            body,
            group.map(({ analysed }) => analysed),
            this.translation.analysis,
          );
    const verdict = 'fault' in properties ? properties : await judge(group, properties, this.translation, this.terms);
    if ('fault' in verdict)
      this.record(group, () => ({
        model,
        rejected: [...(rejected ?? []), { property: 'fault' in body ? undefined : property, fault: verdict.fault }],
      }));
    else
      this.record(
        group,
        (at) =>
          verdict.notes[at] && { model, property: (properties as string[])[at], notes: verdict.notes[at], rejected },
      );
    return verdict;
  }

  private async converse(group: Outcome[], ask: Ask, show: (what: string) => void): Promise<EndpointFault | undefined> {
    const { model, rounds } = this.terms;
    const messages = this.messagesFor(group);
    for (;;) {
      const { pending, rejected } = this.proposalOf(group[0]!) ?? {};
      const tried = rejected?.length ?? 0;
      if (tried > rounds) return undefined;
      show(tried === 0 ? 'asking' : `sending back fault ${tried}`);
      const reply = pending === undefined ? await ask(messages) : fenced(pending);
      if (reply instanceof EndpointFault) return reply;
      const answer = readReply(reply);
      if ('declined' in answer) {
        this.record(group, () => ({ model, declined: 'true', rejected }));
        for (const { rule } of group) this.reasons.set(rule.id, answer.declined);
        return undefined;
      }
      this.record(group, () =>
        'fault' in answer
          ? { model, rejected: [...(rejected ?? []), { fault: answer.fault }] }
          : { model, pending: answer.property, rejected },
      );
      const verdict = 'fault' in answer ? answer : await this.settle(group, answer.property, { model, rejected });
      if (!('fault' in verdict)) return undefined;
      messages.push(...exchange(reply, [verdict.fault, verdict.detail].filter(Boolean).join('\n')));
    }
  }
}
