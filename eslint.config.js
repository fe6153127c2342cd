/** The recommended rules, and those that keep imports going one way, types included. */
import { relative, resolve, sep } from 'node:path';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** From the top down. A file may import from its own floor and from those beneath. */
const floors = [
  'scripts/',
  'tools/cli/',
  'tools/',
  'index.',
  'passes/pipeline.',
  'passes/reports/',
  'passes/transforms/',
  'passes/',
  'compiler/',
  'runtime/',
];

const floorOf = (path) => floors.findIndex((floor) => path.startsWith(floor));
const fromRoot = (path) => relative(import.meta.dirname, path).replaceAll(sep, '/');

function faultOf(file, specifier) {
  const importer = fromRoot(file);
  if (floorOf(importer) < 0) return undefined;
  if (!specifier.startsWith('.')) {
    if (/^(#|schemec\b)/.test(specifier)) return 'Import by a relative path.';
    const isPackage = importer.startsWith('runtime/') && !specifier.startsWith('node:');
    return isPackage ? 'The runtime depends on no package.' : undefined;
  }
  const imported = fromRoot(resolve(file, '..', specifier));
  if (floorOf(imported) < floorOf(importer)) return `${imported} is on a higher floor.`;
  const isPublic = imported.startsWith('passes/') || imported === 'compiler/pass-api.js';
  return importer.startsWith('passes/') && !isPublic ? 'Use the public pass API.' : undefined;
}

const downwardImports = {
  create: (context) => ({
    [[
      'ImportDeclaration',
      'ImportExpression',
      'ExportNamedDeclaration',
      'ExportAllDeclaration',
      'TSImportType',
    ].join()]({ source }) {
      const message = typeof source?.value === 'string' && faultOf(context.filename, source.value);
      if (message) context.report({ node: source, message });
    },
  }),
};

export default defineConfig(
  { ignores: ['dist', 'samples/page/main.js'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.recommended],
    plugins: { floors: { rules: { 'downward-imports': downwardImports } } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'floors/downward-imports': 'error',
    },
  },
);
