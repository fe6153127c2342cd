/** What the compiler hands to the report's script. Places are offsets into the source's text. */

export interface PageData {
  readonly source: string;
  readonly code: string;
  /** The line of `code`, from 0, where the runtime ends. */
  readonly programLine: number;
  readonly links: readonly Link[];
  /** In the order of the source. */
  readonly sites: readonly Site[];
  readonly deadCode: readonly DeadCode[];
  /** The top level, and then the others in the order of the source. */
  readonly procedures: readonly ProcedureGraphs[];
  readonly lambdas: readonly { readonly title: string; readonly isWritten: boolean }[];
  readonly stages: readonly Stage[];
}

/** A line and column of some text, from 0, and the place in the source that it comes from. */
export type Link = readonly [line: number, offset: number, column: number];

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Something to name, and where it is if that is in the file shown. */
export interface Reference {
  readonly text: string;
  readonly offset?: number | undefined;
}

/** A form that is a call, or that the compiler has something to say about. */
export interface Site extends Span {
  call?: { readonly targets: readonly Reference[]; readonly unknown: boolean };
  readonly remarks: SiteRemark[];
}

export interface SiteRemark {
  readonly pass: string;
  readonly kind: 'applied' | 'missed' | 'note';
  readonly message: string;
}

/** What control-flow analysis finds may arrive in a variable. */
export interface Flows {
  readonly name: string;
  /** Where it is bound, and then where it is used. */
  readonly mentions: readonly Span[];
  readonly procedures: readonly Reference[];
  /** The forms that make the pairs, vectors and records. */
  readonly objects: readonly Reference[];
  /** Of the values that are no procedures. */
  readonly types: readonly string[];
  readonly unknown: boolean;
}

export interface DeadCode extends Span {
  /** Empty if what comes before never returns. */
  readonly causes: readonly Cause[];
  /** The kind of control-flow analysis, if that alone shows it to be dead. */
  readonly analysis?: string;
}

/** An edge into dead code, with each edge string under which it is infeasible. */
export interface Cause {
  readonly edge: Reference;
  readonly strings: readonly (readonly Reference[])[];
}

export interface ProcedureGraphs extends Span {
  readonly title: string;
  /** As written, as edge strings see it, and optimized. */
  readonly drawings: readonly Drawing[];
}

export interface Drawing {
  readonly dot?: string;
  /** The places that each node's code comes from. */
  readonly nodes?: Readonly<Record<string, readonly number[]>>;
  readonly note: string;
}

/** A line to add, a number of lines to keep, or if negative a number to remove. */
export type Edit = string | number;

export interface Stage {
  readonly name: string;
  readonly milliseconds: number;
  readonly applied: number;
  readonly missed: number;
  readonly size?: number | undefined;
  /** By places in `lambdas`. Missing where the stage does not work on the IR. */
  readonly changes?: readonly (readonly [lambda: number, edits: readonly Edit[]])[] | undefined;
}
