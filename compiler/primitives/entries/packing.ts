/**
 * What `pack-floats` puts in place of plain loads and stores (runtime/packing.ts). Each access takes or
 * gives a whole value, and has a form for the `floats` pass that takes or gives its two parts.
 */
import { hasClass } from '../class-tests.js';
import { acting, pure, reading } from '../entry.js';
import type { FlowRule } from '../flow.js';
import type { Primitive } from '../primitive.js';
import { Type } from '../types.js';

/** `double` takes the load's operands and then the `other`. A store's last operand becomes two. */
export type AccessInParts =
  | { readonly kind: 'load'; readonly other: Primitive; readonly double: Primitive }
  | { readonly kind: 'store'; readonly store: Primitive };

const { any, fixnum, unknown, unspecified, vector } = Type;
// Where the `other` is a value, the double is never used, and `spareDouble[0]` is just any double.
const isPacked = '$0.isPacked === true';
const slot = Type.other | Type.box;

const loadElement: FlowRule = (flow, from) => flow.load(from, 'element');
const loadSlot: FlowRule = (flow, from) => flow.load(from, 'packed');
const storeElement: FlowRule = (flow, to, _, value) => flow.store(to, 'element', value);
// To analysis the value is always boxed, so that nothing takes the slot for the value itself.
const makeSlot: FlowRule = (flow, value) =>
  flow.union(flow.atoms(Type.other), flow.allocate(Type.box, { packed: value }));

/** `double` is told whether the value is proved to be a flonum. */
function load(
  whole: Primitive,
  other: string,
  double: (isCertain: boolean) => string,
): [Primitive, AccessInParts] {
  const { name, parameters, effect, flow: rule } = whole;
  const otherFlow: FlowRule = (flow, ...operands) =>
    flow.union(rule?.(flow, ...operands) ?? flow.atoms(any), flow.atoms(Type.uninitialized));
  return [
    whole,
    {
      kind: 'load',
      other: {
        name: `${name}:other`,
        parameters,
        result: unknown,
        effect,
        js: other,
        givesOther: true,
        flow: otherFlow,
      },
      double: reading(`${name}:double`, [...parameters, unknown], Type.other, double(false), {
        others: [parameters.length],
        inline: (types) => double(types[parameters.length] === Type.none),
      }),
    },
  ];
}

function store(whole: Primitive, js: string): [Primitive, AccessInParts] {
  const { name, parameters, flow: rule } = whole;
  const joining: FlowRule = (flow, ...operands) => {
    const other = flow.restrict(operands[parameters.length], any);
    const before = operands.slice(0, parameters.length - 1);
    return rule?.(flow, ...before, flow.union(flow.atoms(Type.flonum), other));
  };
  const inParts = {
    name: `${name}:parts`,
    parameters: [...parameters, unknown],
    others: [parameters.length],
    js,
  };
  return [whole, { kind: 'store', store: { ...whole, ...inParts, flow: joining } }];
}

const accesses = new Map([
  load(
    reading('%packed-ref', [vector, fixnum], any, `${isPacked} ? new Flonum($0[$1]) : $0[$1]`, {
      flow: loadElement,
    }),
    `${isPacked} || (${hasClass('$0[$1]', 'Flonum')}) ? undefined : $0[$1]`,
    (isCertain) =>
      `${isPacked} ? $0[$1] : ${isCertain ? '$0[$1].value' : '$2 === undefined ? $0[$1].value : spareDouble[0]'}`,
  ),
  store(
    acting(
      '%packed-set!',
      [vector, fixnum, any],
      unspecified,
      `${isPacked} ? setElement($0, $1, $2) : $0[$1] = $2, unspecified`,
      { flow: storeElement },
    ),
    `${isPacked} && $3 === undefined ? $0[$1] = $2 : setElement($0, $1, joinValue($2, $3)), unspecified`,
  ),
  load(
    reading('%from-slot', [any], any, 'typeof $0 === "number" ? new Flonum($0) : $0.content', {
      flow: loadSlot,
    }),
    'typeof $0 === "number" ? undefined : $0.content',
    (isCertain) => (isCertain ? '$0' : '$1 === undefined ? $0 : spareDouble[0]'),
  ),
  store(
    reading('%to-slot', [any], slot, `${hasClass('$0', 'Flonum')} ? $0.value : new Box($0)`, {
      flow: makeSlot,
      inline: ([type]) => (type === Type.flonum ? '$0.value' : undefined),
    }),
    '$1 === undefined ? $0 : new Box($1)',
  ),
]);

export function accessInParts(primitive: Primitive): AccessInParts | undefined {
  return accesses.get(primitive);
}

export const packingPrimitives: readonly Primitive[] = [
  ...[...accesses].flatMap(([whole, parts]) =>
    parts.kind === 'load' ? [whole, parts.other, parts.double] : [whole, parts.store],
  ),
  reading('%pack-vector', [vector], vector, 'packVector($0)', { flow: (_, fresh) => fresh }),
  acting('%pack-field!', [any, fixnum], unspecified, '$0.isPacked[$1] = true, unspecified'),
  // Under --check-facts, where an operand may be a slot that holds a bare NaN.
  pure('%same?', [unknown, unknown], Type.boolean, 'Object.is($0, $1) || isEqv($0, $1)'),
];
