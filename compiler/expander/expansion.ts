/**
 * One expansion: it joins the parts together, finds what a form's keyword means, and hands the form
 * over. The forms see it only as an `Expander`.
 */
import type { Recursion } from '../recursion.js';
import { CompileError } from '../source/diagnostic.js';
import { datumOf } from '../syntax/datum.js';
import {
  spelling,
  textOf,
  unlabelled,
  type Identifier,
  type List,
  type Syntax,
} from '../syntax/syntax.js';
import { Budget } from './budget.js';
import { call, literal, nothing, reference, sequence, type At } from './build.js';
import type { CoreVariable, Expression, ForeignImport } from './core.js';
import { Environment } from './environment.js';
import type { Expander } from './expander.js';
import type { SourceFiles } from './files/source-files.js';
import { coreSyntax } from './forms/index.js';
import { compiledValues } from './libraries/compiled-values.js';
import { Libraries } from './libraries/libraries.js';
import { StandardDefinitions } from './libraries/standard-definitions.js';
import type { StandardLibraries } from './libraries/standard-libraries.js';
import type { Macro, Meaning } from './meanings.js';
import { RecordNames } from './record-names.js';
import { Reporter } from './reporter.js';
import type { MacroRunner } from './transformers/runner.js';
import { SyntaxObjects } from './transformers/syntax-objects.js';
import { UnboundNames } from './unbound-names.js';

export class Expansion implements Expander {
  readonly environment = new Environment();
  readonly budget = new Budget();
  readonly reporter = new Reporter();
  readonly standard = new StandardDefinitions(this);
  readonly unbound: UnboundNames;
  readonly libraries: Libraries;
  readonly foreignImports = new Map<string, ForeignImport>();
  readonly recordNames = new RecordNames();
  readonly syntaxObjects = new SyntaxObjects();
  readonly runner: MacroRunner;
  private depth = 0;

  constructor(
    readonly files: SourceFiles,
    primitiveNames: Iterable<string>,
    sources: StandardLibraries,
    runnerFor: (expansion: Expansion) => MacroRunner,
  ) {
    this.runner = runnerFor(this);
    this.unbound = new UnboundNames(this.environment, this.reporter, sources);
    this.libraries = new Libraries(this, this.standard, sources);
    const primitives = new Map<string, Meaning>();
    for (const name of primitiveNames) primitives.set(name, { kind: 'primitive', name });
    const keywords = new Map(coreSyntax).set(
      '%compiled-values',
      compiledValues(this.libraries, this.standard),
    );
    this.libraries.provide('schemec primitives', primitives, 'standard');
    this.libraries.provide('schemec core-syntax', keywords, 'standard');
  }

  *expand(syntax: Syntax): Recursion<Expression> {
    const { depth: scopes, keywords } = this.environment;
    this.budget.spend(2, syntax.at);
    let form = syntax;
    try {
      this.budget.checkDepth(++this.depth, syntax.at);
      form = this.expandMacros(syntax);
      if (form.kind !== 'list') return this.atom(form);
      return (yield this.compound(form)) as Expression;
    } catch (error) {
      this.environment.leave(scopes);
      this.reporter.recover(error, form.at);
      return nothing(syntax.at);
    } finally {
      this.environment.keywords = keywords;
      this.depth--;
    }
  }

  *expandEach(forms: readonly Syntax[]): Recursion<Expression[]> {
    const expressions: Expression[] = [];
    for (const form of forms) expressions.push(yield* this.expand(form));
    return expressions;
  }

  *expandSequence(forms: readonly Syntax[], at: At): Recursion<Expression> {
    return sequence(yield* this.expandEach(forms), at);
  }

  expandMacros(syntax: Syntax): Syntax {
    for (;;) {
      syntax = unlabelled(syntax);
      const meaning =
        syntax.kind === 'identifier' && this.syntaxObjects.areInUse
          ? this.environment.lookup(syntax.name)
          : this.environment.keywordOf(syntax);
      if (meaning?.kind !== 'macro') return syntax;
      const output = this.transform(meaning, syntax as List | Identifier);
      if (output === undefined) return syntax;
      syntax = output;
    }
  }

  valueOf(meaning: Meaning, at: At): Expression | undefined {
    if (meaning.kind === 'primitive') return { kind: 'primitive', name: meaning.name, at };
    return meaning.kind === 'variable' ? this.referTo(meaning.variable, at) : undefined;
  }

  referTo(variable: CoreVariable, at: At): Expression {
    if (!this.runner.isExpandingApart) this.standard.reach(variable);
    return reference(variable, at);
  }

  private transform(macro: Macro, use: List | Identifier): Syntax | undefined {
    this.budget.noteUse(use, macro.standard);
    this.budget.spend(4);
    return use.kind === 'list' ? macro.transform(use) : macro.transformName?.(use);
  }

  private atom(syntax: Exclude<Syntax, List>): Expression {
    switch (syntax.kind) {
      case 'constant':
      case 'vector':
        return literal(datumOf(syntax), syntax.at);
      case 'labelled':
        if (syntax.label.datum?.kind === 'vector') return literal(datumOf(syntax), syntax.at);
        throw new CompileError('a cyclic datum must be quoted', syntax.at);
      case 'identifier': {
        const meaning = this.environment.lookup(syntax.name);
        if (meaning === undefined) return this.unbound.reference(syntax);
        const value = this.valueOf(meaning, syntax.at);
        if (value !== undefined) return value;
        throw new CompileError(`${textOf(syntax.name)} is a keyword, and has no value`, syntax.at);
      }
    }
  }

  private compound(form: List): Recursion<Expression> {
    const meaning = this.environment.keywordOf(form);
    switch (meaning?.kind) {
      case 'special':
        return meaning.expand(form, this);
      case 'splicer':
        return this.expandSequence(meaning.contents(form, this), form.at);
      case 'definer':
        throw new CompileError(
          `${spelling(form.items[0])} cannot stand for an expression`,
          form.at,
          [{ message: 'definitions belong at top level or in the body of a lambda or let' }],
        );
      case 'auxiliary':
        if (meaning.expand !== undefined) return meaning.expand(form, this);
        throw new CompileError(`${spelling(form.items[0])} is out of place here`, form.at);
      case undefined:
        this.unbound.checkOperator(form);
    }
    return this.application(form);
  }

  private *application(form: List): Recursion<Expression> {
    if (form.items.length === 0) {
      throw new CompileError("() is not an expression: write '() for the empty list", form.at);
    }
    if (form.tail !== undefined) throw new CompileError('a call cannot have a dot in it', form.at);
    const parts = yield* this.expandEach(form.items);
    return call(parts[0], parts.slice(1), form.at);
  }
}
