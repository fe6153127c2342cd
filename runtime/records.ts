/** Reaches records whose type is known only at run time. */
import { fault, wrongType } from './errors.js';
import { fieldAt } from './packing.js';
import { isRecord, RecordType, type SchemeRecord, type Value } from './values.js';

export function isInstance(value: Value, type: Value): boolean {
  if (!(type instanceof RecordType)) throw wrongType('match', 'a record type', type);
  return isRecord(value) && value.recordType === type;
}

export function recordField(record: SchemeRecord, index: number): Value {
  if (index >= record.recordType.fieldNames.length) {
    throw fault('match: the pattern has more fields than', record.recordType);
  }
  return fieldAt(record, index);
}
