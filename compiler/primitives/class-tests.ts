/**
 * The JavaScript that tests for a class with no subclasses. It reads a property, which V8 folds into
 * the check of the object's shape that the next load needs anyway. `instanceof` and `Array.isArray`
 * each hide a call, for proxies, after which V8 forgets all that it knew of the heap.
 */
import { isSubtype, Type } from './types.js';

/** `type` is what is known of the operand, which must be initialized: `undefined` would throw. */
export function hasClass(operand: string, name: string, type: Type = Type.any): string {
  // A constant property needs no load of the class, which within a closure is not a constant.
  const test =
    name === 'Pair' ? `${operand}.isPair === true` : `${operand}.constructor === ${name}`;
  return type & Type.null ? `${operand} !== null && ${test}` : test;
}

/** A shorter test for the class that has all the values of `tested`, if `known` allows one. */
export function shortClassTest(name: string, tested: Type, known: Type): string | undefined {
  const others = known & ~tested;
  if (isSubtype(others, Type.null)) return '$0 !== null';
  if (isSubtype(others, Type.false)) return '$0 !== false';
  return known & Type.null ? undefined : hasClass('$0', name, known);
}
