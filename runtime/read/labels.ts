/** The datum labels of one call of `read`. */
import { LargeMap } from '../tables.js';
import { Box, Pair, type Value } from '../values.js';

/** Each label has a box, which stands in for its datum until that is complete. */
export type Labels = LargeMap<number, Box>;

/** Replaces every box in `root` by its content. */
export function resolveLabels(root: Value): Value {
  const seen = new LargeMap<Value, true>();
  const pending: Value[] = [];
  const resolve = (part: Value): Value => {
    while (part instanceof Box) part = part.content as Value;
    if ((part instanceof Pair || Array.isArray(part)) && !seen.has(part)) {
      seen.set(part, true);
      pending.push(part);
    }
    return part;
  };
  const result = resolve(root);
  while (pending.length > 0) {
    const object = pending.pop();
    if (object instanceof Pair) {
      object.car = resolve(object.car);
      object.cdr = resolve(object.cdr);
    } else if (Array.isArray(object)) {
      object.forEach((element, i) => (object[i] = resolve(element)));
    }
  }
  return result;
}
