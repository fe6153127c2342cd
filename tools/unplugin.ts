/** `schemec/unplugin`: lets Vite, Rollup, esbuild and webpack import Scheme files. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { createUnplugin, type UnpluginInstance, type UnpluginMessage } from 'unplugin';
import { isFile, relativePath, relativeUrl } from './execution/file-system.js';
import { compile } from '../index.js';
import type { CompileOptions, CompileResult } from '../compiler/options.js';
import { decodeSource } from '../compiler/source/decode.js';
import { CompileError, type Diagnostic } from '../compiler/source/diagnostic.js';
import { formatDiagnostic } from '../compiler/source/format.js';

export interface PluginOptions extends Omit<
  CompileOptions,
  'filename' | 'host' | 'format' | 'emit'
> {
  /** Write NAME.d.sld.ts beside each library, for TypeScript's `allowArbitraryExtensions`. */
  readonly types?: boolean;
}

type Outcome = Pick<CompileResult, 'code' | 'map' | 'diagnostics'>;

const schemeId = /\.(sl[ds]|sps|scm)($|[?#])/;

/** With these queries, an import asks the bundler for a file's text, its address or a worker. */
const bundlersOwn = /[?&](raw|url|worker|sharedworker)(&|$)/;

const schemec: UnpluginInstance<PluginOptions | undefined, false> = createUnplugin(
  (options = {}, { framework }) => ({
    name: 'schemec',
    load: {
      filter: { id: { include: schemeId, exclude: bundlersOwn } },
      async handler(id) {
        const path = fileOf(id, framework);
        if (path === undefined) return undefined;
        const wanted = new Set<string>();
        const { code, map, diagnostics } = await compileModule(path, options, wanted);
        // Vite takes a watched file for an import, so one that is absent is watched only on failure.
        for (const each of wanted)
          if (code === undefined || existsSync(each)) this.addWatchFile(each);
        for (const diagnostic of diagnostics) {
          this[diagnostic.severity === 'error' ? 'error' : 'warn'](
            messageOf(diagnostic, path, framework),
          );
        }
        if (code === undefined) return { code: 'throw new Error("this file did not compile");' };
        const sources = map?.sources.map((source) => sourceName(source, path, framework));
        return { code, map: map && { ...map, sources: sources! } };
      },
    },
    vite: {
      // The dev server would send a worker's entry as it is, since its extension is not a script's.
      configureServer({ middlewares }) {
        middlewares.use((request, _response, next) => {
          if (/^[^?]*\.(sl[ds]|sps|scm)\?worker_file\b/.test(request.url ?? ''))
            request.url += '&import';
          next();
        });
      },
    },
  }),
);

export default schemec;

/** Without the query or fragment, unless a name merely holds `?` or `#`. */
function fileOf(id: string, framework: string): string | undefined {
  const path = framework === 'webpack' ? id.replaceAll('\0#', '#') : id;
  const ends = [...path.matchAll(/[?#]|$/g)].map(({ index }) => index);
  const file = ends.map((end) => path.slice(0, end)).findLast(isFile);
  return file !== undefined && /\.(sl[ds]|sps|scm)$/.test(file) ? file : undefined;
}

/** Webpack wants whole paths, and esbuild URLs. */
function sourceName(source: string, module: string, framework: string): string {
  if (framework === 'webpack') return resolve(source);
  return (framework === 'esbuild' ? relativeUrl : relativePath)(dirname(module), source);
}

/**
 * Adds to `wanted` every other file that it looks for. Never throws, since under webpack that would
 * end the process.
 */
async function compileModule(
  id: string,
  options: PluginOptions,
  wanted: Set<string>,
): Promise<Outcome> {
  const readFile = (path: string): Uint8Array | undefined => {
    wanted.add(resolve(path));
    return isFile(path) ? readFileSync(path) : undefined;
  };
  // The output names the file, and must not depend on where the project lies.
  const filename = relativePath('.', id);
  try {
    const { text } = decodeSource(filename, readFileSync(id));
    const result = await compile(text, {
      sourceMap: true,
      ...options,
      filename,
      format: 'esm',
      host: { readFile },
    });
    if (options.types && result.code !== undefined && result.types !== undefined)
      writeIfChanged(id.replace(/\.\w+$/, '.d$&.ts'), result.types);
    return result;
  } catch (error) {
    if (error instanceof CompileError) return { code: undefined, diagnostics: [error.diagnostic] };
    const message = error instanceof Error ? error.message : String(error);
    return { code: undefined, diagnostics: [{ severity: 'error', message, at: undefined }] };
  }
}

function messageOf(diagnostic: Diagnostic, id: string, framework: string): UnpluginMessage {
  // Webpack's errors have nothing but text.
  if (framework === 'webpack') return { message: formatDiagnostic(diagnostic) };
  const { message, at, notes = [] } = diagnostic;
  const text = [message, ...notes.map((note) => `note: ${note.message}`)].join('\n');
  if (at === undefined) return { message: text, id };
  const file = resolve(at.file.path);
  return { message: text, id: file, loc: { file, line: at.line, column: at.column - 1 } };
}

/** An unchanged file is left alone, lest a watcher build again. */
function writeIfChanged(path: string, text: string): void {
  if (!existsSync(path) || readFileSync(path, 'utf8') !== text) writeFileSync(path, text);
}
