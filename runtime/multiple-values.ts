/** `values` and `call-with-values`, for a count that is known only at run time. */
import { arrayToList, MultipleValues, type Value } from './values.js';

export function valuesOf(items: Value[]): Value {
  return items.length === 1 ? items[0] : new MultipleValues(items);
}

export function valuesToList(values: Value): Value {
  return arrayToList(values instanceof MultipleValues ? values.items : [values]);
}
