/**
 * The procedures on whole lists and vectors that call no other procedure, and how values flow in
 * them.
 */
import { acting, fails, ranged, reading, resultIn } from '../entry.js';
import type { Flow } from '../flow.js';
import type { Primitive } from '../primitive.js';
import { Type } from '../types.js';

const { any, boolean, fixnum, list, pair, unspecified, vector } = Type;

function vectorOfItems<Values>(flow: Flow<Values>, items: Values): Values {
  return flow.allocate(vector, { element: flow.items(items) });
}

function vectorOfElements<Values>(flow: Flow<Values>, ...vectors: Values[]): Values {
  return flow.allocate(vector, { element: flow.load(flow.union(...vectors), 'element') });
}

function appendResult(types: readonly Type[]): Type {
  if (types.length === 0) return Type.null;
  return types.slice(0, -1).reduce((result, type) => result | (type & pair), types.at(-1)! & any);
}

const listPrimitives: readonly Primitive[] = [
  reading('list?', [any], boolean, 'isProperList($0)'),
  reading('length', [any], fixnum, 'listLength("length", $0)', {
    ...fails,
    ...resultIn(0, 2 ** 31 - 1),
  }),
  reading('make-list', [fixnum, any], list, 'makeList($0, $1)', {
    ...fails,
    optional: 1,
    flow: (flow, _, fill = flow.atoms(unspecified)) => flow.list(fill),
  }),
  reading('reverse', [any], list, 'reverseList($0)', {
    ...fails,
    resultFor: ([items]) => items & list,
    flow: (flow, items) => flow.list(flow.items(items)),
  }),
  reading('append', [], any, 'appendLists($rest)', {
    ...fails,
    rest: any,
    resultFor: appendResult,
    flow: (flow, ...lists) =>
      flow.list(flow.items(flow.union(...lists.slice(0, -1))), lists.at(-1)),
    inline: (types) => (types.length === 2 ? 'appendTwoLists($0, $1)' : undefined),
  }),
  reading('list-copy', [any], any, 'copyList($0)', {
    ...fails,
    resultFor: ([items]) => items & any,
    flow: (flow, items) =>
      flow.list(flow.items(items), flow.restrict(flow.tails(items), any & ~pair)),
  }),
  reading('list-tail', [any, fixnum], any, 'listTail("list-tail", $0, $1)', {
    ...fails,
    flow: (flow, items) => flow.tails(items),
  }),
  reading('list-ref', [any, fixnum], any, 'pairAt("list-ref", $0, $1).car', {
    ...fails,
    flow: (flow, items) => flow.items(items),
  }),
  acting(
    'list-set!',
    [any, fixnum, any],
    unspecified,
    'pairAt("list-set!", $0, $1).car = $2, unspecified',
    {
      ...fails,
      flow: (flow, items, _, value) => flow.store(flow.tails(items), 'car', value),
    },
  ),
];

const wholeVectorPrimitives: readonly Primitive[] = [
  reading('list->vector', [any], vector, 'listToVector($0)', { ...fails, flow: vectorOfItems }),
  reading('%reversed-list->vector', [any, fixnum], vector, 'reversedListToVector($0, $1)', {
    flow: vectorOfItems,
  }),
  reading('vector->list', [vector, fixnum, fixnum], list, 'vectorToList($0, $1, $2)', {
    ...ranged,
    flow: (flow, from) => flow.list(flow.load(from, 'element')),
  }),
  reading('vector-copy', [vector, fixnum, fixnum], vector, 'copyVector($0, $1, $2)', {
    ...ranged,
    flow: (flow, from) => vectorOfElements(flow, from),
  }),
  reading('vector-append', [], vector, 'appendVectors($rest)', {
    ...fails,
    rest: vector,
    flow: vectorOfElements,
  }),
  acting(
    'vector-copy!',
    [vector, fixnum, vector, fixnum, fixnum],
    unspecified,
    'copyIntoVector($0, $1, $2, $3, $4)',
    {
      ...ranged,
      flow: (flow, to, _, from) => flow.store(to, 'element', flow.load(from, 'element')),
    },
  ),
  acting('vector-fill!', [vector, any, fixnum, fixnum], unspecified, 'fillVector($0, $1, $2, $3)', {
    ...ranged,
    flow: (flow, to, fill) => flow.store(to, 'element', fill),
  }),
];

export const sequencePrimitives: readonly Primitive[] = [
  ...listPrimitives,
  ...wholeVectorPrimitives,
];
