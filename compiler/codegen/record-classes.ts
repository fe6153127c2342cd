/**
 * The classes of records. A type has one of its own, unless the `dispatch` pass has declared that
 * several share one. Their records then have one shape, with a `kind` to tell them apart.
 */
import type * as es from 'estree';
import type { RecordType } from '../../runtime/values.js';
import { declared } from '../ir/declarations.js';
import type { Program } from '../ir/program.js';
import type { Primitive } from '../primitives/primitive.js';
import { StaticRecordType } from '../primitives/records.js';
import { primitiveNamed } from '../primitives/table.js';
import { remember } from '../remember.js';
import { receiveInMaker } from './convention.js';
import { Names } from './names.js';
import * as js from './syntax.js';

type Family = readonly StaticRecordType[];

function widthOf(family: Family): number {
  return family.reduce((width, { fieldCount }) => Math.max(width, fieldCount), 0);
}

export class RecordClasses {
  private readonly families = new Map<RecordType, Family>();
  /** By the first of the types that have the class. */
  private readonly classes = new Map<RecordType, es.Identifier>();

  constructor(
    program: Program,
    private readonly names: Names,
  ) {
    for (const values of declared(program, primitiveNamed('%share-class!'))) {
      const family = values.filter((value) => value instanceof StaticRecordType);
      for (const type of family) this.families.set(type, family);
    }
  }

  classOf(type: RecordType): es.Identifier {
    const family = this.families.get(type);
    return remember(this.classes, family?.[0] ?? type, () =>
      this.names.fresh(family ? `${family[0].name} and kin` : type.name, 'record'),
    );
  }

  /** The properties that hold a type's fields. With none given, the runtime takes `f0`, `f1`, …. */
  keysOf(type: RecordType): readonly string[] {
    return this.families.has(type) ? [] : type.keys;
  }

  /** The primitive with the JavaScript that suits its record type's class. */
  represent(primitive: Primitive): Primitive {
    const type = primitive.recordType as StaticRecordType;
    const family = this.families.get(type);
    return family
      ? type.inSharedClass(primitive, family.indexOf(type), widthOf(family))
      : primitive;
  }

  /** `reference` names a type, and `runtime` a function of the runtime. */
  definitions(
    reference: (type: RecordType) => es.Expression,
    runtime: (name: string) => es.Identifier,
  ): es.Statement[] {
    return [...this.classes].flatMap(([type, id]) => {
      const family = this.families.get(type);
      const prototype = js.member(id, 'prototype');
      if (family === undefined) {
        const typed = js.assign(js.member(prototype, 'recordType'), reference(type));
        return [classWith(id, type.keys), typed];
      }
      const slots = Array.from({ length: widthOf(family) }, (_, i) => `f${i}`);
      const typed = js.call(runtime('shareClass'), [prototype, js.array(family.map(reference))]);
      return [classWith(id, ['kind', ...slots]), js.perform(typed)];
    });
  }
}

function classWith(id: es.Identifier, keys: readonly string[]): es.Statement {
  const names = new Names();
  const [params, contents] = receiveInMaker(keys.map((key) => names.fresh(key)));
  const stores = keys.map((key, i) =>
    js.assign(js.member({ type: 'ThisExpression' }, key), contents[i]),
  );
  const constructor: es.MethodDefinition = {
    type: 'MethodDefinition',
    kind: 'constructor',
    key: js.identifier('constructor'),
    value: { type: 'FunctionExpression', params, body: js.block(stores) },
    computed: false,
    static: false,
    decorators: [],
  };
  return {
    type: 'ClassDeclaration',
    id,
    body: { type: 'ClassBody', body: [constructor] },
    decorators: [],
  };
}
