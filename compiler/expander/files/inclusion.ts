/** Finds and reads the files that a program names: its libraries, and what it includes. */
import { CompileError } from '../../source/diagnostic.js';
import { folderOf, joinPath } from '../../source/paths.js';
import { operandsOf } from '../../syntax/shapes.js';
import { stringIn, type List, type Syntax } from '../../syntax/syntax.js';
import { FatalError } from '../budget.js';
import type { Expander } from '../expander.js';
import { InclusionCycle } from './inclusion-chains.js';
import type { ReadFile, SourceFiles } from './source-files.js';

/** The forms of a file that exists. Its syntax errors are reported. */
export function formsOfFile(file: ReadFile, expander: Expander): readonly Syntax[] {
  expander.budget.allowFor(file.size);
  if (file.errors.length === 0) return file.forms;
  for (const error of file.errors) expander.reporter.add(error);
  const { message, at, notes } = file.errors[0];
  throw new FatalError(message, at, notes);
}

export function placesToInclude(
  name: string,
  includer: string | undefined,
  files: SourceFiles,
): string[] {
  const folders = [folderOf(includer ?? ''), ...files.libraryFolders];
  return [...new Set(folders.map((folder) => joinPath(folder, name)))];
}

/** The forms of the files that `(include "name" …)` or one of its kin names. */
export function includedForms(form: List, foldCase: boolean, expander: Expander): Syntax[] {
  const { files } = expander;
  return operandsOf(form, '"file" …', 1).flatMap((operand) => {
    const name = stringIn(operand);
    if (name === undefined) {
      throw new CompileError('expected the name of a file, as a string', operand.at);
    }
    const includer = (operand.at?.macro?.at ?? operand.at)?.file.path;
    const paths = placesToInclude(name, includer, files);
    const path = paths.find((candidate) => files.exists(candidate));
    if (path === undefined) {
      const notes = [{ message: `looked for ${paths.join(', ')}` }];
      throw new CompileError(`cannot find the file ${name}`, operand.at, notes);
    }
    try {
      return formsOfFile(files.read(path, { foldCase, includer }), expander);
    } catch (error) {
      if (!(error instanceof InclusionCycle)) throw error;
      throw new CompileError(error.message, operand.at);
    }
  });
}
