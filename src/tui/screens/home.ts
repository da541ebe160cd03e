import { plural } from '../../model/text.js';
import type { Context, Host } from '../context.js';
import { blank, span, widthOf, type Line } from '../draw/line.js';
import { bind, type Binding } from '../input/bindings.js';
import { Later } from '../later.js';
import { taskFor } from '../tasks/restore.js';
import type { Ui } from '../ui.js';
import type { UnsavedText } from '../unsaved.js';
import type { Workspace } from '../workspace.js';
import { Browser, type Listing } from './browser.js';
import { classifierListing } from './classifier.js';
import { clusterListing } from './clusters.js';
import { ask, choice, Dialog } from './dialog.js';
import { openEditor } from './editor.js';
import { phraseListing } from './phrases.js';
import { projectKeys } from './project-keys.js';
import { ruleListing } from './rules.js';
import { templateListing } from './templates.js';

const EXAMPLE_PAUSE_MS = 60;
const WIDEST_BAR = 40;

function progressLine({ progress, translation }: Workspace, width: number): Line {
  const { translated, waived, open, templatesLeft } = progress;
  const faults = new Set(translation.errors.map(({ place }) => `${place?.file} ${place?.line}`)).size;
  const words = [
    span(` ${translated} translated`, 'good'),
    span(`  ${waived} waived`),
    span(`  ${open} open`, 'warn'),
    span(`  ${plural(templatesLeft, 'template')} to write`),
    span(faults > 0 ? `  ! ${plural(faults, 'fault')}` : '', 'bad'),
  ];
  const room = Math.min(WIDEST_BAR, width - widthOf(words) - 3);
  if (room < 5) return words;
  const filled = Math.floor((room * (translated + waived)) / Math.max(1, translated + waived + open));
  return [
    ...words,
    blank(width - widthOf(words) - room - 1),
    span('█'.repeat(filled), 'good'),
    span('░'.repeat(room - filled), 'dim'),
  ];
}

function offerUnsaved(context: Context, [entry, ...rest]: UnsavedText[]): void {
  if (!entry) return;
  const task = taskFor(context, entry.subject);
  const next = (): void => offerUnsaved(context, rest);
  ask(context.ui, `Unsaved text: ${entry.title}`, entry.text.trimEnd(), [
    {
      ...choice('r enter', 'restore it', () => (next(), openEditor(context, task!))),
      unavailable: !task && 'Its rule no longer exists.',
    },
    choice('d', 'discard it', () => (context.workspace.unsaved.drop(entry.subject), next())),
    choice('esc', 'leave it for later', next),
  ]);
}

/** Shows a project: its tabs, and first any text that was left unsaved. */
export function showProject(ui: Ui, host: Host, workspace: Workspace): void {
  const context: Context = {
    ui,
    host,
    workspace,
    examples: new Later(ui, EXAMPLE_PAUSE_MS),
    contrasts: new Later(ui, EXAMPLE_PAUSE_MS),
    listKeys: () => keys(),
  };
  let current = 0;
  const show = (index: number): void => {
    current = (index + tabs.length) % tabs.length;
    ui.screens.splice(0, Infinity, tabs[current]!.screen);
  };
  const keys = (): Binding[] => [
    ...projectKeys(context),
    ...tabs.map(({ name }, index) => bind(`${index + 1}`, `go to ${name}`, () => show(index))),
    bind('tab right', 'go to the next tab', () => show(current + 1)),
    bind('shift+tab left', 'go to the tab before', () => show(current - 1)),
  ];
  const tab = <Item>(
    name: string,
    list: (context: Context) => Listing<Item>,
  ): { name: string; screen: Browser<Item> } => ({
    name,
    screen: new Browser(context, () => list(context), keys),
  });
  const tabs = [
    tab('Clusters', clusterListing),
    tab('Rules', ruleListing),
    tab('Phrases', phraseListing),
    tab('Classifier', classifierListing),
    tab('Templates', templateListing),
  ];
  // The lists are made with each reading, so that no keystroke has to wait for one.
  workspace.onRead = () => tabs.forEach(({ screen }) => screen.listing);
  workspace.onRead();
  ui.header = (width) => {
    if (ui.screens.some((screen) => !(screen instanceof Browser || screen instanceof Dialog)))
      return [progressLine(workspace, width)];
    const names = tabs.map(({ name }, at) =>
      at === current ? span(`[${at + 1} ${name}]`, 'key') : span(` ${at + 1} ${name} `, 'dim'),
    );
    const project = [span(`${workspace.analysis.project.name} `, 'bold')];
    return [
      [...names, blank(Math.max(1, width - widthOf([...names, ...project]))), ...project],
      progressLine(workspace, width),
    ];
  };

  const faulty = new Set(workspace.translation.errors.map(({ place }) => place?.file));
  const mustMend = workspace.analysis.project.templates.some(({ path }) => faulty.has(path));
  const firstWithWork = workspace.analysis.clusters.length > 0 ? 0 : 1;
  show(mustMend ? tabs.length - 1 : firstWithWork);
  if (mustMend) ui.say('A template has a fault, and nothing can be generated until it is mended.', 'warn');
  offerUnsaved(context, workspace.unsaved.all());
}
