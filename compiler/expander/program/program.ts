/** A whole program: its imports, the libraries that it declares, and its own forms. */
import { nothing, temporary } from '../build.js';
import type { CoreProgram, CoreVariable, TopLevelForm } from '../core.js';
import { entryLibraryForm, exportLibrary } from './entry-library.js';
import { TopLevel } from '../environment.js';
import type { Expander } from '../expander.js';
import { chosenForms } from '../features.js';
import { namesThatLoadDefines } from './loaded-names.js';
import { evaluationIn, lateBinding, shareTopLevel, type Evaluation } from './shared-top-level.js';
import { headSpelling, type List, type Syntax } from '../../syntax/syntax.js';
import { expandTopLevel } from '../top-level.js';

/**
 * What changes the meaning of a program from its start, but shows only once it is expanded. In the
 * rare case that an expansion adds to this, the program is expanded a second time.
 */
export interface Foresight {
  /** The imported names that a loaded file defines, or that a file with no import assigns. */
  readonly assignedImports: Set<string>;
  evaluation: Evaluation | undefined;
}

export function expandForms(
  forms: readonly Syntax[],
  foresight: Foresight,
  expander: Expander,
): CoreProgram {
  const { libraries, foreignImports } = expander;
  const top = new TopLevel('program', 'the program');
  const imports: Syntax[] = [];
  const declare = (keyword: string | undefined, form: List): boolean => {
    if (keyword === 'import') imports.push(form);
    return libraries.takeDeclaration(keyword, form, top);
  };

  // No keyword is bound before the first import, so until then forms are known by their spelling.
  const rest = forms.toReversed();
  while (rest.length > 0) {
    const form = rest.at(-1) as List;
    const keyword = headSpelling(form);
    if (keyword !== 'cond-expand' && !declare(keyword, form)) break;
    rest.pop();
    if (keyword !== 'cond-expand') continue;
    for (const chosen of chosenForms(form, expander).toReversed()) rest.push(chosen);
  }

  const libraryForm = entryLibraryForm(forms);
  const importsAll = imports.length === 0 && libraryForm === undefined;
  const { assignedImports, evaluation } = foresight;
  if (importsAll) importEverything(top, assignedImports, expander);
  if (evaluation === 'loads') {
    for (const name of namesThatLoadDefines(forms, expander.files)) {
      const meaning = top.imports.get(name);
      if (meaning?.kind === 'variable' || meaning?.kind === 'primitive') assignedImports.add(name);
    }
  }
  const copies = copyImports(top, assignedImports, expander);
  if (evaluation !== undefined) expander.unbound.late = lateBinding(evaluation, expander);
  const own = expandTopLevel(rest.reverse(), top, expander, declare);
  const entry = libraryForm && exportLibrary(libraryForm, expander);
  libraries.checkUnused();

  foresight.evaluation = evaluationIn(expander, importsAll);
  if (evaluation === undefined && foresight.evaluation !== undefined) return { forms: [] };
  const sharing = evaluation ? [shareTopLevel(top, imports, rest, expander)] : [];
  const standard = expander.standard.takeReached();
  const all = [standard, libraries.forms.flat(), copies, sharing, own, entry?.handOver ?? []];
  return { forms: all.flat(), foreignImports, library: entry?.library };
}

/** Gives a file all of R7RS, and notes which of those names it assigns. */
function importEverything(top: TopLevel, assignedImports: Set<string>, expander: Expander): void {
  expander.libraries.importStandard(top);
  expander.onAssignedImport = (name): CoreVariable => {
    assignedImports.add(name);
    return temporary(name);
  };
}

/** Gives the program variables of its own for imported names. */
function copyImports(top: TopLevel, names: Set<string>, expander: Expander): TopLevelForm[] {
  return Array.from(names, (name) => {
    const variable = temporary(name);
    const imported = top.imports.get(name);
    const value = (imported && expander.valueOf(imported, undefined)) ?? nothing(undefined);
    top.definitions.set(name, { kind: 'variable', variable });
    return { kind: 'define', variable, value, at: undefined };
  });
}
