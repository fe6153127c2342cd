/** Makes the objects whose size a program chooses as it runs. */
import { fault } from './errors.js';
import { longestPreallocated } from './packing.js';
import { longestVector } from './ranges.js';
import { arrayToList, listToArray, MultipleValues, unspecified, type Value } from './values.js';

export function makeVector(length: number, fill: Value = unspecified): Value[] {
  if (length < 0 || length > longestVector) throw fault('make-vector: impossible length:', length);
  const vector = new Array<Value>(Math.min(length, longestPreallocated));
  for (let i = 0; i < length; i++) vector[i] = fill;
  return vector;
}

export function valuesOf(items: Value[]): Value {
  return items.length === 1 ? items[0] : new MultipleValues(items);
}

export function valuesToList(values: Value): Value {
  return arrayToList(values instanceof MultipleValues ? values.items : [values]);
}

/** Turns the operands `(a b (c d))` of `apply` into `(a b c d)`. */
export function spreadLast(operands: Value): Value {
  const items = listToArray(operands);
  const last = items.pop();
  return arrayToList(items, last);
}
