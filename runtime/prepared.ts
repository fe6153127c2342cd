/**
 * Where a program meets the libraries that were compiled for `eval` when the package was built. Both
 * put values here under the keys of `%compiled-values`, and where both have one, the program's holds.
 */
import { Pair, unspecified, type Procedure, type Value } from './values.js';

/** Each makes the constants of a unit, and gives the procedure that runs its top level. */
let preparedUnits: readonly (() => Procedure)[] = [];

const preparedValues = new Map<Value, Value>();
const programValues = new Map<Value, Value>();

export function usePreparedUnits(units: typeof preparedUnits): void {
  preparedUnits = units;
}

export function preparedUnit(index: number): Procedure {
  return preparedUnits[index]();
}

export function offerProgramValues(keys: Value[], values: Value[]): Value {
  keys.forEach((key, i) => programValues.set(key, values[i]));
  return unspecified;
}

export function offerPreparedValues(keys: Value[], values: Value[]): Value {
  keys.forEach((key, i) => preparedValues.set(key, values[i]));
  return unspecified;
}

export function preparedValue(key: Value): Value {
  return preparedValues.get(key) as Value;
}

export function sharedValue(key: Value, otherwise: Value): Value {
  const values = programValues.has(key) ? programValues : preparedValues;
  return values.has(key) ? (values.get(key) as Value) : otherwise;
}

export function sharedValues(): Value {
  const all = new Map([...preparedValues, ...programValues]);
  return new Pair([...all.keys()], [...all.values()]);
}
