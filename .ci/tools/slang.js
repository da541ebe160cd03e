// Compiles sets of SystemVerilog files with slang, which ships inside Yosys's WebAssembly build and needs Node 24.
// Standard input: [{files: {name: text}, flags}]. Standard output: [{ok, log}].
import { readFileSync } from 'node:fs';
import { runYosys } from '@yowasp/yosys';

async function compile({ files, flags = '' }) {
  let log = '';
  const collect = (bytes) => (log += bytes ? Buffer.from(bytes).toString() : '');
  const script = `read_slang -j 1 --ast-compilation-only ${flags} ${Object.keys(files).join(' ')}`;
  try {
    await runYosys(['-Q', '-T', '-p', script], files, { stdout: collect, stderr: collect, fetchProgress() {} });
    return { ok: true, log };
  } catch {
    return { ok: false, log };
  }
}

const results = [];
for (const job of JSON.parse(readFileSync(0, 'utf8'))) results.push(await compile(job));
console.log(JSON.stringify(results));
