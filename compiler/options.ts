/** What `compile` takes and gives. Each option of the command line has its twin here. */
import type { EdgeMode, EdgeRelevance } from './dataflow/edge-strings.js';
import type { Program } from './ir/program.js';
import type { Pass, PassOptions } from './pipeline/pass.js';
import type { Diagnostic } from './source/diagnostic.js';
import type { Host } from './source/host.js';
import type { Position } from './source/position.js';

export type Level = 0 | 1 | 2 | 3;
export type Format = 'script' | 'esm';
export type Stage = 'ast' | 'cps' | 'ssa' | 'js';

/** The options that passes read. */
export interface Settings {
  readonly level: Level;
  readonly cfa: string;
  /** Leave types, constants and reachability out of control-flow analysis. */
  readonly cfaPure: boolean;
  /** A command that solves DIMACS files, in place of the embedded solver. */
  readonly satSolver: string | undefined;
  /** In seconds, for each run of that command. */
  readonly satTimeout: number;
  readonly satEncoding: 'auto' | 'full' | 'lazy';
  /** Parts of the encoding to leave out: `precision`, `operators`, `arities`, `tautologies`. */
  readonly satWithout: readonly string[];
  /** Check the IR after every pass, and every answer of control-flow analysis. */
  readonly verify: boolean;
  readonly edgeK: number;
  readonly edgeMode: EdgeMode;
  readonly edgeRelevance: EdgeRelevance;
  /** Make the program assert, as it runs, what the analyses claimed. */
  readonly checkFacts: boolean;
  /** Make the program print the pending calls after an uncaught error. */
  readonly backtrace: boolean;
}

export interface CompileOptions extends Partial<Settings> {
  readonly filename?: string;
  /** Reads included files and libraries. By default that is the file system, where there is one. */
  readonly host?: Host;
  /** Where libraries are looked for, after the program's own folder. */
  readonly libraryPaths?: readonly string[];
  /** A library's file is taken even where ours would hide it, as it does for `(srfi 1)`. */
  readonly preferFiles?: boolean;
  readonly foldCase?: boolean;
  /** Warnings are errors. */
  readonly strict?: boolean;
  /** Also warn of what only analysis finds, such as a clause that can never be taken. */
  readonly inspect?: boolean;
  /** Make the program count its tests, calls and allocations, and print them on standard error. */
  readonly count?: boolean;
  readonly enable?: readonly string[];
  readonly disable?: readonly string[];
  /** Exactly these optional passes, in this order. */
  readonly passes?: readonly string[];
  readonly plugins?: readonly Pass[];
  /** The options of passes, each under `PASS.OPTION`. */
  readonly passOptions?: PassOptions;
  /** The stage whose text becomes `code`. */
  readonly emit?: Stage;
  /** Passes after which the IR goes into `dumps`. */
  readonly printAfter?: readonly string[];
  /** Sees the IR after `lower` and after each pass, and must not change it. */
  readonly observe?: (stage: string, program: Program) => void;
  /** Hears the name of each stage or pass as it begins. */
  readonly onStage?: (stage: string) => void;
  /** Allow only this many transformations. */
  readonly bisectLimit?: number;
  /** The program's stack budget in words. At 0, every call is unwound and resumed. */
  readonly stackBudget?: number;
  /** How many calls may be pending before recursion is taken to be endless. */
  readonly maxDepth?: number;
  /** The default is `script` for a program and `esm` for a library. */
  readonly format?: Format;
  /** How the running program names a source file in its errors. By default, as it was given. */
  readonly nameFile?: (path: string) => string;
  /** Also give `map`. */
  readonly sourceMap?: boolean;
}

/** A version 3 source map. `sources` are the paths as the compiler was given them. */
export interface SourceMap {
  readonly version: 3;
  readonly sources: string[];
  readonly sourcesContent: string[];
  readonly names: string[];
  readonly mappings: string;
}

export interface Remark {
  readonly pass: string;
  /** `applied` remarks are the transformations that `bisectLimit` counts, in order. */
  readonly kind: 'applied' | 'missed' | 'note';
  readonly message: string;
  /** `undefined` within the standard libraries. */
  readonly at: Position | undefined;
}

/** One run of one pass, or a fixed stage such as `expand`. */
export interface StageStats {
  readonly name: string;
  readonly milliseconds: number;
  readonly applied: number;
  readonly missed: number;
  /** Terms in the IR afterwards, where there is IR. */
  readonly size: number | undefined;
}

export interface Dump {
  readonly pass: string;
  readonly text: string;
}

export interface CompileResult {
  /** `undefined` if there is an error among the diagnostics. */
  readonly code: string | undefined;
  /** Present if `sourceMap` asks for it and `code` is JavaScript. */
  readonly map?: SourceMap | undefined;
  /** TypeScript declarations, if `code` is a library as an ES module. */
  readonly types?: string | undefined;
  readonly diagnostics: readonly Diagnostic[];
  readonly remarks: readonly Remark[];
  readonly stats: readonly StageStats[];
  readonly dumps: readonly Dump[];
}

export interface AnalysisResult {
  /** As data fit for JSON, and as text for people. `undefined` after an error. */
  readonly answer: { readonly data: unknown; readonly text: string } | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

/** A line of `schemec passes`. */
export interface PassDescription {
  readonly name: string;
  readonly summary: string;
  readonly levels: readonly Level[];
  /** With their defaults. */
  readonly options?: PassOptions;
}
