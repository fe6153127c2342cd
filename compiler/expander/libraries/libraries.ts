/** Finds libraries by name and instantiates each once, after those that it imports. */
import { complete, descend, type Recursion } from '../../recursion.js';
import { remember } from '../../remember.js';
import { CompileError, type Note } from '../../source/diagnostic.js';
import { nearestName } from '../../source/nearest-name.js';
import { operandsOf } from '../../syntax/shapes.js';
import { headSpelling, textOf, type List, type Syntax } from '../../syntax/syntax.js';
import { FatalError } from '../budget.js';
import type { At } from '../build.js';
import type { Expression, TopLevelForm } from '../core.js';
import { foreignKeywordError, foreignLibraryAdvice } from '../dialects.js';
import { TopLevel } from '../environment.js';
import type { Expander } from '../expander.js';
import { formsOfFile } from '../files/inclusion.js';
import { isFixed, libraryNameOf, r7rsLibraries, usualNamesOf } from '../library-names.js';
import type { Exports, Meaning } from '../meanings.js';
import { expandTopLevel } from '../top-level.js';
import { defineLibrary } from './define-library.js';
import { asLibraryForms } from './guile-modules.js';
import { importSet, parseImportSet } from './import-sets.js';
import { fileOf, placesOf } from './library-files.js';
import type { Export } from './library-form.js';
import { libraryFormOf } from './library-forms.js';
import type { StandardDefinitions } from './standard-definitions.js';
import type { StandardLibraries } from './standard-libraries.js';
import { declaredVersion, requireVersion, type Version } from './versions.js';

export interface Library {
  readonly top: TopLevel;
  readonly exports: Exports;
  readonly version?: Version;
}

export class Libraries {
  /** What each name has come to mean in the user's code. */
  readonly instances = new Map<string, Library>();
  /** Our own, which import each other whatever the user has under their names. */
  readonly standardInstances = new Map<string, Library>();
  /** The forms of the user's libraries, in the order in which they run. */
  readonly forms: TopLevelForm[][] = [];
  /** The program has no `import`, and so has the textbooks' dialect. */
  impliesDialect = false;
  /** The libraries that have been met in the user's files. */
  private readonly declared = new Map<string, List>();
  private readonly importing = new Set<string>();

  constructor(
    private readonly expander: Expander,
    private readonly standard: StandardDefinitions,
    readonly sources: StandardLibraries,
  ) {}

  /** Acts on a form of a top level if it is `import` or a library, and says whether it was. */
  takeDeclaration(keyword: string | undefined, form: List, top: TopLevel): boolean {
    if (keyword === 'import') this.importAll(operandsOf(form, 'import-set …', 0), top);
    else if (libraryFormOf(form)) this.declare(form, top.kind === 'interactive');
    else return false;
    return true;
  }

  private declare(form: List, replaces = false): void {
    const name = libraryFormOf(form)!.nameOf(form);
    if (replaces) this.instances.delete(name);
    if (replaces || !this.declared.has(name)) this.declared.set(name, form);
    else throw new CompileError(`the library (${name}) is defined twice`, form.at);
  }

  /** Expands the declared libraries that nothing imports, for the sake of their errors. */
  checkUnused(): void {
    const rollBack = this.checkpoint();
    for (const [name, form] of this.declared) this.exportsOf(name, form.at);
    rollBack();
  }

  /** Gives a function that forgets the user's libraries that are met from now on. */
  checkpoint(): () => void {
    const [forms, declared, instances] = [
      this.forms.length,
      this.declared.size,
      this.instances.size,
    ];
    return () => {
      this.forms.length = forms;
      for (const name of [...this.declared.keys()].slice(declared)) this.declared.delete(name);
      for (const [name, { top }] of [...this.instances].slice(instances)) {
        if (top.kind === 'library') this.instances.delete(name);
      }
    };
  }

  exported(library: string, name: string, at: At): Expression {
    return this.expander.valueOf(this.standardExports(library).get(name)!, at)!;
  }

