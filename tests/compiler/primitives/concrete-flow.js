/**
 * Runs a flow rule on real values, so that its claim can be held against what the primitive did. A
 * set is an array of real values and of `Made`, which describes objects that the primitive may
 * make.
 */
import { Type, typeOfValue } from '#compiler/primitives/types.js';
import { Port } from '#runtime/ports/port.js';
import { MultipleValues, Pair } from '#runtime/values.js';

export function typeOf(value) {
  if (value instanceof MultipleValues) return Type.values;
  if (value instanceof Port) return Type.port;
  return typeof value === 'function' ? Type.procedure : typeOfValue(value);
}

class Made {
  /** `fields` is absent if they may hold anything. */
  constructor(type, fields) {
    this.type = type;
    this.fields = fields;
  }
}

function fieldsOf(value) {
  if (value instanceof Pair) return { car: [value.car], cdr: [value.cdr] };
  return Array.isArray(value) ? { element: [...value] } : {};
}

const load = (objects, field) => objects.flatMap((object) => fieldsOf(object)[field] ?? []);

function tails(lists) {
  const found = new Set(lists);
  for (const list of found) if (list instanceof Pair) found.add(list.cdr);
  return [...found];
}

function covers(set, value) {
  const describes = ({ type, fields }) =>
    (type & typeOf(value)) !== 0 &&
    Object.entries(fields ? fieldsOf(value) : {}).every(([field, parts]) =>
      parts.every((part) => covers(fields[field] ?? [], part)),
    );
  return set.some((member) => (member instanceof Made ? describes(member) : member === value));
}

/** Call it before the primitive runs, and what it returns afterwards, with the result. */
export function claimOf(primitive, operands) {
  const objects = tails(operands).map((object) => [object, fieldsOf(object)]);
  const flow = {
    atoms: (type) => [new Made(type & ~(Type.pair | Type.vector | Type.procedure))],
    data: (type) => [new Made(type)],
    allocate: (type, fields) => [new Made(type, fields)],
    load,
    tails,
    items: (lists) => load(tails(lists), 'car'),
    union: (...sets) => sets.flat(),
    restrict: (values, type) =>
      values.filter((value) => (value instanceof Made ? value.type : typeOf(value)) & type),
    faultValues: () => [new Made(Type.any)],
    escape() {},
    unknown: () => [new Made(Type.any)],
    store(targets, field, values) {
      for (const [object, fields] of objects) {
        if (targets.includes(object)) fields[field]?.push(...values);
      }
    },
    list(items, tail = [null]) {
      const lists = [...tail];
      lists.push(new Made(Type.pair, { car: items, cdr: lists }));
      return lists;
    },
  };
  const results = primitive.flow?.(flow, ...operands.map((operand) => [operand]));
  const isAtom = (value) =>
    typeof value !== 'function' && !(value instanceof Pair || Array.isArray(value));
  return (result) =>
    (results ? covers(results, result) : isAtom(result)) &&
    objects.every(([object, fields]) => covers([new Made(Type.any, fields)], object));
}
