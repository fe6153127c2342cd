/** What the `tuples` pass puts in place of the operations on a short vector (runtime/tuples.ts). */
import { acting, pure, reading } from '../entry.js';
import type { Primitive } from '../primitive.js';
import { Type } from '../types.js';

const { any, boolean, unspecified, vector } = Type;

export const tuplePrimitives: readonly Primitive[] = [
  pure('%tuple?', [vector], boolean, '!Array.isArray($0)'),
  ...[...'abcdef'].flatMap((field, index) => {
    const parameters = Array.from({ length: index + 1 }, () => any);
    const construction = `new Tuple${index + 1}(${parameters.map((_, i) => `$${i}`).join(', ')})`;
    return [
      reading(`%tuple/${index + 1}`, parameters, vector, construction, {
        flow: (flow, ...items) => flow.allocate(vector, { element: flow.union(...items) }),
      }),
      reading(`%tuple-ref/${index}`, [vector], any, `$0.${field}`, {
        flow: (flow, tuple) => flow.load(tuple, 'element'),
      }),
      acting(`%tuple-set!/${index}`, [vector, any], unspecified, `$0.${field} = $1, unspecified`, {
        flow: (flow, tuple, value) => flow.store(tuple, 'element', value),
      }),
    ];
  }),
];
