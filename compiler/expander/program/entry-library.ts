/** A file that holds only libraries is built as its last one, whose exports go to JavaScript. */
import { symbolOf } from '../../../runtime/values.js';
import { spelling, type List, type Syntax } from '../../syntax/syntax.js';
import { literal, primitiveCall, sequence } from '../build.js';
import type { EntryLibrary, Expression } from '../core.js';
import type { Expansion } from '../expansion.js';
import { libraryFormOf, libraryPaths } from '../libraries/library-forms.js';
import { versionIn } from '../library-names.js';

/** The library's form, if the file is a library. */
export function entryLibraryForm(forms: readonly Syntax[]): List | undefined {
  const isLibrary = forms.every((form) => libraryFormOf(form) !== undefined);
  return isLibrary ? (forms.at(-1) as List | undefined) : undefined;
}

/** When lib/a/b.sld defines (a b), its neighbours such as (a c) are looked for from lib/. */
export function rootFolderOf(path: string, library: List): string[] {
  const [, name] = library.items;
  const parts = name?.kind === 'list' ? name.items.slice(0, versionIn(name) && -1) : [];
  if (parts.length < 2) return [];
  return libraryPaths(parts.map((part) => spelling(part) ?? '').join(' '))
    .filter((ending) => `/${path}`.replaceAll('\\', '/').endsWith(`/${ending}`))
    .map((ending) => path.slice(0, -ending.length));
}

/** `handOver` runs after the library's body. Keywords mean nothing in JavaScript, and are left out. */
export function exportLibrary(
  form: List,
  expansion: Expansion,
): { library: EntryLibrary; handOver: Expression } {
  const at = undefined;
  const name = libraryFormOf(form)!.nameOf(form);
  const meanings = expansion.libraries.exportsOf(name, form.at);
  const exports = [...meanings.keys()].flatMap((external) => {
    const value = expansion.valueOf(meanings.get(external)!, at);
    return value === undefined ? [] : [{ name: external, value }];
  });
  const names = exports.map((each) => symbolOf(each.name));
  const handOver = sequence(
    [
      expansion.libraries.exported('schemec boundary', '%boundary', at),
      primitiveCall('%js-export!', [literal(names, at), ...exports.map(({ value }) => value)], at),
    ],
    at,
  );
  return { library: { name, exports }, handOver };
}
