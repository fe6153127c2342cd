/** What the playground's page may ask of the Worker that holds the compiler. */
import type { Level } from '../../compiler/options.js';
import type { Flows, Link, PageData, Span } from '../report/page/data.js';

/** The name under which errors place themselves in the editor's text. */
export const filename = 'main.scm';

export interface Options {
  readonly level: Level;
  readonly cfa: string;
  readonly edgeK: number;
  readonly enable: readonly string[];
  readonly disable: readonly string[];
}

export interface Problem extends Span {
  readonly severity: 'error' | 'warning';
  /** With its notes, each on a line. */
  readonly message: string;
  /** As the command line prints it. */
  readonly text: string;
}

export interface Findings extends PageData {
  readonly flows: readonly Flows[];
  readonly expansion: { readonly text: string; readonly links: readonly Link[] };
  /** The analysis that really answered, which after a fallback is not the one asked for. */
  readonly analysis: string;
}

export interface Vocabulary {
  /** What the program's imports bring in. */
  readonly names: readonly string[];
  readonly libraries: readonly string[];
}

export interface Build {
  /** Missing after an error. */
  readonly code: string | undefined;
  readonly problems: readonly Problem[];
}

/** The figures of a build that do not need it to run. */
export interface Sizes {
  readonly transformations: number;
  readonly terms: number;
  readonly lines: number;
  readonly milliseconds: number;
}

export interface Comparison {
  readonly sizes: readonly Sizes[];
  /** Of the JavaScript without the runtime. Each line opens with its sign. */
  readonly diff: readonly string[];
}

export interface Service {
  study(source: string, options: Options): Promise<{ findings?: Findings; problems: Problem[] }>;
  /** Also gives the warnings that take analysis. */
  check(source: string): Promise<Problem[]>;
  build(source: string, options: Options, count: boolean): Promise<Build>;
  /** Gives nothing after an error. */
  compare(source: string, first: Options, second: Options): Promise<Comparison | undefined>;
  vocabulary(source: string): Promise<Vocabulary>;
}

export interface Request {
  readonly method: string;
  readonly args: readonly unknown[];
}

export type Reply = { readonly value: unknown } | { readonly error: string };

/** Makes the Worker that calls this answer each request with one reply. */
export function serve(service: object): void {
  const scope = globalThis as unknown as {
    onmessage: (event: { data: Request }) => void;
    postMessage(reply: Reply): void;
  };
  const methods = service as Record<string, (...args: unknown[]) => unknown>;
  scope.onmessage = async ({ data: { method, args } }) => {
    try {
      scope.postMessage({ value: await methods[method](...args) });
    } catch (error) {
      scope.postMessage({ error: error instanceof Error ? error.message : String(error) });
    }
  };
}
