/** A way to write a library, such as `define-library`. */
import type { Identifier, List, Syntax } from '../../syntax/syntax.js';
import type { Expander } from '../expander.js';

export interface LibraryForm {
  readonly keyword: string;
  /** Of the files in which such libraries are looked for. */
  readonly extensions: readonly string[];
  nameOf(library: List): string;
  declarationsOf(library: List, expander: Expander): LibraryDeclarations;
}

export interface Export {
  readonly internal: Identifier;
  readonly external: string;
}

export interface LibraryDeclarations {
  readonly imports: readonly Syntax[];
  readonly exports: readonly Export[];
  readonly body: readonly Syntax[];
}
