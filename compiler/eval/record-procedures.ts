/** The record types that evaluated code defines. Their records look just like compiled ones. */
import { allArguments } from '../../runtime/arguments.js';
import { fault, wrongType } from '../../runtime/errors.js';
import { compiledTypeWith, DynamicRecord, withLineage } from '../../runtime/lineage.js';
import { fieldAt } from '../../runtime/packing.js';
import { isInstance } from '../../runtime/records.js';
import {
  keyOfField,
  RecordType,
  unspecified,
  type Procedure,
  type SchemeRecord,
  type Value,
} from '../../runtime/values.js';
import type { RecordOperation, RecordShape } from '../expander/core.js';

export class RecordProcedures {
  /** A standard library's record procedures are translated one by one, as they are first used. */
  private readonly types = new WeakMap<RecordShape, RecordType>();

  valueOf(node: RecordOperation): Value {
    const missing: RecordShape[] = [];
    let next: RecordShape | undefined = node.shape;
    for (; next !== undefined && !this.types.has(next); next = next.lineage?.parent)
      missing.push(next);
    for (const shape of missing.reverse()) this.types.set(shape, this.typeFor(shape));
    return operationOf(node, this.types.get(node.shape)!);
  }

  private typeFor({ name, fieldNames, lineage }: RecordShape): RecordType {
    const type = new RecordType(name, fieldNames);
    if (lineage === undefined) return type;
    const compiled = lineage.uid === undefined ? undefined : compiledTypeWith(lineage.uid);
    if (compiled?.fieldNames.length === fieldNames.length) return compiled;
    return withLineage(type, {
      ...lineage,
      parent: lineage.parent && this.types.get(lineage.parent),
    });
  }
}

function operationOf({ name, shape, operation, field }: RecordOperation, own: RecordType): Value {
  const isTemplate = shape.lineage?.traits.includes('template') ?? false;
  const taking =
    (count: number, body: (args: Value[], type: RecordType) => Value): Procedure =>
    (_fuel, ...given) => {
      const args = allArguments(given);
      const type = isTemplate ? (args.pop() as RecordType) : own;
      if (args.length === count) return body(args, type);
      throw fault(`${name}: expected ${count} argument${count === 1 ? '' : 's'}, got`, args.length);
    };
  const checked = (value: Value, type: RecordType): SchemeRecord => {
    if (isInstance(value, type)) return value as SchemeRecord;
    throw wrongType(name, `a record of type ${shape.name}`, value);
  };
  switch (operation) {
    case 'type':
      return own;
    case 'construct':
      return taking(
        shape.fieldCount - Number(isTemplate),
        (args, type) => new DynamicRecord(type, args),
      );
    case 'test':
      return taking(1, ([value], type) => isInstance(value, type));
    case 'get':
      return taking(1, ([record], type) => fieldAt(checked(record, type), field));
    case 'set':
      return taking(2, ([value, content], type) => {
        const record = checked(value, type);
        record[keyOfField(record.recordType, field)] = content;
        return unspecified;
      });
  }
}
