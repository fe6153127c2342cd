/**
 * Record types that have parents, as R6RS's do. Compiled code tells the types that it knows by their
 * classes. This serves inspection, and the types and records that are made while the program runs.
 */
import {
  arrayToList,
  keyOfField,
  listToArray,
  RecordType,
  symbolOf,
  type Lineage,
  type SchemeRecord,
  type SchemeSymbol,
  type Trait,
  type Value,
} from './values.js';

export function withLineage(type: RecordType, lineage: Lineage<RecordType>): RecordType {
  type.lineage = lineage;
  type.covers = (record) => isSubtypeOf(typeOfRecord(record), type);
  return type;
}

/** The nongenerative types of the compiled program. Its own come before the copies of a prepared unit. */
const compiledTypes = new Map<string, RecordType>();

export function withCompiledLineage(type: RecordType, lineage: Lineage<RecordType>): RecordType {
  const { uid } = lineage;
  if (uid !== undefined && !compiledTypes.has(uid)) compiledTypes.set(uid, type);
  return withLineage(type, lineage);
}

export function compiledTypeWith(uid: string): RecordType | undefined {
  return compiledTypes.get(uid);
}

export function isSubtypeOf(type: RecordType | undefined, ancestor: RecordType): boolean {
  while (type !== undefined && type !== ancestor) type = type.lineage?.parent;
  return type !== undefined;
}

export function parentOfType({ lineage }: RecordType): Value {
  return lineage?.parent ?? false;
}

export function typeOfRecord(record: SchemeRecord): RecordType {
  const { recordType } = record;
  if (!recordType.lineage?.traits.includes('template')) return recordType;
  return record[keyOfField(recordType, recordType.fieldNames.length)] as RecordType;
}

/** The type for one run of a definition in a body. */
export function typeFromTemplate(template: RecordType, parent: RecordType | false): RecordType {
  const { traits, mutable } = template.lineage!;
  return withLineage(new RecordType(template.name, template.fieldNames), {
    parent: parent || undefined,
    traits: traits.filter((trait) => trait !== 'template'),
    mutable,
  });
}

/** `fields`, `mutable` and `traits` are lists: of the type's own fields, of indexes and of symbols. */
export function makeRecordType(
  name: SchemeSymbol,
  parent: RecordType | false,
  uid: SchemeSymbol | false,
  fields: Value,
  mutable: Value,
  traits: Value,
): RecordType {
  const namesIn = (list: Value): string[] =>
    listToArray(list).map((symbol) => (symbol as SchemeSymbol).name);
  const fieldNames = (parent ? parent.fieldNames : []).concat(namesIn(fields));
  return withLineage(new RecordType(name.name, fieldNames), {
    parent: parent || undefined,
    uid: uid ? uid.name : undefined,
    traits: namesIn(traits) as Trait[],
    mutable: listToArray(mutable) as number[],
  });
}

/** A list of the name, the uid, all fields, and `mutable` and `traits` as above. R7RS's are sealed. */
export function describeRecordType({ name, fieldNames, lineage }: RecordType): Value {
  const symbols = (names: readonly string[]): Value => arrayToList(names.map(symbolOf));
  return arrayToList([
    symbolOf(name),
    lineage?.uid === undefined ? false : symbolOf(lineage.uid),
    symbols(fieldNames),
    arrayToList(lineage?.mutable ?? [...fieldNames.keys()]),
    symbols(lineage?.traits ?? ['sealed', 'r7rs']),
  ]);
}

/** A record that is made by no compiled constructor, and so has no class for its type. */
export class DynamicRecord implements SchemeRecord {
  [key: string]: Value;

  constructor(
    readonly recordType: RecordType,
    fields: readonly Value[],
  ) {
    fields.forEach((value, i) => (this[keyOfField(recordType, i)] = value));
  }
}
