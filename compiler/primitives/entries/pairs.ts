/** Pairs, and the boxes that hold assigned variables. */
import type { Value } from '../../../runtime/values.js';
import { field, structure } from '../structure.js';
import type { Primitive } from '../primitive.js';
import { Type } from '../types.js';

export const pairPrimitives: readonly Primitive[] = [
  structure('cons', Type.pair, ['car', 'cdr'], 'cons($0, $1)'),
  ...field('car', 'set-car!', Type.pair, 'car'),
  ...field('cdr', 'set-cdr!', Type.pair, 'cdr'),
  {
    name: 'list',
    parameters: [],
    rest: Type.any,
    result: Type.list,
    effect: 'reads',
    flow: (flow, ...items) => flow.list(flow.union(...items)),
    js: 'arrayToList($rest)',
  },

  { ...structure('%box', Type.box, ['content'], 'new Box($0)'), parameters: [Type.unknown] },
  ...field('%unbox', '%set-box!', Type.unknown, 'content', { holds: Type.unknown }),
  {
    // Follows the check of a variable that may be read too early, so that the doubt ends there.
    name: '%defined',
    parameters: [Type.unknown],
    result: Type.any,
    effect: 'none',
    flow: (flow, value) => flow.restrict(value, Type.any),
    fold: (value: Value | undefined) => value,
    js: '$0',
  },
];
