/** Finds libraries by name and instantiates each once, after those that it imports. */
import { complete, descend, type Recursion } from '../../recursion.js';
import { CompileError, type Note } from '../../source/diagnostic.js';
import { nearestName } from '../../source/nearest-name.js';
import { joinPath } from '../../source/paths.js';
import { operandsOf } from '../../syntax/shapes.js';
import { headSpelling, textOf, type List, type Syntax } from '../../syntax/syntax.js';
import { FatalError } from '../budget.js';
import type { At } from '../build.js';
import type { Expression, TopLevelForm } from '../core.js';
import { foreignKeywordError, foreignLibraryAdvice } from '../dialects.js';
import { TopLevel } from '../environment.js';
import type { Expander } from '../expander.js';
import { formsOfFile } from '../files/inclusion.js';
import { libraryNameOf } from '../library-names.js';
import type { Exports, Meaning } from '../meanings.js';
import { expandTopLevel } from '../top-level.js';
import { importSet, parseImportSet } from './import-sets.js';
import type { Export } from './library-form.js';
import { libraryFormOf, libraryPaths } from './library-forms.js';
import type { StandardDefinitions } from './standard-definitions.js';
import { standardLibrary, standardLibraryNames } from './standard-libraries.js';

export interface Library {
  readonly top: TopLevel;
  readonly exports: Exports;
}

export class Libraries {
  readonly instances = new Map<string, Library>();
  /** The forms of the user's libraries, in the order in which they run. */
  readonly forms: TopLevelForm[][] = [];
  /** The libraries that have been met in the user's files. */
  private readonly declared = new Map<string, List>();
  private readonly importing = new Set<string>();

  constructor(
    private readonly expander: Expander,
    private readonly standard: StandardDefinitions,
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
    return this.expander.valueOf(this.exportsOf(library).get(name)!, at)!;
  }

  /** Adds one that has no source: it is built in or, under `eval`, the running program has it. */
  provide(name: string, exports: Exports, kind: 'standard' | 'library'): void {
    this.instances.set(name, { top: new TopLevel(kind, `(${name})`), exports });
  }

  exists(name: string): boolean {
    if (this.instances.has(name) || this.declared.has(name)) return true;
    return standardLibraryNames.includes(name) || this.fileOf(name) !== undefined;
  }

  exportsOf(name: string, at?: At): Exports {
    return (this.instances.get(name) ?? complete(this.instantiate(name, at))).exports;
  }

  /** Without its imports the rest of a file would give nothing but false errors. */
  importAll(sets: readonly Syntax[], top: TopLevel): void {
    let failure: CompileError | undefined;
    for (const set of sets) {
      try {
        importSet(set, top, (name, at) => this.exportsOf(name, at));
      } catch (error) {
        this.expander.reporter.recover(error);
        failure = error as CompileError;
      }
    }
    if (failure !== undefined) throw new FatalError(failure.message, failure.diagnostic.at);
  }

  /** Gives a top level all of R7RS. */
  importStandard(top: TopLevel): void {
    for (const name of standardLibraryNames.filter((name) => name.startsWith('scheme '))) {
      top.imports.add(this.exportsOf(name), 'yields');
    }
  }

  private *instantiate(name: string, at: At): Recursion<Library> {
    if (this.importing.has(name)) {
      const chain = [...this.importing];
      const cycle = [...chain.slice(chain.indexOf(name)), name].map((part) => `(${part})`);
      throw new CompileError(`libraries import each other in a cycle: ${cycle.join(' → ')}`, at);
    }
    const { expander } = this;
    const standard = this.declared.has(name) ? undefined : standardLibrary(name);
    const form = standard ?? this.find(name, at);
    const { imports, exports, body } = libraryFormOf(form)!.declarationsOf(form, expander);

    this.importing.add(name);
    try {
      for (const set of imports) {
        const { library } = parseImportSet(set);
        const imported = libraryNameOf(library);
        if (!this.instances.has(imported))
          yield* descend(this.instantiate(imported, library.at ?? at));
      }
    } finally {
      this.importing.delete(name);
    }

    const top = new TopLevel(standard ? 'standard' : 'library', `(${name})`);
    this.importAll(imports, top);
    if (standard) this.standard.scanLibrary(body, top);
    else this.forms.push(expandTopLevel(body, top, expander));
    const library = { top, exports: this.resolveExports(exports, top) };
    this.instances.set(name, library);
    return library;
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

  private pathsOf(name: string): string[] {
    return this.expander.files.libraryFolders.flatMap((folder) =>
      libraryPaths(name).map((path) => joinPath(folder, path)),
    );
  }

  private fileOf(name: string): string | undefined {
    return this.pathsOf(name).find((path) => this.expander.files.exists(path));
  }

  private find(name: string, at: At): List {
    const known = this.declared.get(name);
    if (known !== undefined) return known;
    const path = this.fileOf(name);
    if (path === undefined) {
      throw new CompileError(`cannot find the library (${name})`, at, this.advice(name));
    }
    const file = this.expander.files.read(path, { foldCase: false });
    for (const form of formsOfFile(file, this.expander)) {
      if (libraryFormOf(form)) this.declare(form as List);
      else
        throw (
          foreignKeywordError(headSpelling(form), form.at) ??
          new CompileError('expected define-library', form.at)
        );
    }
    const found = this.declared.get(name);
    if (found !== undefined) return found;
    throw new CompileError(`${path} does not define the library (${name})`, at);
  }

  private advice(name: string): Note[] {
    const foreign = foreignLibraryAdvice(name);
    if (foreign !== undefined) return [{ message: foreign }];
    const paths = this.pathsOf(name).join(', ');
    const notes = paths === '' ? [] : [{ message: `looked for ${paths}; -I adds a folder` }];
    const near = nearestName(name, [...standardLibraryNames, ...this.declared.keys()]);
    // One SRFI's number is no misspelling of another's.
    if (near !== undefined && !/^srfi \d+$/.test(name))
      notes.push({ message: `did you mean (${near})?` });
    return notes;
  }
}
