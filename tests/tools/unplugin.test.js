/** Each bundler builds a project that imports Scheme, and reports Scheme's errors as its own. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { promisify } from 'node:util';
import * as esbuild from 'esbuild';
import { rollup } from 'rollup';
import schemec from 'schemec/unplugin';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import * as vite from 'vite';
import webpack from 'webpack';
import { folderWith, repository, runNode } from '../support/cli.js';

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

/** Each writes out/main.cjs as for production, or else gives the place of the first error. */
const bundlers = {
  vite: (root, sourcemap = true) =>
    vite
      .build({
        root,
        configFile: false,
        logLevel: 'silent',
        plugins: [schemec.vite()],
        build: {
          outDir: 'out',
          sourcemap,
          minify: true,
          lib: { entry: 'main.js', formats: ['cjs'], fileName: () => 'main.cjs' },
        },
      })
      .then(
        () => undefined,
        (error) => placeOf(error.loc),
      ),
  rollup: (root, sourcemap = true) =>
    rollup({ input: join(root, 'main.js'), plugins: [schemec.rollup()] }).then(
      async (bundle) => void (await bundle.write({ file: join(root, 'out/main.cjs'), sourcemap })),
      (error) => placeOf(error.loc),
    ),
  esbuild: (root, sourcemap = true) =>
    esbuild.build({ ...esbuildOptions(root), sourcemap, minify: true }).then(
      () => undefined,
      ({ errors }) => placeOf(errors[0].location),
    ),
  async webpack(root, sourcemap = true) {
    const stats = await promisify(webpack)({
      context: root,
      entry: './main.js',
      mode: 'production',
      devtool: sourcemap && 'source-map',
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

/** Between them these use every standard name, `eval` included, and all of (schemec js). */
const wholeRuntime = [
  ['tests/runtime/standard', (path) => '.'.repeat(textOf(path).match(/^\(check/gm).length)],
  ['tests/programs/javascript', (path) => textOf(path.replace(/scm$/, 'out'))],
].flatMap(([folder, outputOf]) =>
  readdirSync(join(repository, folder))
    .filter((name) => /(?<!check)\.scm$/.test(name))
    .map((name) => join(repository, folder, name))
    .map((path) => ({ path, output: outputOf(path) })),
);

function textOf(path) {
  return readFileSync(path, 'utf8');
}

for (const [name, bundle] of Object.entries(bundlers)) {
  test(`${name} builds a project that runs, with a map back to the Scheme`, async () => {
    const root = folderWith(project);
    assert.is(await bundle(root), undefined);
    assert.match(outputIn(root), /^HELLO YOU\nSchemeError: car: .*\n.*src\/body\.scm:2:26\)\n/);
  });

  test(`${name} leaves the whole runtime working`, async () => {
    const imports = wholeRuntime.map(({ path }) => `import ${JSON.stringify(path)};`);
    const cwd = folderWith({ 'main.js': imports.join('\n') });
    assert.is(await bundle(cwd, false), undefined);
    const env = { ...process.env, SCHEMEC_TEST: 'é' };
    assert.equal(runNode(['out/main.cjs', 'scratch é.txt'], { cwd, env }), {
      stdout: wholeRuntime.map(({ output }) => output).join(''),
      stderr: '',
      status: 0,
    });
  });

  test(`${name} reports an error at its place in the included file`, async () => {
    const root = folderWith({ ...project, 'src/body.scm': `${project['src/body.scm']}\n  (if)` });
    assert.is(await bundle(root), 'body.scm:4:2');
  });
}

const twice = '(define-library (a) (import (scheme base)) (export (rename * twice)))';

for (const name of ['vite', 'esbuild', 'webpack']) {
  test(`${name} compiles an id with a query or a fragment`, async () => {
    const root = folderWith({
      'main.js': `import * as a from './a.sld?v=1'; import * as b from './a.sld#part';
        import c from './c.js?from=a.scm'; console.log(a.twice(2, 2), b.twice(2, 3), c);`,
      'a.sld': twice,
      'c.js': 'export default 8;',
    });
    assert.is(await bundlers[name](root), undefined);
    assert.is(outputIn(root), '4 6 8\n');
  });
}

test("vite's dev server compiles a worker, and leaves raw text alone", async () => {
  const server = await vite.createServer({
    root: folderWith({ 'job.scm': '(display "hi")' }),
    configFile: false,
    logLevel: 'silent',
    plugins: [schemec.vite()],
    server: { middlewareMode: true, ws: false, watch: null },
  });
  const listener = createServer(server.middlewares);
  await new Promise((resolve) => listener.listen(0, '127.0.0.1', resolve));
  const get = async (url) =>
    (await fetch(`http://127.0.0.1:${listener.address().port}${url}`)).text();
  try {
    const [, url] = /"(\/job\.scm[^"]*)"/.exec(await get('/job.scm?worker&import'));
    assert.match(await get(url), '// The program');
    assert.match(await get('/job.scm?raw&import'), 'export default "(display \\"hi\\")"');
  } finally {
    listener.closeAllConnections();
    listener.close();
    await server.close();
  }
});

test('webpack gets a bad option, or a file that cannot be written, as an error', async () => {
  const context = folderWith({ 'a.sld': twice, 'a.d.sld.ts/in-the-way': '' });
  for (const [options, message] of [
    [{ disable: ['nope'] }, 'nope'],
    [{ types: true }, 'EISDIR'],
  ]) {
    const plugins = [schemec.webpack(options)];
    const output = { path: join(context, 'out') };
    const stats = await promisify(webpack)({
      context,
      entry: './a.sld',
      mode: 'none',
      output,
      plugins,
    });
    assert.match(stats.compilation.errors[0].message, message);
  }
});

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
