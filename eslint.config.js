import js from '@eslint/js';
import ts from 'typescript-eslint';

// Data moves one way: a folder may import only from the folders before it.
const LAYERS = [
  'spec',
  'sva',
  'trace',
  'ingest',
  'english',
  'rdf',
  'cluster',
  'template',
  'emit',
  'project',
  'tui',
  'cli',
];

const layerRules = LAYERS.slice(0, -1).map((layer, index) => ({
  files: [`src/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      { patterns: [{ regex: `^(\\.\\./)+(${LAYERS.slice(index + 1).join('|')})/`, message: 'Imports go one way.' }] },
    ],
  },
}));

export default ts.config(
  { ignores: ['dist', 'build', '.ci/tools/node_modules'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    files: ['src/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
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
