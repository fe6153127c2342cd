/** Finds the file that holds a user's library. */
import { CompileError } from '../../source/diagnostic.js';
import { joinPath } from '../../source/paths.js';
import { headSpelling, type List, type Syntax } from '../../syntax/syntax.js';
import type { SourceFiles } from '../files/source-files.js';
import { moduleNameOf } from './guile-modules.js';
import type { LibraryForm } from './library-form.js';
import { libraryForms, libraryPaths } from './library-forms.js';

/** In the order in which they are tried. */
export function placesOf(name: string, form: LibraryForm, files: SourceFiles): string[] {
  return libraryPaths(name, [form]).flatMap((path) =>
    files.libraryFolders.map((folder) => joinPath(folder, path)),
  );
}

/** Only an .sld file is sure to be meant: a/b.scm is as often a program, or the body of (a b). */
export function fileOf(name: string, files: SourceFiles): string | undefined {
  for (const form of libraryForms) {
    const found = placesOf(name, form, files).find(
      (path) => files.exists(path) && (path.endsWith('.sld') || defines(path, name, form, files)),
    );
    if (found !== undefined) return found;
  }
  return undefined;
}

function defines(path: string, name: string, form: LibraryForm, files: SourceFiles): boolean {
  const isIt = (syntax: Syntax): boolean =>
    headSpelling(syntax) === form.keyword && form.nameOf(syntax as List) === name;
  try {
    const { forms, errors } = files.peek(path);
    const hasFaultyLibrary = errors.some(({ at }) => at?.file.text.includes(`(${form.keyword}`));
    return (
      hasFaultyLibrary ||
      forms.some(isIt) ||
      (form.keyword === 'library' && moduleNameOf(forms) === name)
    );
  } catch (error) {
    if (error instanceof CompileError) return false;
    throw error;
  }
}
