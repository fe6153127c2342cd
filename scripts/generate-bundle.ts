/** Bundles the everyday commands into one script with its bytecode: see tools/cli/bundle.ts. */
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, type Plugin } from 'esbuild';
import { bundleUrl, bytecodeUrl, loadBundle, textsUrl } from '../tools/cli/bundle.js';
import { digestOf } from '../tools/cli/cache-folder.js';
import { fingerprintUrl } from '../tools/cli/run-cache.js';
import { LongTexts } from './long-texts.js';

const built = fileURLToPath(new URL('../', import.meta.url));
const outfile = fileURLToPath(bundleUrl);
const folder = dirname(outfile);

/** The packages that every build needs. Others are loaded from where they are installed. */
const included = ['acorn', 'astring', 'commander'];

/** V8 compiles a function when it is first called, so these are built before the bytecode is taken. */
const rehearsals = ['samples/tour.scm', 'samples/benchmarks/parser-combinators.scm'];

const everydayCommands = (texts: LongTexts): Plugin => ({
  name: 'everyday-commands',
  setup({ onLoad, onResolve }) {
    // Commander wants it only for subcommands that are executables, and it is slow to load.
    onResolve({ filter: /^node:child_process$/ }, ({ importer }) =>
      importer.includes('commander') ? { path: 'nothing', namespace: 'nothing' } : undefined,
    );
    onLoad({ filter: /./, namespace: 'nothing' }, () => ({ contents: '' }));
    onResolve({ filter: /./ }, ({ path, importer, kind }) => {
      const isOtherCommand =
        kind === 'dynamic-import' && importer.endsWith('-commands.js') && path !== './build.js';
      const isOtherPackage =
        /^[@\w]/.test(path) && kind !== 'entry-point' && !included.includes(path);
      return isOtherCommand || isOtherPackage ? { external: true } : undefined;
    });
    // A module finds its files from where it lay before it was bundled.
    onLoad({ filter: /\.js$/ }, ({ path }) => {
      const original = JSON.stringify(relative(folder, path).replaceAll(sep, '/'));
      const url = `new URL(${original}, bundleUrl).href`;
      const text = readFileSync(path, 'utf8');
      if (path.endsWith('.generated.js')) return { contents: texts.takeFrom(text) };
      return { contents: text.replaceAll('import.meta.url', url) };
    });
  },
});

export async function generateBundle(): Promise<void> {
  rmSync(folder, { recursive: true, force: true });
  const licences = included.map(
    (name) => `/*! ${name}: ${readFileSync(join(built, '../node_modules', name, 'LICENSE'))}*/\n`,
  );
  const texts = new LongTexts();
  await build({
    absWorkingDir: built,
    entryPoints: ['tools/cli/main.js'],
    outfile,
    bundle: true,
    format: 'iife',
    globalName: 'main',
    platform: 'node',
    minifyWhitespace: true,
    lineLimit: 200,
    supported: { 'dynamic-import': false },
    banner: { js: `${licences.join('')}(function (require, bundleUrl, longText) {\n"use strict";` },
    footer: { js: 'return main.finished;\n})' },
    plugins: [everydayCommands(texts)],
  });
  writeFileSync(textsUrl, texts.bytes);
  writeFileSync(fingerprintUrl, digestOf(Buffer.concat([readFileSync(outfile), texts.bytes])));
  await rehearse();
  chmodSync(join(built, 'tools/cli/launch.js'), 0o755);
}

async function rehearse(): Promise<void> {
  const bundle = loadBundle();
  const output = join(folder, 'rehearsal.js');
  for (const program of rehearsals) {
    process.argv.splice(2, Infinity, 'build', join(built, '..', program), '-o', output);
    await bundle.run();
  }
  rmSync(output);
  writeFileSync(bytecodeUrl, bundle.bytecode());
}
