import { setTimeout as pause } from 'node:timers/promises';
import { diagnosticOf } from '../pipeline/template-set.js';
import type { Diagnostic } from '../model/diagnostic.js';
import type { Ui } from './ui.js';

export interface Answer<Value> {
  value?: Value;
  fault?: Diagnostic;
}

/** A preview that is too slow for a keystroke. It is worked out when the keys pause, and only for the latest question. */
export class Later<Value> {
  private question: string | undefined;
  private answer: Answer<Value> = {};
  private running: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly ui: Ui,
    private readonly milliseconds: number,
  ) {}

  /** Empty until the answer is there; the screen is then drawn again. */
  ask(question: string, work: () => Promise<Value>): Answer<Value> {
    if (question !== this.question) {
      const answer: Answer<Value> = {};
      [this.question, this.answer] = [question, answer];
      this.running = Promise.all([this.running, pause(this.milliseconds)]).then(async () => {
        if (this.answer !== answer) return;
        try {
          answer.value = await work();
        } catch (error) {
          answer.fault = diagnosticOf(error);
        }
        this.ui.changed();
      });
      this.ui.track(this.running);
    }
    return this.answer;
  }
}
