/** The front end's entry point: from the text of a program to the core language. */
import { readSource } from '../reader/index.js';
import { CompileError, type Diagnostic } from '../source/diagnostic.js';
import type { Host } from '../source/host.js';
import { folderOf } from '../source/paths.js';
import type { SourceFile } from '../source/position.js';
import { nothing, temporary } from './build.js';
import type { CoreProgram, TopLevelForm } from './core.js';
import { TopLevel } from './environment.js';
import { Expander } from './expander.js';
import { chosenForms } from './features.js';
import { HostFiles } from './host-files.js';
import { Libraries } from './libraries.js';
import { operandsOf } from './shapes.js';
import { headSpelling, type List, type Syntax } from './syntax.js';
import { expandTopLevel } from './top-level.js';

export interface ExpandOptions {
  readonly host: Host;
  readonly libraryPaths: readonly string[];
  readonly foldCase: boolean;
  readonly primitiveNames: Iterable<string>;
}

export interface Expansion {
  /** `undefined` if there is an error among the diagnostics. */
  readonly program: CoreProgram | undefined;
  readonly diagnostics: Diagnostic[];
}

export function expandProgram(file: SourceFile, options: ExpandOptions): Expansion {
  const { forms, errors } = readSource(file, options.foldCase);
  if (errors.length > 0) return { program: undefined, diagnostics: [...errors] };

  const folders = [folderOf(file.path), ...options.libraryPaths];
  const primitiveNames = [...options.primitiveNames];
  const assignedImports = new Set<string>();
  const attempt = (): Expansion => {
    const files = new HostFiles(options.host, folders, options.foldCase);
    const expander = new Expander(files, (self) => new Libraries(self, primitiveNames));
    expander.budget.allowFor(file.text.length);
    let program: CoreProgram | undefined;
    try {
      program = { forms: expandForms(forms, assignedImports, expander) };
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      expander.reporter.add(error.diagnostic);
    }
    if (expander.reporter.failed) program = undefined;
    return { program, diagnostics: expander.reporter.take() };
  };

  // A standard name that is assigned must be a variable from its first use on, so start again.
  const first = attempt();
  return assignedImports.size === 0 ? first : attempt();
}

function expandForms(
  forms: readonly Syntax[],
  assignedImports: Set<string>,
  expander: Expander,
): TopLevelForm[] {
  const { libraries } = expander;
  const top = new TopLevel('program', 'the program');
  const declare = (keyword: string | undefined, form: List): boolean => {
    if (keyword === 'import') libraries.importAll(operandsOf(form, 'import-set …', 0), top);
    else if (keyword === 'define-library') libraries.declare(form);
    else return false;
    return true;
  };

  // No keyword is bound before the first import, so until then forms are known by their spelling.
  const rest = forms.toReversed();
  let hasImport = false;
  for (let form = rest.at(-1) as List | undefined; form !== undefined; form = rest.at(-1) as List) {
    const keyword = headSpelling(form);
    if (keyword !== 'cond-expand' && !declare(keyword, form)) break;
    rest.pop();
    hasImport ||= keyword === 'import';
    if (keyword !== 'cond-expand') continue;
    for (const chosen of chosenForms(form, expander).toReversed()) rest.push(chosen);
  }

  const copies = hasImport ? [] : importEverything(top, assignedImports, expander);
  const own = expandTopLevel(rest.reverse(), top, expander, declare);
  libraries.checkUnused();
  return [expander.standard.takeReached(), libraries.forms.flat(), copies, own].flat();
}

/** Gives a file with no import all of R7RS, and variables of its own for the names that it assigns. */
function importEverything(
  top: TopLevel,
  assignedImports: Set<string>,
  expander: Expander,
): TopLevelForm[] {
  expander.libraries.importStandard(top);
  expander.onAssignedImport = (name) => {
    assignedImports.add(name);
    return temporary(name);
  };
  return Array.from(assignedImports, (name) => {
    const variable = temporary(name);
    const imported = top.imports.get(name);
    const value = (imported && expander.valueOf(imported, undefined)) ?? nothing(undefined);
    top.definitions.set(name, { kind: 'variable', variable });
    return { kind: 'define', variable, value, at: undefined };
  });
}
