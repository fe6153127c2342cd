/** Gives a compiled program the part of the runtime that it reaches, and nothing more. */
import { link } from './link-index.js';
import runtimeIndex from './runtime-index.generated.js';

export const runtimeExports: ReadonlySet<string> = new Set(
  runtimeIndex.exports.map(([name]) => name),
);

/** The runtime's top-level names and the globals that it mentions: a program may bind none. */
export const reservedNames: ReadonlySet<string> = new Set(runtimeIndex.names);

/** Top-level declarations, to be wrapped in one strict function together with the program. */
export function linkRuntime(names: Iterable<string>): string {
  return link(runtimeIndex, names).text;
}
