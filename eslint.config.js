import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const forbidImports = (regex, message) => ({
  'no-restricted-imports': ['error', { patterns: [{ regex, message }] }],
});

export default defineConfig(
  { ignores: ['dist', 'samples/page/main.js'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.recommended],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },

  // Imports go one way.
  {
    files: ['runtime/**'],
    rules: forbidImports('^[^.]|/(compiler|passes)/', 'The runtime imports nothing of the rest.'),
  },
  {
    files: ['passes/**'],
    rules: forbidImports(
      '/runtime/|/compiler/(?!pass-api\\.js$)',
      'Passes import only the public pass API.',
    ),
  },
  {
    files: ['compiler/**'],
    ignores: ['compiler/index.ts'],
    rules: forbidImports('/passes/', 'Only the entry point knows the built-in passes.'),
  },
);
