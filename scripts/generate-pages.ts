/** Bundles what runs in a browser: the report's script, and the files of the playground. */
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, type BuildOptions, type Metafile } from 'esbuild';
import { describePasses } from '../index.js';
import { frameScript } from '../tools/playground/frame-script.js';

const root = fileURLToPath(new URL('../../', import.meta.url));
const sources = join(root, 'tools/playground/browser');
const site = join(root, 'dist/tools/playground/site');

const forBrowsers = {
  absWorkingDir: root,
  bundle: true,
  format: 'esm',
  minify: true,
  charset: 'utf8',
  legalComments: 'none',
  metafile: true,
} satisfies BuildOptions;

export async function generatePages(): Promise<void> {
  rmSync(site, { recursive: true, force: true });
  const built = await Promise.all([
    build({
      ...forBrowsers,
      entryPoints: ['tools/report/page/main.ts'],
      outfile: 'dist/tools/report/script.generated.js',
    }),
    buildPage(),
    // From what tsc wrote, which has the generated modules beside it. What is loaded on first use is split off.
    build({
      ...forBrowsers,
      entryPoints: { compiler: 'dist/tools/playground/compiler-worker.js' },
      outdir: site,
      splitting: true,
    }),
  ]);
  const hash = createHash('sha256').update(frameScript).digest('base64');
  const page = readFileSync(join(sources, 'index.html'), 'utf8');
  writeFileSync(join(site, 'index.html'), page.replace('FRAME_SCRIPT_HASH', hash));
  writeFileSync(join(site, 'licenses.txt'), licensesOf(built.map(({ metafile }) => metafile)));
}

async function buildPage(): Promise<{ metafile: Metafile }> {
  const { outputFiles } = await build({
    ...forBrowsers,
    entryPoints: [join(sources, 'running/host.ts')],
    format: 'iife',
    globalName: 'host',
    write: false,
  });
  return build({
    ...forBrowsers,
    entryPoints: {
      playground: join(sources, 'main.ts'),
      layout: join(sources, 'layout-worker.ts'),
    },
    outdir: site,
    loader: { '.scm': 'text' },
    // The package depends on Graphviz anyway, so the command supplies that file.
    alias: { '@viz-js/viz': './graphviz.js' },
    external: ['./graphviz.js'],
    define: {
      builtInPasses: JSON.stringify(describePasses()),
      hostScript: JSON.stringify(outputFiles[0].text),
    },
  });
}

/** The notices of the packages whose code the files hold. */
function licensesOf(metafiles: readonly Metafile[]): string {
  const inputs = metafiles.flatMap((metafile) => Object.keys(metafile.inputs));
  const packages = inputs.flatMap(
    (path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  const notices = ['.', ...new Set(packages), 'node_modules/source-map'].sort().map((folder) => {
    const read = (name: string): string => readFileSync(join(root, folder, name), 'utf8');
    const { name, license } = JSON.parse(read('package.json')) as Record<string, string>;
    const file = readdirSync(join(root, folder)).find((each) => /^licen[cs]e/i.test(each));
    return `== ${name} ==\n\n${file === undefined ? `${license}\n` : read(file)}`;
  });
  const graphviz =
    '== graphviz.js ==\n\nViz.js (MIT), with Graphviz (Eclipse Public License) and Expat (MIT).\n';
  return [...notices, graphviz].join('\n');
}
