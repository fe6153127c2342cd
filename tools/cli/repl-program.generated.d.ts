/** The JavaScript of repl-program.scm: see scripts/generate-repl.ts. */
export declare const replProgram: string;
