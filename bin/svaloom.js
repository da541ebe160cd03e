#!/usr/bin/env node
import { createRequire } from 'node:module';
import { tuneEngine } from './tune-engine.js';

const require = createRequire(import.meta.url);
// Importing `node:fs` would load every part of it, and streams too.
const { existsSync } = require('node:fs');

tuneEngine();
const main = new URL('../dist/cli.js', import.meta.url);
if (!existsSync(main)) {
  console.error('svaloom is not built. Run "npm ci" or "npm run build" in its folder.');
  process.exitCode = 2;
} else if (['generate', 'check'].includes(process.argv[2]) && process.features.require_module) {
  // The two commands that run after every edit start from code that the build has already compiled.
  require('../dist/quick-start.cjs');
} else await import(main.href);
