import { lintProject } from '../../pipeline/lint.js';
import { translate } from '../../pipeline/translation.js';
import { formatDiagnostic, type Severity } from '../../model/diagnostic.js';
import { formatPlace } from '../../model/place.js';
import { plural } from '../../model/text.js';
import { analyseQuietly, requireSound, type SpecFlags } from '../load.js';
import { answer, EXIT, showProgress } from '../output.js';

export async function run(spec: string, flags: SpecFlags): Promise<number> {
  // Drafts are included, so that a doubtful one is found before it is accepted.
  const translation = requireSound(translate(await analyseQuietly(spec, flags), { drafts: true }));
  showProgress('Comparing the assertions');
  const findings = await lintProject(translation);
  const count = (severity: Severity): number => findings.filter((finding) => finding.severity === severity).length;
  const data = findings.map(({ code, severity, message, hint, rules = [], place }) => ({
    code,
    severity,
    message,
    hint,
    rules,
    place: place && formatPlace(place),
  }));
  answer(flags, { findings: data }, () => [
    ...findings.map(formatDiagnostic),
    `${plural(count('error'), 'error')}, ${plural(count('warning'), 'warning')}, ${plural(count('note'), 'note')}.`,
  ]);
  return count('error') + count('warning') > 0 ? EXIT.findings : EXIT.done;
}
