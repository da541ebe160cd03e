import { blockingPhrases, type BlockingPhrase } from '../../pipeline/lint.js';
import type { Context } from '../context.js';
import { paragraph, span } from '../draw/line.js';
import { bind } from '../input/bindings.js';
import { glossaryTask, phraseTask, SECTIONS } from '../tasks/glossary.js';
import type { Listing } from './browser.js';
import { ask, choice } from './dialog.js';
import { openEditor } from './editor.js';

const MOST_RULES_SHOWN = 50;

function define(context: Context, phrase: string): void {
  const choices = SECTIONS.map(({ section, key, meaning }) =>
    choice(key, meaning, () => openEditor(context, phraseTask(context, section, phrase))),
  );
  ask(context.ui, `Define "${phrase}"`, 'What kind of phrase is it? You can change its words next.', choices);
}

export function phraseListing(context: Context): Listing<BlockingPhrase> {
  const { workspace } = context;
  return {
    title: 'Undefined phrases',
    items: blockingPhrases(workspace.translation),
    empty: 'No undefined phrase keeps a rule open.',
    heading: () => [span('blocks  phrase', 'dim')],
    text: ({ phrase }) => phrase,
    row: ({ phrase, rules }) => [span(`${String(rules.length).padStart(6)}  ${phrase}`)],
    panes: ({ rules }) => [
      {
        title: 'The rules that it blocks',
        lines: (width) => [
          ...rules
            .slice(0, MOST_RULES_SHOWN)
            .flatMap((id) => [[span(id, 'dim')], ...paragraph(workspace.outcomeOf(id)!.analysed.sentence.text, width)]),
          ...(rules.length > MOST_RULES_SHOWN ? [[span(`and ${rules.length - MOST_RULES_SHOWN} more`, 'dim')]] : []),
        ],
      },
    ],
    bindings: (item) => [
      bind('enter d', 'define the phrase in the glossary', () => define(context, item!.phrase), {
        hint: 'define',
        unavailable: !item && 'No phrase is selected.',
      }),
      bind('e', 'edit the whole glossary', () => openEditor(context, glossaryTask(context)), { hint: 'edit glossary' }),
    ],
  };
}
