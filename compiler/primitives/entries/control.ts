/** Multiple values, error objects, and what the control library asks of the driver. */
import { hasClass } from '../class-tests.js';
import type { Primitive } from '../primitive.js';
import { field, structure } from '../structure.js';
import { Type } from '../types.js';
import { typePredicate } from './predicates.js';

/** Up to this many values have primitives of their own, so that passes can see through them. */
export const mostCountedValues = 6;

const valueFields = Array.from({ length: mostCountedValues }, (_, i) => `value${i}`);

function countedValues(count: number): Primitive[] {
  const shape = `${count} values`;
  const fields = valueFields.slice(0, count);
  const js = `new MultipleValues([${fields.map((_, i) => `$${i}`).join(', ')}])`;
  return [
    structure(`%values${count}`, Type.values, fields, js, { shape, summary: 'value' }),
    {
      name: `%values${count}?`,
      parameters: [Type.any],
      result: Type.boolean,
      effect: 'none',
      test: { kind: 'shape', type: Type.values, shape, expected: shape },
      js: `$0 instanceof MultipleValues && $0.items.length === ${count}`,
      asCheck: `${hasClass('$0', 'MultipleValues')} && $0.items.length === ${count}`,
    },
  ];
}

const valuePrimitives: readonly Primitive[] = [
  ...valueFields.slice(1).flatMap((_, i) => countedValues(i + 2)),
  ...valueFields.map(
    (name, i) => field(`%${name}`, '', Type.any, name, { place: `$0.items[${i}]` })[0],
  ),
  typePredicate(
    '%values1?',
    Type.any & ~Type.values,
    'one value',
    '!($0 instanceof MultipleValues)',
  ),
  {
    name: 'values',
    parameters: [],
    rest: Type.any,
    result: Type.any,
    effect: 'reads',
    flow(flow, ...operands) {
      const value = flow.union(...operands);
      const fields = Object.fromEntries([...valueFields, 'value'].map((name) => [name, value]));
      return flow.union(value, flow.allocate(Type.values, fields));
    },
    js: 'valuesOf($rest)',
  },
  {
    name: '%values->list',
    parameters: [Type.any],
    result: Type.list,
    effect: 'reads',
    flow: (flow, values) => flow.list(flow.union(values, flow.load(values, 'value'))),
    js: 'valuesToList($0)',
  },
  {
    name: '%spread-last',
    parameters: [Type.any],
    result: Type.any,
    effect: 'reads',
    flow: (flow, operands) => {
      const items = flow.items(operands);
      return flow.union(items, flow.list(items, items));
    },
    js: 'spreadLast($0)',
  },
];

const neverReturns = { result: Type.none, effect: 'acts', fails: true } as const;

const errorPrimitives: readonly Primitive[] = [
  {
    name: 'error-object-message',
    parameters: [Type.errorObject],
    result: Type.any,
    effect: 'none',
    flow: (flow) => flow.faultValues(),
    js: '$0.message',
    withConditions: '%condition-message',
  },
  {
    name: 'error-object-irritants',
    parameters: [Type.errorObject],
    result: Type.list,
    effect: 'none',
    flow: (flow) => flow.restrict(flow.faultValues(), Type.list),
    js: '$0.irritants',
    withConditions: '%condition-irritants',
  },
  {
    ...neverReturns,
    name: '%wrong-type',
    parameters: [Type.symbol, Type.string, Type.any],
    js: 'throwWrongType($0, $1, $2)',
  },
  {
    // It throws as a failing primitive does, which spares its callers a call and a join.
    ...neverReturns,
    name: 'error',
    parameters: [Type.any],
    rest: Type.any,
    js: 'throwFault($0, $rest)',
    withConditions: '%plain-error',
  },
  {
    ...neverReturns,
    name: '%uncaught',
    parameters: [Type.any],
    js: 'endWithError($0)',
    withConditions: '%uncaught-condition',
  },
  { ...neverReturns, name: '%exit', parameters: [Type.any], js: 'endWithStatus($0)' },
  {
    // Counts the turns of a loop that was a recursion, so that an endless one still ends in an error.
    name: '%deeper',
    parameters: [Type.any],
    result: Type.fixnum,
    effect: 'none',
    fails: true,
    js: '($0 & 0x3fff) === 0x3fff ? (callSite = $site, checkDepth($0 + 1)) : $0 + 1',
  },
  {
    // The same, in steps of a power of two.
    name: '%deeper-by',
    parameters: [Type.any, Type.any],
    result: Type.fixnum,
    effect: 'none',
    fails: true,
    js: '($0 + $1) & 0x3fff ? $0 + $1 : (callSite = $site, checkDepth($0 + $1))',
  },
  {
    // Only a hint: a program must do the same whatever the answer.
    name: '%stack-is-low?',
    parameters: [],
    result: Type.boolean,
    effect: 'reads',
    js: '$fuel < 200',
  },
  {
    name: '%capture-count',
    parameters: [],
    result: Type.fixnum,
    effect: 'reads',
    js: 'captureCount',
  },
  {
    name: '%unwind-now-and-then',
    parameters: [],
    result: Type.unspecified,
    effect: 'acts',
    js: 'isTimeToUnwind() && ($fuel = -1), unspecified',
  },
  {
    name: '%on-fault!',
    parameters: [Type.procedure, Type.procedure],
    result: Type.unspecified,
    effect: 'acts',
    flow(flow, handler, probe) {
      flow.callBack(handler, [flow.atoms(Type.errorObject)]);
      flow.callBack(probe, []);
    },
    js: 'setFaultHandler($0, $1), unspecified',
  },
  {
    // Under --check-facts: operand 0 is no procedure, or is one of these lambdas' closures.
    name: '%among?',
    parameters: [Type.any, Type.vector],
    result: Type.boolean,
    effect: 'none',
    js: 'typeof $0 !== "function" || $1.includes($0.origin ?? -1)',
  },
];

export const controlPrimitives: readonly Primitive[] = [...valuePrimitives, ...errorPrimitives];
