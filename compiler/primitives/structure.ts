/** Makes the primitives that build an object with fixed fields, and that read and write one. */
import type { Field } from './flow.js';
import type { Primitive, Shape } from './primitive.js';
import { Type } from './types.js';

/** `summary` names one more field for analysis alone, which stands for all the others. */
export function structure(
  name: string,
  type: Type,
  fields: readonly Field[],
  js: string,
  { shape, summary }: { shape?: Shape; summary?: Field } = {},
): Primitive {
  return {
    name,
    parameters: fields.map(() => Type.any),
    result: type,
    effect: 'reads',
    access: { kind: 'build', fields, shape },
    flow(flow, ...operands) {
      // An analysis merges some operands of a very long use, and then any may be in any field.
      const merged = operands.length < fields.length ? flow.union(...operands) : undefined;
      const contents = Object.fromEntries(fields.map((field, i) => [field, merged ?? operands[i]]));
      if (summary !== undefined) contents[summary] = flow.union(...operands);
      return flow.allocate(type, contents, shape);
    },
    js,
  };
}

interface FieldOptions {
  /** The JavaScript for the field, if it is not the property of that name. */
  readonly place?: string;
  readonly holds?: Type;
  readonly summary?: Field;
}

/** A getter and a setter. */
export function field(
  getter: string,
  setter: string,
  owner: Type,
  name: Field,
  { place = `$0.${name}`, holds = Type.any, summary }: FieldOptions = {},
): [Primitive, Primitive] {
  return [
    {
      name: getter,
      parameters: [owner],
      result: holds,
      effect: 'reads',
      access: { kind: 'load', field: name },
      flow: (flow, object) => flow.load(object, name),
      js: place,
    },
    {
      name: setter,
      parameters: [owner, Type.any],
      result: Type.unspecified,
      effect: 'acts',
      access: { kind: 'store', field: name },
      flow(flow, object, value) {
        flow.store(object, name, value);
        if (summary !== undefined) flow.store(object, summary, value);
      },
      js: `${place} = $1, unspecified`,
    },
  ];
}
