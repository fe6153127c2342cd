/** The index of compiler/eval and the expander: see scripts/generate-eval-index.ts. */
import type { LinkIndex } from './link-index.js';

export declare const evalExports: readonly string[];
/** The globals that those modules mention. */
export declare const evalGlobals: readonly string[];
/** Parses the index, which few programs need. */
export declare function evalIndex(): LinkIndex;
