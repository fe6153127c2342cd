/** Finds the parts of a datum that need a label when it is written. */
import { ErrorObject } from './errors.js';
import { isVector } from './linking.js';
import { elementsOf, fieldAt } from './packing.js';
import { LargeMap } from './tables.js';
import { isRecord, MultipleValues, Pair, type Value } from './values.js';

export function hasWrittenParts(value: Value): boolean {
  return (
    value instanceof Pair ||
    isVector(value) ||
    value instanceof ErrorObject ||
    value instanceof MultipleValues ||
    isRecord(value)
  );
}

/** The values that are written inside this one. */
export function writtenParts(value: Value): Value[] {
  if (value instanceof Pair) return [value.car, value.cdr];
  if (isVector(value)) return elementsOf(value);
  if (isRecord(value)) return value.recordType.fieldNames.map((_, i) => fieldAt(value, i));
  if (value instanceof ErrorObject) return [value.message, value.irritants];
  return value instanceof MultipleValues ? value.items : [];
}

/**
 * Needs no table of what it has seen. A depth-first walk of cyclic data ends up going round one
 * loop for ever, so it is enough to compare each object with one ancestor, renewed at each depth
 * that is a power of two (Brent's method).
 */
export function isCyclic(root: Value): boolean {
  const pending = [{ parts: [root], next: 0, depth: 1, ancestor: null as Value }];
  while (pending.length > 0) {
    const step = pending[pending.length - 1];
    let { depth, ancestor } = step;
    let value = step.parts[step.next++];
    if (step.next === step.parts.length) pending.pop();
    // Along a list there is nothing to put off but the items that have parts.
    for (; hasWrittenParts(value); depth++) {
      if (value === ancestor) return true;
      if ((depth & (depth - 1)) === 0) ancestor = value;
      const parts = value instanceof Pair ? [value.car] : writtenParts(value);
      if (parts.some(hasWrittenParts)) pending.push({ parts, next: 0, depth: depth + 1, ancestor });
      value = value instanceof Pair ? value.cdr : null;
    }
  }
  return false;
}

/** Those objects that contain themselves, enough to cut every cycle; or all that occur twice. */
export function objectsToLabel(root: Value, which: 'cyclic' | 'shared'): LargeMap<Value, true> {
  const labelled = new LargeMap<Value, true>();
  const isOnPath = new LargeMap<Value, boolean>();
  const path = [{ value: null as Value, parts: [root], next: 0 }];
  while (path.length > 0) {
    const step = path[path.length - 1];
    if (step.next === step.parts.length) {
      isOnPath.set(path.pop()!.value, false);
      continue;
    }
    const value = step.parts[step.next++];
    const parts = writtenParts(value);
    if (parts.length === 0) continue;
    if (!isOnPath.has(value)) {
      isOnPath.set(value, true);
      path.push({ value, parts, next: 0 });
    } else if (which === 'shared' || isOnPath.get(value)) {
      labelled.set(value, true);
    }
  }
  return labelled;
}
