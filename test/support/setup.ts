import { afterAll } from 'vitest';
import { removeScratch } from './tools.js';

// This file, unlike the modules that it imports, runs anew for each test file.
afterAll(removeScratch);
