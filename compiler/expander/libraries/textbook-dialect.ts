/**
 * `(schemec textbook)` as a file with no `import` has it. Each of its parts is instantiated only when
 * one of that part's names is needed, so a program that uses none pays nothing.
 */
import type { Dialect } from '../environment.js';
import { r7rsLibraries, textbookLibrary } from '../library-names.js';
import type { Meaning } from '../meanings.js';
import type { Libraries } from './libraries.js';

export class TextbookDialect implements Dialect {
  private index: Map<string, string> | undefined;

  constructor(private readonly libraries: Libraries) {}

  has(name: string): boolean {
    return this.parts.has(name);
  }

  hasKeyword(name: string): boolean {
    return this.parts.get(name)?.endsWith(' syntax') === true;
  }

  get(name: string): Meaning | undefined {
    const part = this.parts.get(name);
    return part === undefined ? undefined : this.libraries.standardExports(part).get(name);
  }

  delete(name: string): void {
    this.parts.delete(name);
  }

  keys(): Iterable<string> {
    return this.parts.keys();
  }

  /** The part that each name comes from. */
  private get parts(): Map<string, string> {
    const { sources } = this.libraries;
    return (this.index ??= new Map(
      sources
        .importsOf(textbookLibrary)
        .filter((part) => !r7rsLibraries.includes(part))
        .flatMap((part) => sources.exportsOf(part).map((name) => [name, part] as const)),
    ));
  }
}
