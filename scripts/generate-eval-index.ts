/** Indexes the expander and its run-time side, for the linker to add to programs that use `eval`. */
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildIndex } from '../compiler/link/build-index.js';
import { isRuntimeModule } from './generate-runtime-index.js';

export function generateEvalIndex(): void {
  const entry = fileURLToPath(new URL('../compiler/eval/index.js', import.meta.url));
  const index = buildIndex({ entries: [entry], isExternal: isRuntimeModule });
  const globals = index.names.filter((name) => name in globalThis || name === 'acceptPrompt');
  const module = `export const evalExports = ${JSON.stringify(index.exports.map(([name]) => name))};
export const evalGlobals = ${JSON.stringify(globals)};
export function evalIndex() {
  return JSON.parse(${JSON.stringify(JSON.stringify(index))});
}
`;
  writeFileSync(new URL('../compiler/link/eval-index.generated.js', import.meta.url), module);
}
