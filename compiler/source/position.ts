/** Places in source text. */

export interface SourceFile {
  /** As the user wrote it, so that messages and builds do not depend on the working folder. */
  readonly path: string;
  readonly text: string;
}

export interface Position {
  readonly file: SourceFile;
  /** Lines and columns count from 1; a column counts code points. */
  readonly line: number;
  readonly column: number;
  /** The span in `file.text`. */
  readonly start: number;
  readonly end: number;
  /** Set on what a macro's template made; the fields above are then those of the macro's use. */
  readonly macro?: MacroOrigin;
  /** For backtraces: the pending calls that inlining has done away with, innermost first. */
  readonly callers?: readonly Position[];
}

export interface MacroOrigin {
  readonly name: string;
  /** The place in the template, unless the macro is a standard one. */
  readonly at: Position | undefined;
}

/** `PATH:LINE:COLUMN`, or `LINE:COLUMN` for a position in the file `home`. */
export function formatPosition(at: Position, home?: string): string {
  const place = `${at.line}:${at.column}`;
  return at.file.path === home ? place : `${at.file.path}:${place}`;
}
