/** Finds the file that holds a user's library. */
import { CompileError } from '../../source/diagnostic.js';
import { joinPath } from '../../source/paths.js';
import type { List } from '../../syntax/syntax.js';
import type { SourceFiles } from '../files/source-files.js';
import { libraryFormOf, libraryPaths } from './library-forms.js';

/** In the order in which they are tried. */
export function placesOf(name: string, files: SourceFiles): string[] {
  return libraryPaths(name).flatMap((path) =>
    files.libraryFolders.map((folder) => joinPath(folder, path)),
  );
}

/** Only an .sld file is sure to be meant: a/b.scm is as often a program, or the body of (a b). */
export function fileOf(name: string, files: SourceFiles): string | undefined {
  return placesOf(name, files).find(
    (path) => files.exists(path) && (path.endsWith('.sld') || defines(path, name, files)),
  );
}

function defines(path: string, name: string, files: SourceFiles): boolean {
  try {
    const { forms, errors } = files.peek(path);
    const hasFaultyLibrary = errors.some(({ at }) => at?.file.text.includes('(define-library'));
    return (
      hasFaultyLibrary || forms.some((form) => libraryFormOf(form)?.nameOf(form as List) === name)
    );
  } catch (error) {
    if (error instanceof CompileError) return false;
    throw error;
  }
}
