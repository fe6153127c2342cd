import type { Value } from '../../runtime/values.js';

/** Written by scripts/generate-sandbox.ts. The checks that lowering makes are left to the caller. */
export function safePrimitives(): [name: string, run: (operands: Value[]) => Value][];
