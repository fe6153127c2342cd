/** The libraries that are compiled for `eval` ahead of time: see scripts/generate-prepared.ts. */
import type { PreparedUnit } from './unit.js';

export declare const preparedUnits: readonly PreparedUnit[];
