/** The ways to write a library. Each is known by its spelling, since no keyword is bound yet. */
import { headSpelling, type Syntax } from '../../syntax/syntax.js';
import { defineLibrary } from './define-library.js';
import type { LibraryForm } from './library-form.js';
import { r6rsLibrary } from './r6rs-library.js';

export const libraryForms: readonly LibraryForm[] = [defineLibrary, r6rsLibrary];

export function libraryFormOf(syntax: Syntax): LibraryForm | undefined {
  return libraryForms.find(({ keyword }) => keyword === headSpelling(syntax));
}

/** Where a library may be kept, within a folder of libraries. R6RS's have `%3a1` for `:1`. */
export function libraryPaths(name: string, forms = libraryForms): string[] {
  const stem = name.replaceAll(' ', '/');
  const escaped = stem.replace(/[^\w./+-]/gu, (character) =>
    Array.from(new TextEncoder().encode(character), (byte) => `%${byte.toString(16)}`).join(''),
  );
  const stems = escaped === stem ? [stem] : [stem, escaped];
  return forms.flatMap(({ extensions }) =>
    extensions.flatMap((ending) => stems.map((each) => each + ending)),
  );
}
