/**
 * Names with no binding. One is only a warning, since real programs have them in code that never
 * runs. But a form that was plainly meant as syntax is an error: its parts are no expressions.
 */
import { CompileError, type Note } from '../source/diagnostic.js';
import { nearestName } from '../source/nearest-name.js';
import { headSpelling, type Identifier, type List } from '../syntax/syntax.js';
import { sequence, type At } from './build.js';
import type { Expression } from './core.js';
import { foreignKeywordError, foreignNameNotes, guileNameNotes } from './dialects.js';
import type { Environment, FreeName } from './environment.js';
import { coreSyntax } from './forms/index.js';
import { libraryForms } from './libraries/library-forms.js';
import type { StandardLibraries } from './libraries/standard-libraries.js';
import type { Reporter } from './reporter.js';

/** A suggestion costs a pass over every name in sight. */
const mostSuggestions = 50;

const macroKeywords = /^(syntax-case|define-macro|defmacro|define-syntax-rule)$/;

const foldCaseNote = { message: 'names are case-sensitive: --fold-case reads them in lower case' };

/** Where `eval` may define a name later on, this makes the code that looks for it at run time. */
export interface LateBinding {
  readonly warns: boolean;
  reference(free: FreeName, at: At): Expression;
  assignment(free: FreeName, value: Expression, at: At): Expression;
}

export class UnboundNames {
  late: LateBinding | undefined;
  /** Takes its place while code is expanded for a macro to run, before the top level is complete. */
  early: LateBinding | undefined;
  /** The program is a Guile script, whose author wants advice in Guile's terms. */
  isInGuile = false;
  private readonly warned = new Set<string>();

  constructor(
    private readonly environment: Environment,
    private readonly reporter: Reporter,
    private readonly sources: StandardLibraries,
  ) {}

  reference({ name, at }: Identifier): Expression {
    const free = this.environment.resolve(name) as FreeName;
    return this.handle(free, at)?.reference(free, at) ?? { kind: 'unbound', name: free.name, at };
  }

  assignment({ name, at }: Identifier, value: Expression): Expression {
    const free = this.environment.resolve(name) as FreeName;
    const late = this.handle(free, at);
    if (late !== undefined) return late.assignment(free, value, at);
    return sequence([value, { kind: 'unbound', name: free.name, at }], at);
  }

  /** Warns once of each name, and says whether it is bound late. */
  private handle({ top, name: text }: FreeName, at: At): LateBinding | undefined {
    if (this.early !== undefined) return this.early;
    const { environment, reporter } = this;
    const late = top.kind === 'program' || top.kind === 'interactive' ? this.late : undefined;
    if (late?.warns !== false && !this.warned.has(text) && !top.dialect?.has(text)) {
      this.warned.add(text);
      const where = at === undefined ? ` in ${environment.top.title}` : '';
      const notes = this.warned.size > mostSuggestions ? [] : this.suggestions(text);
      if (late !== undefined)
        notes.push({ message: 'it is an error only if eval has not defined it by then' });
      reporter.add({ severity: 'warning', message: `${text} is not defined${where}`, at, notes });
    }
    return late;
  }

  /** For any form whose operator is not a bound name. */
  checkOperator(form: List): void {
    const keyword = headSpelling(form);
    if (keyword === undefined) return;
    const lower = keyword.toLowerCase();
    const folded = lower === keyword ? undefined : this.environment.lookup(lower);
    const isKeyword = folded && folded.kind !== 'variable' && folded.kind !== 'primitive';
    if (isKeyword || (lower !== keyword && lower !== 'library' && isDeclaration(lower))) {
      throw new CompileError(`${keyword} is not a keyword: write ${lower}`, form.at, [
        foldCaseNote,
      ]);
    }
    // In a program that never meant R6RS's form, `library` is a procedure like any other.
    if (
      isDeclaration(keyword) &&
      (keyword !== 'library' || headSpelling(form.items.at(2) ?? form) === 'export')
    ) {
      throw new CompileError(`${keyword} belongs at the top level of a program`, form.at);
    }
    if (macroKeywords.test(keyword)) {
      throw new CompileError(
        `${keyword} is not defined`,
        form.items[0].at,
        this.suggestions(keyword),
      );
    }
  }

  /** A form at top level is sure to run, so there more can be called an error. */
  checkTopLevelForm(form: List): void {
    const keyword = headSpelling(form);
    if (keyword === undefined || this.environment.keywordOf(form) !== undefined) return;
    const mayBeLoaded = this.late?.warns === false && this.environment.top.kind === 'program';
    const foreign = mayBeLoaded ? undefined : foreignKeywordError(keyword, form.at);
    if (foreign !== undefined) throw foreign;
    if (coreSyntax.has(keyword)) {
      throw new CompileError(
        `${keyword} is not defined`,
        form.items[0].at,
        this.suggestions(keyword),
      );
    }
  }

  suggestions(name: string): Note[] {
    const { environment } = this;
    if (this.isInGuile) return guileNameNotes(name, this.sources, environment.visibleNames());
    const library = this.sources.exporterOf(name);
    if (library !== undefined) {
      const losesDefaults = environment.top.onAssignedImport !== undefined;
      const others = losesDefaults ? ', and the (scheme …) libraries that you use' : '';
      return [{ message: `(${library}) has it: add (import (${library}))${others}` }];
    }
    const foreign = foreignNameNotes(name);
    if (foreign.length > 0) return foreign;
    const lower = name.toLowerCase();
    if (lower !== name && environment.lookup(lower) !== undefined) return [foldCaseNote];
    const near = name.length > 100 ? undefined : nearestName(name, environment.visibleNames());
    return near === undefined ? [] : [{ message: `did you mean ${near}?` }];
  }
}

function isDeclaration(keyword: string): boolean {
  return keyword === 'import' || libraryForms.some((form) => form.keyword === keyword);
}
