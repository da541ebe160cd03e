import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { emitBind, emitSuite, PROFILES, ROLES } from '../../src/emit/emit.js';
import { openProject } from '../../src/project/project.js';
import { parseSva } from '../../src/sva/parse.js';
import { compareProperties } from '../support/compare.js';
import { hasSlang, slang } from '../support/slang.js';
import { CORPORA, suiteOf } from './corpora.js';

/** What each rule means, model-labelled from its sentence and not from svaloom's output. */
function meaningsOf(name) {
  const lines = readFileSync(new URL(`meanings/${name}.txt`, import.meta.url), 'utf8').matchAll(/^(\w+): (.*)$/gm);
  return new Map([...lines].map(([, id, property]) => [id, property]));
}

describe.each(CORPORA)('the $name corpus', (corpus) => {
  const { name, top, folder, design } = corpus;
  let project, suite;
  beforeAll(async () => {
    project = await openProject(folder);
    suite = await suiteOf(corpus);
  });

  it('has at least 90% of its rules translated, and the rest waived', () => {
    const ids = (status) => suite.rules.filter((rule) => rule.status === status).map(({ id }) => id);
    expect(ids('open')).toEqual([]);
    expect(ids('translated')).toEqual([...meaningsOf(name).keys()]);
    expect(ids('translated').length / suite.rules.length).toBeGreaterThanOrEqual(0.9);
  });

  it('warns of a recommendation, and of nothing else', () => {
    const wrong = suite.rules.filter(({ status, text, severity }) => status === 'translated' && /\bshould\b/.test(text) !== (severity === 'warning'));
    expect(wrong).toEqual([]);
  });

  it('gets assertions that mean what the sentences say', async () => {
    const [meanings, { clock, reset }] = [meaningsOf(name), project.config];
    const wrong = [];
    for (const { id, assertions } of emitSuite(suite, {}).rules.filter(({ status }) => status === 'translated')) {
      const meaning = meanings.get(id);
      const timing = `@(posedge ${clock}) ${meaning.includes(reset) ? '' : `disable iff (${reset} !== 1'b1)`}`;
      const expected = parseSva(assertions[0].directive === 'elaboration' ? meaning : `${timing} ${meaning}`);
      const written = assertions.map(({ property }) => property);
      const { verdict } = await compareProperties([expected], written.map(parseSva), suite);
      if (verdict !== 'same') wrong.push({ id, verdict, meaning, written });
    }
    expect(wrong).toEqual([]);
  });

  it.skipIf(!hasSlang())('is accepted by slang under every profile and role, bound to its design', () => {
    const variants = PROFILES.flatMap((profile) => ROLES.map((role) => ({ profile, role, covers: true, fairness: profile === 'formal' })));
    const jobs = [{}, ...variants, { profile: 'formal', maxWait: 8 }, { target: 'verilator' }, { target: 'monitor' }].map((options) => ({
      files: {
        'design.sv': readFileSync(design, 'utf8'),
        'checker.sv': emitSuite(suite, options).text,
        'bind.sv': emitBind(suite, options, top),
      },
      flags: `--top ${top}`,
    }));
    expect(slang(jobs).filter(({ ok }) => !ok)).toEqual([]);
  });
});
