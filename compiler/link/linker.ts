/** Gives a compiled program the part of the runtime that it reaches, and nothing more. */
import { evalExports, evalGlobals, evalIndex } from './eval-index.generated.js';
import { link, linkEnclosed, type MethodFilter } from './link-index.js';
import runtimeIndex from './runtime-index.generated.js';

export const runtimeExports: ReadonlySet<string> = new Set([
  ...runtimeIndex.exports.map(([name]) => name),
  ...evalExports,
]);

/** The runtime's top-level names and the globals that it mentions: a program may bind none. */
export const reservedNames: ReadonlySet<string> = new Set([
  ...runtimeIndex.names,
  ...evalExports,
  ...evalGlobals,
]);

/** Top-level declarations, to be wrapped in one strict function together with the program. */
export function linkRuntime(names: Iterable<string>, isCalled?: MethodFilter): string {
  const wanted = new Set(names);
  const forEval = evalExports.filter((name) => wanted.delete(name));
  if (forEval.length === 0) return link(runtimeIndex, wanted, isCalled).text;
  const expander = linkEnclosed(evalIndex(), forEval);
  return link(runtimeIndex, [...wanted, ...expander.imports]).text + expander.text;
}
