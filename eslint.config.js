import js from '@eslint/js';
import ts from 'typescript-eslint';
import { noImportCircles } from './scripts/no-import-circles.js';

// Data moves one way: a folder may import only from the folders before it.
const LAYERS = [
  ['model'],
  ['sva', 'psl'],
  ['rtl'],
  ['waveform'],
  ['logic'],
  ['check', 'solve'],
  ['transaction'],
  ['ingest'],
  ['english'],
  ['rdf', 'cluster'],
  ['template', 'draft'],
  ['emit', 'report'],
  ['project'],
  ['pipeline'],
  ['march', 'transactor', 'prove', 'suggest'],
  ['tui', 'cli'],
].flat();

const NO_FILE_ACCESS = { regex: '^node:fs', message: 'Files are read and written in src/project.' };

const layerRules = LAYERS.slice(0, -1).map((layer, index) => ({
  files: [`src/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          { regex: `^(\\.\\./)+(${LAYERS.slice(index + 1).join('|')})/`, message: 'Imports go one way.' },
          ...(layer === 'pipeline' ? [NO_FILE_ACCESS] : []),
        ],
      },
    ],
  },
}));

export default ts.config(
  { ignores: ['dist', 'build'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    files: ['src/**'],
    plugins: { layout: { rules: { 'no-import-circles': noImportCircles } } },
    rules: {
      'layout/no-import-circles': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['**/*.js'],
    languageOptions: {
      globals: {
        process: 'readonly',
        console: 'readonly',
        URL: 'readonly',
        Buffer: 'readonly',
        performance: 'readonly',
      },
    },
  },
  ...layerRules,
);
