/** What scripts/generate-pages.ts puts into the bundle. */

declare const builtInPasses: readonly import('../../../compiler/options.js').PassDescription[];

/** The text of running/host.ts, which defines the variable `host`. */
declare const hostScript: string;

declare module '*.scm' {
  const text: string;
  export default text;
}

declare module '*.css';
