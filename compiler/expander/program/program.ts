/** A whole program: its imports, the libraries that it declares, and its own forms. */
import { headSpelling, type List, type Syntax } from '../../syntax/syntax.js';
import { nothing, temporary } from '../build.js';
import type { CoreProgram, CoreVariable, Expression, TopLevelForm } from '../core.js';
import { deferred } from '../definitions.js';
import { TopLevel } from '../environment.js';
import type { Expansion } from '../expansion.js';
import { chosenForms } from '../features.js';
import { asGuileScript, guileImport } from '../libraries/guile-modules.js';
import { TextbookDialect } from '../libraries/textbook-dialect.js';
import { expandTopLevel } from '../top-level.js';
import { entryLibraryForm, exportLibrary } from './entry-library.js';
import { namesThatLoadDefines } from './loaded-names.js';
import { manageAllPorts } from './managed-ports.js';
import { evaluationIn, lateBinding, shareTopLevel, type Evaluation } from './shared-top-level.js';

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
  expansion: Expansion,
): CoreProgram {
  const { libraries, foreignImports } = expansion;
  const top = new TopLevel('program', 'the program');
  const imports: Syntax[] = [];
  const script = asGuileScript(forms);
  expansion.unbound.isInGuile = script !== undefined;
  const declare = (keyword: string | undefined, form: List): boolean => {
    const used = script && guileImport(form);
    if (used) return declare('import', used);
    if (keyword === 'import') imports.push(form);
    return libraries.takeDeclaration(keyword, form, top);
  };

  // No keyword is bound before the first import, so until then forms are known by their spelling.
  const rest = (script ?? forms).toReversed();
  while (rest.length > 0) {
    const form = rest.at(-1) as List;
    const keyword = headSpelling(form);
    if (keyword === 'library' && top.imports.has(keyword)) break;
    if (keyword !== 'cond-expand' && !declare(keyword, form)) break;
    rest.pop();
    if (keyword !== 'cond-expand') continue;
    for (const chosen of chosenForms(form, expansion).toReversed()) rest.push(chosen);
  }

  const libraryForm = entryLibraryForm(forms);
  const importsAll = imports.length === 0 && libraryForm === undefined;
  const { assignedImports, evaluation } = foresight;
  if (importsAll || script) importEverything(top, assignedImports, expansion);
  libraries.impliesDialect = importsAll && !rest.some((form) => headSpelling(form) === 'import');
  const dialect = libraries.impliesDialect ? new TextbookDialect(libraries) : undefined;
  top.dialect = dialect;
  if (evaluation === 'loads') {
    for (const name of namesThatLoadDefines(forms, expansion.files)) {
      const meaning = top.imports.get(name);
      if (meaning?.kind === 'variable' || meaning?.kind === 'primitive') assignedImports.add(name);
      dialect?.delete(name);
    }
  }
  const copies = copyImports(top, assignedImports, expansion);
  top.isShared = evaluation !== undefined;
  if (evaluation !== undefined) expansion.unbound.late = lateBinding(evaluation, expansion);
  const own = expandTopLevel(rest.reverse(), top, expansion, declare);
  const entry = libraryForm && exportLibrary(libraryForm, expansion);
  libraries.checkUnused();

  foresight.evaluation = evaluationIn(expansion, importsAll);
  if (evaluation === undefined && foresight.evaluation !== undefined) return { forms: [] };
  const sharing = evaluation ? [shareTopLevel(top, imports, rest, expansion)] : [];
  const standard = expansion.standard.takeReached();
  const all = expansion.runner.forRunTime(
    [standard, libraries.forms.flat(), copies, sharing, own, entry?.handOver ?? []].flat(),
  );
  const managing = manageAllPorts(all, expansion);
  const { evalTable } = expansion.standard;
  return { forms: managing.concat(all), foreignImports, library: entry?.library, evalTable };
}

/** Gives a file all of R7RS, and notes which of those names it assigns. */
function importEverything(top: TopLevel, assignedImports: Set<string>, expansion: Expansion): void {
  expansion.libraries.importStandard(top);
  top.onAssignedImport = (name): CoreVariable => {
    assignedImports.add(name);
    return temporary(name);
  };
}

/** Gives the program variables of its own for imported names. */
function copyImports(top: TopLevel, names: Set<string>, expansion: Expansion): TopLevelForm[] {
  return Array.from(names, (name) => {
    const variable = temporary(name);
    const imported = top.given(name);
    const build = (): Expression =>
      (imported && expansion.valueOf(imported, undefined)) ?? nothing(undefined);
    expansion.runner.noteDefinition(variable, deferred(build), top);
    top.definitions.set(name, { kind: 'variable', variable });
    return { kind: 'define', variable, value: build(), at: undefined };
  });
}
