/** A field is packed in all the records of its type, since every access to it is in plain sight. */
import {
  declare,
  primitiveNamed,
  remember,
  type Field,
  type Operand,
  type Operation,
  type PassContext,
  type Primitive,
} from '../../../compiler/pass-api.js';
import type { Survey } from './survey.js';

interface Accesses {
  readonly loads: Operation[];
  readonly stores: { readonly operation: Operation; readonly index: number }[];
}

export function packFields(survey: Survey, context: PassContext): void {
  const { operations, program } = survey;
  // To analysis, an access by number would reach the slot in place of its value.
  const byNumber = ['%record-ref', '%record-set!', '%make-record'].map(primitiveNamed);
  if (operations.some(({ primitive }) => byNumber.includes(primitive))) return;

  for (const { loads, stores } of accessesByField(operations).values()) {
    const stored = stores.map(({ operation, index }): Operand => operation.args[index]);
    if (!stored.every(survey.isExpected) || !stored.some((each) => survey.isComputed(each)))
      continue;
    const construction = stores.find(({ operation }) => isConstructor(operation.primitive));
    const type = construction?.operation.primitive.recordType;
    if (construction === undefined || type === undefined) continue;
    const name = type.fieldNames[construction.index] ?? construction.index;
    if (!context.apply(construction.operation, `packs the field ${name} of ${type.name}`)) continue;

    for (const load of loads) survey.convertResult(load, '%from-slot');
    for (const { operation, index } of stores) survey.convertOperand(operation, index, '%to-slot');
    declare(program, primitiveNamed('%pack-field!'), [type, construction.index]);
  }
}

function isConstructor({ access }: Primitive): boolean {
  return access?.kind === 'build';
}

function accessesByField(operations: readonly Operation[]): Map<Field, Accesses> {
  const fields = new Map<Field, Accesses>();
  const of = (field: Field): Accesses => remember(fields, field, () => ({ loads: [], stores: [] }));
  for (const operation of operations) {
    const { access, recordType } = operation.primitive;
    if (access === undefined || recordType === undefined) continue;
    if (access.kind === 'load') of(access.field).loads.push(operation);
    else if (access.kind === 'store') of(access.field).stores.push({ operation, index: 1 });
    else access.fields.forEach((field, index) => of(field).stores.push({ operation, index }));
  }
  return fields;
}
