/** The ways to write a library. Each is known by its spelling, since no keyword is bound yet. */
import { headSpelling, type Syntax } from '../../syntax/syntax.js';
import { defineLibrary } from './define-library.js';
import type { LibraryForm } from './library-form.js';

export const libraryForms: readonly LibraryForm[] = [defineLibrary];

export function libraryFormOf(syntax: Syntax): LibraryForm | undefined {
  return libraryForms.find(({ keyword }) => keyword === headSpelling(syntax));
}

/** Where a library may be kept, within a folder of libraries. */
export function libraryPaths(name: string): string[] {
  const stem = name.replaceAll(' ', '/');
  return libraryForms.flatMap(({ extensions }) => extensions.map((ending) => stem + ending));
}
