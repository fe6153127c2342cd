/**
 * Node's module hooks for plug-ins. They run TypeScript, which Node 20 does not. They also make
 * 'schemec' mean the compiler that is running, wherever the plug-in lies and whichever copy is
 * installed beside it, since analyses and primitives are known by their identity.
 */
import { existsSync, readFileSync } from 'node:fs';
import { createRequire, type LoadHook, type ResolveHook } from 'node:module';
import { isAbsolute } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

export interface HookData {
  readonly packageScheme: string;
  readonly entryPoint: string;
  /** The URL of a file in it. */
  readonly workingFolder: string;
}

let data: HookData;

export function initialize(given: HookData): void {
  data = given;
}

const isTypeScript = (url: string): boolean => /^file:.*\.m?ts$/.test(url);

export const resolve: ResolveHook = async (specifier, context, next) => {
  const { packageScheme, entryPoint, workingFolder } = data;
  if (specifier === 'schemec') return { url: entryPoint, shortCircuit: true };
  if (!specifier.startsWith(packageScheme)) {
    return next(typeScriptTwin(specifier, context.parentURL) ?? specifier, context);
  }
  const name = specifier.slice(packageScheme.length);
  const searches = [
    () => next(name, { ...context, parentURL: workingFolder }),
    // Only `require` takes a folder for the main file of its package.
    () => next(pathToFileURL(createRequire(workingFolder).resolve(name)).href, context),
  ];
  const isPath = name.startsWith('.') || isAbsolute(name);
  if (!isPath) searches.push(() => next(name, { ...context, parentURL: entryPoint }));
  for (const search of searches) {
    try {
      return await search();
    } catch {
      continue;
    }
  }
  throw new Error(isPath ? 'there is no such file' : 'there is no such file or package');
};

/** In TypeScript, './a.js' names a.ts. */
function typeScriptTwin(specifier: string, parent = ''): string | undefined {
  if (!isTypeScript(parent) || !specifier.startsWith('.')) return undefined;
  const twin = specifier.replace(/\.(m?)js$/, '.$1ts');
  return existsSync(new URL(twin, parent)) ? twin : undefined;
}

export const load: LoadHook = async (url, context, next) => {
  if (!isTypeScript(url)) return next(url, context);
  const { transform } = await import('sucrase');
  const filePath = fileURLToPath(url);
  const { code } = transform(readFileSync(filePath, 'utf8'), {
    transforms: ['typescript'],
    disableESTransforms: true,
    filePath,
  });
  return { format: 'module', source: code, shortCircuit: true };
};
