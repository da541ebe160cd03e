import type { Code } from '../../model/diagnostic.js';
import type { Word } from '../tree.js';

/** Why there is no draft. `%s` in the message stands for the words, which differ from member to member. */
export class Refusal {
  constructor(
    readonly code: Code,
    readonly message: string,
    readonly words: Word[],
    readonly hint?: string,
  ) {}
}
