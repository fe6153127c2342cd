/**
 * Closures as plain objects, for `convert-closures`: a small integer that tells the lambda, and the
 * free variables. All the lambdas of a class have one JavaScript shape, while to analysis each has
 * fields of its own. These primitives are too many for the table, so their names say what they do.
 */
import type { Primitive } from './primitive.js';
import { field, structure } from './structure.js';
import { Type } from './types.js';

const slotNames = 'abcdefghijkl';

export const mostCaptured = slotNames.length;

/** Takes the tag and then `count` variables. The object has room for `width`. */
export function taggedClosure(lambda: number, count: number, width: number): Primitive {
  const fields = Array.from({ length: count }, (_, i) => `captured ${lambda}/${i}`);
  const slots = [...slotNames.slice(0, width)].map(
    (name, i) => `${name}: ${i < count ? `$${i + 1}` : 'false'}`,
  );
  const js = `{ ${['lambda: $0', ...slots].join(', ')} }`;
  return structure(`%closure/${lambda}/${count}/${width}`, Type.procedure, ['tag', ...fields], js);
}

export function capturedVariable(lambda: number, index: number): Primitive {
  const [name, place] = [`%captured/${lambda}/${index}`, `$0.${slotNames[index]}`];
  return field(name, '', Type.any, `captured ${lambda}/${index}`, { place })[0];
}

export function taggedPrimitiveNamed(name: string): Primitive | undefined {
  const [, lambda, count, width] = /^%closure\/(\d+)\/(\d+)\/(\d+)$/.exec(name)?.map(Number) ?? [];
  if (count <= width && width <= mostCaptured) return taggedClosure(lambda, count, width);
  const [, owner, index] = /^%captured\/(\d+)\/(\d+)$/.exec(name)?.map(Number) ?? [];
  return index < mostCaptured ? capturedVariable(owner, index) : undefined;
}

export const [closureTag] = field('%tag', '', Type.any, 'tag', {
  place: '$0.lambda',
  holds: Type.fixnum,
});
