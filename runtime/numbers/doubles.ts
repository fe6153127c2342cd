/**
 * Numbers in two parts, as the `floats` pass keeps them: a bare double, and an `other` that is
 * `undefined` just if the number is that flonum. These are the slow paths, for a wrong guess.
 */
import { Flonum, isFlonum, type Value } from '../values.js';

/** Where `splitValue` leaves the double. */
export const spareDouble = new Float64Array(1);

export function splitValue(value: Value): Value | undefined {
  if (!isFlonum(value)) return value;
  spareDouble[0] = value.value;
  return undefined;
}

export function joinValue(double: number, other: Value | undefined): Value {
  return other === undefined ? new Flonum(double) : other;
}
