/** Each bundler builds a project that imports Scheme, and reports Scheme's errors as its own. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import * as esbuild from 'esbuild';
import { rollup } from 'rollup';
import schemec from 'schemec/unplugin';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import * as vite from 'vite';
import webpack from 'webpack';
import { folderWith, runNode } from './support/cli.js';

const project = {
  'main.js': `import { greet, 'first-of' as first } from './src/lib.sld';
    console.log(greet('you'));
    try { first(1) } catch (error) { console.log(error.stack) }`,
  'src/lib.sld': `(define-library (lib) (import (scheme base) (schemec js))
    (export greet first-of) (include "body.scm"))`,
  'src/body.scm': `(define-foreign shout "./shout.js" "shout" string -> string)
(define (first-of items) (car items))
(define (greet name) (shout (string-append "hello " name)))`,
  'src/shout.js': 'export const shout = (text) => text.toUpperCase();',
};

const placeOf = ({ file, line, column }) => `${file.split('/').at(-1)}:${line}:${column}`;

/** Each writes out/main.cjs with a source map, or else gives the place of the first error. */
const bundlers = {
  vite: (root) =>
    vite
      .build({
        root,
        configFile: false,
        logLevel: 'silent',
        plugins: [schemec.vite()],
        build: {
          outDir: 'out',
          sourcemap: true,
          lib: { entry: 'main.js', formats: ['cjs'], fileName: () => 'main.cjs' },
        },
      })
      .then(
        () => undefined,
        (error) => placeOf(error.loc),
      ),
  rollup: (root) =>
    rollup({ input: join(root, 'main.js'), plugins: [schemec.rollup()] }).then(
      async (bundle) =>
        void (await bundle.write({ file: join(root, 'out/main.cjs'), sourcemap: true })),
      (error) => placeOf(error.loc),
    ),
  esbuild: (root) =>
    esbuild.build(esbuildOptions(root)).then(
      () => undefined,
      ({ errors }) => placeOf(errors[0].location),
    ),
  async webpack(root) {
    const stats = await promisify(webpack)({
      context: root,
      entry: './main.js',
      mode: 'none',
      devtool: 'source-map',
      output: { path: join(root, 'out'), filename: 'main.cjs' },
      plugins: [schemec.webpack()],
    });
    const [error] = stats.compilation.errors;
    const [, file, line, column] = error?.message.match(/(\S+):(\d+):(\d+): error/) ?? [];
    return error && placeOf({ file, line, column: column - 1 });
  },
};

function esbuildOptions(root, options) {
  return {
    absWorkingDir: root,
    entryPoints: ['main.js'],
    outfile: 'out/main.cjs',
    bundle: true,
    sourcemap: true,
    logLevel: 'silent',
    plugins: [schemec.esbuild(options)],
  };
}

const outputIn = (cwd) => runNode(['--enable-source-maps', 'out/main.cjs'], { cwd }).stdout;

for (const [name, bundle] of Object.entries(bundlers)) {
  test(`${name} builds a project that runs, with a map back to the Scheme`, async () => {
    const root = folderWith(project);
    assert.is(await bundle(root), undefined);
    assert.match(outputIn(root), /^HELLO YOU\nSchemeError: car: .*\n.*src\/body\.scm:2:26\)\n/);
  });

  test(`${name} reports an error at its place in the included file`, async () => {
    const root = folderWith({ ...project, 'src/body.scm': `${project['src/body.scm']}\n  (if)` });
    assert.is(await bundle(root), 'body.scm:4:2');
  });
}

test('a watching bundler builds again when an included file changes, and writes types', async () => {
  const root = folderWith(project);
  const options = esbuildOptions(root, { types: true });
  let onEnd;
  const nextBuild = () => new Promise((resolve) => (onEnd = resolve));
  options.plugins.push({ name: 'observer', setup: (build) => build.onEnd(() => onEnd()) });
  const context = await esbuild.context(options);
  try {
    await Promise.all([nextBuild(), context.watch()]);
    writeFileSync(join(root, 'src/body.scm'), project['src/body.scm'].replace('hello', 'goodbye'));
    await nextBuild();
  } finally {
    await context.dispose();
  }
  assert.match(outputIn(root), /^GOODBYE YOU\n/);
  assert.match(readFileSync(join(root, 'src/lib.d.sld.ts'), 'utf8'), 'function greet(name');
});

test.run();
