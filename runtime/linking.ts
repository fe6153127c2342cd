/** Lets the runtime say what a program can do without. */
import type { Value } from './values.js';

/**
 * Whether something else has made the linker keep this declaration. Asking does not, and what hangs on
 * a false answer is left out: see compiler/link/outline.ts. Unlinked, the runtime is all there.
 */
export function isLinked(declaration: unknown): boolean {
  void declaration;
  return true;
}

/** Markers, for the types that no class tells of. A program links those of the values that it may hold. */
export const hasPorts = true;
export const hasVectors = true;
export const hasBytevectors = true;

export function isVector(value: unknown): value is Value[] {
  return isLinked(hasVectors) && value instanceof Array;
}

export function isBytevector(value: unknown): value is Uint8Array {
  return isLinked(hasBytevectors) && value instanceof Uint8Array;
}
