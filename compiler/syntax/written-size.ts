/** A value that shares its parts can have a text far longer than itself. This finds out beforehand. */
import { hasWrittenParts, objectsToLabel, writtenParts } from '../../runtime/sharing.js';
import type { Value } from '../../runtime/values.js';

/** One for each part that `write` would come to, plus `extraFor` it. It stops once past the limit. */
export function writtenSize(
  root: Value,
  limit: number,
  extraFor?: (part: Value) => number,
): number {
  const cycles = hasWrittenParts(root) ? objectsToLabel(root, 'cyclic') : undefined;
  const entered = new Set<Value>();
  const pending = [root];
  let size = 0;
  while (pending.length > 0 && size <= limit) {
    const part = pending.pop()!;
    size += 1 + (extraFor?.(part) ?? 0);
    if (!hasWrittenParts(part) || entered.has(part)) continue;
    if (cycles?.has(part)) entered.add(part);
    for (const inner of writtenParts(part)) pending.push(inner);
  }
  return size;
}
