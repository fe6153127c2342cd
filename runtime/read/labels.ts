/** The datum labels of one call of `read`. */
import { Box, Pair, type Value } from '../values.js';

/** Each label has a box, which stands in for its datum until that is complete. */
export type Labels = Map<number, Box>;

/** Replaces every box in `root` by its content. */
export function resolveLabels(root: Value): Value {
  const seen = new Set<Value>();
  const resolve = (part: Value): Value => {
    while (part instanceof Box) part = part.content as Value;
    if (part instanceof Pair || Array.isArray(part)) seen.add(part);
    return part;
  };
  const result = resolve(root);
  // A set's iterator also visits what is added on the way.
  for (const object of seen) {
    if (object instanceof Pair) {
      object.car = resolve(object.car);
      object.cdr = resolve(object.cdr);
    } else if (Array.isArray(object)) {
      object.forEach((element, i) => (object[i] = resolve(element)));
    }
  }
  return result;
}
