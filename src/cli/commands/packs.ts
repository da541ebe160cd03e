import { plural } from '../../model/text.js';
import { packNames, readPack } from '../../project/packs.js';
import { answer, columns } from '../output.js';

export function run(flags: { json?: boolean }): void {
  const packs = packNames().map((each) => {
    const { name, title, signals, rules } = readPack(each);
    return {
      name,
      title,
      signals: signals.filter(({ kind }) => kind === 'signal').map((signal) => signal.name),
      rules: rules.length,
    };
  });
  answer(flags, { packs }, () =>
    columns(
      packs.map(({ name, title, signals, rules }) => [
        name,
        title,
        plural(signals.length, 'signal'),
        plural(rules, 'rule'),
      ]),
    ),
  );
}
