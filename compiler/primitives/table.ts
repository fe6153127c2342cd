/** The one table of primitives, and questions that are answered from an entry. */
import { arithmeticPrimitives } from './entries/arithmetic.js';
import { bitwisePrimitives } from './entries/bitwise.js';
import { bytevectorPrimitives } from './entries/bytevectors.js';
import { characterPrimitives } from './entries/characters.js';
import { conditionPrimitives } from './entries/conditions.js';
import { controlPrimitives } from './entries/control.js';
import { dispatchPrimitives } from './entries/dispatch.js';
import { doublePrimitives } from './entries/doubles.js';
import { encodingPrimitives } from './entries/encodings.js';
import { evalPrimitives } from './entries/eval.js';
import { equalityPrimitives } from './entries/equality.js';
import { flonumPrimitives } from './entries/flonums.js';
import { inexactPrimitives } from './entries/inexact.js';
import { interopPrimitives } from './entries/interop.js';
import { keywordPrimitives } from './entries/keywords.js';
import { lineagePrimitives } from './entries/lineage.js';
import { managedPortPrimitives } from './entries/managed-ports.js';
import { numberPrimitives } from './entries/numbers.js';
import { packingPrimitives } from './entries/packing.js';
import { pairPrimitives } from './entries/pairs.js';
import { portPrimitives } from './entries/ports.js';
import { predicatePrimitives } from './entries/predicates.js';
import { sequencePrimitives } from './entries/sequences.js';
import { stringPrimitives } from './entries/strings.js';
import { syntaxPrimitives } from './entries/syntax.js';
import { systemPrimitives } from './entries/system.js';
import { textSearchPrimitives } from './entries/text-search.js';
import { tuplePrimitives } from './entries/tuples.js';
import { vectorPrimitives } from './entries/vectors.js';
import { wideProductPrimitives } from './entries/wide-products.js';
import type { Primitive } from './primitive.js';
import { recordPrimitives } from './records.js';
import { closureTag } from './tagged-closures.js';
import { isSubtype, Type } from './types.js';

const entries: readonly Primitive[] = [
  ...predicatePrimitives,
  ...predicatePrimitives.flatMap(({ amongMany }) => amongMany ?? []),
  ...dispatchPrimitives,
  ...pairPrimitives,
  ...vectorPrimitives,
  ...tuplePrimitives,
  ...recordPrimitives,
  ...lineagePrimitives,
  closureTag,
  ...arithmeticPrimitives,
  ...controlPrimitives,
  ...conditionPrimitives,
  ...numberPrimitives,
  ...inexactPrimitives,
  ...flonumPrimitives,
  ...doublePrimitives,
  ...packingPrimitives,
  ...bitwisePrimitives,
  ...wideProductPrimitives,
  ...equalityPrimitives,
  ...sequencePrimitives,
  ...characterPrimitives,
  ...keywordPrimitives,
  ...stringPrimitives,
  ...textSearchPrimitives,
  ...bytevectorPrimitives,
  ...encodingPrimitives,
  ...portPrimitives,
  ...managedPortPrimitives,
  ...systemPrimitives,
  ...syntaxPrimitives,
  ...evalPrimitives,
  ...interopPrimitives,
];

export const primitives: ReadonlyMap<string, Primitive> = new Map(
  entries.map((primitive) => [primitive.name, primitive]),
);

export function primitiveNamed(name: string): Primitive {
  const primitive = primitives.get(name);
  if (primitive === undefined) throw new Error(`there is no primitive named ${name}`);
  return primitive;
}

/** The predicate that is true for just the values of this type. */
export function predicateFor(type: Type): Primitive | undefined {
  return predicatePrimitives.find(({ test }) => test?.kind === 'type' && test.type === type);
}

export function operandType(primitive: Primitive, index: number): Type {
  return primitive.parameters[index] ?? primitive.rest ?? Type.any;
}

/** Whether it can throw on operands of these types, once the checks before it have passed. */
export function mayFail(primitive: Primitive, operands: readonly Type[]): boolean {
  if (primitive.fails) return true;
  const firstUnchecked = primitive.checksItself ? 0 : primitive.parameters.length;
  return operands.some(
    (type, i) => i >= firstUnchecked && !isSubtype(type & Type.any, operandType(primitive, i)),
  );
}
