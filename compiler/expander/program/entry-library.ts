/** A file that holds only libraries is built as its last one, whose exports go to JavaScript. */
import { symbolOf } from '../../../runtime/values.js';
import { literal, primitiveCall, sequence } from '../build.js';
import type { EntryLibrary, Expression } from '../core.js';
import type { Expander } from '../expander.js';
import { libraryNameOf, libraryPath } from '../library-names.js';
import { headSpelling, spelling, type List, type Syntax } from '../../syntax/syntax.js';

/** The `define-library` form, if the file is a library. */
export function entryLibraryForm(forms: readonly Syntax[]): List | undefined {
  const isLibrary = forms.every((form) => headSpelling(form) === 'define-library');
  return isLibrary ? (forms.at(-1) as List | undefined) : undefined;
}

/** When lib/a/b.sld defines (a b), its neighbours such as (a c) are looked for from lib/. */
export function rootFolderOf(path: string, library: List): string[] {
  const [, name] = library.items;
  if (name?.kind !== 'list' || name.items.length < 2) return [];
  const ending = `/${libraryPath(name.items.map((part) => spelling(part) ?? '').join(' '))}`;
  return `/${path}`.replaceAll('\\', '/').endsWith(ending)
    ? [path.slice(0, 1 - ending.length)]
    : [];
}

/** `handOver` runs after the library's body. Keywords mean nothing in JavaScript, and are left out. */
export function exportLibrary(
  form: List,
  expander: Expander,
): { library: EntryLibrary; handOver: Expression } {
  const at = undefined;
  const name = libraryNameOf(form.items[1]);
  const exports = [...expander.libraries.exportsOf(name, form.at)].flatMap(
    ([external, meaning]) => {
      const value = expander.valueOf(meaning, at);
      return value === undefined ? [] : [{ name: external, value }];
    },
  );
  const names = exports.map((each) => symbolOf(each.name));
  const handOver = sequence(
    [
      expander.libraries.exported('schemec boundary', '%boundary', at),
      primitiveCall('%js-export!', [literal(names, at), ...exports.map(({ value }) => value)], at),
    ],
    at,
  );
  return { library: { name, exports }, handOver };
}
