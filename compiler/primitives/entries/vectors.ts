/** The vector operations that compile to JavaScript's own. */
import type { Primitive } from '../primitive.js';
import { Type } from '../types.js';

const bounds = { index: 1, length: 'vector-length' };

export const vectorPrimitives: readonly Primitive[] = [
  {
    name: 'vector',
    parameters: [],
    rest: Type.any,
    result: Type.vector,
    effect: 'reads',
    flow: (flow, ...items) => flow.allocate(Type.vector, { element: flow.union(...items) }),
    js: '$rest',
  },
  {
    name: 'make-vector',
    parameters: [Type.fixnum, Type.any],
    optional: 1,
    result: Type.vector,
    effect: 'reads',
    fails: true,
    flow: (flow, _, fill = flow.atoms(Type.unspecified)) =>
      flow.allocate(Type.vector, { element: fill }),
    sizedBy: 'vector-length',
    js: 'makeVector($0, $1)',
  },
  {
    name: 'vector-length',
    parameters: [Type.vector],
    result: Type.fixnum,
    effect: 'none',
    rangeFor: () => ({ low: 0, high: 2 ** 32 }),
    fold: (vector: unknown[]) => vector.length,
    js: '$0.length',
  },
  {
    name: 'vector-ref',
    parameters: [Type.vector, Type.fixnum],
    bounds,
    result: Type.any,
    effect: 'reads',
    flow: (flow, vector) => flow.load(vector, 'element'),
    js: '$0[$1]',
  },
  {
    name: 'vector-set!',
    parameters: [Type.vector, Type.fixnum, Type.any],
    bounds,
    result: Type.unspecified,
    effect: 'acts',
    flow: (flow, vector, _, value) => flow.store(vector, 'element', value),
    js: '$0[$1] = $2, unspecified',
  },
];
