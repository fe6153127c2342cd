/**
 * Vectors and record fields that hold flonums as bare doubles, for the `pack-floats` pass. Compiled
 * code reaches them in line; all the rest of the runtime reads vectors and records through here.
 */
import { isLinked } from './linking.js';
import { Box, Flonum, keyOfField, type SchemeRecord, type Value } from './values.js';

/** While it is packed, each of its elements is a number that stands for a flonum. A tuple has `elements`. */
export type Vector = Value[] & { isPacked?: boolean; elements?(): Value[] };

/** `new Array(n)` is a slow hash table beyond this. */
export const longestPreallocated = 2 ** 25;

/** For a fresh vector, which is not used again. */
export function packVector(vector: Value[]): Vector {
  if (!(vector[0] instanceof Flonum) || vector.length > longestPreallocated) return vector;
  const packed: Vector = new Array<Value>(vector.length);
  // V8 would keep whole numbers in another kind of array, and code that meets both is slower.
  packed[0] = 0.5;
  for (let i = 0; i < vector.length; i++) {
    const element = vector[i];
    if (!(element instanceof Flonum)) return vector;
    packed[i] = element.value;
  }
  packed.isPacked = true;
  return packed;
}

function isPackedVector(vector: Vector): boolean | undefined {
  return isLinked(packVector) && vector.isPacked;
}

export function elementAt(vector: Vector, index: number): Value {
  return isPackedVector(vector) ? new Flonum(vector[index] as number) : vector[index];
}

/** Storing anything but a flonum unpacks the vector for good. */
export function setElement(vector: Vector, index: number, value: Value): void {
  if (vector.isPacked && !(value instanceof Flonum)) {
    for (let i = 0; i < vector.length; i++) vector[i] = elementAt(vector, i);
    vector.isPacked = false;
  }
  vector[index] = vector.isPacked ? (value as Flonum).value : value;
}

/** A fresh array. */
export function elementsBetween(vector: Vector, start: number, end: number): Value[] {
  const part = vector.slice(start, end);
  return isPackedVector(vector) ? part.map((double) => new Flonum(double as number)) : part;
}

/** For reading only: it may be the vector itself. */
export function elementsOf(vector: Vector): Value[] {
  if (isPackedVector(vector)) return elementsBetween(vector, 0, vector.length);
  return vector.elements?.() ?? vector;
}

/** A packed field holds a number for a flonum, and a box for any other value. */
export function fieldAt(record: SchemeRecord, index: number): Value {
  const slot = record[keyOfField(record.recordType, index)];
  if (!record.recordType.isPacked[index]) return slot;
  return slot instanceof Box ? (slot.content as Value) : new Flonum(slot as number);
}
