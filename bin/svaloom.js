#!/usr/bin/env node
import { existsSync } from 'node:fs';

const main = new URL('../dist/cli.js', import.meta.url);
if (existsSync(main)) await import(main.href);
else {
  console.error('svaloom is not built. Run "npm ci" or "npm run build" in its folder.');
  process.exitCode = 2;
}
