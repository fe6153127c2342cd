/** Bundles the command line into a few files, which start sooner: see tools/cli/launch.ts. */
import { chmodSync, readFileSync, rmSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, type Plugin } from 'esbuild';

const built = fileURLToPath(new URL('../', import.meta.url));
const outdir = join(built, 'bundle');

/** A module finds its files from where it lay before it was bundled. */
const keepModuleUrls: Plugin = {
  name: 'keep-module-urls',
  setup({ onLoad }) {
    onLoad({ filter: /\.js$/ }, ({ path }) => {
      const original = JSON.stringify(relative(outdir, path).replaceAll(sep, '/'));
      const url = `new URL(${original}, import.meta.url).href`;
      return { contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', url) };
    });
  },
};

export async function generateBundle(): Promise<void> {
  rmSync(outdir, { recursive: true, force: true });
  await build({
    absWorkingDir: built,
    entryPoints: ['tools/cli/main.js'],
    outdir,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    plugins: [keepModuleUrls],
  });
  chmodSync(join(built, 'tools/cli/launch.js'), 0o755);
}
