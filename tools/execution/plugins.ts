/** Loads the passes that `--plugin` names, and says plainly what is wrong with a bad module. */
import { pathToFileURL } from 'node:url';
import type { Pass } from '../../compiler/pipeline/pass.js';
import { reasonOf } from '../../compiler/pipeline/plugin-faults.js';
import { UsageError } from '../../compiler/source/diagnostic.js';
import { isFile } from './file-system.js';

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
    const { packageScheme } = await import('./plugin-loader.js');
    const url = isFile(specifier) ? pathToFileURL(specifier).href : packageScheme + specifier;
    ({ default: exported } = await import(url));
  } catch (error) {
    throw new UsageError(`cannot load the plug-in ${specifier}: ${reasonOf(error)}`);
  }
  const passes: unknown[] = Array.isArray(exported) ? exported : [exported];
  if (passes.length > 0 && passes.every(isPass)) return passes;
  throw new UsageError(
    `the default export of the plug-in ${specifier} must be a pass or an array of passes, ` +
      'as in: export default definePass({ name, summary, run })',
  );
}

function isPass(value: unknown): value is Pass {
  const { name, run } = Object(value) as Record<string, unknown>;
  return typeof name === 'string' && typeof run === 'function';
}
