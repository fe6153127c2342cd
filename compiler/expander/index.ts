/** The front end's entry point: from the text of a program to the core language. */
import { readSource } from '../reader/index.js';
import { Sandbox } from '../sandbox/sandbox.js';
import { CompileError, type Diagnostic } from '../source/diagnostic.js';
import type { Host } from '../source/host.js';
import { folderOf } from '../source/paths.js';
import type { SourceFile } from '../source/position.js';
import type { CoreProgram } from './core.js';
import { Expansion } from './expansion.js';
import { HostFiles } from './files/host-files.js';
import { encodedLibraries } from './libraries/standard-libraries.generated.js';
import { StandardLibraries } from './libraries/standard-libraries.js';
import { entryLibraryForm, rootFolderOf } from './program/entry-library.js';
import { expandForms, type Foresight } from './program/program.js';

export interface ExpandOptions {
  readonly host: Host;
  readonly libraryPaths: readonly string[];
  readonly foldCase: boolean;
  readonly preferFiles?: boolean;
  readonly primitiveNames: Iterable<string>;
}

export interface ExpandResult {
  /** `undefined` if there is an error among the diagnostics. */
  readonly program: CoreProgram | undefined;
  readonly diagnostics: Diagnostic[];
}

const standardLibraries = new StandardLibraries(new Map(Object.entries(encodedLibraries)));

export function expandProgram(file: SourceFile, options: ExpandOptions): ExpandResult {
  const { forms, errors } = readSource(file, options.foldCase);
  if (errors.length > 0) return { program: undefined, diagnostics: [...errors] };

  const library = entryLibraryForm(forms);
  const root = library ? rootFolderOf(file.path, library) : [];
  const folders = [folderOf(file.path), ...root, ...options.libraryPaths];
  const primitiveNames = [...options.primitiveNames];
  const foresight: Foresight = { assignedImports: new Set(), evaluation: undefined };
  const attempt = (): ExpandResult => {
    const files = new HostFiles(options.host, folders, options.foldCase, !!options.preferFiles);
    files.formsRead.push(forms);
    const expansion = new Expansion(
      files,
      primitiveNames,
      standardLibraries,
      (whole) => new Sandbox(whole, files),
    );
    expansion.budget.allowFor(file.text.length);
    let program: CoreProgram | undefined;
    try {
      program = expandForms(forms, foresight, expansion);
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      expansion.reporter.add(error.diagnostic);
    }
    if (expansion.reporter.failed) program = undefined;
    return { program, diagnostics: expansion.reporter.take() };
  };

  const first = attempt();
  const hasLearned = foresight.assignedImports.size > 0 || foresight.evaluation !== undefined;
  return hasLearned ? attempt() : first;
}
