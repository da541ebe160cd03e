import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ctrl, ESC, paste, project, read, start } from './support.js';

const RULES = `id,text
ONE,last must be low when busy is high.
TWO,ready must be high when valid is high.
NOT,last must not be high when valid is high.
`;
const SMALL = { size: { width: 80, height: 24 } };
const rootLine = (text) => [ctrl('a'), ctrl('k'), paste(text)];

it("starts from the cluster's query, and shows who joins and leaves as it is edited", async () => {
  const folder = project({ 'rules.csv': RULES });
  const { press } = await start(folder, SMALL);
  expect(await press('e', ctrl('g'))).toMatch(/SELECT \?id[^]*2 of 2 rules translated[^]*0 joining, 0 leaving/);
  expect(await press(...rootLine('?rule sv:root ?w1.'))).toMatch(
    /1 joining, 0 leaving[^]*\+ joins +NOT +! the query ignores "not"/,
  );
  expect(await press(paste(' }'))).toContain('! the query cannot have "?w1" here');
  expect(await press(...rootLine('?rule sv:root ?w1. FILTER(?signal1 = "last")'))).toMatch(
    /1 joining, 1 leaving[^]*- leaves +TWO/,
  );
  expect(await press(ctrl('s'))).toContain('1 of 2 rules would stay open');
  expect(await press('s')).toMatch(/1 translated/);
  const [name] = readdirSync(join(folder, 'templates'));
  expect(read(folder, `templates/${name}`)).toMatch(/^query:\nSELECT[^]*FILTER[^]*\nendquery\n\n.*\|->/);
  expect(await press('5', 'e')).toMatch(/1 of 2 rules translated[^]*0 joining, 0 leaving/);
  expect(await press(ctrl('x'), ESC, 's')).toContain('It has a fault');
});

it('keeps the names of the slots, and the values that the pattern spelt out', async () => {
  const own = 'pattern: ${victim:signal} must be low when ${cause:signal} is high\n\n${cause} |=> !${victim};\n';
  const { press } = await start(
    project({ 'rules.csv': RULES.replace(/TWO.*\nNOT.*\n/, ''), 'templates/own.svt': own }),
  );
  expect(await press('e', ctrl('g'))).toMatch(
    /SELECT \?id \?cause \?victim[^]*sv:value "high"[^]*ONE +busy \|=> !last/,
  );
});

it('opens a project whose query is faulty, so that it can be mended', async () => {
  const { press } = await start(project({ 'templates/bad.svt': 'query: ASK { ?a ?b ?c } endquery\nvalid;\n' }));
  expect(await press('5', 'e')).toContain("! a template's query cannot be ASK");
});
