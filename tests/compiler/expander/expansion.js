/** Runs the front end alone, on files that are given as `{ path: text }`. */
import { expandProgram } from '#compiler/expander/index.js';
import { operators } from '#compiler/lower/operators.js';
import { formatPosition } from '#compiler/source/position.js';

export function hostOf(files) {
  return {
    readFile: (path) => (Object.hasOwn(files, path) ? Buffer.from(files[path]) : undefined),
  };
}

export function expand(text, files = {}) {
  const options = { host: hostOf(files), libraryPaths: [], foldCase: false };
  return expandProgram(
    { path: 'main.scm', text },
    { ...options, primitiveNames: operators.keys() },
  );
}

/** One line for each diagnostic and each note. */
export function messagesOf(text, files) {
  const line = (label, { message, at }) =>
    `${at ? `${formatPosition(at, 'main.scm')} ` : ''}${label}: ${message}`;
  return expand(text, files).diagnostics.flatMap((diagnostic) => [
    line(diagnostic.severity, diagnostic),
    ...(diagnostic.notes ?? []).map((note) => line('note', note)),
  ]);
}
