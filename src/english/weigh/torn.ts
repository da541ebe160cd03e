import { diagnostic, type Diagnostic } from '../../model/diagnostic.js';
import { isCondition, mentionOf } from '../normalise/context.js';
import type { Token } from '../parse/tokens.js';
import { child, itemsOf, wordsOf, type Word } from '../tree.js';

interface Statement {
  text: string;
  tokens: Token[];
  graph: { root: Word };
}

/** Words that say that a statement holds whatever the situation. */
export const TIMELESS =
  /\b(?:always|never|at all times|at any time|at no time|every (?:clock )?cycle|permanently|tied|hard-?wired|reserved|unused)\b/i;

const isConditional = ({ graph }: Statement): boolean => wordsOf(graph.root).some(isCondition);

function subjectsOf({ graph, tokens }: Statement): string[] {
  return itemsOf(graph.root)
    .flatMap((clause) => itemsOf(child(clause, 'nsubj') ?? clause))
    .flatMap((word) => (word.category === 'NUMBER' ? [] : (mentionOf(word, tokens)?.value ?? [])));
}

/** A statement with no condition may go on in the situation of the one before it, or have its exception in a later one. */
export function tornStatement(statements: readonly Statement[]): Diagnostic | undefined {
  if (statements.length < 2) return undefined;
  const torn = statements.find((each, index) => {
    if (isConditional(each)) return false;
    const [earlier, later] = [statements.slice(0, index), statements.slice(index + 1)];
    const subjects = subjectsOf(each);
    const isExcepted = later.some(
      (other) => isConditional(other) && subjectsOf(other).some((name) => subjects.includes(name)),
    );
    return subjects.length > 0 && !TIMELESS.test(each.text) && (isExcepted || earlier.some(isConditional));
  });
  return (
    torn &&
    diagnostic(
      'warning',
      'limiting-context',
      `"${torn.text}" has no condition, and the sentence beside it may give it one`,
      {
        hint: 'Give it its condition, or say "always".',
      },
    )
  );
}
