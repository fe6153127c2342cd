/** `schemec/unplugin`: lets Vite, Rollup, esbuild and webpack import .sld and .scm files. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { createUnplugin, type UnpluginInstance, type UnpluginMessage } from 'unplugin';
import { isFile, relativePath } from './execution/file-system.js';
import { compile } from './index.js';
import type { CompileOptions, CompileResult } from './options.js';
import { decodeSource } from './source/decode.js';
import { CompileError, type Diagnostic } from './source/diagnostic.js';
import { formatDiagnostic } from './source/format.js';

export interface PluginOptions extends Omit<
  CompileOptions,
  'filename' | 'host' | 'format' | 'emit'
> {
  /** Write NAME.d.sld.ts beside each library, for TypeScript's `allowArbitraryExtensions`. */
  readonly types?: boolean;
}

type Outcome = Pick<CompileResult, 'code' | 'map' | 'types' | 'diagnostics'>;

const schemec: UnpluginInstance<PluginOptions | undefined, false> = createUnplugin(
  (options = {}, { framework }) => ({
    name: 'schemec',
    load: {
      filter: { id: /\.(sld|scm)$/ },
      async handler(id) {
        const wanted = new Set<string>();
        const { code, map, types, diagnostics } = await compileModule(id, options, wanted);
        // Vite takes a watched file for an import, so one that is absent is watched only on failure.
        for (const path of wanted)
          if (code === undefined || existsSync(path)) this.addWatchFile(path);
        for (const diagnostic of diagnostics) {
          this[diagnostic.severity === 'error' ? 'error' : 'warn'](
            messageOf(diagnostic, id, framework),
          );
        }
        if (code === undefined) return { code: 'throw new Error("this file did not compile");' };
        if (options.types && types !== undefined)
          writeIfChanged(id.replace(/\.\w+$/, '.d$&.ts'), types);
        const sources = map?.sources.map((path) =>
          framework === 'webpack' ? resolve(path) : relativePath(dirname(id), path),
        );
        return { code, map: map && { ...map, sources: sources! } };
      },
    },
  }),
);

export default schemec;

/** Adds to `wanted` every other file that it looks for. */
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
    return await compile(text, {
      sourceMap: true,
      ...options,
      filename,
      format: 'esm',
      host: { readFile },
    });
  } catch (error) {
    if (error instanceof CompileError) return { code: undefined, diagnostics: [error.diagnostic] };
    throw error;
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
