/** Indexes the built runtime for the linker. */
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildIndex } from '../compiler/link/build-index.js';
import type { LinkIndex } from '../compiler/link/link-index.js';

const pathOf = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));
const builtRuntime = pathOf('../runtime/');

/** The `isExternal` of an index whose modules are linked on top of the runtime. */
export function isRuntimeModule(path: string): boolean {
  return path.startsWith(builtRuntime);
}

/** The sources say which modules exist: dist/ keeps those that were renamed or deleted. */
export function runtimeModules(): string[] {
  return readdirSync(pathOf('../../runtime/'), { recursive: true, encoding: 'utf8' })
    .filter((source) => source.endsWith('.ts'))
    .sort()
    .map((source) => join(builtRuntime, source.replace(/(\.d)?\.ts$/, '.js')));
}

export function generateRuntimeIndex(): LinkIndex {
  const index = buildIndex({ entries: runtimeModules() });
  // V8 parses JSON faster than a literal.
  const json = JSON.stringify(index);
  writeFileSync(
    pathOf('../compiler/link/runtime-index.generated.js'),
    `export default JSON.parse(${JSON.stringify(json)});\n`,
  );
  return index;
}
