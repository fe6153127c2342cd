/**
 * Takes the generator out of the source-map package. The package falls back on Node's `url` where
 * there is no global `URL`. That never happens, but it stops the compiler being bundled for a browser.
 */
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

export async function generateSourceMap(): Promise<void> {
  const folder = new URL('./', import.meta.resolve('source-map'));
  await build({
    stdin: {
      contents: "export { SourceMapGenerator } from './lib/source-map-generator.js';",
      resolveDir: fileURLToPath(folder),
    },
    outfile: fileURLToPath(new URL('../compiler/codegen/source-map.generated.js', import.meta.url)),
    bundle: true,
    format: 'esm',
    alias: { url: 'data:text/javascript,' },
    banner: { js: `/*! source-map: ${readFileSync(new URL('LICENSE', folder), 'utf8')}*/` },
  });
}
