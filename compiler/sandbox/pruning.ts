/** Takes out of a program what is there only for the code of its macros. */
import { isLambda, walk, type CoreVariable, type TopLevelForm } from '../expander/core.js';
import type { TopLevel } from '../expander/environment.js';
import { requireDatum } from './data.js';

export interface MacroNeeds {
  /** The top-level variables that the code of macros refers to. */
  readonly variables: ReadonlySet<CoreVariable>;
  readonly libraries: ReadonlyMap<TopLevel, readonly TopLevelForm[]>;
  topOf(variable: CoreVariable): TopLevel | undefined;
}

/**
 * A library that macros refer to, directly or not, runs with the program only if that refers to it too.
 * The same goes for a procedure, and for any definition of a standard library.
 */
export function withoutMacroCode(
  forms: readonly TopLevelForm[],
  needs: MacroNeeds,
): TopLevelForm[] {
  const { libraries, topOf } = needs;
  const definitions = new Map<CoreVariable, TopLevelForm>();
  for (const form of forms) if (form.kind === 'define') definitions.set(form.variable, form);

  const isSpare = (form: TopLevelForm): boolean =>
    form.kind === 'define' && (isLambda(form.value) || topOf(form.variable)?.kind === 'standard');
  /** Adds all that must run because of these forms. */
  const complete = (
    found: Set<TopLevelForm>,
    variables: Iterable<CoreVariable>,
    takes: (form: TopLevelForm) => boolean,
  ): Set<TopLevelForm> => {
    const tops = new Set<TopLevel | undefined>();
    const need = (variable: CoreVariable): void => {
      const [definition, top] = [definitions.get(variable), topOf(variable)];
      if (definition !== undefined) found.add(definition);
      if (top === undefined || tops.has(top)) return;
      tops.add(top);
      for (const form of libraries.get(top) ?? []) if (takes(form)) found.add(form);
    };
    for (const variable of variables) need(variable);
    // A Set's iterator also visits the entries that are added on the way.
    for (const form of found) walk(form, (part) => 'variable' in part && need(part.variable));
    return found;
  };

  const forMacros = complete(new Set(), needs.variables, () => true);
  const inLibraries = new Set([...libraries.values()].flat());
  const mayGo = (form: TopLevelForm): boolean =>
    forMacros.has(form) && (inLibraries.has(form) || isSpare(form));
  const isStandard = (form: TopLevelForm): boolean =>
    form.kind === 'define' && topOf(form.variable)?.kind === 'standard';
  const roots = forms.filter((form) => !mayGo(form) && !isStandard(form));
  const kept = complete(new Set(roots), [], (form) => !isSpare(form));
  for (const form of kept) walk(form, (part) => part.kind === 'literal' && requireDatum(part));
  return forms.filter((form) => kept.has(form));
}
