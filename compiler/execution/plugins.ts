/** Loads the passes that `--plugin` names, and says plainly what is wrong with a bad module. */
import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isAbsolute, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Pass } from '../pipeline/pass.js';
import { UsageError } from '../source/diagnostic.js';

/** Paths, and the packages' node_modules, are looked for from the working folder. */
export async function loadPlugins(specifiers: readonly string[]): Promise<Pass[]> {
  const passes = new Set<Pass>();
  for (const specifier of specifiers) {
    for (const pass of await loadPlugin(specifier)) passes.add(pass);
  }
  return [...passes];
}

async function loadPlugin(specifier: string): Promise<Pass[]> {
  let exported: unknown;
  try {
    ({ default: exported } = await import(locate(specifier)));
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    throw new UsageError(`cannot load the plug-in ${specifier}: ${reason}`);
  }
  const passes: unknown[] = Array.isArray(exported) ? exported : [exported];
  if (passes.length > 0 && passes.every(isPass)) return passes;
  throw new UsageError(
    `the default export of the plug-in ${specifier} must be a pass or an array of passes, ` +
      'as in: export default definePass({ name, summary, run })',
  );
}

function locate(specifier: string): string {
  if (statSync(specifier, { throwIfNoEntry: false })?.isFile()) {
    return pathToFileURL(specifier).href;
  }
  try {
    return pathToFileURL(createRequire(resolve('anchor')).resolve(specifier)).href;
  } catch {
    // `require` cannot find a package that exports only for `import`.
    return locateBesideCompiler(specifier);
  }
}

function locateBesideCompiler(specifier: string): string {
  if (specifier.startsWith('.') || isAbsolute(specifier)) throw new Error('there is no such file');
  try {
    return import.meta.resolve(specifier);
  } catch {
    throw new Error('there is no such file or package');
  }
}

function isPass(value: unknown): value is Pass {
  const { name, run } = Object(value) as Record<string, unknown>;
  return typeof name === 'string' && typeof run === 'function';
}
