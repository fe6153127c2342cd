/**
 * The procedures on whole vectors and on ranges of them. Access to one element is compiled in line.
 */
import { fault, wrongType } from './errors.js';
import { listLength } from './lists.js';
import {
  elementAt,
  elementsBetween,
  longestPreallocated,
  setElement,
  type Vector,
} from './packing.js';
import { checkRange, checkRoom, checkSize, longestVector } from './ranges.js';
import { Pair, unspecified, type Value } from './values.js';

export function makeVector(length: number, fill: Value = unspecified): Value[] {
  if (length < 0 || length > longestVector) throw fault('make-vector: impossible length:', length);
  const vector = new Array<Value>(Math.min(length, longestPreallocated));
  for (let i = 0; i < length; i++) vector[i] = fill;
  return vector;
}

export function listToVector(list: Value): Value[] {
  const vector = new Array<Value>(listLength('list->vector', list));
  for (let i = 0, rest = list; rest instanceof Pair; rest = rest.cdr) vector[i++] = rest.car;
  return vector;
}

/** For a proper list of `length` items, last first. */
export function reversedListToVector(list: Value, length: number): Value[] {
  const vector = new Array<Value>(length);
  for (let rest = list; rest instanceof Pair; rest = rest.cdr) vector[--length] = rest.car;
  return vector;
}

export function vectorToList(vector: Value[], start = 0, end = vector.length): Value {
  checkRange('vector->list', vector.length, start, end);
  let result: Value = null;
  for (let i = end - 1; i >= start; i--) result = new Pair(elementAt(vector, i), result);
  return result;
}

export function copyVector(vector: Value[], start = 0, end = vector.length): Value[] {
  checkRange('vector-copy', vector.length, start, end);
  return elementsBetween(vector, start, end);
}

export function copyIntoVector(
  to: Vector,
  at: number,
  from: Vector,
  start = 0,
  end = from.length,
): Value {
  checkRange('vector-copy!', from.length, start, end);
  checkRoom('vector-copy!', to.length, at, end - start);
  const offset = at - start;
  if (Boolean(to.isPacked) !== Boolean(from.isPacked)) {
    for (let i = start; i < end; i++) setElement(to, i + offset, elementAt(from, i));
  } else if (offset <= 0) {
    for (let i = start; i < end; i++) to[i + offset] = from[i];
  } else {
    // The ranges may overlap, so copy away from the side that is overwritten.
    for (let i = end - 1; i >= start; i--) to[i + offset] = from[i];
  }
  return unspecified;
}

export function appendVectors(vectors: Value[]): Value[] {
  let length = 0;
  for (const vector of vectors) {
    if (!(vector instanceof Array)) throw wrongType('vector-append', 'a vector', vector);
    checkSize('vector-append', (length += vector.length), longestVector);
  }
  const result = new Array<Value>(Math.min(length, longestPreallocated));
  let at = 0;
  for (const vector of vectors as Vector[]) {
    for (let i = 0; i < vector.length; i++) result[at++] = elementAt(vector, i);
  }
  return result;
}

export function fillVector(vector: Vector, fill: Value, start = 0, end = vector.length): Value {
  checkRange('vector-fill!', vector.length, start, end);
  if (vector.isPacked) for (let i = start; i < end; i++) setElement(vector, i, fill);
  else for (let i = start; i < end; i++) vector[i] = fill;
  return unspecified;
}