  /** Adds one that has no source: it is built in or, under `eval`, the running program has it. */
  provide(name: string, exports: Exports, kind: 'standard' | 'library'): void {
    const instances = kind === 'standard' ? this.standardInstances : this.instances;
    instances.set(name, { top: new TopLevel(kind, `(${name})`), exports });
  }

  exists(name: string): boolean {
    if (this.instances.has(name) || this.declared.has(name) || this.isStandard(name)) return true;
    if (fileOf(name, this.expander.files) !== undefined) return true;
    return usualNamesOf(name).some((usual) => this.exists(usual));
  }

  exportsOf(name: string, at?: At): Exports {
    return (this.instances.get(name) ?? complete(this.instanceOf(name, at))).exports;
  }

  standardExports(name: string): Exports {
    return this.standardInstance(name).exports;
  }

  /** Without its imports the rest of a file would give nothing but false errors. */
  importAll(sets: readonly Syntax[], top: TopLevel): void {
    let failure: CompileError | undefined;
    for (const set of sets) {
      try {
        importSet(set, top, (name, reference) =>
          top.kind === 'standard' ? this.standardExports(name) : this.imported(name, reference),
        );
      } catch (error) {
        this.expander.reporter.recover(error);
        failure = error as CompileError;
      }
    }
    if (failure !== undefined) throw new FatalError(failure.message, failure.diagnostic.at);
  }

  /** Gives a top level all of R7RS. */
  importStandard(top: TopLevel): void {
    for (const name of r7rsLibraries) top.imports.add(this.standardExports(name), 'yields');
  }

  private imported(name: string, reference: Syntax): Exports {
    const exports = this.exportsOf(name, reference.at);
    const { version } = this.instances.get(name)!;
    if (version !== undefined) requireVersion(reference, version);
    return exports;
  }

  private isStandard(name: string): boolean {
    return this.sources.texts.has(name) || this.standardInstances.has(name);
  }

  private standardInstance(name: string): Library {
    return remember(this.standardInstances, name, () => {
      const form = this.sources.formOf(name);
      const { imports, exports, body } = libraryFormOf(form)!.declarationsOf(form, this.expander);
      const top = new TopLevel('standard', `(${name})`);
      const version = /^rnrs\b/.test(name) ? [6] : undefined;
      if (exports.length === 0) {
        for (const set of imports) importSet(set, top, this.onDemand.bind(this));
        return { top, exports: top.imports, version };
      }
      // Definitions run in the order in which they were scanned, so none of these may come later.
      const needed = body.length > 0 ? this.sources.neededBy(this.sources.importsOf(name)) : [];
      for (const library of needed) this.standardInstance(library);
      this.importAll(imports, top);
      this.standard.scanLibrary(body, top);
      return { top, exports: this.resolveExports(exports, top), version };
    });
  }

  /** A part of a library that only gathers others, as `(rnrs)` does, waits until a name of it is used. */
  private onDemand(library: string): Exports {
    if (this.standardInstances.has(library)) return this.standardExports(library);
    const names = new Set(this.sources.exportsOf(library));
    return {
      has: (name) => names.has(name),
      get: (name) => (names.has(name) ? this.standardExports(library).get(name) : undefined),
      keys: () => names,
    };
  }

  private *instanceOf(name: string, at: At): Recursion<Library> {
    const library = this.instances.get(name) ?? (yield* this.choose(name, at));
    this.instances.set(name, library);
    return library;
  }

  private *choose(name: string, at: At): Recursion<Library> {
    if (this.declared.has(name)) return yield* this.instantiate(name, at);
    const path = fileOf(name, this.expander.files);
    if (this.isStandard(name)) {
      const own = path === undefined ? undefined : yield* this.ownCopy(name, path, at);
      return own ?? this.standardInstance(name);
    }
    if (path !== undefined) return yield* this.instantiateFile(name, path, at);
    const usual = usualNamesOf(name).find((each) => this.exists(each));
    if (usual !== undefined) return yield* descend(this.instanceOf(usual, at));
    throw new CompileError(`cannot find the library (${name})`, at, this.advice(name));
  }

