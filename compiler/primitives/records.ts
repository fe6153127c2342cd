/**
 * Records. Each record type of a program brings primitives of its own, so that passes treat its
 * fields just as they treat `car` and `cdr`.
 */
import { fieldIndex } from '../../runtime/records.js';
import { RecordType, type Value } from '../../runtime/values.js';
import { spellingOf } from '../spelling.js';
import { hasClass } from './class-tests.js';
import { pure } from './entry.js';
import type { Primitive } from './primitive.js';
import { field, structure } from './structure.js';
import { Type } from './types.js';

/** The field that stands for all of a record's fields, for a load whose index is not known. */
const summary = 'slot';

/** A field keeps its name, unless JavaScript or a test of the runtime reads such a property. */
function keysFor(fieldNames: readonly string[], count: number): string[] {
  const taken = new Set(['recordType', 'lambda', 'then', 'toJSON']);
  return Array.from({ length: count }, (_, i) => {
    const key = spellingOf(fieldNames[i] ?? 'tag');
    const isFree = !taken.has(key) && !(key in Object.prototype) && !/^is[A-Z]/.test(key);
    taken.add(key);
    return isFree ? key : `${key}$${i}`;
  });
}

export class StaticRecordType extends RecordType {
  readonly construct: Primitive;
  readonly test: Primitive;
  /** Whether a value has its class, which other types may share. */
  readonly classTest: Primitive;
  /** Which of the types that share its class a record has. */
  readonly kind: Primitive;
  readonly getters: readonly Primitive[];
  readonly setters: readonly Primitive[];

  /** `key` is unique in the program, and opens the names of the primitives. */
  constructor(
    readonly key: string,
    name: string,
    fieldNames: readonly string[],
    readonly fieldCount: number,
  ) {
    super(name, fieldNames, keysFor(fieldNames, fieldCount));
    const fields = Array.from({ length: fieldCount }, (_, i) => `${key}/${i}`);
    const operands = fields.map((_, i) => `$${i}`).join(', ');
    const own = (primitive: Primitive): Primitive => ({ ...primitive, recordType: this });
    const accessors = fields.map((name, i) =>
      field(name, `${name}!`, Type.any, name, { place: `$0.${this.keys[i]}`, summary }).map(own),
    );
    this.getters = accessors.map(([getter]) => getter);
    this.setters = accessors.map(([, setter]) => setter);
    this.construct = own(
      structure(`${key}/new`, Type.record, fields, `new $class(${operands})`, {
        shape: key,
        summary,
      }),
    );
    const test = own({
      name: `${key}/is?`,
      parameters: [Type.any],
      result: Type.boolean,
      effect: 'none',
      test: { kind: 'shape', type: Type.record, shape: key, expected: `a record of type ${name}` },
      fold: () => false,
      js: '$0 instanceof $class',
      asCheck: hasClass('$0', '$class'),
    });
    const withVariant = (general: Primitive): Primitive => ({
      ...general,
      amongFew: { ...general, name: `${general.name}:few`, js: hasClass('$0', '$class') },
    });
    this.test = withVariant(test);
    this.classTest = withVariant({ ...test, name: `${key}/has-class?`, test: undefined });
    this.kind = own(pure(`${key}/kind`, [Type.any], Type.fixnum, '0'));
  }

  get primitives(): Primitive[] {
    const tests = [this.test, this.classTest].flatMap((test) => [test, test.amongFew ?? test]);
    return [this.construct, ...tests, this.kind, ...this.getters, ...this.setters];
  }

  /** One of its primitives as it is in a shared class, whose fields are `kind`, `f0`, `f1`, …. */
  inSharedClass(primitive: Primitive, kind: number, width: number): Primitive {
    const { name, access, test, js } = primitive;
    if (test !== undefined) return { ...primitive, js: `${js} && $0.kind === ${kind}` };
    if (access === undefined)
      return name === this.kind.name ? { ...primitive, js: '$0.kind' } : primitive;
    if (access.kind === 'build') {
      const slots = Array.from({ length: width }, (_, i) => (i < this.fieldCount ? `$${i}` : 0));
      return { ...primitive, js: `new $class(${[kind, ...slots].join(', ')})` };
    }
    const place = `$0.f${access.field.slice(this.key.length + 1)}`;
    return { ...primitive, js: access.kind === 'load' ? place : `${place} = $1, unspecified` };
  }
}

/** Whether a value is a type whose own class and fields serve for all its records. */
function isFinal(type: Value | undefined): type is StaticRecordType {
  return type instanceof StaticRecordType && (type.lineage?.traits.includes('final') ?? true);
}

/** The one of a static type's accessors that has this index. Hidden fields are out of reach. */
function accessorAt(
  kind: 'getters' | 'setters',
  index: Value | undefined,
  type: Value | undefined,
): Primitive | undefined {
  if (!isFinal(type) || typeof index !== 'number') return undefined;
  return type[kind].slice(0, type.fieldNames.length)[index];
}

/** For the matcher's record patterns, which have the type as a value and its fields by number. */
export const recordPrimitives: readonly Primitive[] = [
  {
    name: '%instance?',
    parameters: [Type.any, Type.any],
    result: Type.boolean,
    effect: 'none',
    fails: true,
    specialize: ([, type]) => (isFinal(type) ? type.test : undefined),
    js: 'isInstance($0, $1)',
  },
  {
    name: '%record-ref',
    parameters: [Type.any, Type.fixnum, Type.any],
    optional: 1,
    result: Type.any,
    effect: 'reads',
    fails: true,
    flow: (flow, record) => flow.load(record, summary),
    specialize: ([, index, type]) => accessorAt('getters', index, type),
    js: 'recordField($0, $1)',
  },
  {
    name: '%record-set!',
    parameters: [Type.any, Type.any, Type.fixnum, Type.any],
    result: Type.unspecified,
    effect: 'acts',
    fails: true,
    // Any field may change, as it may in the hands of code that analysis cannot see.
    flow: (flow, record, value) => flow.escape(flow.union(record, value)),
    specialize: ([, , index, type]) => accessorAt('setters', index, type),
    js: 'setRecordField($0, $2, $1)',
  },
  {
    name: '%field-index',
    parameters: [Type.any, Type.symbol],
    result: Type.fixnum,
    effect: 'none',
    fails: true,
    fold: fieldIndex,
    js: 'fieldIndex($0, $1)',
  },
];
