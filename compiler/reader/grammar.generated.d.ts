/** scheme.ohm, as the package build prepares it: see scripts/generate-grammar.ts. */
import type { Grammar } from 'ohm-js';

/** Builds the grammar on the first call. */
export declare function schemeGrammar(): Grammar;

/** Each `question` about the common shapes, with the grammar's answer. */
export declare const commonAnswers: readonly (readonly [string, boolean])[];
