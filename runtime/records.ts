/** Reaches records whose type is known only at run time. */
import { fault, wrongType } from './errors.js';
import { fieldAt } from './packing.js';
import {
  isRecord,
  keyOfField,
  RecordType,
  unspecified,
  type SchemeRecord,
  type SchemeSymbol,
  type Value,
} from './values.js';

export function isInstance(value: Value, type: Value): boolean {
  if (!(type instanceof RecordType)) throw wrongType('match', 'a record type', type);
  return isRecord(value) && (type.covers?.(value) ?? value.recordType === type);
}

/** For the prototype of a class that these types share, each with its place in the list as its kind. */
export function shareClass(prototype: object, types: readonly RecordType[]): void {
  Object.defineProperty(prototype, 'recordType', {
    get(this: { kind: number }) {
      return types[this.kind];
    },
  });
}

export function fieldIndex(type: RecordType, field: SchemeSymbol): number {
  const index = type.fieldNames.indexOf(field.name);
  if (index < 0) throw fault(`match: ${field.name} is not a field of`, type);
  return index;
}

function requireField({ recordType }: SchemeRecord, index: number): void {
  if (index >= recordType.fieldNames.length) {
    throw fault('match: the pattern has more fields than', recordType);
  }
}

export function recordField(record: SchemeRecord, index: number): Value {
  requireField(record, index);
  return fieldAt(record, index);
}

/** No field is packed in a program that has this. */
export function setRecordField(record: SchemeRecord, index: number, value: Value): Value {
  requireField(record, index);
  record[keyOfField(record.recordType, index)] = value;
  return unspecified;
}
