// Lists the rules of a project that still have no assertion. Usage: node open-rules.js SPEC
import { generate } from 'svaloom';

const { rules } = await generate(process.argv[2]);
for (const { id, status, reason } of rules) if (status === 'open') console.log(`${id}: ${reason}`);
console.log(`${rules.flatMap((rule) => rule.assertions).length} assertions`);
