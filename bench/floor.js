// The least that any tool built on wink-nlp must do: start it, and tag each sentence of a file.
import { readFileSync } from 'node:fs';
import model from 'wink-eng-lite-web-model';
import winkNlp from 'wink-nlp';

const nlp = winkNlp(model, ['pos']);
let tags = 0;
for (const line of readFileSync(process.argv[2], 'utf8').split('\n'))
  tags += nlp.readDoc(line).tokens().out(nlp.its.pos).length;
console.log(tags);
