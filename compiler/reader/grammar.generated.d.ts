/** scheme.ohm, as the package build prepares it: see scripts/generate-grammar.ts. */
import type { Grammar } from 'ohm-js';

/** Builds the grammar on the first call. */
export declare function schemeGrammar(): Grammar;
