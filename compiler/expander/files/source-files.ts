/** What the expander asks of the files that a program names. */
import type { Diagnostic } from '../../source/diagnostic.js';
import type { Syntax } from '../../syntax/syntax.js';

export interface ReadOptions {
  readonly foldCase: boolean;
  /** The path of the file that includes this one. */
  readonly includer?: string | undefined;
}

export interface ReadFile {
  readonly forms: readonly Syntax[];
  readonly errors: readonly Diagnostic[];
  /** How much source the file adds to the program. */
  readonly size: number;
}

/** The reader stands behind this, so that a program that uses `eval` need not carry it. */
export interface SourceFiles {
  /** Where libraries are looked for, in order. */
  readonly libraryFolders: readonly string[];
  /** A file is taken even for a library that otherwise always means ours. */
  readonly arePreferred: boolean;
  /** The forms of each file that has been read, where they are kept. */
  readonly formsRead: readonly (readonly Syntax[])[];
  exists(path: string): boolean;
  read(path: string, options: ReadOptions): ReadFile;
  /** Reads a file that may turn out to be no part of the program. */
  peek(path: string): Omit<ReadFile, 'size'>;
}