  /** The user's copy of one of our libraries, or else a warning of why it is passed over. */
  private *ownCopy(name: string, path: string, at: At): Recursion<Library | undefined> {
    let reason: Note = { message: '--prefer-files takes the file instead' };
    if (!isFixed(name) || this.expander.files.arePreferred) {
      const rollBack = this.checkpoint();
      try {
        return yield* this.instantiateFile(name, path, at);
      } catch (error) {
        // A folder of libraries for another Scheme has copies that rest on that Scheme's own.
        if (!(error instanceof CompileError) || error instanceof FatalError) throw error;
        rollBack();
        reason = { message: `the file cannot be used: ${error.message}`, at: error.diagnostic.at };
      }
    }
    const message = `the (${name}) that comes with schemec hides ${path}`;
    this.expander.reporter.add({ severity: 'warning', message, at, notes: [reason] });
    return undefined;
  }

  private *instantiateFile(name: string, path: string, at: At): Recursion<Library> {
    const file = this.expander.files.read(path, { foldCase: false });
    for (const form of asLibraryForms(formsOfFile(file, this.expander))) {
      if (libraryFormOf(form)) this.declare(form as List);
      else
        throw (
          foreignKeywordError(headSpelling(form), form.at) ??
          new CompileError('expected define-library or library', form.at)
        );
    }
    if (this.declared.has(name)) return yield* this.instantiate(name, at);
    throw new CompileError(`${path} does not define the library (${name})`, at);
  }

  private *instantiate(name: string, at: At): Recursion<Library> {
    if (this.importing.has(name)) {
      const chain = [...this.importing];
      const cycle = [...chain.slice(chain.indexOf(name)), name].map((part) => `(${part})`);
      throw new CompileError(`libraries import each other in a cycle: ${cycle.join(' → ')}`, at);
    }
    const { expander } = this;
    const form = this.declared.get(name)!;
    const { imports, exports, body } = libraryFormOf(form)!.declarationsOf(form, expander);

    this.importing.add(name);
    try {
      for (const set of imports) {
        const { library } = parseImportSet(set);
        yield* descend(this.instanceOf(libraryNameOf(library), library.at ?? at));
      }
    } finally {
      this.importing.delete(name);
    }

    const top = new TopLevel('library', `(${name})`);
    this.importAll(imports, top);
    this.forms.push(expandTopLevel(body, top, expander));
    const version = declaredVersion(form.items[1]);
    return { top, exports: this.resolveExports(exports, top), version };
  }

  private resolveExports(exports: readonly Export[], top: TopLevel): Exports {
    const meanings = new Map<string, Meaning>();
    for (const { internal, external } of exports) {
      const name = textOf(internal.name);
      const meaning = top.own(name);
      if (meaning !== undefined) {
        meanings.set(external, meaning);
      } else {
        const message = `${top.title} exports ${name}, but neither defines nor imports it`;
        this.expander.reporter.recover(new CompileError(message, internal.at));
      }
    }
    return meanings;
  }

  private advice(name: string): Note[] {
    const foreign = foreignLibraryAdvice(name);
    if (foreign !== undefined) return [{ message: foreign }];
    const paths = placesOf(name, defineLibrary, this.expander.files)
      .filter((path) => path.endsWith('.sld') && !path.includes('%'))
      .join(', ');
    const notes = paths === '' ? [] : [{ message: `looked for ${paths}; -I adds a folder` }];
    const near = nearestName(name, [...this.sources.texts.keys(), ...this.declared.keys()]);
    // One SRFI's number is no misspelling of another's.
    if (near !== undefined && !name.startsWith('srfi '))
      notes.push({ message: `did you mean (${near})?` });
    if (this.expander.environment.top.kind === 'interactive' && /^(srfi|scheme|rnrs)\b/.test(name))
      notes.push({ message: "if it comes with schemec, name it in the program's text" });
    return notes;
  }
}
