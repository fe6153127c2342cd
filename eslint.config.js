/** The recommended rules, and those that keep imports going one way. */
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const forbidImports = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });

const ofPasses = { regex: '/passes/', message: 'Only the entry point knows the built-in passes.' };
const ofCommands = { regex: '/cli/', message: 'The command line is the outermost layer.' };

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

  {
    files: ['runtime/**'],
    rules: forbidImports({
      regex: '^[^.]|/(compiler|passes)/',
      message: 'The runtime imports nothing of the rest.',
    }),
  },
  {
    files: ['passes/**'],
    rules: forbidImports({
      regex: '/runtime/|/compiler/(?!pass-api\\.js$)',
      message: 'Passes import only the public pass API.',
    }),
  },
  {
    files: ['compiler/**'],
    ignores: ['compiler/index.ts'],
    rules: forbidImports(ofPasses, ofCommands),
  },
);
