/** The record types that evaluated code defines. Their records look just like compiled ones. */
import { allArguments } from '../../runtime/arguments.js';
import { fault, wrongType } from '../../runtime/errors.js';
import { isInstance } from '../../runtime/records.js';
import {
  keyOfField,
  unspecified,
  type RecordType,
  type Procedure,
  type SchemeRecord,
  type Value,
} from '../../runtime/values.js';
import type { RecordOperation } from '../expander/core.js';

export function recordOperationValue(node: RecordOperation, type: RecordType): Value {
  const { name, shape } = node;
  const field = keyOfField(type, node.field);
  const taking =
    (count: number, body: (args: Value[]) => Value): Procedure =>
    (_fuel, ...given) => {
      const args = allArguments(given);
      if (args.length === count) return body(args);
      throw fault(`${name}: expected ${count} argument${count === 1 ? '' : 's'}, got`, args.length);
    };
  const checked = (value: Value): SchemeRecord => {
    if (isInstance(value, type)) return value as SchemeRecord;
    throw wrongType(name, `a record of type ${shape.name}`, value);
  };
  switch (node.operation) {
    case 'type':
      return type;
    case 'construct':
      return taking(shape.fieldCount, (args) => {
        const record: SchemeRecord = { recordType: type };
        args.forEach((value, i) => (record[keyOfField(type, i)] = value));
        return record;
      });
    case 'test':
      return taking(1, ([value]) => isInstance(value, type));
    case 'get':
      return taking(1, ([record]) => checked(record)[field]);
    case 'set':
      return taking(2, ([record, value]) => {
        checked(record)[field] = value;
        return unspecified;
      });
  }
}
