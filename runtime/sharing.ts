/** Finds the parts of a datum that need a label when it is written. */
import { ErrorObject } from './errors.js';
import { isRecord, MultipleValues, Pair, type Value } from './values.js';

/** The values that are written inside this one, if it is of a kind that has any. */
export function writtenParts(value: Value): Value[] | undefined {
  if (typeof value !== 'object') return undefined;
  if (value instanceof Pair) return [value.car, value.cdr];
  if (Array.isArray(value)) return value;
  if (isRecord(value)) return value.recordType.fieldNames.map((_, i) => value[`f${i}`]);
  if (value instanceof ErrorObject) return [value.message, value.irritants];
  return value instanceof MultipleValues ? value.items : undefined;
}

/**
 * Needs no table of what it has seen. A depth-first walk of cyclic data ends up going round one
 * loop for ever, so it is enough to compare each object with one ancestor, renewed at each depth
 * that is a power of two (Brent's method).
 */
export function isCyclic(root: Value): boolean {
  const pending = [{ value: root, depth: 1, ancestor: null as Value }];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const { value, depth } = next;
    const ancestor = (depth & (depth - 1)) === 0 ? value : next.ancestor;
    for (const part of writtenParts(value) ?? []) {
      if (typeof part !== 'object' || part === null) continue;
      if (part === ancestor) return true;
      pending.push({ value: part, depth: depth + 1, ancestor });
    }
  }
  return false;
}

/** Those objects that contain themselves, enough to cut every cycle; or all that occur twice. */
export function objectsToLabel(root: Value, which: 'cyclic' | 'shared'): Set<Value> {
  const labelled = new Set<Value>();
  const isOnPath = new Map<Value, boolean>();
  const path = [{ value: null as Value, parts: [root], next: 0 }];
  while (path.length > 0) {
    const step = path[path.length - 1];
    if (step.next === step.parts.length) {
      isOnPath.set(path.pop()!.value, false);
      continue;
    }
    const value = step.parts[step.next++];
    const parts = writtenParts(value);
    if (parts === undefined || parts.length === 0) continue;
    if (!isOnPath.has(value)) {
      isOnPath.set(value, true);
      path.push({ value, parts, next: 0 });
    } else if (which === 'shared' || isOnPath.get(value)) {
      labelled.add(value);
    }
  }
  return labelled;
}
