/**
 * The standard libraries whose source a program takes along for `eval`: the fixed ones, and those that
 * it names anywhere, be it in quoted data or in a file that it is seen to load.
 */
import { spelling, type List, type Syntax } from '../../syntax/syntax.js';
import { fixedLibraries, textbookLibrary, usualNamesOf, versionIn } from '../library-names.js';
import type { Libraries } from './libraries.js';

/** Built-in forms expand into calls of these, which no library imports. */
const unimported = ['schemec splice'];

export function carriedLibraries(
  { sources, standardInstances }: Libraries,
  files: readonly (readonly Syntax[])[],
  hasDialect: boolean,
): string[] {
  const named = librariesNamedIn(files);
  if (named === 'any' || standardInstances.has('schemec prompt')) return [...sources.texts.keys()];
  const dialect = hasDialect ? [textbookLibrary] : [];
  return sources.neededBy([
    ...fixedLibraries,
    ...unimported,
    ...standardInstances.keys(),
    ...dialect,
    ...named,
  ]);
}

/** A program that has `srfi` as a loose symbol may put any name together. */
function librariesNamedIn(files: readonly (readonly Syntax[])[]): string[] | 'any' {
  const names: string[] = [];
  const pending = files.flat();
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (spelling(next) === 'srfi') return 'any';
    if (next.kind !== 'list' && next.kind !== 'vector') continue;
    const name = next.kind === 'list' ? nameIn(next) : undefined;
    if (name !== undefined) names.push(name, ...usualNamesOf(name));
    else for (const item of next.items) pending.push(item);
  }
  return names;
}

function nameIn(list: List): string | undefined {
  const items = list.items.slice(0, versionIn(list) && -1);
  if (!/^(srfi|schemec?|rnrs)$/.test(spelling(items[0]) ?? '')) return undefined;
  const parts = items.map((item) =>
    item.kind === 'constant' && typeof item.value === 'number' ? item.value : spelling(item),
  );
  return parts.includes(undefined) ? undefined : parts.join(' ');
}
